"""Putting a revision's inputs back."""

import json
import sqlite3
from contextlib import closing
from dataclasses import replace

import pytest

from radhaz_site.core.models import Event
from radhaz_site.core.refusals import RefusedError
from reports.models import Draft, Revision
from stations.exposure import METHOD_VERSION
from stations.exposure.points import PointInputs
from stations.models import Applicant
from stations.service import actions
from stations.service.editor import editing
from stations.service.points import remove_point, save_point
from tests.antennas import VSAT, antenna
from tests.helpers import (
    approve,
    blockers_of,
    change_first_antenna,
    fill,
    form_values,
    fresh,
    make_station,
    set_measures,
    submit,
    text_of,
)
from tests.released.test_database import released_database
from tests.reports.filing_steps import approved_for, choose

pytestmark = pytest.mark.usefixtures("quick_pdfs")


def url_of(revision):
    return f"/stations/{revision.station_id}/exhibit/restore/{revision.pk}/"


def test_everything_comes_back_except_confirmations_and_the_purpose(consultant, reviewer, person):
    antennas = [
        antenna(VSAT, antenna="A", centerline_height_m=3, duty_cycle=0.5, duty_cycle_basis="Bursts of 1 s in 2 s"),
        antenna(VSAT, antenna="B", centerline_height_m=3, surface_factor=2),
        antenna(VSAT, antenna="C", centerline_height_m=3),
    ]
    station, colleague = make_station(consultant, *antennas, address="1 Elm St"), person("colleague", "consultant")
    with editing(station.pk, consultant) as editor:
        save_point(editor, PointInputs("Gate", 200, 0))
        editor.set_reasons({each.field_name: "As filed before." for each in editor.study().warnings()})
    fill(consultant, f"/stations/{station.pk}/exhibit/edit/options/", notes="First notes")
    revision = approved_for(station, consultant, reviewer, "new")
    assert [each.reason for each in revision.frozen().study.warnings()] == ["As filed before."]

    with editing(station.pk, consultant) as editor:
        first, second, third = editor.antennas
        editor.remove_antenna(second)
        editor.change_antenna(third, antenna(VSAT, antenna="B", power_w=2))
        editor.change_antenna(first, antenna(VSAT, antenna="C"))
        editor.add_antenna(antenna(VSAT, antenna="A"))
        editor.set_details(replace(editor.station.details, station="Moved", address="2 Oak St"))
        remove_point(editor, editor.study().points[0])
        save_point(editor, PointInputs("Roof", 300, 0))
    set_measures(station, consultant, "signs locked_roof training lockout")
    fill(consultant, f"/stations/{station.pk}/exhibit/edit/options/", notes="Later notes")
    choose(station, consultant, "sta")

    preview = text_of(colleague.client.get(url_of(revision)))
    assert "Address 2 Oak St 1 Elm St" in preview
    assert "No one has confirmed the measures for antennas A, B and C" in preview
    assert "It removes antenna A and the point “Roof”" in preview
    assert fresh(station).name == "Moved"
    fill(colleague, url_of(revision))

    study, approved = fresh(station).study(), revision.frozen().study
    assert [(each.inputs, each.result) for each in study.antennas] == [(e.inputs, e.result) for e in approved.antennas]
    assert (study.details, study.points, study.measures) == (approved.details, approved.points, approved.measures)
    assert [each.reason for each in study.warnings()] == ["As filed before."]
    assert {(each.confirmation, each.duty_cycle_confirmation) for each in study.antennas} == {(None, None)}
    assert "No one has confirmed the basis of the duty cycle" in blockers_of(station)
    contents = Draft.contents_of(station)
    assert (contents.options.notes, contents.purpose, fresh(station).review_status) == (
        "First notes",
        "sta",
        "approved",
    )
    assert Event.objects.get(summary="Restored the inputs of revision 1").actor_name == "Example Colleague"
    assert "already has this revision's inputs" in text_of(colleague.client.get(url_of(revision)))


def test_an_edit_made_meanwhile_is_not_overwritten_unseen(station, consultant):
    revision = submit(station, consultant)
    change_first_antenna(station, consultant, power_w=4)
    seen = form_values(consultant.client.get(url_of(revision)))
    change_first_antenna(station, consultant, power_w=5)
    again = consultant.client.post(url_of(revision), seen, follow=True)
    assert "Nothing was restored" in text_of(again)
    assert "power at flange 5 W 3 W" in text_of(again)
    assert station.antennas.get().entered.frequencies[0].power_w == 5
    other = make_station(consultant, name="Other")
    assert consultant.client.get(f"/stations/{other.pk}/exhibit/restore/{revision.pk}/").status_code == 404


def test_the_author_of_restored_inputs_cannot_approve_them_until_another_has(consultant, reviewer, person):
    both = person("both", "consultant", "reviewer")
    station = make_station(both)
    first = approve(submit(station, consultant), reviewer)
    change_first_antenna(station, consultant, power_w=4)
    approve(submit(station, consultant), both)
    fill(consultant, url_of(first))
    third = submit(station, consultant)
    with pytest.raises(RefusedError, match="a revision restored into it"):
        approve(third, both)
    approve(third, reviewer)
    change_first_antenna(station, consultant, power_w=4)
    assert approve(submit(station, consultant), both).is_approved


def test_a_renamed_applicant_is_kept_and_a_name_now_taken_is_refused(station, consultant):
    revision = submit(station, consultant)
    actions.change_applicant(station.applicant, {"name": "Renamed"}, consultant)
    change_first_antenna(station, consultant, power_w=4)
    fill(consultant, url_of(revision))
    assert station.antennas.get().entered.frequencies[0].power_w == 3
    assert [each.name for each in Applicant.objects.all()] == ["Renamed"]
    with editing(station.pk, consultant) as editor:
        editor.set_details(replace(editor.station.details, station="Elsewhere"))
    make_station(consultant, applicant="Renamed")
    assert "Another station of this applicant has this name" in text_of(consultant.client.get(url_of(revision)))


def test_a_snapshot_of_format_1_is_restored_with_the_present_method(station, consultant, tmp_path):
    (tmp_path / "old").write_bytes(released_database())
    with closing(sqlite3.connect(tmp_path / "old")) as old:
        stored = json.loads(old.execute("SELECT snapshot FROM reports_revision WHERE id = 1").fetchone()[0])
    assert stored["format"] == 1
    revision = Revision.objects.create(
        station=station, number=1, state="withdrawn", snapshot=stored, submitted_by=consultant, last_event_id=0
    )
    assert "another version of the method" in text_of(consultant.client.get(url_of(revision)))
    fill(consultant, url_of(revision))
    study, frozen = fresh(station).study(), revision.frozen().study
    assert [each.inputs for each in study.antennas] == [each.inputs for each in frozen.antennas]
    assert (study.measures, fresh(station).method_version) == (frozen.measures, METHOD_VERSION)
    assert "No one has confirmed the measures" in blockers_of(station)
