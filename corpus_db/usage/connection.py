"""Synchronous reads of the usage tables.

A check makes dozens of tiny reads, nearly all answered from cache; a hop to aiosqlite's thread for each
would cost more than the check itself.
"""

import sqlite3
import threading
from collections.abc import Callable
from functools import lru_cache
from pathlib import Path
from typing import Any, ParamSpec, TypeVar, cast

_Arguments = ParamSpec("_Arguments")
_Result = TypeVar("_Result")

_TIMES_MORE_REMEMBERED = 10
_MOST_MAPPED = 1 << 30

_is_sparing = True


def spend_memory() -> None:
    """For a process that checks a file and ends. What is opened afterwards is mapped, and forgets less."""
    global _is_sparing
    _is_sparing = False


def remembered(function: Callable[_Arguments, _Result], size: int) -> Callable[_Arguments, _Result]:
    """A bounded cache that belongs to one object, as a decorated method's would not."""
    size *= 1 if _is_sparing else _TIMES_MORE_REMEMBERED
    return cast(Callable[_Arguments, _Result], lru_cache(size)(function))


class SharedConnection:
    """May be used from any thread."""

    def __init__(self, source: Path | sqlite3.Connection) -> None:
        if isinstance(source, Path):
            address = f"{source.resolve().as_uri()}?mode=ro&immutable=1"
            source = sqlite3.connect(address, uri=True, check_same_thread=False)
            source.execute(f"PRAGMA mmap_size = {0 if _is_sparing else _MOST_MAPPED}")
        self._connection, self._cursor = source, source.cursor()
        self._lock = threading.Lock()

    def rows(self, query: str, *values: object) -> list[Any]:
        with self._lock:
            return self._cursor.execute(query, values).fetchall()

    def close(self) -> None:
        with self._lock:
            self._connection.close()
