"""An antenna's cross-check: what it finds, what it says, and how it is drawn."""

import math
import re
from xml.etree import ElementTree

import numpy as np
import pytest
from hypothesis import given, settings

from stations.diffraction import cross_check
from stations.diffraction.axis import band_on_axis
from stations.diffraction.cross_check import CrossCheck
from stations.exposure.evaluate import evaluate
from stations.exposure.inputs import Shape
from stations.exposure.limits import Tier
from stations.presentation.cross_check import figures, words
from stations.presentation.drawings.density_plot import density_plot
from tests.antennas import BARELY_WITHIN, PANEL, YAGI, antenna, sound_antennas
from tests.helpers import study_of, text_of

APERTURES = (Shape.CIRCULAR, Shape.ELLIPTICAL, Shape.RECTANGULAR)
SVG = "{http://www.w3.org/2000/svg}"


def check_of(*values, **changes):
    return CrossCheck.of(evaluate(antenna(*values, **changes)))


def concern_of(*values, **changes):
    return text_of(words.concern(check_of(*values, **changes)))


def test_a_beam_that_the_bulletin_finds_within_at_every_distance():
    assert concern_of(BARELY_WITHIN) == (
        "A diffraction estimate of the beam peaks at 1.74 mW/cm², against the Bulletin's 0.9196 mW/cm², and is over "
        "the public limit out to 21.3 m (69.6 ft), while the Bulletin's figure is within it at every distance."
    )


@pytest.mark.parametrize(
    ("power_w", "tiers", "ending"),
    [
        (2, [], ""),
        # 28.29 m against the Bulletin's 23.60 m.
        (6, [Tier.PUBLIC], "28.3 m (92.9 ft), while the Bulletin's figure is within it beyond 23.61 m (77.44 ft)."),
        (10, [], ""),
        (20, [Tier.OCCUPATIONAL], "21.3 m (69.6 ft), while the Bulletin's figure is within it at every distance."),
        (200, [], ""),
    ],
)
def test_which_limit_is_passed_as_the_power_rises(power_w, tiers, ending):
    assert check_of(BARELY_WITHIN, power_w=power_w).passed_limits() == tiers
    sentence = concern_of(BARELY_WITHIN, power_w=power_w)
    assert sentence.endswith(ending) if tiers else sentence == ""


def test_the_conservative_efficiency_and_the_beam_power_are_used():
    gain_dbi = 10 * math.log10(0.65 * (math.pi * 1.2 * 14250 / 299.792458) ** 2)
    factors = {"power_w": 8, "duty_cycle": 0.5, "adjacent_antennas": 2, "radome_loss_db": 10 * math.log10(2)}
    assert concern_of(BARELY_WITHIN, gain_dbi=gain_dbi, efficiency=0.4, **factors) == concern_of(BARELY_WITHIN)


def test_bands_add_only_when_they_transmit_at_once():
    second = {"frequency_mhz": 14251, "efficiency": 0.65, "power_w": 2}
    assert check_of(BARELY_WITHIN, second, power_w=2).safe_distance_m[Tier.PUBLIC] == 0
    together = check_of(BARELY_WITHIN, second | {"simultaneous": True}, power_w=2, simultaneous=True)
    assert together.safe_distance_m[Tier.PUBLIC] == pytest.approx(21.206, rel=1e-3)


def test_bands_with_different_limits_add_as_shares():
    low = {"frequency_mhz": 900, "efficiency": 0.6, "power_w": 5000, "simultaneous": True}
    check = check_of(low, low | {"frequency_mhz": 1800}, diameter_m=2)
    # Far out each is a point source, against 6 and 10 W/m².
    squares_m2 = (5000 * 0.6 * math.pi * (mhz / 299.792458) ** 2 / limit for mhz, limit in ((900, 6), (1800, 10)))
    assert check.safe_distance_m[Tier.PUBLIC] == pytest.approx(math.sqrt(sum(squares_m2)), rel=1e-3)
    assert words.level_text(check.highest, 1.5) == "150% of the public limit"


@pytest.mark.parametrize(("diameter_m", "frequency_mhz"), [(100, 100_000), (0.02, 100_000), (100, 30)])
def test_the_highest_power_gives_the_point_source_distance(diameter_m, frequency_mhz):
    sizes = {"diameter_m": diameter_m, "frequency_mhz": frequency_mhz}
    inputs = antenna(efficiency=0.25, power_w=1e6, adjacent_antennas=1000, **sizes)
    check = CrossCheck.of(result := evaluate(inputs))
    assert check.safe_distance_m == pytest.approx(result.frequencies[0].point_source_distance_m, rel=1e-3)
    [(svg, _)] = figures.side_views(check.farthest, 500)
    assert "places outside the shading can exceed it too" in text_of(svg)


