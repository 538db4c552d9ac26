"""A station as plain data: what pages, sheets and exhibits all read.

Snapshots store these under their field names: add fields with defaults, and never rename one.
"""

import hashlib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

from stations.exposure.description import Choice, Input, Kind, Printed, described, inputs_of
from stations.exposure.display import listed, percent, share_of
from stations.exposure.findings import Finding
from stations.exposure.inputs import AntennaInputs
from stations.exposure.limits import Tier
from stations.exposure.pointing import Place
from stations.exposure.points import PointInputs, PointResult
from stations.exposure.results import AntennaResult

from .assessment import Assessment, Confirmation
from .measures import Measures
from .plan.records import SitePlan

MAX_ANTENNAS = 100
MAX_POINTS = 100

_KINDS = (
    Choice("fixed", "Fixed"),
    Choice("temporary_fixed", "Temporary-fixed", ("transportable",)),
    Choice("vsat_network", "VSAT network", ("vsat",)),
    Choice("in_motion", "In motion", ("esim", "mobile", "esv")),
)


@dataclass(frozen=True)
class StationDetails:
    station: str = described(
        "",
        "Station name",
        Kind.TEXT,
        max_length=160,
        spellings=("site", "site name", "site id", "earth station", "earth station name"),
    )
    applicant: str = described(
        "",
        "Applicant",
        Kind.TEXT,
        help="Needed before the exhibit is submitted.",
        spellings=("licensee", "client", "customer", "company", "applicant name"),
    )
    call_sign: str = described("", "Call sign", Kind.TEXT, max_length=30)
    file_number: str = described("", "File number", Kind.TEXT, max_length=60, spellings=("file no",))
    kind: str = described(
        "fixed", "Kind", Kind.CHOICE, choices=_KINDS, spellings=("station kind", "station type", "class of station")
    )
    address: str = described(
        "",
        "Address",
        Kind.TEXT,
        max_length=300,
        help="Street, city and state, or the area of operation.",
        spellings=("site address", "station address"),
    )
    latitude: float | None = described(
        None, "Latitude", Kind.LATITUDE, low=-90, high=90, help="Such as 38.8156 or 38° 48' 56\" N.", spellings=("lat",)
    )
    longitude: float | None = described(
        None,
        "Longitude",
        Kind.LONGITUDE,
        low=-180,
        high=180,
        help="Such as -121.278 or 121 16 41 W.",
        spellings=("lon", "long", "lng"),
    )
    ground_elevation_m: float | None = described(
        None,
        "Ground elevation",
        Kind.LENGTH,
        "m",
        low=-500,
        high=9000,
        help="Above mean sea level.",
        spellings=("site elevation", "altitude", "amsl", "ground elevation amsl"),
    )
    contact: str = described(
        "", "Site contact", Kind.TEXT, printed=Printed.NEVER, help="A name and telephone number, printed on the signs."
    )

    @property
    def place(self) -> Place | None:
        if self.latitude is None or self.longitude is None:
            return None
        return Place(self.latitude, self.longitude, self.ground_elevation_m or 0.0)


STATION_INPUTS = inputs_of(StationDetails)
REASON_INPUT = Input("Reason", Kind.TEXT, default="", max_length=1000)
KIND_LABELS = {str(choice.value): choice.label for choice in _KINDS}

_SEPARATE_KINDS = ("vsat_network", "in_motion")

# The keys of the measures that protect each over-limit region, under keys such as "feed-uncontrolled".
Protection = dict[str, list[str]]


@dataclass(frozen=True)
class OwnMeasure:
    """A wording that was kept from database format 1, where no region used it."""

    key: str
    text: str
    stands_for: str


