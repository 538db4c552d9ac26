"""Reads a formula into a tree. `stations.exposure.steps` gives the notation."""

import re
from collections import deque
from dataclasses import dataclass

_TOKEN = re.compile(r"_\{[^{}]*\}|\^\{| / |\d+(?:,\d{3})*(?:\.\d+)?°?|[A-Za-z]+|.", re.DOTALL)
_FUNCTIONS = ("cos", "log", "max", "min", "sin", "tan")
_NEVER_FIRST = (")", "]", "}", "{", "^{", "^", "_", "²")


@dataclass(frozen=True)
class Fraction:
    numerator: "Terms"
    denominator: "Terms"


@dataclass(frozen=True)
class Root:
    radicand: "Terms"


@dataclass(frozen=True)
class Parenthesized:
    inside: "Terms"


@dataclass(frozen=True)
class Function:
    name: str
    argument: "Term"


@dataclass(frozen=True)
class Scripted:
    base: "Term"
    subscript: str
    superscript: "Terms"


# A string is a number, a letter, a word, a sign or a space.
Term = str | Fraction | Root | Parenthesized | Function | Scripted
Terms = tuple[Term, ...]


def parsed(notation: str) -> Terms:
    tokens = deque([*_TOKEN.findall(notation), ""])
    try:
        return _terms_until("", tokens)
    except (IndexError, ValueError):
        raise ValueError(f"The formula {notation!r} is not well formed.") from None


def with_slash(fraction: Fraction) -> Terms:
    """For one line, where a denominator of several factors needs parentheses."""
    below = fraction.denominator
    is_one_factor = len(below) == 1 and not isinstance(below[0], Function | Fraction)
    return (*fraction.numerator, " / ", below[0] if is_one_factor else Parenthesized(below))


def _terms_until(closing: str, tokens: deque[str]) -> Terms:
    terms = []
    while tokens[0] != closing:
        terms.append(_term(tokens))
    tokens.popleft()
    return tuple(terms)


def _term(tokens: deque[str]) -> Term:
    base = _base(tokens)
    subscript = tokens.popleft()[2:-1] if tokens[0].startswith("_{") else ""
    superscript: Terms = ()
    if tokens[0] in ("²", "^{"):
        superscript = ("2",) if tokens.popleft() == "²" else _terms_until("}", tokens)
    return Scripted(base, subscript, superscript) if subscript or superscript else base


def _base(tokens: deque[str]) -> Term:
    token = tokens.popleft()
    if token in _NEVER_FIRST or token.startswith("_{"):
        raise ValueError(token)
    if token == "[":
        return Fraction(_terms_until(" / ", tokens), _terms_until("]", tokens))
    if token == "(":
        return Parenthesized(_terms_until(")", tokens))
    if token == "√":
        radicand = _term(tokens)
        return Root(radicand.inside if isinstance(radicand, Parenthesized) else (radicand,))
    if token in _FUNCTIONS:
        if tokens[0] == " ":
            tokens.popleft()
        return Function(token, _term(tokens))
    return token
