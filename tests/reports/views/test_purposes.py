"""A revision's purpose: choosing it, renewing, and printing what a modification changes."""

from dataclasses import replace

import pytest

from radhaz_site.core.refusals import RefusedError
from reports.exhibit.document import html_by_part
from reports.exhibit.options import TextExhibit
from reports.models import Draft
from reports.service import workflow
from reports.service.drafts import set_contents
from reports.service.renewal import reconfirm_measures
from reports.service.transitions import Move
from stations.service.editor import editing
from tests.antennas import YAGI, antenna
from tests.helpers import approve, change_first_antenna, fill, form_values, fresh, make_station, submit, text_of
from tests.reports.filing_steps import approved_for, choose, exhibit_tab, submit_as_it_stands, submit_for, withdraw

pytestmark = pytest.mark.usefixtures("quick_pdfs")


def printed(revision):
    return text_of(html_by_part(revision.frozen(), None)["study"])


def test_a_purpose_prints_is_listed_and_ends_with_its_approval(station, consultant, reviewer, staff):
    url = f"/stations/{station.pk}/exhibit/"
    assert "Purpose" not in text_of(consultant.client.get(f"{url}preview/"))
    assert consultant.client.post(f"{url}purpose/", {"purpose": "transfer"}).status_code == 409
    consultant.client.post(f"{url}purpose/", {"purpose": "new"})
    sent_back = submit(station, consultant)
    workflow.send_back_or_withdraw(sent_back.pk, reviewer, Move.REQUEST_CHANGES, "in_review", "Look again.")
    revision = approve(submit(station, consultant), reviewer)
    assert "Purpose Application for a new license" in printed(revision)
    assert "Revision 1 New Approved" in text_of(exhibit_tab(consultant, station))
    assert "Cañon City, revision 1 New" in text_of(staff.client.get("/library/"))
    assert "Purpose" not in text_of(consultant.client.get(f"{url}preview/"))
    assert fresh(station).review_status == "approved"


def test_unchanged_figures_are_submitted_only_for_a_purpose_that_repeats_them(station, consultant, reviewer):
    approve(submit(station, consultant), reviewer)
    for purpose in ("", "new", "modification"):
        choose(station, consultant, purpose)
        assert "Submit revision" not in text_of(exhibit_tab(consultant, station))
        with pytest.raises(RefusedError, match="Nothing has changed since revision 1"):
            submit_as_it_stands(station, consultant)
    for number, purpose in ((2, "amendment"), (3, "sta")):
        choose(station, consultant, purpose)
        assert fresh(station).review_status == "approved"
        assert f"Submit revision {number}" in text_of(exhibit_tab(consultant, station))
        assert approve(submit_as_it_stands(station, consultant), reviewer).purpose == purpose


def test_each_renewal_needs_a_confirmation_made_since_the_last_approval(station, consultant, reviewer, person):
    colleague, url = person("colleague", "consultant", "reviewer"), f"/stations/{station.pk}/exhibit/reconfirm/"
    approve(submit(station, consultant), reviewer)
    for _ in range(2):
        choose(station, consultant, "renewal")
        with pytest.raises(RefusedError, match="measures for antenna A1 confirmed again"):
            submit(station, consultant)
        page = exhibit_tab(colleague, station)
        assert "Fence or locked area. Needs" in text_of(page)
        assert "Nothing was confirmed" in text_of(colleague.client.post(url, {"seen": "stale"}, follow=True))
        colleague.client.post(url, form_values(page))
        assert fresh(station).review_status == "approved"
        revision = submit_as_it_stands(station, consultant)
        assert "power off for work. Example Colleague," in text_of(reviewer.client.get(revision.get_absolute_url()))
        with pytest.raises(RefusedError, match="another reviewer"):
            approve(revision, colleague)
        approve(revision, reviewer)


def test_measures_that_do_not_hold_cannot_be_confirmed_again(station, consultant):
    with pytest.raises(RefusedError, match="compliance is not shown"), editing(station.pk, consultant) as editor:
        reconfirm_measures(editor)


def test_a_station_within_the_limits_renews_with_nothing_to_confirm(consultant, reviewer):
    station = make_station(consultant, antenna(YAGI, power_w=0.001))
    approve(submit_as_it_stands(station, consultant), reviewer)
    choose(station, consultant, "renewal")
    assert submit_as_it_stands(station, consultant).purpose == "renewal"


def test_a_modification_freezes_its_changes_since_the_last_approval_that_stands(station, consultant, reviewer):
    assert "Changes since" not in printed(approved_for(station, consultant, reviewer, "modification"))
    change_first_antenna(station, consultant, power_w=3.5)
    withdraw(approved_for(station, consultant, reviewer, "modification"), reviewer)
    change_first_antenna(station, consultant, power_w=4)
    revision = submit_for(station, consultant, "modification")
    change_first_antenna(station, consultant, power_w=9)
    assert "Item Revision 1 This revision Antenna A1 Power at flange 3 W 4 W" in printed(revision)
    url = f"/stations/{station.pk}/exhibit/"
    consultant.client.post(f"{url}purpose/", {"purpose": "modification", "without_changes": ""})
    assert "Changes since" not in text_of(consultant.client.get(f"{url}preview/"))


def test_a_modification_is_compared_with_the_license_and_not_with_an_sta_beside_it(
    station, consultant, reviewer, staff
):
    approved_for(station, consultant, reviewer, "new")
    change_first_antenna(station, consultant, power_w=4.2)
    approved_for(station, consultant, reviewer, "sta")
    assert "Only an STA has followed it" in text_of(staff.client.get("/library/"))
    change_first_antenna(station, consultant, power_w=4)
    text = printed(approved_for(station, consultant, reviewer, "modification"))
    assert "This study modifies revision 1" in text
    assert "special temporary authority is left out" in text
    assert "Power at flange 3 W 4 W" in text
    library = text_of(staff.client.get("/library/?earlier=on"))
    assert "Revision 3 replaces it." in library
    assert "An STA runs beside the license" in library


def test_the_21st_free_text_is_not_offered_and_an_open_form_keeps_its_text(station, consultant):
    url = f"/stations/{station.pk}/exhibit/edit/new-text/"
    typed = {**form_values(consultant.client.get(url)), "label": "Exhibit Z", "title": "Late", "text": "Long answer"}
    texts = {f"text-{number}": TextExhibit(f"Exhibit {number}", "Title", "Text") for number in range(20)}
    with editing(station.pk, consultant) as editor:
        set_contents(editor, replace(Draft.contents_of(station), texts=texts))
    tab = exhibit_tab(consultant, station)
    assert url not in tab.content.decode()
    for page in (tab, consultant.client.get(url, follow=True), refused := consultant.client.post(url, typed)):
        assert "at most 20 free-text exhibits" in text_of(page)
    fill(consultant, f"/stations/{station.pk}/exhibit/edit/text-0/", remove="")
    consultant.client.post(url, form_values(refused))
    assert TextExhibit("Exhibit Z", "Late", "Long answer") in Draft.contents_of(station).texts.values()
