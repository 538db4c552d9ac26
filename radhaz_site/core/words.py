"""Text folded for matching, whatever its case and accents."""

import re
import unicodedata


def folded(text: str) -> str:
    decomposed = unicodedata.normalize("NFKD", text.casefold())
    return "".join(each for each in decomposed if not unicodedata.combining(each))


def words_of(text: str) -> list[str]:
    return [word[:40] for word in re.findall(r"[^\W_]+", folded(text))]


def search_text(*texts: str) -> str:
    """Each word after a space, so that " term" finds the words that start with it.

    Runs of digits count as words too: call signs are remembered by their numbers.
    """
    text = " ".join(texts)
    return "".join(f" {word[:40]}" for word in dict.fromkeys([*words_of(text), *re.findall("[0-9]+", text)]))


def sort_key(name: str) -> str:
    """Sorts as people count.

    >>> sorted(["Store 10", "store 2", "Store 1"], key=sort_key)
    ['Store 1', 'store 2', 'Store 10']
    """
    return re.sub("[0-9]+", lambda number: number[0].zfill(10), folded(name))[:400]