def test_the_limits_of_validity_are_said():
    def said(*values, **changes):
        check = check_of(*values, **changes)
        return len(check.sets), text_of(" ".join(words.limits_of_validity(check)))

    low = {"frequency_mhz": 1000, "efficiency": 0.6}
    nearest = "The estimate starts half a diameter from the antenna, at 0.600 m (1.97 ft), and says nothing closer in."
    too_small = "At 1,000 MHz the aperture is 4.00 wavelengths across, and a diffraction estimate needs at least 5."
    assert said(YAGI) == (0, words.NO_APERTURE)
    assert said(BARELY_WITHIN, **low) == (0, f"{too_small} That frequency is not checked.")
    assert said(BARELY_WITHIN, low) == (1, f"{nearest} {too_small} That frequency is not checked.")
    added = said(BARELY_WITHIN, low | {"simultaneous": True}, simultaneous=True)
    assert added == (1, f"{nearest} {too_small} Its part of the sum is extrapolated.")
    assert concern_of(BARELY_WITHIN, **low) == concern_of(YAGI) == ""


@pytest.mark.parametrize("power_w", [0.5, 500])
def test_an_antenna_that_cannot_matter_is_not_calculated(monkeypatch, power_w):
    monkeypatch.delattr(cross_check, "estimate_on_axis")
    assert concern_of(BARELY_WITHIN, power_w=power_w) == ""


@settings(max_examples=25)
@given(sound_antennas(shapes=APERTURES, most_frequencies=2))
def test_a_finer_scan_finds_nothing_over_the_peak_the_bound_or_the_safe_distance(inputs):
    for checked in CrossCheck.of(evaluate(inputs)).sets:
        sources, estimate = checked.sources, checked.estimate
        ranges_m = sources[0].face.nearest_range_m * np.geomspace(1, 1e5, 1201)
        _, shares = band_on_axis(sources, ranges_m)
        assert shares.max() <= 1.005 * estimate.peak_share
        for range_m, share in zip(ranges_m[::40], shares[::40], strict=True):
            assert share <= 1.001 * sum(each.share_bound(range_m) for each in sources)
        for tier, limit in ((Tier.PUBLIC, 1), (Tier.OCCUPATIONAL, 5)):
            assert shares[ranges_m > estimate.safe_distance_m[tier]].max(initial=0) <= 1.005 * limit
            assert (estimate.safe_distance_m[tier] > 0) == (estimate.peak_share > limit)


def outline_of(path):
    return np.array(re.findall(r"([\d.]+) ([\d.]+)", path.get("d")), dtype=float)


def test_the_band_crosses_the_limit_at_the_marked_distance():
    [studied] = study_of(antenna(BARELY_WITHIN)).antennas
    assert "iffraction" not in density_plot(studied)
    svg = density_plot(studied, cross_check=CrossCheck.of(studied.result))
    assert "21.3 m by diffraction" in text_of(svg)
    drawing = ElementTree.fromstring(svg)
    upper = outline_of(drawing.find(f"{SVG}path[@stroke='#6f9cc6']"))
    mark = drawing.find(f"{SVG}circle")
    assert np.interp(float(mark.get("cx")), *upper.T) == pytest.approx(float(mark.get("cy")), abs=0.3)


def test_a_side_view_outlines_the_limit_out_to_the_safe_distance_and_says_what_it_leaves_out():
    [(svg, _)] = figures.side_views(check_of(BARELY_WITHIN).farthest, 500)
    drawing, text = ElementTree.fromstring(svg), text_of(svg)
    assert {each.tag.removeprefix(SVG) for each in drawing} == {"path", "circle", "text"}
    outline = outline_of(drawing.find(f"{SVG}path[@stroke-dasharray='5 2.5']"))
    assert outline[:, 0].max() == pytest.approx(float(drawing.find(f"{SVG}circle").get("cx")), abs=1)
    for words_shown in ("21.3 m", "Public limit", "not an upper bound", "Not modeled: the feed"):
        assert words_shown in text
    assert "Occupational limit" not in text


def test_a_panel_has_a_side_view_for_each_side_whose_shades_darken_with_the_level():
    views = figures.side_views(check_of(PANEL).farthest, 500)
    assert [re.search(r"(\w+) side,", caption)[1] for _, caption in views] == ["longer", "shorter"]
    fills = [each.get("fill") for each in ElementTree.fromstring(views[0].svg) if each.get("stroke") == "none"]
    grays = [np.dot(list(bytes.fromhex(fill[1:])), (0.3, 0.59, 0.11)) for fill in fills]
    assert len(grays) >= 4
    assert (np.diff(grays) < -8).all()
