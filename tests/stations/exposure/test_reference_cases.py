import pytest

from stations.exposure.evaluate import evaluate
from stations.presentation.results_json import frequency_json
from tests.antennas import antenna
from tests.reference import CASES


@pytest.mark.parametrize("case", CASES.values(), ids=CASES)
def test_every_figure_and_verdict(case):
    result = evaluate(antenna(case["given"]))
    ours = frequency_json(result.frequencies[0])
    for name, right in case["right"].items():
        assert ours[name] == pytest.approx(right, rel=1e-5), name
    for key, (density, *exceeded) in case["regions"].items():
        region = ours["regions"][key]
        assert region["density_mw_cm2"] == pytest.approx(density, rel=1e-5), key
        for tier in ("uncontrolled", "controlled"):
            assert region[tier] == ("exceeds" if tier in exceeded else "within")
            assert result.region(key).exceeds(tier) == (tier in exceeded)
    assert set(ours["regions"]) - set(case["regions"]) <= {"near_field_off_axis"}
    assert result.safe_distance_m == pytest.approx(case["right"]["safe_distance_m"], rel=1e-5)
