"""The diffraction integral, against reference figures, closed forms and a direct sum over the aperture."""

import math
import random
import tomllib
from pathlib import Path

import numpy as np
import pytest

from stations.diffraction.apertures import TAPERS, Face, Taper
from stations.diffraction.axis import estimate_on_axis
from stations.diffraction.planes import body_mean_shares, plane_maps
from stations.diffraction.rings import rings_about, steps_for
from stations.diffraction.sources import Source
from stations.exposure.limits import Tier

REFERENCE = tomllib.loads((Path(__file__).parents[2] / "reference" / "diffraction.toml").read_text(encoding="utf-8"))
PARABOLIC = Taper(math.inf, 1)


def source_of(case):
    face = Face(*(width_m / 2 for width_m in case["widths_m"]), case["shape"] == "rectangular")
    return Source(face, case["frequency_mhz"], case["power_w"], case["efficiency"])


def dish(diameter_m, frequency_mhz, power_w=10):
    return Source(Face(diameter_m / 2, diameter_m / 2), frequency_mhz, power_w, 0.65)


def intensities(face, wavelength_m, x_m, z_m, tapers=TAPERS):
    return rings_about(face, x_m, steps_for(face, wavelength_m), tapers).intensities(wavelength_m, np.array([z_m]))[0]


def densities_w_m2(source, x_m, z_m):
    return intensities(source.face, source.wavelength_m, x_m, z_m) * source.scales_w_m2


def summed_directly(face, wavelength_m, x_m, z_m, points=150):
    """|U|² by Gauss's rule in two dimensions, which shares nothing with the rings."""
    nodes, weights = np.polynomial.legendre.leggauss(points)
    u, v = np.meshgrid(nodes, nodes)
    areas = np.outer(weights, weights) * face.half_x_m * face.half_y_m
    variables = [u**2, v**2]
    if not face.is_rectangle:
        radius, angle = (u + 1) / 2, np.pi * v
        u, v, areas, variables = radius * np.cos(angle), radius * np.sin(angle), areas * radius * np.pi / 2, [radius**2]
    ranges_m = np.sqrt((u * face.half_x_m - x_m) ** 2 + (v * face.half_y_m) ** 2 + z_m**2)
    waves = areas * np.exp(2j * np.pi * ranges_m / wavelength_m) / ranges_m / wavelength_m
    edges = ((1, 1), (10**-0.5, 1), (10**-0.75, 2), (0.1, 2))
    return [abs(np.sum(waves * math.prod(c + (1 - c) * (1 - t) ** n for t in variables))) ** 2 for c, n in edges]


@pytest.mark.parametrize(("shape", "face"), [("circle", Face(1, 1)), ("rectangle", Face(2, 1, is_rectangle=True))])
def test_taper_efficiencies(shape, face):
    assert [each.efficiency(face) for each in TAPERS] == pytest.approx(REFERENCE["taper_efficiency"][shape], abs=1e-6)


@pytest.mark.parametrize("case", REFERENCE["tapered"], ids=lambda case: f"{case['shape']} {case['widths_m']}")
def test_reference_densities(case):
    source = source_of(case)
    faintest_w_m2 = 1e-4 * case["power_w"] / source.face.area_m2
    for x_m, z_m, *expected in case["points"]:
        assert densities_w_m2(source, x_m, z_m) == pytest.approx(expected, rel=0.02, abs=0.02 * faintest_w_m2)


@pytest.mark.parametrize("case", REFERENCE["uniform"], ids=lambda case: case["name"])
def test_closed_forms_of_a_uniform_aperture(case):
    for x_m, z_m, expected in case["points"]:
        assert densities_w_m2(source_of(case), x_m, z_m)[0] == pytest.approx(expected, rel=case["tolerance"], abs=0)


def test_a_parabolic_taper_on_its_axis():
    for fraction, expected in REFERENCE["parabolic"]["points"]:
        # Its mean is one half, so a given gain takes four times the density at its center.
        assert 4 * intensities(Face(500, 500), 1, 0, fraction * 2e6, [PARABOLIC])[0] == pytest.approx(
            expected, rel=1e-3
        )


