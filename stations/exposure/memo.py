"""Remembering what was computed, so that an edit repeats only the work that depends on it.

Every key is the content that the answer was computed from, never a row's id or version. So nothing is ever
invalidated, and a rollback, a restore or another process cannot make an answer stale. Everything here is bounded and
may be used from several threads, which at worst compute the same answer twice. Answers are shared: never change one.
"""

import hashlib
import threading
import weakref
from collections import OrderedDict
from collections.abc import Callable, Collection, Hashable
from functools import lru_cache, wraps
from typing import Any, Generic, TypeVar, cast

import msgspec

Value = TypeVar("Value")
Record = TypeVar("Record")
Function = TypeVar("Function", bound=Callable[..., Any])

# Room for the largest site, which then keeps its entries when a small site asks about the same place.
_MOST_BY_ANTENNA = 130
_ENCODER = msgspec.msgpack.Encoder(order="deterministic")
_clearers: list[Callable[[], None]] = []


def forget_everything() -> None:
    for clear in _clearers:
        clear()


class Memo(Generic[Value]):
    """Drops what was used longest ago, once the weights of its values pass `capacity`."""

    def __init__(self, capacity: int) -> None:
        self._capacity, self._weight, self._lock = capacity, 0, threading.Lock()
        self._entries: OrderedDict[Hashable, tuple[Value, int]] = OrderedDict()
        _clearers.append(self._clear)

    def get(self, key: Hashable, compute: Callable[[], Value], weight: int = 1) -> Value:
        with self._lock:
            if (entry := self._entries.get(key)) is not None:
                self._entries.move_to_end(key)
                return entry[0]
        return self.keep(key, compute(), weight)

    def keep(self, key: Hashable, value: Value, weight: int = 1) -> Value:
        """Returns the value that the key already has, if it has one."""
        with self._lock:
            if key not in self._entries:
                self._entries[key] = (value, weight)
                self._weight += weight
            self._entries.move_to_end(key)
            value = self._entries[key][0]
            while self._weight > self._capacity:
                self._weight -= self._entries.popitem(last=False)[1][1]
        return value

    def _clear(self) -> None:
        with self._lock:
            self._entries.clear()
            self._weight = 0


def remembered(count: int) -> Callable[[Function], Function]:
    """`lru_cache`, within the reach of `forget_everything`."""

    def decorate(compute: Function) -> Function:
        cached = lru_cache(maxsize=count)(compute)
        _clearers.append(cached.cache_clear)
        return cast(Function, cached)

    return decorate


def once_per_record(compute: Callable[[Record], Value]) -> Callable[[Record], Value]:
    """Keeps the answer for as long as that frozen record lives. An answer that refers to it would keep it forever."""
    known: dict[int, tuple[weakref.ref[Record], Value]] = {}
    _clearers.append(known.clear)

    @wraps(compute)
    def answer(record: Record) -> Value:
        address = id(record)
        entry = known.get(address)
        if entry is None or entry[0]() is not record:
            entry = known[address] = (weakref.ref(record, lambda _: known.pop(address, None)), compute(record))
        return entry[1]

    return answer


def key_of(*values: object) -> bytes:
    """A digest of every bit of these values, which is the same in every process."""
    return hashlib.sha256(_ENCODER.encode(values)).digest()[:16]


@once_per_record
def fingerprint(record: object) -> bytes:
    """The key of a frozen record."""
    return key_of(record)


def trim(by_antenna: dict[bytes, Any], current_keys: Collection[bytes]) -> None:
    """Each edit of an antenna leaves an entry under its old key. Once there are many, only these keys stay."""
    if len(by_antenna) > _MOST_BY_ANTENNA and len(by_antenna) > len(current_keys):
        for key in by_antenna.copy().keys() - current_keys:
            by_antenna.pop(key, None)
