"""The table of what a modification changes."""

from dataclasses import replace

from reports.exhibit.changes import changed_subjects
from stations.exposure.points import PointInputs
from tests.antennas import VSAT, antenna
from tests.helpers import study_of, with_measures

UPPER = {"frequency_mhz": 14500, "gain_dbi": 43.4, "power_w": 3}
LOWER = {name: VSAT[name] for name in UPPER}


def table(old, new):
    return {
        subject.heading: [" | ".join(vars(item).values()).replace("\u00a0", " ") for item in subject.items]
        for subject in changed_subjects(old, new)
    }


def test_antennas_that_change_alike_share_their_rows_and_notes_are_left_out():
    old = study_of(antenna(VSAT, antenna="A1"), antenna(VSAT, antenna="A2"), contact="Pat")
    new = study_of(
        *(antenna(VSAT, antenna=name, power_w=6, gain_source="Data sheet") for name in ("A1", "A2")),
        contact="Sam",
        call_sign="E260001",
    )
    [(heading, rows)] = table(old, new).items()
    assert heading == "Antennas A1 and A2"
    assert rows[0] == "Power at flange | 3 W | 6 W"
    assert "Near field | Meets both limits | Exceeds the general population limit" in rows
    # The far field begins at 0.6 × 1.2² / 0.021038 = 41.07 m. Before it, 13.80 W/m² × 17.11 m / 10 W/m² = 23.6 m.
    assert any(row.startswith("Safe distance, general population | None needed | 23.6") for row in rows)
    assert "Data sheet" not in str(rows)


def test_reordered_frequencies_and_a_recreated_antenna_are_no_change():
    old, new = study_of(antenna(VSAT, UPPER)), study_of(antenna({**VSAT, **UPPER}, LOWER))
    assert table(old, replace(new, antennas=(replace(new.antennas[0], id=9),))) == {}


def test_what_is_added_removed_renamed_or_protected_otherwise_is_listed():
    gate, roof = PointInputs("Gate", 50, 0), PointInputs("Roof", 80, 90)
    old = study_of(antenna(VSAT, antenna="A1"), antenna(VSAT, antenna="Spare", make="Acme"), points=[gate, roof])
    new = study_of(antenna(VSAT, UPPER, antenna="Main"), points=[replace(gate, distance_m=60)], address="2 Elm St")
    found = table(with_measures(old, "signs fence"), with_measures(new, "signs fence", public_distance_m=4))
    assert found == {
        "The station": ["Address | Not given | 2 Elm St"],
        "Antenna Main": [
            "Renamed | A1 | Main",
            "Frequency added | Not in the study | Frequency 14,500 MHz; gain 43.4 dBi; power at flange 3 W",
            "Basis of the measures | Undertaken | As built",
            "Nearest the public comes | Not given | 4 m",
        ],
        "Antenna Spare": ["Removed | Acme; 1.2 m (3.94 ft); 3 W at 14,250 MHz | Not in the study"],
        "Point “Gate”": ["Distance | 50 m | 60 m"],
        "Point “Roof”": [
            "Removed | Distance 80 m; bearing 90°; height 2 m. Meets the general population limit. | Not in the study"
        ],
    }
