"""The quick form of the formulas gives the same bits as the plain one."""

import math

from hypothesis import given, settings
from hypothesis import strategies as st

from stations.exposure import off_axis
from stations.exposure.evaluate import evaluate
from stations.exposure.inputs import Shape
from stations.exposure.points import Situation, _is_outside_beam, density_at
from stations.exposure.prepared_beam import Direction, PreparedBeam
from tests.antennas import sound_antennas, spread

APERTURES = (Shape.CIRCULAR, Shape.ELLIPTICAL, Shape.RECTANGULAR)
ANGLES_DEG = (0.0, 0.01, 0.3, 1.0, 2.5, 7.0, 8.0, 9.2, 15.0, 48.0, 90.0, 90.001, 180.0)


@settings(max_examples=25)
@given(sound_antennas(shapes=APERTURES), spread(0.1, 100_000), st.floats(0, 180))
def test_every_density_is_the_same(inputs, any_range_m, any_angle_deg):
    frequencies = evaluate(inputs).frequencies
    for angle_deg in (any_angle_deg, *ANGLES_DEG):
        direction = Direction(angle_deg)
        for result in frequencies:
            beam, aperture = result.beam, result.beam.aperture
            prepared, far_m = PreparedBeam(beam, aperture), aperture.far_field_start_m
            edges_m = (aperture.size_m, aperture.near_field_extent_m, far_m / 2, math.nextafter(far_m, 0), far_m)
            for range_m in (any_range_m, *edges_m):
                bound_w_m2 = off_axis.outside_beam_bound_w_m2(beam, range_m, angle_deg)
                assert prepared.outside_w_m2(range_m, direction, or_farther=True) == bound_w_m2
                on_axis_w_m2 = max(beam.on_axis_w_m2(range_m), beam.far_field_w_m2(max(range_m, far_m)))
                assert prepared.highest_on_axis_w_m2(range_m) == on_axis_w_m2

                density_w_m2, situation = density_at(beam, result, range_m, angle_deg)
                is_outside = situation in (Situation.BESIDE_BEAM, Situation.FAR_FIELD)
                assert _is_outside_beam(aperture.size_m, range_m, angle_deg) == is_outside
                assert not is_outside or prepared.outside_w_m2(range_m, direction) == density_w_m2
