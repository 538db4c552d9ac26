"""The environmental statement: eight questions, each answered by a person."""

from dataclasses import dataclass
from typing import Any

from stations.exposure import citations
from stations.exposure.description import Input, Kind, described, inputs_of
from stations.exposure.display import listed

from .options import YES_NO


def _question(text: str) -> Any:
    return described(None, text, Kind.CHOICE, choices=YES_NO)


@dataclass(frozen=True)
class EnvironmentAnswers:
    included: bool = described(False, "Include the environmental statement", Kind.FLAG)
    label: str = described("Exhibit B", "Exhibit label", Kind.TEXT, max_length=30)
    wilderness: str | None = _question("Is the site in a designated wilderness area?")
    wildlife: str | None = _question("Is the site in a designated wildlife preserve?")
    species: str | None = _question("May the station affect listed or proposed species, or critical habitat?")
    historic: str | None = _question("May it affect a historic property, listed or eligible for listing?")
    religious: str | None = _question("May it affect an Indian religious site?")
    floodplain: str | None = _question("Is it in a floodplain, less than one foot above base flood elevation?")
    surface: str | None = _question("Will building it significantly change surface features?")
    lights: str | None = _question("Will it have high-intensity white lights in a residential zone?")
    remarks: str = described("", "Remarks", Kind.PARAGRAPH, max_length=4000)

    def answers(self) -> list[tuple[Input, str | None]]:
        specs = inputs_of(EnvironmentAnswers).values()
        return [(spec, getattr(self, spec.name)) for spec in specs if spec.kind is Kind.CHOICE]

    def numbers_answered(self, answer: str | None) -> list[str]:
        return [str(number) for number, (_, given) in enumerate(self.answers(), 1) if given == answer]


def questions(numbers: list[str]) -> str:
    return f"{'question' if len(numbers) == 1 else 'questions'} {listed(numbers)}"


def environmental_finding(answers: EnvironmentAnswers, *, rf_complies: bool) -> str:
    if yes := answers.numbers_answered("yes"):
        return f"The answer to {questions(yes)} is yes, so an Environmental Assessment is required."
    if unanswered := answers.numbers_answered(None):
        return f"No finding is made, as there is no answer to {questions(unanswered)}."
    if not rf_complies:
        return f"No finding is made, as compliance with {citations.RF_EXPOSURE} is not yet shown."
    return (
        f"None of the conditions in {citations.ENVIRONMENT} applies, and the station complies with "
        f"{citations.RF_EXPOSURE}. An Environmental Assessment is not required."
    )
