"""Arithmetic typed as in a spreadsheet, such as "=3*2 dBW". Forms and cells take it; files do not."""

import decimal
import math
import re
from collections.abc import Callable
from decimal import Decimal

from stations.exposure.description import Input, Kind, Value

from .numbers import UnreadableError, quoted, split_number, tidy
from .values import explain_reading, read_value, show_value, write_value

# This also bounds how deep parentheses can nest.
_LONGEST_FORMULA = 100
_ARITHMETIC = decimal.Context(
    prec=30, Emax=30, Emin=-30, traps=[decimal.InvalidOperation, decimal.DivisionByZero, decimal.Overflow]
)
# Fewer digits than the arithmetic keeps, so that 1/3*3 comes to 1.
_RESULT = decimal.Context(prec=15)
_SIGNS = str.maketrans({"×": "*", "·": "*", "÷": "/"})
_FUNCTIONS: dict[str, Callable[[Decimal], Decimal]] = {
    "sqrt": Decimal.sqrt,
    "log10": Decimal.log10,
    "log": Decimal.log10,
}
_CALL = re.compile(rf"({'|'.join(_FUNCTIONS)}) ?(?=\()", re.IGNORECASE)
_PI = re.compile(r"pi\b(?: ?\(\))?|π", re.IGNORECASE)
_NO_PART_OF_A_UNIT = re.compile(r"[\d()*/^+=,-]")
_ADVICE = "Use numbers, + - * / ^ and parentheses, with any unit at the end, as in =3*2 dBW."


class _FormulaError(Exception):
    """Its text completes a sentence that starts with the formula."""


class _Parser:
    """Recursive descent. `rest` is the text that is not read yet."""

    def __init__(self, text: str) -> None:
        self.rest = text.strip()

    def _take(self, *signs: str) -> str:
        sign = next((each for each in signs if self.rest.startswith(each)), "")
        self.rest = self.rest.removeprefix(sign).lstrip()
        return sign

    def sum(self) -> Decimal:
        total = self._product()
        while sign := self._take("+", "-"):
            total += self._product() if sign == "+" else -self._product()
        return total

    def _product(self) -> Decimal:
        product = self._power()
        while sign := self._take("*", "/"):
            factor = self._power()
            if sign == "/" and not factor:
                raise _FormulaError("divides by zero.")
            product = product * factor if sign == "*" else product / factor
        return product

    def _power(self) -> Decimal:
        """Spreadsheets and algebra disagree on -2^2 and on 2^3^2, so neither is guessed."""
        is_negated = self.rest.startswith("-")
        base = self._signed()
        if not self._take("^"):
            return base
        exponent = self._signed()
        if is_negated or self._take("^"):
            raise _FormulaError("can be read in two ways. Add parentheses to say what is raised to the power.")
        return _finite(base**exponent)

    def _signed(self) -> Decimal:
        sign = self._take("+", "-")
        value = self._operand()
        if self._take("%"):
            value /= 100
        return -value if sign == "-" else value

    def _operand(self) -> Decimal:
        if call := _CALL.match(self.rest):
            self._take(call[0])
            return _finite(_FUNCTIONS[call[1].lower()](self._operand()))
        if pi := _PI.match(self.rest):
            self._take(pi[0])
            return Decimal(repr(math.pi))
        if self._take("("):
            value = self.sum()
            if not self._take(")"):
                raise self.stuck() if self.rest else _FormulaError("lacks a closing parenthesis.")
            return value
        numbers, rest = split_number(self.rest)
        if not numbers:
            raise self.stuck() if self.rest else _FormulaError("ends where a number should follow.")
        if len(numbers) > 1:
            fractional, whole = numbers
            raise _FormulaError(f"has a number that may be {whole:f} or {fractional:f}. Type it with no comma.")
        self.rest = rest
        return numbers[0]

    def stuck(self) -> _FormulaError:
        return _FormulaError(f"cannot be read from {quoted(self.rest)} on. {_ADVICE}")


def _finite(number: Decimal) -> Decimal:
    """The logarithm of zero, and zero to a negative power, give an infinity that signals nothing."""
    if not number.is_finite():
        raise decimal.InvalidOperation
    return number


def is_formula(spec: Input, text: str) -> bool:
    return spec.is_numeric and text.lstrip().startswith("=")


def _worked_out(spec: Input, text: str) -> str:
    """The result and the formula's unit, as if they had been typed: "6 dBW"."""
    if len(text.strip()) > _LONGEST_FORMULA:
        raise UnreadableError(f"{quoted(text)} is too long: a formula has at most {_LONGEST_FORMULA} characters.")
    parser = _Parser(tidy(text).removeprefix("=").translate(_SIGNS).replace("**", "^"))
    try:
        with decimal.localcontext(_ARITHMETIC):
            result = +parser.sum()
        if _NO_PART_OF_A_UNIT.search(parser.rest):
            raise parser.stuck()
        # A bare 60.05 would be taken for a percentage, though 60+5% was hardly meant as that.
        if spec.kind is Kind.FRACTION and "%" in text and result > 1:
            raise _FormulaError("is over 100%. A % sign applies only to the number or parenthesis before it.")
    except _FormulaError as error:
        raise UnreadableError(f"{quoted(text)} {error}") from None
    except decimal.Overflow:
        raise UnreadableError(f"{quoted(text)} comes to a number that is too large.") from None
    except decimal.DecimalException:
        raise UnreadableError(f"{quoted(text)} has a root, logarithm or power with no real value.") from None
    return f"{result.normalize(_RESULT):f} {parser.rest}".strip()


def read_typed(spec: Input, text: str) -> Value:
    """What a person's text in a form or a cell means. Raises UnreadableError."""
    if not is_formula(spec, text):
        return read_value(spec, text)
    result = _worked_out(spec, text)
    try:
        return read_value(spec, result)
    except UnreadableError as error:
        raise UnreadableError(f"{quoted(text)} comes to {quoted(result)}. {error}") from None


def explain_typed_value(spec: Input, text: str, value: Value) -> str:
    """Such as "5*4 dBW = 20 dBW = 100 W", for text that `read_typed` has read."""
    if not is_formula(spec, text):
        return explain_reading(spec, text, value)
    result, shown = _worked_out(spec, text), show_value(spec, value) or "none"
    is_converted = result != write_value(spec, value) and explain_reading(spec, result, value)
    return f"{text.strip().removeprefix('=').strip()} = {is_converted or shown}"
