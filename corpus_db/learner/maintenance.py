"""Checks, upgrades and copies the learner store's file.

Format N is format N-1 plus the statements in schema/vN/*.sql.
"""

import os
import sqlite3
import tempfile
from collections.abc import Iterator
from contextlib import closing
from pathlib import Path

from corpus_db.learner.errors import (
    StoreDamagedError,
    StoreError,
    StoreTooNewError,
    StoreUnwritableError,
    explained,
)
from corpus_db.learner.upgrades import add_functions

SCHEMA = Path(__file__).with_name("schema")
LOCK_WAIT_SECONDS = 10

_APPLICATION_ID = int.from_bytes(b"SKRI")


def newest_format(schema: Path = SCHEMA) -> int:
    return max(int(folder.name[1:]) for folder in schema.glob("v*"))


def verify(path: Path, schema: Path = SCHEMA) -> int:
    """The store's format, 0 if there is no store yet. Raises `StoreError`; never writes to the store."""
    if not _size(path):
        if _size(Path(f"{path}-wal")):
            # SQLite would delete the log, which may be all that is left.
            raise StoreDamagedError(path, "it is empty, but its -wal file is not")
        return 0
    with explained(path), closing(_read_only(path)) as connection:
        found = _format(connection)
        if not found and not connection.execute("SELECT 1 FROM sqlite_master").fetchone():
            if _size(path) < connection.execute("PRAGMA page_size").fetchone()[0]:
                raise StoreDamagedError(path, "it is cut short")
            return 0
        if connection.execute("PRAGMA application_id").fetchone()[0] != _APPLICATION_ID:
            raise StoreDamagedError(path, "it is not a learner store")
        if found > newest_format(schema):
            raise StoreTooNewError(path, found, newest_format(schema))
        verdict = connection.execute("PRAGMA quick_check(1)").fetchone()[0]
        if verdict != "ok":
            raise StoreDamagedError(path, verdict.splitlines()[-1])
        return found


def prepare(path: Path, schema: Path = SCHEMA) -> None:
    """Creates the store, or upgrades it in one transaction."""
    newest = newest_format(schema)
    if verify(path, schema) == newest:
        return
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        path.touch(mode=0o600)
    except OSError as error:
        raise StoreUnwritableError(f"Cannot create {path}: {error.strerror}.") from error
    connect = sqlite3.connect
    with explained(path), closing(connect(path, LOCK_WAIT_SECONDS, isolation_level=None)) as connection:
        add_functions(connection)
        connection.execute("BEGIN IMMEDIATE")
        # Read again under the lock: another process may have upgraded it meanwhile.
        for version in range(_format(connection) + 1, newest + 1):
            for statement in _statements(schema / f"v{version}"):
                connection.execute(statement)
            connection.execute(f"PRAGMA user_version = {version}")
        connection.execute(f"PRAGMA application_id = {_APPLICATION_ID}")
        connection.execute("COMMIT")


def back_up(path: Path, destination: Path) -> None:
    """Writes a consistent copy, even while the store is in use. Never replaces a file."""
    if not verify(path):
        raise StoreError(f"There is no learner store at {path} yet, so there is nothing to back up.")
    if destination.exists():
        raise StoreError(f"{destination} already exists. Choose another name.")
    try:
        destination.parent.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=destination.parent, prefix=".backup-") as folder:
            copy = Path(folder, destination.name)
            copy.touch(mode=0o600)
            with explained(destination), closing(_read_only(path)) as connection:
                connection.execute("VACUUM INTO ?", (str(copy),))
            with copy.open("rb+") as written:
                os.fsync(written.fileno())
            copy.replace(destination)
    except OSError as error:
        raise StoreUnwritableError(f"Cannot write {destination}: {error.strerror}.") from error


def _size(path: Path) -> int:
    return path.stat().st_size if path.exists() else 0


def _read_only(path: Path) -> sqlite3.Connection:
    return sqlite3.connect(f"{path.resolve().as_uri()}?mode=ro", LOCK_WAIT_SECONDS, uri=True)


def _format(connection: sqlite3.Connection) -> int:
    return int(connection.execute("PRAGMA user_version").fetchone()[0])


def _statements(folder: Path) -> Iterator[str]:
    # One by one, because `executescript` would commit the transaction.
    for file in sorted(folder.glob("*.sql")):
        statement = ""
        for line in file.read_text(encoding="utf-8").splitlines(keepends=True):
            statement += line
            if sqlite3.complete_statement(statement):
                yield statement
                statement = ""
        yield statement
