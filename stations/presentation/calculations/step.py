from dataclasses import dataclass

from stations.exposure.display import plain

from .typeset import typeset


@dataclass(frozen=True)
class Step:
    """One line of working. `symbol`, `formula` and `numbers` are in the notation of `typeset`."""

    key: str
    label: str
    symbol: str
    formula: str
    numbers: str
    result: str
    equation: str = ""

    @property
    def symbol_html(self) -> str:
        return typeset(self.symbol)

    @property
    def formula_html(self) -> str:
        return typeset(self.formula)

    @property
    def numbers_html(self) -> str:
        return typeset(self.numbers)

    @property
    def equation_html(self) -> str:
        return typeset(f"{self.symbol} = {self.formula}" if self.formula else self.symbol, stacked=True)

    @property
    def stacked_numbers_html(self) -> str:
        return typeset(self.numbers, stacked=True)


def put(value: float) -> str:
    """A number as it is put into a formula: enough digits to give the result again on a calculator."""
    return plain(value, 6)
