"""Taking a label apart: its words in one spelling, its unit, and the frequency that it names."""

import re
from dataclasses import dataclass

from ..cell_kinds import is_symbol, unit_in, without_footnote_marks

_SPELLINGS = {
    "amplifier": "amp amps amplifiers hpa hpas buc bucs sspa sspas sspb twt twta twtas kpa kpas klystron klystrons pa "
    "pas transmitter transmitters xmtr xmtrs transceiver radio odu module modules tube tubes",
    "antenna": "ant antennas antennae",
    "average": "avg",
    "backoff": "obo",
    "carrier": "carriers cxr cxrs",
    "count": "# qty quantity no num nbr number nr",
    "diameter": "dia diam diametre ø",
    "dimensions": "dims dimension",
    "dish": "refl reflector aperture",
    "efficiency": "eff effic eta",
    "elevation": "el elev",
    "frequency": "freq freqs frq frequencies",
    "height": "ht hgt",
    "high": "upper hi highest stop end top",
    "id": "identifier ident designation designator tag ref reference",
    "loss": "losses attenuation",
    "low": "lower lowest start bottom",
    "maximum": "max",
    "mid": "middle center ctr midband central",
    "minimum": "min",
    "output": "out",
    "power": "pwr powers wattage",
    "receive": "rx rcv recv receiving receiver downlink dl dn lnb lna",
    "band": "bands",
    "station": "stn",
    "transmit": "tx xmit xmt transmitting transmitted transmission uplink ul up",
    "typical": "typ",
    "waveguide": "wg guide",
}
_STANDARD_WORD = {spelling: word for word, spellings in _SPELLINGS.items() for spelling in spellings.split()}
_STANDARD_WORD["centre"] = "mid"
PLURAL = "plural"
_PHRASES = [
    (re.compile(pattern, re.IGNORECASE), words)
    for pattern, words in (
        (r"\bw/g\b", "waveguide"),
        (r"\bt ?/ ?r\b", "tx rx"),
        (r"\bg/t\b", "receive merit"),
        (r"\bo/p\b", "output"),
        (r"\be\.i\.r\.p\.?", "eirp"),
        (r"\bsub[- ]?(reflector|refl|ref|dish)\b", "subreflector"),
        (r"\bback[- ]off\b", "backoff"),
        (r"\bwave[- ](?=length|guide)", "wave"),
        (r"\bfeed[- ]?horn\b", "feed horn"),
        (r"\bfeed[- ]?line\b", "line"),
        (r"\bhigh[- ]power amp", "amp"),
        (r"\b(power amplifier|block up[- ]?converter)", "amplifier"),
        (r"/ ?(?=carrier|cxr|hpa|amp)", " per "),
        (r"\bup[- ]link\b", "uplink"),
        (r"\bdown[- ]link\b", "downlink"),
        (r"\b([lscxk]|k[ua])[- ]?band\b", r"\1band"),
        (r"\bhow many\b", "count"),
        (r"(?<=[a-z])(\(s\)|'s\b)", ""),
        (r"_{2,} ?dBi at _{2,} ?GHz", ""),
    )
]
_SCHEDULE_B_ITEM = re.compile(r"E ?(\d\d?)(?: ?/ ?E?\d\d)?\b[.:)]? ?")
_NUMBERING = re.compile(r"\(?(?:\d\d?|[a-z])[.)] ")
_AT_FREQUENCY = re.compile(
    r"(?:@|\bat\b)? ?(?<![\d.,-])(?P<number>\d[\d,]*(?:\.\d+)?) ?(?P<unit>[GM]Hz)\b|"
    r"(?:@|\bat) ?(?P<bare>\d[\d.]*)\b(?![\d.]* ?(?:°|deg))",
    re.IGNORECASE,
)
_BRACKETED = re.compile(r"[(\[{<]([^)\]}>]*)[)\]}>]")
_COMPOUND_UNIT = re.compile(
    r"\b(?:[mµu]?W|dB[Wm]?) ?/ ?\S+(?: ?kHz)?|\b(?:sq\.? ?\w+|c?m ?(?:²|\^2|2\b))", re.IGNORECASE
)
# These are units only at the end of a label, or in brackets.
_SHORT_UNITS = {"m", "w", "in", "pc", "mi", "'", '"'}


