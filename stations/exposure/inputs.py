"""Every input of an antenna and of its frequencies.

These are stored as JSON under their field names: add fields with defaults, and never rename one.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from enum import StrEnum
from typing import Any

from .description import Choice, Kind, Printed, described, inputs_of


class Shape(StrEnum):
    CIRCULAR = "circular"
    ELLIPTICAL = "elliptical"
    RECTANGULAR = "rectangular"
    NON_APERTURE = "non_aperture"


class Group(StrEnum):
    MAIN = "Antenna"
    SHAPE = "Other shapes"
    FEED = "Feed and subreflector"
    POWER = "Efficiency, amplifier, line loss and EIRP"
    OPERATION = "Duty cycle, radome and neighbors"
    MOUNTING = "Mounting and clearance"
    POINTING = "Pointing and position"
    APPLICATION = "Figures in the application"
    IDENTITY = "Make, model and sources"
    CONVENTION = "Conventions of older filings"


_SHAPES = (
    Choice(Shape.CIRCULAR, "Circular dish", ("circle", "round", "dish", "parabolic")),
    Choice(Shape.ELLIPTICAL, "Elliptical dish", ("ellipse", "oval")),
    Choice(Shape.RECTANGULAR, "Flat panel", ("rectangle", "panel", "flat", "square", "square panel")),
    Choice(Shape.NON_APERTURE, "Yagi, helix or omni", ("yagi", "helix", "omni", "whip", "dipole")),
)
_FACTORS = (Choice(4, "4P/A"), Choice(2, "2P/A"))
_SIZE_M = {"low": 0.01, "high": 100}
_PART_CM = {"low": 1, "high": 10_000, "zero_means_none": True}
_POWER_W = {"low": 1e-6, "high": 1e6}
_POSITION_M = {"low": -10_000, "high": 10_000}
_LOSS_DB = {"low": 0, "high": 60}
_FRACTION: dict[str, Any] = {"low": 1e-6, "high": 1}


@dataclass(frozen=True)
class FrequencyInputs:
    frequency_mhz: float | None = described(
        None,
        "Frequency",
        Kind.FREQUENCY,
        "MHz",
        symbol="f",
        group=Group.MAIN,
        low=30,
        high=100_000,
        help="The transmit frequency, such as 14250 or 14.25 GHz.",
        spellings=(
            "freq",
            "uplink frequency",
            "operating frequency",
            "frequency of operation",
            "rf frequency",
            "centre frequency",
            "center frequency",
        ),
    )
    gain_dbi: float | None = described(
        None,
        "Gain",
        Kind.GAIN,
        "dBi",
        symbol="G",
        group=Group.MAIN,
        low=-20,
        high=95,
        help="Peak transmit gain at this frequency. For a steered panel, the broadside gain, not a scanned one.",
        hint="broadside, not scanned",
        spellings=("main beam gain", "isotropic gain", "peak gain"),
    )
    power_w: float | None = described(
        None,
        "Power at flange",
        Kind.POWER,
        "W",
        symbol="P_{f}",
        group=Group.MAIN,
        **_POWER_W,
        help="All carriers together, into the feed. 20 dBW and 50 dBm work too.",
        spellings=(
            "power",
            "flange power",
            "input power",
            "power input",
            "feed power",
            "power into feed",
            "power at feed",
            "input power at flange",
            "power into feed flange",
            "feed input power",
        ),
    )
    efficiency: float | None = described(
        None,
        "Aperture efficiency",
        Kind.FRACTION,
        symbol="η",
        group=Group.POWER,
        **_FRACTION,
        help="Such as 0.65, 65% or 2/3. Leave it empty to derive it from the gain.",
        spellings=("eff", "eta", "η"),
    )
    amplifier_power_w: float | None = described(
        None,
        "Amplifier power per carrier",
        Kind.POWER,
        "W",
        symbol="P_{a}",
        group=Group.POWER,
        **_POWER_W,
        help="In place of the power at the flange, which is then derived.",
        spellings=(
            "hpa power",
            "hpa output power",
            "hpa output",
            "hpa",
            "buc power",
            "sspa power",
            "amplifier output power",
            "amplifier output",
            "power per carrier",
            "amp power",
        ),
    )
    carriers: int | None = described(
        None,
        "Carriers",
        Kind.COUNT,
        symbol="n",
        group=Group.POWER,
        low=1,
        high=10_000,
        help="How many at that amplifier power; one if empty.",
        spellings=("carrier count",),
    )
    line_loss_db: float | None = described(
        None,
        "Line loss",
        Kind.LOSS,
        "dB",
        symbol="L_{l}",
        group=Group.POWER,
        **_LOSS_DB,
        help="From the amplifier to the flange; none if empty.",
        spellings=("waveguide loss", "wg loss", "w g loss", "feed loss", "cable loss", "ifl loss"),
    )
    simultaneous: bool = described(
        False,
        "Transmits simultaneously",
        Kind.FLAG,
        group=Group.POWER,
        help="Mark each band that transmits at the same time as another: their shares of the limit add.",
        spellings=("transmits at once", "at once", "concurrent"),
    )
    eirp_dbw: float | None = described(
        None,
        "Total EIRP",
        Kind.LEVEL,
        "dBW",
        symbol="EIRP",
        group=Group.POWER,
        low=-80,
        high=155,
        help="Of all carriers, in place of the power or as a check on it. A Yagi, helix or omni then needs no gain.",
        spellings=("eirp", "max eirp", "max total eirp", "peak eirp", "total eirp for all carriers"),
    )

    @property
    def has_power(self) -> bool:
        """Whether a power in watts is entered, at the flange or at the amplifier."""
        return self.power_w is not None or self.amplifier_power_w is not None

    @property
    def eirp_stands_for_power(self) -> bool:
        """Beside a power, an EIRP is only a check."""
        return self.eirp_dbw is not None and not self.has_power


@dataclass(frozen=True)
class AntennaInputs:
    antenna: str = described(
        "",
        "Antenna ID",
        Kind.TEXT,
        group=Group.IDENTITY,
        printed=Printed.ELSEWHERE,
        max_length=60,
        help="As in the application.",
        spellings=("antenna name", "ant id", "ant", "antenna no", "dish id"),
    )
    shape: Shape = described(
        Shape.CIRCULAR,
        "Shape",
        Kind.CHOICE,
        group=Group.SHAPE,
        choices=_SHAPES,
        spellings=("aperture shape", "antenna type"),
    )
    diameter_m: float | None = described(
        None,
        "Diameter",
        Kind.LENGTH,
        "m",
        symbol="D",
        group=Group.MAIN,
        **_SIZE_M,
        help="Of the aperture as seen along the beam, such as 2.4 or 8 ft. Not an offset dish's longer side.",
        hint="as seen along the beam",
        spellings=(
            "size",
            "dish size",
            "dish diameter",
            "reflector diameter",
            "main reflector diameter",
            "aperture diameter",
        ),
    )
    major_m: float | None = described(
        None,
        "Major axis",
        Kind.LENGTH,
        "m",
        symbol="a",
        group=Group.SHAPE,
        **_SIZE_M,
        help="The longer axis or side of the transmitting aperture, as seen along the beam. Not a panel's housing.",
        hint="aperture, not housing",
        spellings=("long side",),
    )
    minor_m: float | None = described(
        None,
        "Minor axis",
        Kind.LENGTH,
        "m",
        symbol="b",
        group=Group.SHAPE,
        **_SIZE_M,
        help="The shorter axis or side of the transmitting aperture. Leave out a separate receiving array.",
        hint="aperture, not housing",
        spellings=("short side",),
    )
    distance_m: float | None = described(
        None,
        "Nearest approach",
        Kind.LENGTH,
        "m",
        symbol="R",
        group=Group.SHAPE,
        low=0.01,
        high=100_000,
        help=(
            "For a Yagi, helix or omni: the nearest that a person comes to any part of it. "
            "If empty, it gets safe distances only."
        ),
        hint="to any part of it",
        spellings=("nearest person", "distance to nearest person"),
    )
    ground_reflection: bool = described(
        False,
        "Ground reflection",
        Kind.FLAG,
        group=Group.SHAPE,
        help="For a Yagi, helix or omni: multiplies the density by 2.56.",
        spellings=("reflection",),
    )
    feed_diameter_cm: float | None = described(
        None,
        "Feed diameter",
        Kind.LENGTH,
        "cm",
        symbol="d_{f}",
        group=Group.FEED,
        **_PART_CM,
        help="Of the horn or flange. Without it the feed region is conceded as over both limits.",
        spellings=(
            "feed flange diameter",
            "feed horn diameter",
            "flange diameter",
            "horn diameter",
            "feed size",
            "feed",
        ),
    )
    subreflector_diameter_cm: float | None = described(
        None,
        "Subreflector diameter",
        Kind.LENGTH,
        "cm",
        symbol="d_{s}",
        group=Group.FEED,
        **_PART_CM,
        help="Cassegrain and Gregorian antennas only.",
        spellings=("subreflector", "subreflector size"),
    )
    duty_cycle: float = described(
        1.0,
        "Duty cycle",
        Kind.FRACTION,
        symbol="δ",
        group=Group.OPERATION,
        **_FRACTION,
        help="Such as 12.5% or 1/8. Under 100% only where the equipment itself cannot transmit for longer.",
        spellings=("duty", "duty factor"),
    )
    duty_cycle_basis: str = described(
        "",
        "Basis of the duty cycle",
        Kind.TEXT,
        printed=Printed.AS_NOTE,
        note_position=5,
        group=Group.OPERATION,
        max_length=600,
        help="What in the equipment limits it. The exhibit prints this.",
    )
    radome_loss_db: float = described(
        0.0,
        "Radome loss",
        Kind.LOSS,
        "dB",
        symbol="L_{r}",
        group=Group.OPERATION,
        **_LOSS_DB,
        help="Reduces the density in the beam, but not inside the radome.",
        spellings=("radome",),
    )
    adjacent_antennas: int = described(
        1,
        "Adjacent antennas",
        Kind.COUNT,
        symbol="N",
        group=Group.OPERATION,
        low=1,
        high=1000,
        help="Identical antennas that illuminate the same area, this one included. Not the size of a network.",
        spellings=("identical adjacent antennas", "adjacent"),
    )
    min_elevation_deg: float | None = described(
        None,
        "Minimum elevation",
        Kind.ANGLE,
        "°",
        symbol="α",
        group=Group.MOUNTING,
        low=0.001,
        high=90,
        help="The lowest that it points while transmitting. Gives the clear distance.",
        spellings=("min elevation angle", "elevation angle", "min el", "min elev", "lowest elevation"),
    )
    centerline_height_m: float | None = described(
        None,
        "Centerline height",
        Kind.LENGTH,
        "m",
        symbol="H_{c}",
        group=Group.MOUNTING,
        low=0,
        high=1000,
        help="Of the aperture's center, or a Yagi's mount, above the ground or roof that it stands on.",
        spellings=("centerline", "centreline", "centreline height", "center height", "centre height"),
    )
    object_height_m: float = described(
        2.0,
        "Object height",
        Kind.LENGTH,
        "m",
        symbol="h",
        group=Group.MOUNTING,
        low=0,
        high=1000,
        help="What the beam must clear: 2 m stands for a person.",
        spellings=("obstacle height",),
    )
    ground_offset_m: float = described(
        0.0,
        "Ground or roof offset",
        Kind.LENGTH,
        "m",
        symbol="Δ",
        group=Group.MOUNTING,
        low=-1000,
        high=1000,
        help="How much higher the object's ground or roof is than the antenna's.",
        spellings=("roof offset",),
    )
    satellite_longitude_deg: float | None = described(
        None,
        "Satellite longitude",
        Kind.LONGITUDE,
        group=Group.POINTING,
        printed=Printed.ELSEWHERE,
        low=-180,
        high=180,
        help="Such as 101 W, or one end of an arc. Gives the look angles from the station's coordinates.",
        spellings=("orbital slot", "orbital location", "sat longitude", "satellite arc start"),
    )
    satellite_arc_end_deg: float | None = described(
        None,
        "Other end of the arc",
        Kind.LONGITUDE,
        group=Group.POINTING,
        printed=Printed.ELSEWHERE,
        low=-180,
        high=180,
        help="Empty for a single satellite.",
    )
    azimuth_from_deg: float | None = described(
        None,
        "Azimuth from",
        Kind.ANGLE,
        "°",
        group=Group.POINTING,
        printed=Printed.ELSEWHERE,
        low=0,
        high=360,
        help="From true north, in place of a satellite. With neither, every azimuth counts.",
        spellings=("azimuth", "azimuth start", "min azimuth"),
    )
    azimuth_to_deg: float | None = described(
        None,
        "Azimuth to",
        Kind.ANGLE,
        "°",
        group=Group.POINTING,
        printed=Printed.ELSEWHERE,
        low=0,
        high=360,
        help="Clockwise from the first. Empty for a fixed azimuth.",
        spellings=("azimuth end", "max azimuth"),
    )
    non_geostationary: bool = described(
        False,
        "Non-geostationary",
        Kind.FLAG,
        group=Group.POINTING,
        printed=Printed.ELSEWHERE,
        help="Points anywhere above its minimum elevation.",
        spellings=("ngso",),
    )
    east_m: float = described(
        0.0,
        "Position east",
        Kind.LENGTH,
        "m",
        group=Group.POINTING,
        printed=Printed.ELSEWHERE,
        **_POSITION_M,
        help="From the site's reference point to the aperture's center, or a Yagi's mount. West is negative.",
    )
    north_m: float = described(
        0.0,
        "Position north",
        Kind.LENGTH,
        "m",
        group=Group.POINTING,
        printed=Printed.ELSEWHERE,
        **_POSITION_M,
        help="South is negative.",
    )
    base_height_m: float = described(
        0.0,
        "Base height",
        Kind.LENGTH,
        "m",
        group=Group.POINTING,
        printed=Printed.ELSEWHERE,
        low=-1000,
        high=1000,
        help="Of the ground or roof that it stands on, above the reference point.",
    )
    application_power_w: float | None = described(
        None,
        "Flange power applied for",
        Kind.POWER,
        "W",
        group=Group.APPLICATION,
        printed=Printed.NEVER,
        **_POWER_W,
        help="Schedule B, E38. It is checked against the study.",
    )
    application_eirp_dbw: float | None = described(
        None,
        "Total EIRP applied for",
        Kind.LEVEL,
        "dBW",
        group=Group.APPLICATION,
        printed=Printed.NEVER,
        low=-100,
        high=160,
        help="Schedule B, E40.",
    )
    emissions: str = described(
        "",
        "Emissions",
        Kind.TEXT,
        group=Group.APPLICATION,
        printed=Printed.NEVER,
        max_length=2000,
        help="Each carrier's designator, EIRP in dBW and density in dBW/4 kHz: 36M0G7W 68 28.5; 1M20G7W 55",
        spellings=("emission designator", "emission designators"),
    )
    make: str = described("", "Make", Kind.TEXT, group=Group.IDENTITY, spellings=("manufacturer", "mfr"))
    model: str = described("", "Model", Kind.TEXT, group=Group.IDENTITY, spellings=("model no",))
    units: int = described(
        1,
        "Number of units",
        Kind.COUNT,
        group=Group.IDENTITY,
        low=1,
        high=100_000_000,
        help="How many the license covers. It does not change any figure.",
        spellings=("quantity", "qty"),
    )
    transmitter: str = described(
        "", "Transmitter", Kind.TEXT, group=Group.IDENTITY, help="Such as 40 W solid-state amplifier."
    )
    size_source: str = described(
        "", "Source of the size", Kind.TEXT, printed=Printed.AS_NOTE, note_position=1, group=Group.IDENTITY
    )
    gain_source: str = described(
        "",
        "Source of the gain",
        Kind.TEXT,
        printed=Printed.AS_NOTE,
        note_position=3,
        group=Group.IDENTITY,
        help="Such as the manufacturer's data sheet. Sources print beside the inputs.",
    )
    power_source: str = described(
        "", "Source of the power", Kind.TEXT, printed=Printed.AS_NOTE, note_position=4, group=Group.IDENTITY
    )
    feed_source: str = described(
        "", "Source of the feed size", Kind.TEXT, printed=Printed.AS_NOTE, note_position=2, group=Group.IDENTITY
    )
    surface_factor: int = described(
        4,
        "Surface formula",
        Kind.CHOICE,
        group=Group.CONVENTION,
        choices=_FACTORS,
        help="The Bulletin uses 4P/A. With 2P/A the exhibit prints both, and the higher decides protection.",
    )
    feed_factor: int = described(
        4,
        "Feed formula",
        Kind.CHOICE,
        group=Group.CONVENTION,
        choices=_FACTORS,
        help="Covers the subreflector too.",
    )
    frequencies: tuple[FrequencyInputs, ...] = ()
    length_m: float | None = described(
        None,
        "Length",
        Kind.LENGTH,
        "m",
        symbol="L_{ant}",
        group=Group.SHAPE,
        **_SIZE_M,
        help=(
            "For a Yagi, helix or omni: end to end. It is taken to reach this far from its mount in any direction. "
            "Give its position, its height and the distances to barriers from the mount."
        ),
        hint="Yagi, helix or omni",
        spellings=("boom length", "yagi length", "helix length", "whip length", "axial length"),
    )

    @property
    def extent_m(self) -> float:
        """How far its parts can reach from its position: the whole length, as the mount may be at one end."""
        return 0.0 if self.has_aperture else self.length_m or 0.0

    @property
    def has_aperture(self) -> bool:
        return self.shape != Shape.NON_APERTURE

    @property
    def has_reflector(self) -> bool:
        return self.shape in (Shape.CIRCULAR, Shape.ELLIPTICAL)

    @property
    def lacks_nearest_approach(self) -> bool:
        """A Yagi, helix or omni then has safe distances, but no density."""
        return not self.has_aperture and self.distance_m is None

    @property
    def lacks_duty_cycle_basis(self) -> bool:
        return self.duty_cycle < 1 and not self.duty_cycle_basis


ANTENNA_INPUTS = inputs_of(AntennaInputs)
FREQUENCY_INPUTS = inputs_of(FrequencyInputs)
MAX_FREQUENCIES = 12


def powered_frequency(antenna: AntennaInputs, index: int) -> FrequencyInputs:
    """One frequency, which takes the power of the first if it has none of its own.

    An EIRP is taken over only where it stands for the power. As a check, it holds at its own frequency alone.
    """
    first, own = antenna.frequencies[0], antenna.frequencies[index]
    if own.has_power or own.eirp_dbw is not None:
        return own
    return replace(
        own,
        power_w=first.power_w,
        amplifier_power_w=first.amplifier_power_w,
        carriers=first.carriers if own.carriers is None else own.carriers,
        line_loss_db=first.line_loss_db if own.line_loss_db is None else own.line_loss_db,
        eirp_dbw=first.eirp_dbw if first.eirp_stands_for_power else None,
    )


def powered_frequencies(antenna: AntennaInputs) -> tuple[FrequencyInputs, ...]:
    """Each frequency, as `powered_frequency` gives it."""
    return tuple(powered_frequency(antenna, index) for index in range(len(antenna.frequencies)))


def with_frequencies(antenna: AntennaInputs, order: Sequence[int]) -> AntennaInputs:
    """The frequencies at these indexes, each still at the power that it had."""
    source = antenna.frequencies if not order or order[0] == 0 else powered_frequencies(antenna)
    return replace(antenna, frequencies=tuple(source[index] for index in order))
