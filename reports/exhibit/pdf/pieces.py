"""Cuts a long document at its marks, into pieces that are laid out one at a time."""

import re
from dataclasses import dataclass

PIECE_MARK = "<!--piece-->"
# Layout's memory goes with the number of elements and lines. A page of tables weighs about 280, and takes 3 MB.
# Pieces are smaller than memory needs, so that a job's progress moves.
MAX_UNCUT_WEIGHT, PIECE_WEIGHT = 5000, 1500
_CHARACTERS_PER_WEIGHT = 80
_ARTICLE = re.compile("<article[^>]*>")


@dataclass(frozen=True)
class CutDocument:
    """Any of the pieces is a whole document between `opening` and `closing`."""

    opening: str
    pieces: list[str]
    closing: str

    def around(self, content: str) -> str:
        return f"{self.opening}{content}{self.closing}"


def _weight(html: str) -> int:
    return html.count("</") + len(html) // _CHARACTERS_PER_WEIGHT


def cut(html: str) -> CutDocument:
    """The marks stand between the children of the document's one article."""
    article = _ARTICLE.search(html)
    if article is None or PIECE_MARK not in html or _weight(html) <= MAX_UNCUT_WEIGHT:
        return CutDocument("", [html], "")
    end = html.rindex("</article>")
    pieces, weight = [""], 0
    for stretch in filter(str.strip, html[article.end() : end].split(PIECE_MARK)):
        added = _weight(stretch)
        if weight and weight + added > PIECE_WEIGHT:
            pieces.append("")
            weight = 0
        pieces[-1] += stretch
        weight += added
    return CutDocument(html[: article.end()], pieces, html[end:])
