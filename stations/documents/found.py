"""What was read from a study, as text to confirm or correct. Reading jobs store these as JSON."""

from dataclasses import dataclass, field

from stations.exposure.inputs import FREQUENCY_INPUTS

# The inputs that move a figure or that a study can state. A station's own form has the rest.
OF_ANTENNA = (
    *("shape", "diameter_m", "major_m", "minor_m", "feed_diameter_cm", "subreflector_diameter_cm", "distance_m"),
    *("ground_reflection", "duty_cycle", "radome_loss_db", "adjacent_antennas", "surface_factor", "feed_factor"),
    *("length_m", "centerline_height_m", "min_elevation_deg"),
)
OF_FREQUENCY = tuple(FREQUENCY_INPUTS)


@dataclass(frozen=True)
class Stated:
    """`text` is the value as one would type it. `doubt` says why it deserves a second look."""

    text: str
    words: str
    page: int
    doubt: str = ""
    # For a printed figure: other values that the study gives for the same thing.
    also_printed: tuple["Stated", ...] = ()


@dataclass
class FoundFrequency:
    inputs: dict[str, Stated] = field(default_factory=dict)
    printed: dict[str, Stated] = field(default_factory=dict)


@dataclass
class FoundAntenna:
    name: str
    inputs: dict[str, Stated]
    frequencies: list[FoundFrequency]
    notes: list[str] = field(default_factory=list)

    def values(self) -> list[Stated]:
        groups = [self.inputs, *(group for each in self.frequencies for group in (each.inputs, each.printed))]
        return [value for group in groups for value in group.values()]

    @property
    def doubt_count(self) -> int:
        return len(self.notes) + sum(bool(value.doubt) for value in self.values())


@dataclass
class FoundStudy:
    antennas: list[FoundAntenna]
    details: dict[str, Stated] = field(default_factory=dict)
    page_count: int = 1
    notes: list[str] = field(default_factory=list)

    @property
    def station_name(self) -> str:
        return self.details["station"].text if "station" in self.details else ""
