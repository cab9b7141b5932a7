"""What can go wrong with the learner store, in words for its operator."""

import sqlite3
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path


class StoreError(Exception):
    """The learner store cannot be used. The message says why and what to do."""


class StoreDamagedError(StoreError):
    def __init__(self, path: Path, cause: str) -> None:
        super().__init__(
            f"The learner store {path} is damaged ({cause}). It was left as it is. "
            "Restore a backup, or move the file and its -wal file away to start afresh."
        )


class StoreTooNewError(StoreError):
    def __init__(self, path: Path, found: int, known: int) -> None:
        super().__init__(
            f"The learner store {path} has format {found}, but this Shikkuri reads up to format {known}. "
            "Upgrade Shikkuri, or restore a backup from before the upgrade."
        )


class StoreUnwritableError(StoreError):
    """The disk is full, failing or read-only. Nothing of the attempted change was stored."""


class StoreBusyError(StoreError):
    """Another process has been writing for too long."""


_UNWRITABLE = {sqlite3.SQLITE_FULL, sqlite3.SQLITE_IOERR, sqlite3.SQLITE_READONLY, sqlite3.SQLITE_CANTOPEN}


@contextmanager
def explained(path: Path) -> Iterator[None]:
    """Turns failures of the file or the disk into `StoreError`. Mistakes in our SQL pass through."""
    try:
        yield
    except sqlite3.Error as error:
        code = getattr(error, "sqlite_errorcode", 0) & 0xFF
        if code in (sqlite3.SQLITE_CORRUPT, sqlite3.SQLITE_NOTADB):
            raise StoreDamagedError(path, str(error)) from error
        if code in _UNWRITABLE:
            raise StoreUnwritableError(
                f"Cannot write {path} ({error}). Check the free disk space and the folder's permissions."
            ) from error
        if code == sqlite3.SQLITE_BUSY:
            raise StoreBusyError(f"{path} is locked by another process. Try again shortly.") from error
        raise
