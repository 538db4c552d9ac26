"""The little Markdown that the API's descriptions use: paragraphs, bulleted lists and `code`."""

import re
from collections.abc import Iterable

from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString

_BULLET = re.compile(r"^ *[-*] ", re.MULTILINE)


def code(text: str) -> SafeString:
    return format_html("<code>{}</code>", text)


def joined(separator: str, parts: Iterable[str]) -> SafeString:
    return format_html_join(separator, "{}", ((part,) for part in parts))


def prose(text: str) -> SafeString:
    return joined("", (_block(block.strip()) for block in re.split(r"\n\s*\n", text) if block.strip()))


def _block(text: str) -> SafeString:
    opening, *bullets = _BULLET.split(text)
    items = format_html_join("", "<li>{}</li>", ((_inline(bullet),) for bullet in bullets))
    paragraph = format_html("<p>{}</p>", _inline(opening)) if opening else ""
    return joined("", [paragraph, format_html("<ul>{}</ul>", items) if items else ""])


def _inline(text: str) -> SafeString:
    pieces = re.split(r"`([^`]+)`", " ".join(text.split()))
    return joined("", (code(piece) if index % 2 else piece for index, piece in enumerate(pieces)))
