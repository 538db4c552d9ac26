"""Formulas as Word's own equations (OMML), which its editor opens."""

from functools import lru_cache

from .markup import escaped
from .notation import Fraction, Function, Parenthesized, Root, Scripted, Term, Terms, parsed, with_slash

_OPERATORS = ("=", "+", "−", "×", "≤", "≥", "<", ">", ",")
_THIN_SPACE, _EM_SPACE = "\u2009", "\u2003"
_MATH_FONT = '<w:rPr><w:rFonts w:ascii="Cambria Math" w:hAnsi="Cambria Math"/></w:rPr>'
_REFERENCE_STYLE = '<w:rPr><w:rStyle w:val="Minor"/></w:rPr>'


@lru_cache(maxsize=512)
def in_line(notation: str) -> str:
    """Its fractions have a slash, as in the PDF. Word would shrink stacked ones, and could not break a line in them."""
    return f"<m:oMath>{_terms(parsed(notation), stacked=False)}</m:oMath>"


def displayed(notation: str, reference: str) -> str:
    """The reference is inside it, because Word displays only an equation that is alone in its paragraph."""
    after = _upright(f"{_EM_SPACE}{reference}", _REFERENCE_STYLE) if reference else ""
    return f"<m:oMathPara><m:oMath>{_terms(parsed(notation), stacked=True)}{after}</m:oMath></m:oMathPara>"


def _math(text: str) -> str:
    return f'<m:r>{_MATH_FONT}<m:t xml:space="preserve">{escaped(text)}</m:t></m:r>'


def _upright(text: str, properties: str = _MATH_FONT) -> str:
    return f'<m:r><m:rPr><m:nor/></m:rPr>{properties}<m:t xml:space="preserve">{escaped(text)}</m:t></m:r>'


def _terms(terms: Terms, *, stacked: bool) -> str:
    written = []
    for before, term, after in zip(("", *terms), terms, (*terms[1:], ""), strict=False):
        if term != " ":
            written.append(_term(term, stacked=stacked))
        elif _would_run_together(before, after):
            written.append(_upright(_THIN_SPACE))
    return "".join(written)


def _term(term: Term, *, stacked: bool) -> str:
    def part(name: str, terms: Terms) -> str:
        return f"<m:{name}>{_terms(terms, stacked=stacked)}</m:{name}>"

    match term:
        case Fraction(numerator, denominator) if stacked:
            return f"<m:f>{part('num', numerator)}{part('den', denominator)}</m:f>"
        case Fraction():
            return _terms(with_slash(term), stacked=False)
        case Root(radicand):
            return f'<m:rad><m:radPr><m:degHide m:val="1"/></m:radPr><m:deg/>{part("e", radicand)}</m:rad>'
        case Parenthesized(inside):
            return f"<m:d>{part('e', inside)}</m:d>"
        case Function(name, argument):
            return f"<m:func><m:fName>{_upright(name)}</m:fName>{part('e', (argument,))}</m:func>"
        case Scripted(base, subscript, superscript):
            below = f"<m:sub>{_upright(subscript)}</m:sub>" if subscript else ""
            above = part("sup", superscript) if superscript else ""
            kind = "sSubSup" if below and above else "sSub" if below else "sSup"
            return f"<m:{kind}>{part('e', (base,))}{below}{above}</m:{kind}>"
        case str():
            return _upright(term) if _is_text(term) else _math(term.strip())


def _would_run_together(before: Term, after: Term) -> bool:
    """Word spaces operators itself, and letters that are multiplied touch. Words and numbers need a space."""
    if before in _OPERATORS or after in _OPERATORS:
        return False
    first, second = (each.base if isinstance(each, Scripted) else each for each in (before, after))
    if isinstance(second, Function) or (isinstance(first, str) and first.isalpha() and len(first) > 1):
        return True
    return isinstance(second, str) and (len(second) > 1 or second.isdigit())


def _is_text(token: str) -> bool:
    """A word would be set as a product of letters, and a number with a comma as a list."""
    return len(token) > 1 and (token.isalpha() or "," in token or "°" in token)
