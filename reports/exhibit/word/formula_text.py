"""Formulas as ordinary text, for table cells. LibreOffice cannot wrap an equation, and would cut its figures off."""

from collections.abc import Iterator
from functools import lru_cache
from itertools import groupby

from .notation import Fraction, Function, Parenthesized, Root, Scripted, Terms, parsed, with_slash
from .text import run

# The character styles of plain text, of a variable and of a subscript.
_ON_THE_LINE = ("", "Variable", "Subscript")
_IN_AN_EXPONENT = ("Exponent", "ExponentVariable", "ExponentSubscript")


@lru_cache(maxsize=512)
def formula_runs(notation: str) -> str:
    by_style = groupby(_pieces(parsed(notation), _ON_THE_LINE), key=lambda piece: piece[1])
    return "".join(run("".join(text for text, _ in pieces), style) for style, pieces in by_style)


def _pieces(terms: Terms, styles: tuple[str, str, str]) -> Iterator[tuple[str, str]]:
    plain, variable, lowered = styles
    for term in terms:
        match term:
            case Fraction():
                yield from _pieces(with_slash(term), styles)
            case Root(radicand):
                yield from _pieces(("√(", *radicand, ")"), styles)
            case Parenthesized(inside):
                yield from _pieces(("(", *inside, ")"), styles)
            case Function(name, argument):
                yield from _pieces((name if isinstance(argument, Parenthesized) else f"{name} ", argument), styles)
            case Scripted(base, subscript, superscript):
                yield from _pieces((base,), styles)
                yield subscript, lowered
                yield from [("²", plain)] if superscript == ("2",) else _pieces(superscript, _IN_AN_EXPONENT)
            case str():
                yield term, variable if len(term) == 1 and term.isalpha() and term not in "πΔ" else plain
