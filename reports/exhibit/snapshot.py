"""Everything that an exhibit prints. Stored snapshots must always open: add fields only with defaults."""

from dataclasses import dataclass, field, replace
from datetime import date, datetime
from typing import Any, ClassVar

from stations.exposure import METHOD_VERSION, citations
from stations.exposure.results import AntennaResult
from stations.study import AntennaStudy, Study, StudyWarning
from stations.study.compliance import compliance_status
from stations.study.format_1 import upgraded_study
from stations.study.measures import Measures
from stations.study.serialization import digest_of

from .changes import ChangesSinceApproval
from .environment import EnvironmentAnswers
from .faa import FaaFacts
from .options import StudyOptions, TextExhibit
from .purposes import Purpose

SNAPSHOT_FORMAT = 2


@dataclass(frozen=True)
class Contents:
    """What the consultant adds to a station's results."""

    options: StudyOptions = field(default_factory=StudyOptions)
    environment: EnvironmentAnswers = field(default_factory=EnvironmentAnswers)
    faa: FaaFacts = field(default_factory=FaaFacts)
    texts: dict[str, TextExhibit] = field(default_factory=dict)
    # These two belong to one filing, and end with its approval.
    purpose: Purpose = Purpose.UNSTATED
    lists_changes: bool = True

    def without_purpose(self) -> "Contents":
        return replace(self, purpose=Purpose.UNSTATED, lists_changes=True)


@dataclass(frozen=True)
class FirmDetails:
    name: str = ""
    address: str = ""
    logo_png: bytes = b""
    measure_wording: dict[str, str] = field(default_factory=dict)


@dataclass(frozen=True)
class Signature:
    name: str
    title: str
    on: date


def _without_answered_warnings(antenna: AntennaStudy) -> AntennaResult:
    unanswered = (each for each in antenna.result.findings if not StudyWarning(each, antenna, antenna.reasons).reason)
    return replace(antenna.result, findings=tuple(unanswered))


@dataclass(frozen=True)
class Snapshot:
    READABLE_FORMATS: ClassVar[tuple[int, ...]] = (1, 2)

    study: Study
    dated: date
    contents: Contents = field(default_factory=Contents)
    applicant_address: str = ""
    applicant_frn: str = ""
    firm: FirmDetails = field(default_factory=FirmDetails)
    revision: int = 1
    preparer: Signature | None = None
    method_version: int = METHOD_VERSION
    rules_as_of: str = citations.RULES_AS_OF
    format: int = SNAPSHOT_FORMAT
    # For a modification that lists them.
    changes: ChangesSinceApproval | None = None
    # For a renewal: the time of the last approval, after which its measures must have been confirmed.
    confirm_after: datetime | None = None

    @staticmethod
    def in_current_format(stored: dict[str, Any]) -> dict[str, Any]:
        if stored["format"] == 1:
            return {**stored, "study": upgraded_study(stored["study"]), "format": 2}
        return stored

    def substance(self) -> str:
        """A digest of the exhibit's content and status.

        It leaves out the date, firm, revision, purpose, preparer and method version, the ids of rows, and who confirmed
        the measures. It also leaves out warnings that have a reason, so that a method which drops one changes nothing.
        """
        antennas = tuple(
            replace(
                each,
                id=0,
                result=_without_answered_warnings(each),
                measures=self.study.measures_of(each),
                confirmation=None,
                duty_cycle_confirmation=None,
            )
            for each in self.study.antennas
        )
        points = tuple(replace(each, id=0) for each in self.study.points)
        study = replace(
            self.study, antennas=antennas, points=points, measures=Measures(), own_measures=(), assessment=None
        )
        study = replace(study, plan=replace(study.plan, backdrop=None))
        bare = replace(self, study=study, dated=date.min, firm=FirmDetails(), revision=0, preparer=None)
        bare = replace(bare, contents=self.contents.without_purpose(), changes=None, confirm_after=None)
        return digest_of([replace(bare, method_version=0), compliance_status(self.study)])


@dataclass(frozen=True)
class ApprovalRecord:
    approver: Signature
    by_preparer: bool = False


@dataclass(frozen=True)
class Part:
    """One exhibit of the set."""

    key: str
    label: str
    title: str


STUDY = "study"


def parts_of(contents: Contents) -> list[Part]:
    parts = [Part(STUDY, contents.options.label, "Radiation Hazard Study")]
    if contents.environment.included:
        parts.append(Part("environment", contents.environment.label, "Environmental Statement"))
    if contents.faa.included:
        parts.append(Part("faa", contents.faa.label, "FAA Statement"))
    texts = sorted(contents.texts.items(), key=lambda item: (len(item[1].label), item[1].label, item[0]))
    return [*parts, *(Part(key, text.label, text.title) for key, text in texts)]
