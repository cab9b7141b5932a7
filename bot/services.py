"""What every feature works with."""

from collections.abc import AsyncIterator
from contextlib import AsyncExitStack, asynccontextmanager, suppress
from dataclasses import dataclass

from bot.checking.checker import Checker
from bot.checking.pasted import PastedTextChecker
from bot.clock import Clock
from bot.retention import sweep
from bot.shared_lessons import SharedLessons
from corpus_db.home import Home
from corpus_db.learner.database import Database
from corpus_db.learner.errors import StoreBusyError, StoreUnwritableError
from corpus_db.reference.store import ReferenceStore
from corpus_db.usage.reader import Usage

DEFAULT_AGREEMENT = 3


@dataclass(frozen=True, eq=False)
class Services:
    usage: Usage
    checker: Checker
    reference: ReferenceStore
    database: Database
    clock: Clock
    lessons: SharedLessons


@asynccontextmanager
async def open_services(
    home: Home, clock: Clock | None = None, agreement: int = DEFAULT_AGREEMENT
) -> AsyncIterator[Services]:
    """The reference store must exist. `agreement` learners must make a choice before it counts for all."""
    clock = clock or Clock()
    async with AsyncExitStack() as stack:
        database = await Database.open(home.learners)
        stack.push_async_callback(database.close)
        # Here too, because only a server runs the hourly sweep.
        with suppress(StoreUnwritableError, StoreBusyError):
            await sweep(database, clock.now())
        usage = Usage(home.reference)
        stack.callback(usage.close)
        reference = await ReferenceStore.open(home.reference)
        stack.push_async_callback(reference.close)
        checker = PastedTextChecker(usage)
        lessons = SharedLessons(database, usage, checker, agreement)
        await lessons.refresh()
        yield Services(usage, checker, reference, database, clock, lessons)
