"""The installer's sheet is one page, says what it left out, and never passes a fence that fails."""

import re
from dataclasses import replace
from datetime import date

import pytest
from django.urls import reverse

from reports.exhibit.installer.sheet import installer_sheet_html
from reports.exhibit.pdf import WHOLE_SET, UnprintableError, render_pdfs
from stations.service.editor import editing
from stations.service.site_plan import save_fence
from stations.study.plan.records import Access, Building, Fence
from tests.antennas import VSAT, YAGI, antenna
from tests.drawn_sites import rectangle
from tests.helpers import HOSTILE, make_station, pdf_pages, text_of
from tests.printed_sites import COMPOUND, CONTACT, TOWER, drawn_study, hub, ring

pytestmark = pytest.mark.sqlite

DAY = date(2026, 3, 4)
SMALL = replace(COMPOUND, corners=rectangle(-4, -4, 4, 4))


def sheet_text(study, only=None):
    return text_of(installer_sheet_html(study, DAY, only).partition("<body>")[2])


def printed_page(study):
    [page] = pdf_pages(render_pdfs({"sheet": installer_sheet_html(study, DAY)})[WHOLE_SET])
    return page


def test_the_sheet_has_what_an_installer_needs():
    measures = "signs fence beam_clear mute_zones training power_off"
    study = drawn_study(hub(east_m=1), measures=measures, mute_sectors="170-190 below 25", latitude=45, longitude=-100)
    page = printed_page(study)
    for words in (
        "AS DRAWN",
        "is no approval",
        CONTACT,
        "“Compound”, on the ground: corners 1 to 4,",
        "(72.00 m) in all",
        "antenna A1, which is 1 m east of the site's reference point",
        "−9.00 −14.00",
        "44.99987",
        "NOTICE On each side of the fence, facing out, at the squares on the plan: 4 in all.",
        "WARNING On antenna A1",
        "100 W at 14,250 MHz 150° to 210° 20° to 90° 2 m (6.56 ft) 170° to 190° below 25°",
    ):
        assert words in page
    assert "no room" not in page


@pytest.mark.parametrize(
    ("changes", "reason"),
    [
        ({"fences": [SMALL]}, "does not comply"),
        ({"fences": [replace(COMPOUND, corners=rectangle(30, 0, 60, 30))]}, "does not comply"),
        ({"buildings": [TOWER]}, "“Tower”"),
        ({"measures": "signs"}, "The fence is untested"),
    ],
)
def test_a_site_that_fails_is_marked_with_the_reason(changes, reason):
    text = sheet_text(drawn_study(**changes))
    assert text.count("DO NOT BUILD") == 2
    assert reason in text
    assert "AS DRAWN" not in text


def test_with_no_fence_drawn_the_smallest_is_proposed():
    text = sheet_text(drawn_study(fences=[], buildings=[]))
    assert "PROPOSED No fence is drawn." in text
    assert "Proposed fence" in text
    assert re.search(r"corners 1 to \d+", text)


def test_a_station_within_the_limits_needs_no_fence():
    faint = antenna(YAGI, power_w=0.0001, centerline_height_m=12)
    text = sheet_text(drawn_study(faint, fences=[], buildings=[], measures=""))
    assert "NO FENCE NEEDED" in text
    assert "Corners" not in text
    assert "NOTICE" not in text


def test_a_locked_roof_has_its_sign_at_the_way_up():
    roof = Building("Depot", 9, roof_access=Access.WORKERS, corners=rectangle(-15, -15, 15, 15), id=1)
    dish = antenna(VSAT, base_height_m=9, centerline_height_m=1.5, min_elevation_deg=30)
    text = sheet_text(drawn_study(dish, fences=[], buildings=[roof], measures="signs locked_roof training power_off"))
    assert "NOTICE At every door, hatch and ladder to the roof of “Depot”." in text


def test_two_hundred_corners_and_many_antennas_stay_on_one_page():
    dishes = [
        antenna(VSAT, antenna=f"{'Wide name ' * 5}{n}", power_w=2 + n / 10, min_elevation_deg=30, centerline_height_m=2)
        for n in range(12)
    ]
    fences = [Fence("Ring", ring(200, 30), id=1), Fence("Annex", ring(200, 5, east_m=50), id=2)]
    details = {"station": "Station name " * 12, "address": "Long road " * 30, "contact": "Call us " * 25}
    study = drawn_study(*dishes, fences=fences, buildings=[], kind="vsat_network", **details)
    page = printed_page(study)
    assert " 200 −3.1 98.4" in page
    assert "Left out for lack of room: meters; distances and bearings; the sides' lengths." in page
    assert "NOT ON THIS SHEET: the corners of “Annex”. Download a sheet for each fence." in page
    assert "There is no room here for 11 more antennas" in page
    assert "“Annex”, on the ground: corners 201 to 400" in sheet_text(study, fences[1])


def test_names_stay_text_and_one_that_cannot_print_is_named():
    html = installer_sheet_html(drawn_study(fences=[replace(COMPOUND, name=HOSTILE)]), DAY)
    assert "<script" not in html
    assert HOSTILE[:30] in text_of(html)
    with pytest.raises(UnprintableError, match="Fence, name, in “Yard 📡”"):
        printed_page(drawn_study(fences=[replace(COMPOUND, name="Yard 📡")]))


def test_the_site_tab_offers_the_sheet_for_every_fence_or_one(consultant):
    station = make_station(consultant, hub(), contact=CONTACT)
    with editing(station.pk, consultant) as editor:
        save_fence(editor, replace(COMPOUND, id=0))
        annex = save_fence(editor, Fence("Annex", rectangle(20, 0, 30, 8)))
    url = reverse("reports:installer_sheet", args=[station.pk])
    tab = consultant.client.get(reverse("stations:site", args=[station.pk])).content.decode()
    assert f'action="{url}"' in tab
    assert f'<option value="{annex.id}">Annex</option>' in tab
    [page] = pdf_pages(consultant.client.get(url, {"fence": annex.id}).content)
    assert "“Annex”, on the ground: corners 5 to 8" in page
    assert "The site has 1 other fence." in page
    assert "no longer on the plan" in text_of(consultant.client.get(url, {"fence": "x"}, follow=True))


def test_the_sheet_needs_a_contact(consultant):
    url = reverse("reports:installer_sheet", args=[make_station(consultant).pk])
    assert "needs an antenna, and a site contact" in text_of(consultant.client.get(url, follow=True))
