import pytest

from reports.exhibit.faa import FaaFacts, Notice, decide

TOWER = {"structure_height_m": 20, "top_height_m": 20, "no_other_airfield": True}


def near(kind, distance_km):
    return {**TOWER, f"{kind}_km": distance_km, f"{kind}_elevation_m": 100}


# The ground is at 100 m, so the tower's top is 20 m above an airfield at 100 m.
@pytest.mark.parametrize(
    ("facts", "notice"),
    [
        ({}, Notice.UNDETERMINED),
        ({"structure_height_m": 6.1}, Notice.UNDETERMINED),
        ({"structure_height_m": 6.1, "top_height_m": 90, "raises_structure": "no"}, Notice.NOT_REQUIRED),
        ({"structure_height_m": 6.1, "top_height_m": 90, "raises_structure": "yes"}, Notice.REQUIRED),
        ({"structure_height_m": 6.2, "top_height_m": 6.2, "raises_structure": "no"}, Notice.UNDETERMINED),
        ({**TOWER, "top_height_m": 60.96}, Notice.NOT_REQUIRED),
        ({**TOWER, "top_height_m": 61}, Notice.REQUIRED),
        ({**TOWER, "top_height_m": 61, "shielding": "a 90 m block"}, Notice.NOT_REQUIRED),
        (near("long_runway", 1.99), Notice.REQUIRED),
        (near("long_runway", 2), Notice.NOT_REQUIRED),
        (near("short_runway", 0.99), Notice.REQUIRED),
        (near("short_runway", 1), Notice.NOT_REQUIRED),
        (near("heliport", 0.49), Notice.REQUIRED),
        (near("heliport", 0.5), Notice.NOT_REQUIRED),
        ({**TOWER, "heliport_km": 0.5}, Notice.UNDETERMINED),
        ({**TOWER, "heliport_km": 1.53}, Notice.NOT_REQUIRED),
    ],
)
def test_notice(facts, notice):
    assert decide(FaaFacts(**facts), 100).notice is notice


def test_missing_facts_are_named():
    assert decide(FaaFacts(**near("heliport", 1)), None).reasons == ("Not given: the station's ground elevation.",)
