"""A site's exposure by sweeping places and pointings, written from docs/method.md. It imports nothing of RadHaz."""

import math
from dataclasses import dataclass
from functools import cached_property

PUBLIC_LIMIT_W_M2 = 10.0
EFFICIENCY = 0.65


@dataclass(frozen=True)
class Dish:
    """Circular, in the C or Ku band. The barrier's distances are zero where there is none."""

    diameter_m: float
    frequency_mhz: float
    power_w: float
    east_m: float
    north_m: float
    base_height_m: float
    centerline_height_m: float
    azimuth_from_deg: float
    azimuth_span_deg: float
    min_elevation_deg: float
    # Degrees past the first azimuth at which muting starts and ends, and the elevation below which it is silent.
    muted: tuple[float, float, float] | None = None
    around_m: float = 0.0
    front_m: float = 0.0

    @cached_property
    def wavelength_m(self):
        return 299.792458 / self.frequency_mhz

    @cached_property
    def gain(self):
        return EFFICIENCY * (math.pi * self.diameter_m / self.wavelength_m) ** 2

    @cached_property
    def area_m2(self):
        return math.pi * self.diameter_m**2 / 4

    @cached_property
    def far_field_m(self):
        return 0.6 * self.diameter_m**2 / self.wavelength_m

    def on_axis_w_m2(self, range_m):
        if range_m >= self.far_field_m:
            return self.power_w * self.gain / (4 * math.pi * range_m**2)
        near_field_m = self.diameter_m**2 / (4 * self.wavelength_m)
        return 4 * EFFICIENCY * self.power_w / self.area_m2 * near_field_m / max(range_m, near_field_m)

    def density_w_m2(self, along_m, range_m):
        aside_m = math.sqrt(max(range_m**2 - along_m**2, 0))
        if along_m >= 0 and range_m < self.diameter_m:
            return 4 * self.power_w / self.area_m2
        if along_m >= 0 and aside_m < self.diameter_m:
            return self.on_axis_w_m2(along_m)
        if range_m < self.diameter_m:
            return self.power_w / self.area_m2
        angle_deg, peak_dbi = math.degrees(math.atan2(aside_m, along_m)), 10 * math.log10(self.gain)
        main_lobe_dbi = peak_dbi - 12 * (angle_deg * self.diameter_m / (70 * self.wavelength_m)) ** 2
        envelope_dbi = max(32 - 25 * math.log10(max(angle_deg, 1)), 0 if self.frequency_mhz > 14_000 else -10)
        gain = 10 ** (min(peak_dbi, max(main_lobe_dbi, envelope_dbi)) / 10)
        far_w_m2, axis_w_m2 = self.power_w * gain / (4 * math.pi * range_m**2), self.on_axis_w_m2(range_m)
        return far_w_m2 if range_m >= self.far_field_m else max(axis_w_m2 / 100, min(axis_w_m2, far_w_m2))

    def turn_deg(self, east_m, north_m):
        """The bearing of a place, clockwise from the first azimuth."""
        return (math.degrees(math.atan2(east_m - self.east_m, north_m - self.north_m)) - self.azimuth_from_deg) % 360

    def pointings(self, toward_turn_deg, toward_elevation_deg):
        """The edges of the range and of the muted sector, and directions at and near the place."""
        turns_deg = [0, self.azimuth_span_deg, toward_turn_deg, toward_turn_deg + 2, *(self.muted or ())[:2]]
        for turn_deg in (each for each in turns_deg if each <= self.azimuth_span_deg):
            is_muted = self.muted and self.muted[0] < turn_deg < self.muted[1]
            lowest_deg = max(self.min_elevation_deg, self.muted[2] if is_muted else 0)
            for elevation_deg in {lowest_deg, lowest_deg + 2, max(toward_elevation_deg, lowest_deg), 90}:
                yield math.radians(self.azimuth_from_deg + turn_deg), math.radians(min(elevation_deg, 90))

    def worst_w_m2(self, east_m, north_m, height_m):
        x, y, z = east_m - self.east_m, north_m - self.north_m, height_m - self.base_height_m - self.centerline_height_m
        range_m = math.hypot(x, y, z)
        toward = self.turn_deg(east_m, north_m), math.degrees(math.atan2(z, math.hypot(x, y)))
        return max(
            self.density_w_m2((x * math.sin(az) + y * math.cos(az)) * math.cos(el) + z * math.sin(el), range_m)
            for az, el in self.pointings(*toward)
        )

    def keeps_out(self, east_m, north_m):
        distance_m, turn_deg = math.hypot(east_m - self.east_m, north_m - self.north_m), self.turn_deg(east_m, north_m)
        gap_deg = max(0, min(turn_deg - self.azimuth_span_deg, 360 - turn_deg))
        is_in_front = gap_deg < 90 and distance_m * math.sin(math.radians(gap_deg)) <= self.diameter_m
        return distance_m < (self.front_m if is_in_front else self.around_m)

    def places_around(self):
        """Just outside the barrier and on out to the far field, closely spaced in bearing beside the beam."""
        span_deg = self.azimuth_span_deg
        turns_deg = [0, span_deg / 2, span_deg, -0.5, -2, -8, -30, span_deg + 1, span_deg + 15, 90, 180, 270]
        distances_m = [0.05 * 1.7**step for step in range(21)]
        distances_m += [edge_m * factor for edge_m in (self.around_m, self.front_m) for factor in (1.0001, 1.1)]
        for distance_m in filter(None, distances_m):
            beside_beam_deg = math.degrees(math.asin(min(1, 1.001 * self.diameter_m / distance_m)))
            for turn_deg in (*turns_deg, -beside_beam_deg):
                bearing = math.radians(self.azimuth_from_deg + turn_deg)
                yield self.east_m + distance_m * math.sin(bearing), self.north_m + distance_m * math.cos(bearing)


def highest_public_share(dishes):
    """Of the places that no barrier encloses, up to 2 m above the ground.

    A roof's extent is not known, so it counts wherever the dish that stands on it gives over 5% of the limit.
    """
    ground_m, highest = min(dish.base_height_m for dish in dishes), 0.0
    for dish in dishes:
        heights_m = {base + each for base in (ground_m, dish.base_height_m) for each in (0.3, 1.2, 2)}
        for place in dish.places_around():
            for height_m in () if any(each.keeps_out(*place) for each in dishes) else heights_m:
                if height_m <= ground_m + 2 or dish.worst_w_m2(*place, height_m) > 0.05 * PUBLIC_LIMIT_W_M2:
                    highest = max(highest, sum(each.worst_w_m2(*place, height_m) for each in dishes))
    return highest / PUBLIC_LIMIT_W_M2
