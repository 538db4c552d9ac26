"""An edit recomputes only what depends on it, and nothing that is remembered or stored is ever stale."""

from collections import Counter
from dataclasses import replace

import pytest
from django.db import transaction

from stations.exposure import keep_out
from stations.exposure.emitter import Emitter
from stations.exposure.evaluate import evaluate
from stations.exposure.limits import Tier
from stations.exposure.memo import forget_everything
from stations.exposure.points import PointInputs, Source, evaluate_point
from stations.models import Antenna, Station
from stations.presentation import verdicts
from stations.service.editor import editing
from stations.service.points import save_point
from stations.study import compliance, derived, known_records
from stations.study.assessing import assess
from stations.study.compliance import assessment_of, requirements_of
from stations.study.confirmation import pending_confirmations
from stations.study.geometry import sources_of
from stations.study.serialization import digest_of, to_json
from tests.antennas import HUB, antenna
from tests.helpers import fresh, make_station, set_measures
from tests.random_edits import RandomEdits

USUAL = "signs fence beam_clear training power_off"


def shown(study):
    return {
        "digest": digest_of(study),
        "assessment": assessment_of(study),
        "requirements": requirements_of(study),
        "pending": list(pending_confirmations(study)),
        "headline": verdicts.headline(study),
        "sentences": [(verdicts.all_sentences(each), verdicts.clear_distance_text(each)) for each in study.antennas],
    }


def assert_as_from_scratch(station, rows, seen):
    """The reference is built from the inputs alone, with the functions that remember nothing or are just emptied."""
    forget_everything()
    station.derived = b""
    study = station.study(rows)
    antennas = tuple(replace(each, result=evaluate(each.inputs)) for each in study.antennas)
    study = replace(study, antennas=antennas)
    points = tuple(
        replace(each, result=evaluate_point(each.inputs, sources_of(study), separate=not study.antennas_add))
        for each in study.points
    )
    study = replace(study, points=points)
    assessment = assess(study)
    assert seen == shown(replace(study)) | {"assessment": assessment}
    assert (station.points, station.standing) == (to_json(points), assessment.status)
    for row, each, place in zip(rows, antennas, assessment.antennas, strict=True):
        assert row.results == to_json(each.result)
        assert row.protection == {f"{c.region}-{c.tier}": list(c.measures) for c in place.coverage if c.measures}


@pytest.mark.parametrize("seed", range(2))
def test_after_any_edits_what_is_stored_and_shown_is_as_from_scratch(consultant, monkeypatch, seed):
    monkeypatch.setattr(derived, "LEAST_FREQUENCIES", 1)
    edits, states = RandomEdits(consultant, seed, most_frequencies=2), []
    names = [name for name in dir(edits) if name.startswith("edit_")]
    script = ["edit_by_adding_a_point", "edit_by_adding_a_point", "edit_measures"]
    for number, name in enumerate(script + edits.random.sample(names, len(names)) + [None] * 3):
        if number % 5 == 3:
            undo_token = edits.undo_token
            with transaction.atomic():
                edits.edit("edit_power")
                transaction.set_rollback(True)
            edits.undo_token = undo_token
        edits.edit(name)
        if number % 4 == seed:
            # As after a restart: only what is stored is left.
            forget_everything()
        station = Station.objects.get(pk=edits.pk)
        rows = list(station.antennas.all())
        states.append((station, rows, shown(station.study(rows))))
    # Only now, so that each edit ran with all that the earlier ones left behind.
    for state in states:
        assert_as_from_scratch(*state)
    assert len({seen["digest"] for _, _, seen in states}) > 10


