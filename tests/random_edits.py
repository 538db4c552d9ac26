"""A seeded stream of edits to a stored station, made through the services as the pages make them."""

import random
from contextlib import suppress
from dataclasses import replace

from radhaz_site.core.refusals import RefusedError
from stations.exposure.findings import RefusedInputError
from stations.exposure.limits import Tier
from stations.exposure.measures import MEASURES
from stations.exposure.points import PointInputs
from stations.service.editor import editing
from stations.service.points import remove_point, save_point
from stations.service.protection import save_measures
from stations.service.undo import UndoPoint, undo
from tests.antennas import antenna
from tests.helpers import make_station, measures_of

SIZES = (
    {"diameter_m": 1.2, "feed_diameter_cm": 14},
    {"diameter_m": 2.4},
    {"diameter_m": 3.8, "feed_diameter_cm": 19, "surface_factor": 2},
    {"shape": "elliptical", "major_m": 1.0, "minor_m": 0.6},
    {"shape": "rectangular", "major_m": 0.5, "minor_m": 0.3},
)
# Each input has few values, so that an edit often returns to content that was seen before.
SITING = {
    "east_m": (0, 0, 3, -8, 25),
    "north_m": (0, 0, 6, -12),
    "base_height_m": (0, 0, 0, 4),
    "centerline_height_m": (None, None, 2.5, 7),
    "min_elevation_deg": (None, 5, 20, 20, 40),
    "azimuth_from_deg": (None, 120, 200),
    "object_height_m": (2, 2, 3),
    "ground_offset_m": (0, 0, 0, -3),
}
POWERS_W = (0.2, 1, 4, 20, 100, 400)


class RandomEdits:
    def __init__(self, user, seed, antenna_count=3, most_frequencies=3):
        self.user, self.random, self.most_frequencies = user, random.Random(seed), most_frequencies
        self.names, self.undo_token = (f"N{number}" for number in range(10_000)), ""
        self.pk = make_station(user, *(self.new_antenna() for _ in range(antenna_count)), name=f"Site {seed}").pk

    def new_antenna(self):
        pick = self.random.choice
        siting = {name: pick(values) for name, values in SITING.items()}
        if self.random.random() < 0.15:
            yagi = {"shape": "non_aperture", "frequency_mhz": 450, "gain_dbi": 12, "distance_m": pick((None, 3, 10))}
            return antenna(yagi | siting, antenna=next(self.names), power_w=pick(POWERS_W))
        together, efficiency = pick((False, True)), pick(({"efficiency": 0.65}, {"efficiency": 0.5}))
        bands = [
            {"frequency_mhz": mhz, "simultaneous": together, **efficiency}
            for mhz in self.random.sample((6175, 8200, 14250, 29100), self.random.randint(1, self.most_frequencies))
        ]
        return antenna(pick(SIZES) | siting | bands[0], *bands[1:], antenna=next(self.names), power_w=pick(POWERS_W))

    def new_point(self):
        pick = self.random.choice
        place = pick((1, 4, 15, 60, 300)), pick((0, 120, 200)), pick((2, 2, 6, 25))
        return PointInputs(next(self.names), *place, tier=pick(list(Tier)))

    def edit(self, name=None):
        """Returns the name of the edit. One that is refused changes nothing."""
        name = name or self.random.choice([each for each in dir(self) if each.startswith("edit_")])
        with suppress(RefusedInputError, RefusedError), editing(self.pk, self.user) as editor:
            undo_point = UndoPoint(editor)
            getattr(self, name)(editor, self.random.choice(editor.antennas))
            # The pages offer no undo for measures.
            if name != "edit_measures":
                self.undo_token = undo_point.token() or self.undo_token
        return name

    def edit_power(self, editor, row):
        first, *others = row.entered.frequencies
        first = replace(first, power_w=self.random.choice(POWERS_W))
        editor.change_antenna(row, replace(row.entered, frequencies=(first, *others)))

    def edit_siting(self, editor, row):
        name = self.random.choice(list(SITING))
        editor.change_antenna(row, replace(row.entered, **{name: self.random.choice(SITING[name])}))

    def edit_position(self, editor, row):
        name = self.random.choice(("east_m", "north_m", "base_height_m"))
        editor.change_antenna(row, replace(row.entered, **{name: self.random.choice(SITING[name])}))

    def edit_name(self, editor, row):
        editor.change_antenna(row, replace(row.entered, antenna=next(self.names)))

    def edit_by_adding_an_antenna(self, editor, _row):
        editor.add_antenna(self.new_antenna())

    def edit_by_removing_an_antenna(self, editor, row):
        if len(editor.antennas) > 2:
            editor.remove_antenna(row)

    def edit_order(self, editor, _row):
        editor.order_antennas(self.random.sample(editor.antennas, len(editor.antennas)))

    def edit_kind(self, editor, _row):
        kind = "vsat_network" if editor.station.kind == "fixed" and self.random.random() < 0.6 else "fixed"
        editor.set_details(replace(editor.station.details, kind=kind))

    def edit_measures(self, editor, row):
        pick = self.random.choice
        keys = {
            "signs",
            "training",
            "power_off",
            pick(("fence", "access_control")),
            *self.random.sample(list(MEASURES), 3),
        }
        distances = pick(({}, {}, {"public_distance_m": 5}, {"public_distance_m": 30, "public_front_distance_m": 90}))
        if sectors := pick(("", "", "100-140 below 30", "190-210")):
            keys.add("mute_zones")
        measures = measures_of(" ".join(keys), mute_sectors=sectors, **distances)
        save_measures(editor, measures, pick(([row.pk], [each.pk for each in editor.antennas])))

    def edit_by_adding_a_point(self, editor, _row):
        save_point(editor, self.new_point())

    def edit_point(self, editor, _row):
        points = editor.station.point_studies
        save_point(editor, self.new_point(), self.random.choice(points) if points else None)

    def edit_by_removing_a_point(self, editor, _row):
        if points := editor.station.point_studies[1:]:
            remove_point(editor, self.random.choice(points))

    def edit_by_undoing(self, editor, _row):
        if self.undo_token:
            undo(editor, self.undo_token)
