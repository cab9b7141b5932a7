"""Reads JMdict on the core that would idle while the counts are installed."""

import multiprocessing
import sqlite3
import sys
from contextlib import closing
from pathlib import Path

from corpus_db.reference.building.entries import install_entries
from corpus_db.reference.progress import Progress, silent
from corpus_db.reference.sources.jmdict import read_entries
from corpus_db.reference.store import schema
from corpus_db.workers import follow_parent

_BYTES_WORTH_A_PROCESS = 1_000_000


class DictionaryAside:
    """Starts at once to write the dictionary's tables to a file of their own."""

    def __init__(self, archive: Path | None, path: Path) -> None:
        self._path = path
        self._process = None
        if archive and archive.stat().st_size >= _BYTES_WORTH_A_PROCESS:
            self._process = multiprocessing.get_context("spawn").Process(target=_write, args=(archive, path))
            self._process.start()

    def finished(self, progress: Progress) -> Path | None:
        """None if it was not begun or failed. The caller then does the work, and meets any error itself."""
        if not self._process:
            return None
        progress("Reading the dictionary", 0, 1)
        self._process.join()
        progress("Reading the dictionary", 1, 1)
        return None if self._process.exitcode else self._path

    def close(self) -> None:
        if self._process:
            self._process.kill()
            self._process.join()
        self._path.unlink(missing_ok=True)


def _write(archive: Path, path: Path) -> None:
    follow_parent()
    try:
        with closing(sqlite3.connect(path)) as connection:
            connection.executescript(f"PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF; {schema()}")
            install_entries(connection, read_entries(archive, english_only=True), silent)
            connection.commit()
    except (OSError, sqlite3.Error):
        sys.exit(1)