@pytest.fixture
def farm(consultant):
    """Five dishes that add, with enough frequencies for what is derived to be stored."""
    bands = [{"frequency_mhz": mhz, "efficiency": 0.65} for mhz in (13_800, 13_900, 14_000)]
    dishes = [antenna(HUB, *bands, antenna=f"A{n}", east_m=8 * n, min_elevation_deg=20) for n in range(5)]
    station = make_station(consultant, *dishes)
    with editing(station.pk, consultant) as editor:
        for number in range(3):
            save_point(editor, PointInputs(f"P{number}", 200, 100 * number))
    set_measures(station, consultant, USUAL)
    return station


@pytest.fixture
def work(farm, monkeypatch):
    """For each kind of slow step, how often it has been taken for each subject."""
    taken = {kind: Counter() for kind in ("contribution", "bound", "beside", "assessment", "decoding")}

    def count(owner, name, kind, subject):
        step = getattr(owner, name)

        def counted(*arguments, **options):
            taken[kind][subject(*arguments)] += 1
            return step(*arguments, **options)

        monkeypatch.setattr(owner, name, counted)

    count(Source, "worst_at", "contribution", lambda source, point: (source.inputs.antenna, point.name))
    count(Emitter, "share_bound", "bound", lambda emitter, *_: emitter.east_m)
    count(keep_out, "_beside_beam", "beside", lambda _, tier: tier)
    count(compliance, "assess", "assessment", lambda _: "station")
    count(known_records, "from_text", "decoding", lambda _, record_type: record_type.__name__)
    return taken


def change(station, user, power_w=None, **changes):
    with editing(station.pk, user) as editor:
        row = editor.antennas[2]
        first, *others = row.entered.frequencies
        frequencies = (replace(first, power_w=power_w or first.power_w), *others)
        editor.change_antenna(row, replace(row.entered, frequencies=frequencies, **changes))
    return shown(fresh(station).study())


def test_a_new_power_is_computed_for_its_own_antenna_only(farm, consultant, work):
    change(farm, consultant, power_w=100.001)
    assert work["contribution"] == {("A2", "P0"): 1, ("A2", "P1"): 1, ("A2", "P2"): 1}
    assert set(work["bound"]) == {16}
    assert work["beside"] == {Tier.PUBLIC: 1, Tier.OCCUPATIONAL: 1}
    assert work["assessment"].total() == 1
    # PostgreSQL returns another text than it was given.
    assert work["decoding"]["AntennaResult"] <= 2


def test_an_input_that_no_figure_depends_on_computes_no_figure(farm, consultant, work):
    change(farm, consultant, make="Example Antennas")
    assert (work["contribution"], work["bound"], work["beside"]) == ({}, {}, {})


def test_a_new_point_is_the_only_one_computed(farm, consultant, work):
    with editing(farm.pk, consultant) as editor:
        save_point(editor, PointInputs("Gate", 251, 17))
    assert work["contribution"] == {(f"A{number}", "Gate"): 1 for number in range(5)}
    assert (work["bound"], work["beside"]) == ({}, {})


def test_after_a_restart_the_page_computes_nothing_and_a_save_reuses_the_stored_points(farm, consultant, work):
    forget_everything()
    assert consultant.client.get(farm.get_absolute_url()).status_code == 200
    assert [kind for kind, counts in work.items() if counts] == ["decoding"]
    forget_everything()
    change(farm, consultant, power_w=90)
    assert {name for name, _ in work["contribution"]} == {"A2"}


@pytest.mark.parametrize("fault", ["another release", "damage", "nothing stored", "a change outside the service"])
def test_what_is_stored_is_passed_over_unless_it_fits(farm, work, monkeypatch, fault):
    stored = bytes(fresh(farm).derived)
    if fault == "another release":
        monkeypatch.setattr(derived, "_CODE", bytes(32))
    elif fault == "a change outside the service":
        Antenna.objects.filter(station=farm).update(measures={})
    else:
        Station.objects.update(derived=stored.replace(b"fence", b"signs") if fault == "damage" else b"")
    forget_everything()
    status = assessment_of(fresh(farm).study()).status
    assert work["assessment"].total() == 1
    assert status == ("open" if fault == "a change outside the service" else "protected")
