"""Exhibit templates, an applicant's default, and what a copy keeps."""

from dataclasses import replace

import pytest

from radhaz_site.core.refusals import RefusedError
from reports.exhibit.environment import EnvironmentAnswers
from reports.exhibit.faa import FaaFacts
from reports.exhibit.options import StudyOptions, TextExhibit
from reports.exhibit.snapshot import Contents
from reports.models import Draft, ExhibitTemplate
from reports.service.copies import site_questions
from reports.service.drafts import set_contents
from stations.models import Station
from stations.service.actions import copy_station
from stations.service.editor import editing
from stations.study.measures import Measures
from tests.antennas import VSAT, antenna
from tests.bulk import act, action_url, button_value, like_sites
from tests.helpers import HOSTILE, blockers_of, fill, form_values, fresh, make_station, set_measures, submit, text_of
from tests.sheets import CLEAN, accept, preview

USUAL = ("signs", "fence", "training", "power_off")
TEXTS = {"text-1": TextExhibit("Exhibit D", "Response to item 37", "The applicant is a Delaware corporation.")}
SETUP = Contents(
    StudyOptions(label="Attachment 1", layout="short", introduction="The applicant runs a pipeline."),
    EnvironmentAnswers(included=True, label="Attachment 2"),
    FaaFacts(included=True, label="Attachment 3"),
    TEXTS,
)
WITH_SITE_FACTS = Contents(
    replace(SETUP.options, notes="It stands on the pump house.", precautions="A guard is on duty."),
    replace(SETUP.environment, wilderness="no", remarks="Surveyed in May."),
    replace(SETUP.faa, structure_height_m=3),
    TEXTS,
)


def give_contents(station, user, contents):
    with editing(station.pk, user) as editor:
        set_contents(editor, contents)


@pytest.fixture
def prepared(consultant):
    station = make_station(consultant, antenna(VSAT, centerline_height_m=2), address="1 Pump Road")
    give_contents(station, consultant, WITH_SITE_FACTS)
    set_measures(station, consultant, " ".join(USUAL), public_distance_m=20)
    return fresh(station)


@pytest.fixture
def template(consultant, prepared):
    fill(consultant, f"/templates/new/?station={prepared.pk}", name="Pipeline", applicants="Example Ferries")
    return ExhibitTemplate.objects.get()


def apply(user, station):
    key = form_values(user.client.get(f"/stations/{station.pk}/exhibit/"))["template"]
    return user.client.post(f"/stations/{station.pk}/exhibit/template/", {"template": key}, follow=True)


def test_a_template_saved_from_a_station_holds_no_fact_about_its_site(template):
    assert (template.setup, template.usual_measures) == (SETUP, Measures(USUAL))


def test_its_measures_wait_to_be_confirmed_and_the_sites_own_facts_stay(consultant, template):
    station = make_station(consultant, name="Other")
    own = {"text-2": TextExhibit("Exhibit E", "Waiver", "A waiver is requested.")}
    give_contents(station, consultant, Contents(StudyOptions(notes="Ours."), faa=FaaFacts(top_height_m=9), texts=own))
    apply(consultant, station)
    contents = Draft.contents_of(station)
    assert contents.options == replace(SETUP.options, notes="Ours.")
    assert (contents.faa, contents.texts) == (replace(SETUP.faa, top_height_m=9), own | TEXTS)
    assert "No one has confirmed the measures" in blockers_of(station)
    assert "environmental statement has no answer" in blockers_of(station)


def test_it_never_replaces_a_stations_measures(consultant, template, prepared):
    assert "changes nothing here" in text_of(apply(consultant, prepared))
    assert fresh(prepared).study().measures.public_distance_m == 20
    assert Draft.contents_of(prepared) == WITH_SITE_FACTS


def test_an_applicants_default_reaches_new_and_imported_stations_only(consultant, template):
    accept(consultant, preview(consultant, CLEAN))
    make_station(consultant, name="Typed", applicant="EXAMPLE FERRIES")
    for station in Station.objects.filter(applicant__name="Example Ferries"):
        assert (Draft.contents_of(station), station.study().measures) == (SETUP, Measures(USUAL)), station
    assert Station.objects.get(name="Typed").standing == "protected"
    assert Draft.contents_of(make_station(consultant, name="Elsewhere")) == Contents()


