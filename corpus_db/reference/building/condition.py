"""Tells whether a reference store is whole and up to date."""

import sqlite3
import time
import zlib
from collections.abc import Sequence
from contextlib import closing, suppress
from enum import StrEnum
from pathlib import Path
from typing import BinaryIO, NamedTuple

from corpus_db.home import Home
from corpus_db.reference.building.style_files import StyleFile, survey_styles
from corpus_db.reference.store import read_only_uri
from corpus_db.usage.figures import figures_fingerprint

FORMAT = 3
"""Raise it when the tables, or the way examples and entries are chosen or read, change."""

# SQLite's header leaves four bytes to the application. A checksum there travels with the file.
_SEAL_START, _SEAL_END = 68, 72
_DAY = 86_400


class Condition(StrEnum):
    READY = "ready"
    MISSING = "missing"
    DAMAGED = "damaged"
    OUTDATED = "out of date"
    NO_EXAMPLES = "without examples"


class Stamp(NamedTuple):
    """What a store was made from."""

    format: int
    figures: str
    styles: str
    has_examples: bool


def current_stamp(styles: Sequence[StyleFile], has_examples: bool) -> Stamp:
    made_from = " ".join(f"{style.summary.name}={style.identity}" for style in styles)
    return Stamp(FORMAT, figures_fingerprint(), made_from, has_examples)


def write_stamp(connection: sqlite3.Connection, stamp: Stamp) -> None:
    connection.execute("DROP TABLE IF EXISTS stamp")
    connection.execute("CREATE TABLE stamp (format INTEGER, figures TEXT, styles TEXT, has_examples INTEGER)")
    connection.execute("INSERT INTO stamp VALUES (?, ?, ?, ?)", stamp)


def seal(path: Path) -> None:
    with path.open("r+b") as file:
        checksum = _checksum(file)
        file.seek(_SEAL_START)
        file.write(checksum)


def read_stamp(path: Path, thorough: bool = False) -> Stamp | None:
    """None unless the store is there and every byte of it is as it was built."""
    try:
        if not _is_whole(path, thorough):
            return None
        with closing(sqlite3.connect(read_only_uri(path), uri=True)) as connection:
            return Stamp(
                *connection.execute("SELECT format, figures, styles, has_examples FROM stamp").fetchone()
            )
    except (OSError, sqlite3.Error):
        return None


def inspect_store(home: Home) -> Condition:
    stamp = read_stamp(home.reference, thorough=True)
    if stamp is None:
        return Condition.DAMAGED if home.reference.exists() else Condition.MISSING
    if stamp != current_stamp(survey_styles(home).readable, stamp.has_examples):
        return Condition.OUTDATED
    return Condition.READY if stamp.has_examples else Condition.NO_EXAMPLES


def _is_whole(path: Path, thorough: bool) -> bool:
    """Reading every byte would slow each start, so an untouched file is trusted for the rest of the day."""
    status, note = path.stat(), path.with_name(f".{path.name}.verified")
    state = f"{status.st_ino} {status.st_size} {status.st_mtime_ns} {time.time() // _DAY}".encode()
    with suppress(OSError):
        if not thorough and note.read_bytes() == state:
            return True
    with path.open("rb") as file:
        is_whole = file.read(_SEAL_END)[_SEAL_START:] == _checksum(file)
    with suppress(OSError):
        note.write_bytes(state if is_whole else b"")
    return is_whole


def _checksum(file: BinaryIO) -> bytes:
    file.seek(0)
    checksum = zlib.crc32(file.read(_SEAL_END)[:_SEAL_START])
    while block := file.read(1 << 20):
        checksum = zlib.crc32(block, checksum)
    return checksum.to_bytes(4)