@dataclass(frozen=True)
class Wording:
    words: tuple[str, ...]
    # Words in brackets, which a reading may do without.
    asides: tuple[str, ...]
    unit: str
    at_mhz: float | None
    schedule_b_item: int | None
    # The label without its unit, symbol, number and marks.
    bare: str


def megahertz_of(number: str, unit: str | None) -> float:
    """With no unit, a number under 100 is in gigahertz."""
    value = float(number.replace(",", "").rstrip("."))
    is_gigahertz = unit.lower() == "ghz" if unit else value < 100
    return round(value * 1000, 6) if is_gigahertz else value


def _with_standard_phrases(text: str) -> str:
    for pattern, standard in _PHRASES:
        text = pattern.sub(standard, text)
    return text


def standard_words(text: str) -> list[str]:
    text = _with_standard_phrases(text)
    words = []
    for typed in map(str.lower, _tokens(text)):
        words.append(_STANDARD_WORD.get(typed, typed))
        # "HPAs" alone is a count, where "HPA" alone is a power.
        if words[-1] in ("amplifier", "carrier") and typed.endswith("s"):
            words.append(PLURAL)
    return words


def _tokens(text: str) -> list[str]:
    apart = re.sub(r"(?<=[a-z]{2})(?=[A-Z])|(?<=[A-Za-z]{2})(?=[A-Z][a-z]{2})|(?<=[a-zA-Z]{2})(?=\d\b)", " ", text)
    return re.findall(r"[^\W_]+|[#%°]", apart)


def wording_of(label: str) -> Wording:
    text = without_footnote_marks(" ".join(label.split())).strip(" :=")
    item = _SCHEDULE_B_ITEM.match(text)
    if opening := item or _NUMBERING.match(text):
        text = text[opening.end() :]
    text = _with_standard_phrases(text)
    at_mhz, unit, asides = None, "", []
    if (at := _AT_FREQUENCY.search(text)) and (number := at["number"] or at["bare"]).count(".") < 2:
        at_mhz, text = megahertz_of(number, at["unit"]), text.replace(at[0], " ")
    if compound := _COMPOUND_UNIT.search(text):
        unit, text = compound[0].strip(")]"), text.replace(compound[0].strip(")]"), " ")
    for inside in _BRACKETED.findall(text):
        if not is_symbol(inside.strip()) or unit_in(inside):
            aside, own_unit = _without_unit(inside, is_aside=True)
            asides += standard_words(aside)
            unit = unit or own_unit
    text = _without_symbol(_BRACKETED.sub(" ", text))
    if not unit:
        text, unit = _without_unit(text, is_aside=False)
    schedule_b_item = int(item[1]) if item else None
    return Wording(tuple(standard_words(text)), tuple(asides), unit, at_mhz, schedule_b_item, text.strip())


def _without_symbol(text: str) -> str:
    """As in "Antenna gain, G" and "D = antenna diameter"."""
    parts = [part.strip() for part in re.split(r"[,=:]| [-–] ", text) if part.strip()]
    named = [part for part in parts if unit_in(part) or part.lower() in _STANDARD_WORD or not is_symbol(part)]
    return " ".join(named if any(not unit_in(part) for part in named) else parts)


def _without_unit(text: str, *, is_aside: bool) -> tuple[str, str]:
    if unit := unit_in(text):
        return "", unit
    words = [word for word in re.split(r"[\s,;_/-]+", text) if word]
    for place in reversed(range(len(words))):
        word = words[place]
        is_short = word.lower().rstrip(".") in _SHORT_UNITS
        may_be_short = place == len(words) - 1 or (is_aside and word.lower() != "in") or word == "W"
        if (unit := unit_in(word)) and (may_be_short or not is_short):
            start = place - 1 if place and words[place - 1].lower() == "in" else place
            return " ".join([*words[:start], *words[place + 1 :]]), unit
    # As in FrequencyGHz and Eff%.
    if joined := re.fullmatch(r"(.*[a-z])([GM]Hz|dB[Wmi]?|k?W|Watts|%)", text.strip()):
        return joined[1], joined[2]
    return text, ""