@dataclass(frozen=True)
class AntennaStudy:
    inputs: AntennaInputs
    result: AntennaResult
    id: int = 0
    reasons: dict[str, str] = field(default_factory=dict)
    # None where the antenna has its station's measures.
    measures: Measures | None = None
    confirmation: Confirmation | None = None
    duty_cycle_confirmation: Confirmation | None = None
    # Only the exhibit of a sheet has antennas at several sites.
    site: int = 0

    @property
    def name(self) -> str:
        return self.inputs.antenna


@dataclass(frozen=True)
class PointStudy:
    id: int
    inputs: PointInputs
    result: PointResult

    @property
    def name(self) -> str:
        return self.inputs.name

    @property
    def exceeds(self) -> bool:
        return self.result.share[self.inputs.tier] > 1

    @property
    def share_text(self) -> str:
        return "Conceded" if self.result.conceded_to else percent(self.result.share[self.inputs.tier])

    @property
    def concession(self) -> str:
        """Why it is taken to exceed both limits with no figure, or nothing."""
        if not (names := self.result.conceded_to):
            return ""
        return f"inside λ/2π of antenna{'s' if len(names) > 1 else ''} {listed(names)}, where the formula fails"

    def against_limit(self, tier: Tier) -> str:
        """The words after "is", such as "at 161% of the public limit"."""
        if self.concession:
            return f"taken to exceed the {tier.label} limit (it is {self.concession})"
        return f"at {share_of(self.result.share[tier])} the {tier.label} limit"


@dataclass(frozen=True)
class StudyWarning:
    finding: Finding
    antenna: AntennaStudy | None
    reasons: dict[str, str]

    @property
    def key(self) -> str:
        """Includes a hash of the message, so a warning whose figures change needs a new reason."""
        return f"{self.finding.code}-{hashlib.sha256(self.finding.message.encode()).hexdigest()[:10]}"

    @property
    def field_name(self) -> str:
        return f"reason-{self.antenna.id if self.antenna else 0}-{self.key}"

    @property
    def reason(self) -> str:
        return self.reasons.get(self.key, "")

    @property
    def text(self) -> str:
        return f"Antenna {self.antenna.name}: {self.finding.message}" if self.antenna else self.finding.message


@dataclass(frozen=True)
class Study:
    details: StationDetails
    antennas: tuple[AntennaStudy, ...]
    own_measures: tuple[OwnMeasure, ...] = ()
    findings: tuple[Finding, ...] = ()
    reasons: dict[str, str] = field(default_factory=dict)
    points: tuple[PointStudy, ...] = ()
    measures: Measures = field(default_factory=Measures)
    # Set only in a snapshot, so that a later method cannot change what it concluded.
    assessment: Assessment | None = None
    plan: SitePlan = field(default_factory=SitePlan)

    @property
    def antennas_add(self) -> bool:
        """The antennas of a network or of a station in motion are separate installations."""
        return self.details.kind not in _SEPARATE_KINDS

    def adds_to(self, antenna: AntennaStudy, other: AntennaStudy) -> bool:
        return self.antennas_add and other is not antenna and other.site == antenna.site

    def measures_of(self, antenna: AntennaStudy) -> Measures:
        return self.measures if antenna.measures is None else antenna.measures

    def with_measures(self, each_antenna: Sequence[Measures]) -> "Study":
        """With these measures for its antennas, in order. The most common become the station's."""
        shared = max([self.measures, *each_antenna], key=each_antenna.count)
        antennas = tuple(
            replace(antenna, measures=None if own == shared else own)
            for antenna, own in zip(self.antennas, each_antenna, strict=True)
        )
        return replace(self, measures=shared, antennas=antennas)

    def warnings(self) -> Iterator[StudyWarning]:
        for finding in self.findings:
            yield StudyWarning(finding, None, self.reasons)
        for antenna in self.antennas:
            for finding in {each.message: each for each in antenna.result.findings}.values():
                yield StudyWarning(finding, antenna, antenna.reasons)


def name_key(name: str) -> str:
    """The form in which names are compared, which ignores case."""
    return name.casefold()
