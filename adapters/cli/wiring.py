"""Opens the stores for a command, building the reference store first if it must."""

import asyncio
import signal
from collections.abc import AsyncIterator, Awaitable, Callable, Coroutine
from contextlib import AbstractAsyncContextManager, asynccontextmanager
from functools import partial
from typing import TypeVar

from adapters.cli import settings
from adapters.cli.errors import CommandError, warn
from adapters.cli.progress import showing_progress
from bot.features import RefusalError
from bot.services import Services, open_services
from corpus_db.home import Home
from corpus_db.reference.building.build import ensure_reference

Result = TypeVar("Result")


def prepare_reference(home: Home, *, needs_examples: bool = True) -> None:
    with showing_progress() as progress:
        warning = ensure_reference(home, progress=progress, needs_examples=needs_examples)
    if warning:
        warn(warning)


def opening_services(*, needs_examples: bool = True) -> AbstractAsyncContextManager[Services]:
    home, agreement = Home.locate(), settings.agreement()
    prepare_reference(home, needs_examples=needs_examples)
    return open_services(home, agreement=agreement)


@asynccontextmanager
async def in_background(*jobs: Coroutine[None, None, None]) -> AsyncIterator[None]:
    """Those still running at the end are cancelled."""
    tasks = [asyncio.create_task(job) for job in jobs]
    try:
        yield
    finally:
        for task in tasks:
            task.cancel()
        await asyncio.gather(*tasks, return_exceptions=True)


def with_services(job: Callable[[Services], Awaitable[Result]], *, needs_examples: bool = True) -> Result:
    opening = opening_services(needs_examples=needs_examples)

    async def run() -> Result:
        async with opening as services:
            return await job(services)

    # asyncio would turn Ctrl+C into a cancellation, which a job that is reading or computing never sees.
    interrupt = signal.signal(signal.SIGINT, partial(signal.default_int_handler))
    try:
        return asyncio.run(run())
    except RefusalError as refusal:
        raise CommandError(str(refusal)) from refusal
    finally:
        signal.signal(signal.SIGINT, interrupt)
