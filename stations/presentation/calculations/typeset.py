"""Formulas as HTML text, so that they stay searchable in a PDF. `stations.exposure.steps` gives the notation."""

import re
from functools import lru_cache

from django import template
from django.utils.html import escape
from django.utils.safestring import SafeString, mark_safe

register = template.Library()

_VARIABLE = re.compile(r"_\{[^}]*\}|(?<![A-Za-z&#])([A-Za-zηλθαδ])(?![A-Za-z])")
_SUBSCRIPT = re.compile(r"_\{([^}]*)\}")
_SUPERSCRIPT = re.compile(r"\^\{([^}]*)\}")
_FRACTION = re.compile(r"\[([^\[\]]*?) / ([^\[\]]*)\]")
_ROOT = re.compile(rf"√\({_FRACTION.pattern}\)")


def _in_line(fraction: re.Match[str]) -> str:
    below = f"({fraction[2]})" if " " in fraction[2] else fraction[2]
    return f"{fraction[1]} / {below}"


@lru_cache(maxsize=512)
def typeset(formula: str, *, stacked: bool = False) -> SafeString:
    """
    >>> typeset("[4 P / A_{f}]")
    '4 <i>P</i> / <i>A</i><sub>f</sub>'
    """
    html = _VARIABLE.sub(lambda found: f"<i>{found[1]}</i>" if found[1] else found[0], escape(formula))
    html = _SUPERSCRIPT.sub(r"<sup>\1</sup>", _SUBSCRIPT.sub(r"<sub>\1</sub>", html))
    if not stacked:
        return mark_safe(_FRACTION.sub(_in_line, html))
    stack = r'<span class="fraction"><span>\1</span><span>\2</span></span>'
    html = _ROOT.sub(r'<span class="radical">√</span>' + stack.replace("fraction", "fraction root"), html)
    return mark_safe(_FRACTION.sub(stack, html))


def spoken(formula: str) -> str:
    """For a screen reader, which cannot see that a fraction is stacked.

    >>> spoken("S_{nf} = [16 η P / π D^{2}]")
    'S sub nf = (16 η P) over (π D to the power (2))'
    """
    text = _SUPERSCRIPT.sub(r" to the power (\1)", _SUBSCRIPT.sub(r" sub \1", formula))
    return _FRACTION.sub(r"(\1) over (\2)", text)


@register.filter
def typeset_stacked(formula: str) -> SafeString:
    """With each fraction's numerator above its denominator."""
    return typeset(formula, stacked=True)


@register.filter
def typeset_inline(formula: str) -> SafeString:
    return typeset(formula)