def test_far_field_beamwidths_and_first_sidelobe():
    def pattern(angle_deg, taper):
        """The angle is in units of λ/D."""
        on_axis, off_axis = (
            intensities(Face(50, 50), 1, 1e7 * math.sin(angle), 1e7 * math.cos(angle), [taper])[0]
            for angle in (0, math.radians(angle_deg / 100))
        )
        return off_axis / on_axis

    assert [pattern(58.97 / 2, TAPERS[0]), pattern(72.73 / 2, PARABOLIC)] == pytest.approx([0.5, 0.5], abs=0.001)
    sidelobe = max(pattern(angle_deg, PARABOLIC) for angle_deg in range(110, 124))
    assert 10 * math.log10(sidelobe) == pytest.approx(-24.64, abs=0.02)


@pytest.mark.parametrize("seed", range(12))
def test_any_outline_agrees_with_a_direct_sum(seed):
    draw = random.Random(seed)
    face = Face(draw.uniform(1, 10), draw.uniform(1, 10), is_rectangle=bool(seed % 2))
    for x_m in (0, face.half_x_m, draw.uniform(0, face.half_x_m), draw.uniform(1, 3) * face.half_x_m):
        z_m = face.size_m * draw.uniform(0.5, 4)
        assert intensities(face, 1, x_m, z_m) == pytest.approx(summed_directly(face, 1, x_m, z_m), rel=0.01, abs=1e-5)


@pytest.mark.parametrize("row", REFERENCE["safe_distances"]["rows"], ids=lambda row: f"{row[0]} W")
def test_safe_distances_for_each_taper_and_for_the_highest(row):
    power_w, *expected_m = row
    estimates = [estimate_on_axis((dish(1.2, 14250, power_w),), index) for index in (0, 1, 2, 3, None)]
    distances_m = [each.safe_distance_m[Tier.PUBLIC] for each in estimates]
    assert distances_m == pytest.approx([*expected_m, max(expected_m)], rel=1e-3)


@pytest.mark.parametrize("source", [dish(1.2, 14250), dish(13, 50_000), dish(100, 100_000)], ids=["Ku", "V", "largest"])
def test_each_taper_s_peak_over_the_bulletin_s_figure(source):
    peaks = [estimate_on_axis((source,), index).peak_share / source.near_field_share for index in range(4)]
    assert peaks == pytest.approx([1.00, 1.12, 1.70, 1.89], abs=0.006)


@pytest.mark.parametrize(
    ("source", "expected"),
    [(dish(1.2, 14250), (0.24, 0.46)), (dish(2.4, 6175), (0.44, 0.90)), (dish(9, 29_000), (0.89, 1.56))],
)
def test_the_mean_over_a_body_s_length(source, expected):
    assert np.array(body_mean_shares((source,))) / source.near_field_share == pytest.approx(expected, rel=0.03)


def test_a_beam_much_narrower_than_a_body_is_not_missed():
    source = dish(0.06, 30_000)
    offsets_m = 0.9 * np.linspace(0, 1, 31) ** 3
    lines = [
        [summed_directly(source.face, source.wavelength_m, x_m, z_m, points=36) for x_m in offsets_m]
        for z_m in np.geomspace(0.03, 0.2, 10)
    ]
    peaks = np.trapezoid(lines, offsets_m, axis=1).max(axis=0) / 0.9 * source.scales_w_m2 / 10
    assert body_mean_shares((source,)) == pytest.approx((peaks.min(), peaks.max()), rel=0.04)


@pytest.mark.parametrize("face", [Face(0.2, 0.2), Face(0.2, 0.06), Face(0.2, 0.06, is_rectangle=True)])
def test_a_map_has_the_right_levels_and_holds_all_that_is_over_the_limit(face):
    source = Source(face, 14250, 60, 0.6)
    planes = plane_maps((source,))
    assert [each.face.half_x_m for each in planes] == sorted({face.half_x_m, face.half_y_m}, reverse=True)
    for plane in planes:
        assert plane.ranges_m[0] == face.size_m / 2
        assert max(plane.shares[-1].max(), plane.shares[:, -1].max()) < 1 < plane.shares.max()
        for row, column in ((0, 10), (8, 30), (20, 50), (30, 70)):
            direct = summed_directly(plane.face, source.wavelength_m, plane.offsets_m[row], plane.ranges_m[column])
            expected = max(direct * source.scales_w_m2) / 10
            assert plane.shares[row, column] == pytest.approx(expected, rel=0.02, abs=0.02 * plane.faintest_share)
