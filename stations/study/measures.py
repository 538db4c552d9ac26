"""What a station says protects people. Stored as JSON under these field names: add fields with defaults."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from stations.exposure.description import Choice, Kind, described, inputs_of
from stations.exposure.errors import value_errors
from stations.exposure.findings import Finding, RefusedInputError, error
from stations.exposure.measures import BARRIERS, MEASURES
from stations.exposure.mute_sectors import MuteSector, sectors_of

from .claims import wording_problem

# An upgrade joins a station's earlier wordings for one measure, which can come to this.
LONGEST_WORDING = 12_100
AS_BUILT, UNDERTAKEN = "as_built", "undertaken"
PUBLIC_MEASURES = ("signs", *BARRIERS, "height", "radome", "beam_clear", "mute_zones")
WORKER_MEASURES = ("training", "power_off", "lockout", "time_limits", "auto_shutoff")

_BASES = (
    Choice(UNDERTAKEN, "Undertaken", ("undertaking", "planned", "proposed")),
    Choice(AS_BUILT, "As built", ("built", "existing", "installed")),
)


@dataclass(frozen=True)
class Measures:
    # Keys of MEASURES, in its order.
    keys: tuple[str, ...] = ()
    measures_basis: str = described(
        UNDERTAKEN,
        "Basis of the measures",
        Kind.CHOICE,
        choices=_BASES,
        help="If empty in a sheet, it is as built where a distance is given.",
    )
    public_distance_m: float | None = described(
        None,
        "Nearest the public comes",
        Kind.LENGTH,
        "m",
        low=0,
        high=1_000_000,
        help="On the level, from the antenna to the barrier.",
    )
    public_front_distance_m: float | None = described(
        None,
        "Nearest in front",
        Kind.LENGTH,
        "m",
        low=0,
        high=1_000_000,
        help="If it differs where the antenna points, and one diameter to each side of that.",
    )
    mute_sectors: str = described(
        "",
        "Mute sectors",
        Kind.TEXT,
        max_length=1000,
        help="Azimuths, then the elevation below which it is silent: 170-190 below 20; 300-310",
    )
    # The user's own words, by the key of the measure that they stand for.
    wordings: dict[str, str] = field(default_factory=dict)

    def __contains__(self, key: str) -> bool:
        return key in self.keys

    @property
    def is_as_built(self) -> bool:
        return self.measures_basis == AS_BUILT

    @property
    def basis_label(self) -> str:
        return next(choice.label for choice in _BASES if choice.value == self.measures_basis)

    @property
    def barriers(self) -> tuple[str, ...]:
        return tuple(key for key in BARRIERS if key in self)

    @property
    def front_distance_m(self) -> float | None:
        return self.public_distance_m if self.public_front_distance_m is None else self.public_front_distance_m

    @property
    def nearest_distance_m(self) -> float | None:
        """The nearest that the public comes on any side."""
        if self.public_distance_m is None or self.public_front_distance_m is None:
            return self.public_distance_m
        return min(self.public_distance_m, self.public_front_distance_m)

    @property
    def sectors(self) -> tuple[MuteSector, ...]:
        return sectors_of(self.mute_sectors) if "mute_zones" in self else ()


MEASURE_INPUTS = inputs_of(Measures)


def in_standard_order(keys: set[str]) -> tuple[str, ...]:
    return tuple(key for key in MEASURES if key in keys)


def measures_errors(measures: Measures) -> Iterator[Finding]:
    yield from value_errors(measures)
    if measures.public_front_distance_m is not None and measures.public_distance_m is None:
        yield error("missing", "public_distance_m", "Give the nearest that the public comes on the other sides too.")
    try:
        sectors_of(measures.mute_sectors)
    except RefusedInputError as refusal:
        yield from refusal.findings


def wording_errors(measures: Measures) -> Iterator[Finding]:
    """Of newly typed words. Each finding's field is `wordings.` and the measure's key."""
    for key in measures.keys:
        if problem := wording_problem(key, measures.wordings.get(key, "")):
            yield error("bad_wording", f"wordings.{key}", problem)
