import json
import math
from dataclasses import replace

import msgspec
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from stations.exposure.evaluate import evaluate
from stations.exposure.findings import RefusedInputError
from stations.exposure.inputs import ANTENNA_INPUTS, FREQUENCY_INPUTS
from stations.exposure.limits import Tier
from stations.exposure.results import AntennaResult
from tests.antennas import PANEL, VSAT, YAGI, antenna, sound_antennas


def share_on_axis(result, tier, range_m):
    return max(
        sum(result.frequencies[i].beam.on_axis_w_m2(range_m) / result.frequencies[i].limit_w_m2[tier] for i in each)
        for each in result.operating_sets
    )


def with_power(inputs, factor):
    return replace(inputs, frequencies=tuple(replace(f, power_w=f.power_w * factor) for f in inputs.frequencies))


@given(sound_antennas(), st.floats(0.01, 100))
def test_densities_scale_with_power(inputs, factor):
    for before, after in zip(
        evaluate(inputs).frequencies, evaluate(with_power(inputs, factor)).frequencies, strict=True
    ):
        assert after.density_w_m2 == pytest.approx({k: v * factor for k, v in before.density_w_m2.items()})


@given(sound_antennas(), st.sampled_from(Tier))
def test_the_safe_distance_is_safe_and_no_longer_than_it_must_be(inputs, tier):
    result = evaluate(inputs)
    safe_m = result.safe_distance_m[tier]
    edges = [f.beam.aperture.far_field_start_m for f in result.frequencies if f.beam.aperture]
    for range_m in [max(safe_m, 0.01) * 1.1**step * (1 + 1e-9) for step in range(100)] + edges:
        assert range_m <= safe_m or share_on_axis(result, tier, range_m) <= 1 + 1e-9
    assert safe_m == 0 or share_on_axis(result, tier, safe_m * (1 - 1e-6)) > 1


@given(sound_antennas(most_frequencies=1), st.sampled_from(Tier))
def test_the_highest_power_puts_the_beam_at_its_limit(inputs, tier):
    allowed = evaluate(inputs).frequencies[0].max_flange_power_w[tier] / inputs.frequencies[0].power_w
    result = evaluate(with_power(inputs, allowed))
    shares = [r.level.share[tier] for r in result.regions if r.key in ("near_field", "far_field")]
    assert max(shares) == pytest.approx(1)


@given(sound_antennas())
def test_the_cautious_figure_is_never_lower_and_results_survive_storage(inputs):
    result = evaluate(inputs)
    assert all(r.cautious.share[Tier.PUBLIC] >= r.level.share[Tier.PUBLIC] for r in result.regions if r.level)
    assert msgspec.json.decode(msgspec.json.encode(result), type=AntennaResult) == result


NUMERIC = {name: spec for name, spec in (ANTENNA_INPUTS | FREQUENCY_INPUTS).items() if spec.is_numeric}
WILD_CHANGE = st.sampled_from(sorted(NUMERIC)).flatmap(
    lambda name: st.tuples(
        st.just(name), st.floats() | st.sampled_from([NUMERIC[name].low, NUMERIC[name].high, 0, math.ulp(0)])
    )
)


@settings(max_examples=600)
@given(
    st.sampled_from([VSAT, PANEL, YAGI, VSAT | {"gain_dbi": None, "efficiency": 0.6}]),
    st.lists(WILD_CHANGE, max_size=4),
)
def test_nothing_accepted_yields_nan_or_an_exception(base, changes):
    try:
        outcome = evaluate(antenna(base | dict(changes)))
    except RefusedInputError as refusal:
        outcome = refusal.findings
    assert json.dumps(msgspec.to_builtins(outcome), allow_nan=False)
