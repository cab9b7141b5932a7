"""Writes some of a store's tables on a core that would otherwise idle."""

import multiprocessing
import sqlite3
import sys
from collections.abc import Callable, Sequence
from contextlib import closing
from pathlib import Path

from corpus_db.workers import follow_parent

Job = Callable[[sqlite3.Connection], None]

UNJOURNALLED = "PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF; PRAGMA cache_size = -32000"
"""A store that fails halfway is thrown away, so it needs no journal."""


class TablesAside:
    """Starts the job at once, in another process and on a file of its own. The job makes its own tables."""

    def __init__(self, job: Job, path: Path) -> None:
        self._path = path
        self._process = multiprocessing.get_context("spawn").Process(target=_write, args=(job, path))
        self._process.start()

    def copy_into(self, connection: sqlite3.Connection, tables: Sequence[str]) -> bool:
        """Waits. False if the job failed: the caller then does the work, and meets any error itself."""
        self._process.join()
        if self._process.exitcode:
            return False
        copy_tables(connection, str(self._path), tables)
        return True

    def close(self) -> None:
        self._process.kill()
        self._process.join()
        self._path.unlink(missing_ok=True)


def copy_tables(connection: sqlite3.Connection, source: str, tables: Sequence[str]) -> None:
    connection.commit()
    connection.execute("ATTACH ? AS source", (source,))
    for table in tables:
        connection.execute(f"INSERT INTO main.{table} SELECT * FROM source.{table}")
    connection.commit()
    connection.execute("DETACH source")


def _write(job: Job, path: Path) -> None:
    follow_parent()
    try:
        with closing(sqlite3.connect(path)) as connection:
            connection.executescript(UNJOURNALLED)
            job(connection)
            connection.commit()
    except (OSError, sqlite3.Error):
        sys.exit(1)
