"""Text and numbers that both databases can hold."""

import re
from typing import Any

# PostgreSQL holds no NUL, and UTF-8 no half of a surrogate pair.
_UNSTORABLE = re.compile("[\0\ud800-\udfff]")
# The control character SUB. Like what it stands for, it is refused in any value that is used, and never dropped.
_SUBSTITUTE = "\x1a"
_ID = re.compile("[0-9]{1,18}")
LARGEST_ID = 10**18 - 1


def storable_text(text: str) -> str:
    r"""The text itself if it is sound, so that it keeps its class.

    >>> storable_text("1\0 \ud83d \ud83d\udce1")
    '1\x1a \x1a 📡'
    """
    if not _UNSTORABLE.search(text):
        return text
    paired = text.encode("utf-16", "surrogatepass").decode("utf-16", "surrogatepass")
    return type(text)(_UNSTORABLE.sub(_SUBSTITUTE, paired))


def storable_json(value: Any) -> Any:
    if isinstance(value, str):
        return storable_text(value)
    if isinstance(value, dict):
        return {storable_json(key): storable_json(each) for key, each in value.items()}
    return [storable_json(each) for each in value] if isinstance(value, list | tuple) else value


def read_id(text: str) -> int | None:
    """None unless the text is a number that a record could have.

    >>> read_id("12"), read_id("9" * 19), read_id("²")
    (12, None, None)
    """
    return int(text) if _ID.fullmatch(text) else None
