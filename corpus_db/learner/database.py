"""The learner store's one connection, shared safely between tasks."""

import asyncio
from collections.abc import AsyncIterator, Iterable, Mapping, Sequence
from contextlib import asynccontextmanager
from pathlib import Path
from typing import Any, Self

import aiosqlite

from corpus_db.learner.errors import explained
from corpus_db.learner.maintenance import LOCK_WAIT_SECONDS, prepare

Parameters = Sequence[Any] | Mapping[str, Any]
Row = aiosqlite.Row

_SETUP = """
PRAGMA journal_mode = WAL;
PRAGMA synchronous = FULL;
PRAGMA foreign_keys = ON;
PRAGMA secure_delete = ON;
PRAGMA cache_size = -500;  -- The system caches the file too.
"""


class Database:
    """A statement outside `transaction()` commits by itself. No task sees another's unfinished work."""

    def __init__(self, path: Path, connection: aiosqlite.Connection) -> None:
        self.path = path
        self._connection = connection
        self._lock = asyncio.Lock()
        self._holder: asyncio.Task[Any] | None = None
        self._syncs: bool | None = True

    @classmethod
    async def open(cls, path: Path) -> Self:
        """Creates or upgrades the store. Raises `StoreError` for one that is damaged or too new."""
        await asyncio.to_thread(prepare, path)
        with explained(path):
            connection = await aiosqlite.connect(path, timeout=LOCK_WAIT_SECONDS, isolation_level=None)
            try:
                await connection.executescript(_SETUP)
            except BaseException:
                await connection.close()
                raise
        connection.row_factory = Row
        return cls(path, connection)

    async def close(self) -> None:
        async with self._turn():
            await self._connection.close()

    @asynccontextmanager
    async def transaction(self) -> AsyncIterator[Self]:
        """All or nothing, and on disk when it ends. One opened inside another joins it.

        Every other task waits meanwhile, so do only database work inside, and only from this task.
        """
        if self._is_mine():
            yield self
            return
        async with self._turn():
            await self._sync_commits(True)
            try:
                await self._connection.execute("BEGIN IMMEDIATE")
                yield self
                await self._connection.commit()
            except BaseException:
                await self._connection.rollback()
                raise

    async def rows(self, sql: str, parameters: Parameters = ()) -> list[Row]:
        """For reading; for `RETURNING`, use it inside a transaction."""
        async with self._turn():
            return list(await self._connection.execute_fetchall(sql, parameters))

    async def row(self, sql: str, parameters: Parameters = ()) -> Row | None:
        return next(iter(await self.rows(sql, parameters)), None)

    async def execute(self, sql: str, parameters: Parameters = (), *, durable: bool = True) -> int:
        """The number of rows changed. A change that is not `durable` survives a crash, not a power cut."""
        return (await self._write(sql, parameters, durable)).rowcount

    async def insert(self, sql: str, parameters: Parameters = (), *, durable: bool = True) -> int:
        """The new row's id."""
        return (await self._write(sql, parameters, durable)).lastrowid or 0

    async def execute_many(self, sql: str, parameters: Iterable[Parameters]) -> int:
        async with self.transaction():
            return (await self._connection.executemany(sql, parameters)).rowcount

    async def scrub(self) -> None:
        """Empties the write-ahead log, which still holds copies of deleted rows."""
        async with self._turn():
            # Without waiting for another process, such as a backup: the next sweep will get through.
            try:
                await self._connection.executescript(
                    "PRAGMA busy_timeout = 0; PRAGMA wal_checkpoint(TRUNCATE)"
                )
            finally:
                await self._connection.executescript(f"PRAGMA busy_timeout = {LOCK_WAIT_SECONDS * 1000}")

    async def _write(self, sql: str, parameters: Parameters, durable: bool) -> aiosqlite.Cursor:
        in_transaction = self._is_mine()
        async with self._turn():
            if not in_transaction:
                await self._sync_commits(durable)
            return await self._connection.execute(sql, parameters)

    async def _sync_commits(self, syncs: bool) -> None:
        if syncs != self._syncs:
            self._syncs = None  # Unknown, should this task be cancelled while it waits.
            await self._connection.execute(f"PRAGMA synchronous = {'FULL' if syncs else 'NORMAL'}")
            self._syncs = syncs

    def _is_mine(self) -> bool:
        return self._holder is asyncio.current_task()

    @asynccontextmanager
    async def _turn(self) -> AsyncIterator[None]:
        with explained(self.path):
            if self._is_mine():
                yield
                return
            async with self._lock:
                self._holder = asyncio.current_task()
                try:
                    yield
                finally:
                    self._holder = None
