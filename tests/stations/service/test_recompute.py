from stations.models import Antenna, Station, VerdictMove
from stations.service.editor import editing
from stations.service.recompute import recompute_stale
from tests.antennas import PANEL, VSAT, YAGI, antenna
from tests.helpers import approve, blockers_of, fresh, make_station, submit, text_of


def as_if_from_an_older_method(station, **frequency):
    """Results that the present method does not give for these inputs."""
    for row in station.antennas.all():
        row.inputs["frequencies"][0].update(frequency)
        row.save()
    Antenna.objects.update(method_version=0)
    Station.objects.update(method_version=0)


def test_moved_verdicts_are_listed_and_approvals_stay(consultant, reviewer, quick_pdfs):
    station, steady = (
        make_station(consultant, antenna(VSAT, power_w=2.8)),
        make_station(consultant, antenna(YAGI), name="Y"),
    )
    revision = approve(submit(station, consultant), reviewer)
    frozen = revision.snapshot, bytes(revision.files.get().content)
    as_if_from_an_older_method(station, power_w=3)

    assert [(move.station, move.summary) for move in recompute_stale()] == [(station, "1 verdict changed.")]
    assert (fresh(station).standing, fresh(station).review_status, fresh(steady).is_stale) == (
        "protected",
        "changed",
        False,
    )
    assert "Category of the antenna surface was One, and is now Two" in blockers_of(station)
    assert (fresh(revision).snapshot, bytes(revision.files.get().content), fresh(revision).state) == (
        *frozen,
        "approved",
    )
    assert "changed some verdicts" in text_of(reviewer.client.get("/"))
    assert "antenna surface, public limit within exceeds" in text_of(reviewer.client.get("/method-changes/"))
    assert list(recompute_stale()) == []


def test_a_new_warning_is_listed_though_no_verdict_moved(consultant):
    station = make_station(consultant, antenna(PANEL, major_m=0.6, minor_m=0.5, gain_dbi=35, power_w=1.5))
    row = station.antennas.get()
    del row.inputs["length_m"]
    row.results["findings"] = []
    row.save()
    as_if_from_an_older_method(station)
    [move] = recompute_stale()
    assert move.summary.startswith("Antenna A1 has a new warning. The size and gain at 14,250")


def test_inputs_that_a_new_method_refuses_hold_the_station_back_until_fixed(station, consultant):
    as_if_from_an_older_method(station, gain_dbi=60)
    for _ in range(2):
        assert "cannot be recomputed" in next(recompute_stale()).summary
    with editing(station.pk, consultant) as editor:
        editor.add_antenna(antenna(VSAT, antenna="B"))
    assert VerdictMove.objects.count() == 1
    assert "could not be recomputed" in text_of(consultant.client.get(f"/stations/{station.pk}/exhibit/"))
    with editing(station.pk, consultant) as editor:
        editor.change_antenna(editor.antennas[0], antenna(VSAT))
    assert not fresh(station).is_stale


def test_an_unreadable_station_is_listed_and_the_others_are_recomputed(station, consultant):
    other = make_station(consultant, name="Other")
    as_if_from_an_older_method(station, adjacent_antenna=6)
    [move] = recompute_stale()
    assert (move.station, "adjacent_antenna” is not known" in move.summary) == (station, True)
    assert (fresh(station).is_stale, fresh(other).is_stale) == (True, False)
