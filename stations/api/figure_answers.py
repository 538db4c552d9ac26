"""The OpenAPI description of computed figures, which have the keys of `radhaz calculate --json`."""

from typing import Any

from pydantic import Field

from radhaz_site.endpoints.schemas import Answer
from stations.exposure.limits import Tier
from stations.exposure.results import Verdict
from stations.study.assessment import ComplianceStatus, SurfaceKind

from .bodies import AntennaValues

_WITH_DIFFRACTION = "Only with `?diffraction=true`. It is a cross-check, and no verdict rests on it."
_CONCEDED = "It is inside λ/2π of an antenna, so its shares are stand-ins that are over both limits."


class ByTier(Answer):
    """`uncontrolled` is the public's limit, and `controlled` that of trained workers."""

    uncontrolled: float | None
    controlled: float | None


class RegionFigures(Answer):
    density_mw_cm2: float | None = Field(description="Null where the region is conceded as over both limits.")
    uncontrolled: Verdict
    controlled: Verdict


class WorstRegionFigures(RegionFigures):
    cautious_density_mw_cm2: float | None = Field(description="With the conservative efficiency and formulas.")
    needs_measure: dict[Tier, bool]


class FrequencyFigures(Answer):
    frequency_mhz: float
    flange_power_w: float | None
    gain_dbi: float | None
    efficiency: float | None
    eirp_dbw: float
    near_field_extent_m: float | None
    far_field_start_m: float | None
    limit_mw_cm2: ByTier
    regions: dict[str, RegionFigures]
    safe_distance_m: ByTier
    point_source_distance_m: ByTier
    max_flange_power_w: ByTier
    max_eirp_dbw: ByTier
    diffraction: dict[str, Any] = Field({}, description=_WITH_DIFFRACTION)


class SummaryFigures(Answer):
    """The worst case over an antenna's frequencies."""

    regions: dict[str, WorstRegionFigures]
    safe_distance_m: ByTier
    cautious_safe_distance_m: ByTier
    exemption_distance_m: float | None
    pointing: dict[str, Any] = Field(description="The azimuths and elevations that it can point at.")
    diffraction: dict[str, Any] = Field({}, description=_WITH_DIFFRACTION)


class Finding(Answer):
    code: str
    severity: str
    message: str


class ComplianceProblem(Answer):
    measure: str
    message: str = Field(description="What fails, with the numbers and what would cure it.")


class Compliance(Answer):
    status: ComplianceStatus = Field(description="The whole station's. `open` means that compliance is not shown.")
    problems: list[ComplianceProblem]


class AntennaFigures(Answer):
    """One item of `antennas` in `radhaz calculate --json`, with its inputs as they were read."""

    station: str
    antenna: str
    inputs: AntennaValues
    findings: list[Finding]
    frequencies: list[FrequencyFigures]
    summary: SummaryFigures
    compliance: Compliance
    length_m: float = Field(0, description="Where a Yagi, helix or omni has one.")
    clear_distance_m: float | None = Field(None, description="For an object 2 m tall, given a minimum elevation.")


class PointFigures(Answer):
    station: str
    point: str
    distance_m: float
    bearing_deg: float
    height_m: float
    tier: Tier
    share_of_limit: ByTier = Field(description="1 is the limit.")
    exceeds: bool
    conceded: bool = Field(False, description=_CONCEDED)


class WorstPlace(Answer):
    east_m: float
    north_m: float
    height_m: float
    share_of_limit: ByTier = Field(description="No place on the surface gets more. 1 is the limit.")
    conceded: bool = Field(description=_CONCEDED)


class SurfaceFigures(Answer):
    """A drawn roof or set of walls. The ground is listed only where it is over the limit outside a drawn barrier."""

    name: str
    kind: SurfaceKind
    building: str | None
    tier: Tier
    exceeds: bool
    worst_place: WorstPlace | None


class InputWarning(Answer):
    antenna: str | None
    code: str
    message: str


class Calculation(Answer):
    compliance: Compliance
    suggested_measures: list[str] = Field(description="What most such sites use. Select only what this one has.")
    warnings: list[InputWarning]
    antennas: list[AntennaFigures]
    points: list[PointFigures]
    surfaces: list[SurfaceFigures]