def test_a_default_follows_a_change_of_applicant_unless_someone_has_edited_the_setup(consultant, template):
    plain, edited = like_sites(consultant, 2, applicant="")
    act(consultant, "value", [plain, edited], name="applicant", value="Example Ferries")
    assert Draft.contents_of(plain) == SETUP
    own = replace(SETUP, options=StudyOptions(introduction="Our own words."))
    give_contents(edited, consultant, own)
    act(consultant, "value", [plain, edited], name="applicant", value="Example Mining")
    assert (Draft.contents_of(plain), Draft.contents_of(edited)) == (Contents(), own)


def test_it_is_applied_to_a_selection_and_a_later_change_alters_no_station(consultant, template):
    sites = like_sites(consultant, 2)
    key = button_value(consultant.client.get(action_url("template", sites)), "template")
    assert "2 of 2 done" in text_of(act(consultant, "template", sites, template=key))
    fill(consultant, template.get_absolute_url(), introduction=HOSTILE, name=HOSTILE)
    assert [Draft.contents_of(each) for each in sites] == [SETUP, SETUP]
    assert "changed or removed meanwhile" in text_of(act(consultant, "template", sites, template=key))
    for path in ("/templates/", template.get_absolute_url(), f"/stations/{sites[0].pk}/exhibit/"):
        assert "<script>x" not in consultant.client.get(path).content.decode()
    consultant.client.post(template.get_absolute_url(), {"remove": ""})
    assert (ExhibitTemplate.objects.count(), Draft.contents_of(sites[0])) == (0, SETUP)


def test_a_template_needs_a_name_of_its_own_and_wordings_that_claim_nothing(consultant, template):
    assert "Give the name of the template" in text_of(fill(consultant, "/templates/new/"))
    assert "Another template has this name" in text_of(fill(consultant, "/templates/new/", name="PIPELINE"))
    claim = fill(
        consultant, "/templates/new/", name="New", signs="on", wording_signs="The site complies with the limits."
    )
    assert "wording_signs" in claim.context["form"].errors
    assert ExhibitTemplate.objects.count() == 1


def test_its_free_text_exhibits_are_added_changed_and_removed(consultant, template):
    base = f"{template.get_absolute_url()}texts/"
    fill(consultant, f"{base}new/", label="Exhibit E", title="Waiver", text="A waiver is requested.")
    fill(consultant, f"{base}text-1/", title="Ownership")
    assert sorted(each.title for each in fresh(template).setup.texts.values()) == ["Ownership", "Waiver"]
    consultant.client.post(f"{base}text-1/", {"remove": ""})
    assert [each.title for each in fresh(template).setup.texts.values()] == ["Waiver"]
    assert fresh(template).defaults.count() == 1


def test_a_reviewer_who_wrote_the_template_is_told(consultant, person, quick_pdfs):
    both = person("both", "consultant", "reviewer")
    fill(both, "/templates/new/", name="Plain", layout="short", applicants="Example Pipeline")
    revision = submit(make_station(consultant), consultant)
    assert "the template “Plain”" in revision.sources_written_by(both)
    assert both.pk not in revision.contributors


def test_a_copy_keeps_the_setup_and_says_what_it_left(consultant, prepared):
    copy = copy_station(prepared.pk, consultant)
    assert Draft.contents_of(copy) == SETUP
    text = text_of(consultant.client.get(f"/stations/{copy.pk}/exhibit/"))
    assert "That site's measures, notes, other precautions, environmental answers and FAA facts were not" in text


def test_a_copy_is_not_submitted_until_the_other_sites_facts_are_changed_or_confirmed(consultant, prepared):
    give_contents(prepared, consultant, Contents(StudyOptions(introduction="This concerns cañon city.")))
    copy = copy_station(prepared.pk, consultant)
    assert site_questions(copy).facts == {
        "Address": "1 Pump Road",
        "Antenna A1, centerline height": "2 m",
        "The introduction, which names the other site": "This concerns cañon city.",
    }
    with pytest.raises(RefusedError, match="copied from Cañon City"):
        submit(copy, consultant)
    path = f"/stations/{copy.pk}/exhibit/"
    stale = button_value(consultant.client.get(path), "seen")
    fill(consultant, f"/stations/{copy.pk}/details/", address="9 Valve Lane")
    assert "Address" not in site_questions(fresh(copy)).facts
    assert "Check them again" in text_of(consultant.client.post(f"{path}copied/", {"seen": stale}, follow=True))
    consultant.client.post(f"{path}copied/", {"seen": button_value(consultant.client.get(path), "seen")})
    assert submit(copy, consultant).state == "in_review"
