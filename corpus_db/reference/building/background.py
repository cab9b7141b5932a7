"""Adds examples and dictionary to the store while the counts are already in use."""

import asyncio
import multiprocessing
import os
import signal
import sys
from contextlib import suppress
from multiprocessing.connection import Connection

from corpus_db.home import Home
from corpus_db.reference.building.build import ensure_reference
from corpus_db.reference.errors import BuildError
from corpus_db.reference.sources.archive import JITEN, Release
from corpus_db.workers import follow_parent

IS_POSSIBLE = os.name == "posix"
"""Windows cannot replace a store that is open."""

_CUT_SHORT = "Preparing the examples and dictionary was cut short. `shikkuri build` tries again."


async def complete_reference(home: Home, release: Release = JITEN) -> str | None:
    """`ensure_reference` in a process of its own. Cancelled, it leaves the store as it was."""
    spawning = multiprocessing.get_context("spawn")
    outcome, reporting = spawning.Pipe(duplex=False)
    builder = spawning.Process(target=_complete, args=(home, release, reporting))
    builder.start()
    reporting.close()
    receiving = asyncio.ensure_future(asyncio.to_thread(_warning_from, outcome))
    try:
        return await asyncio.shield(receiving)
    except asyncio.CancelledError:
        builder.terminate()
        raise
    finally:
        await receiving
        await asyncio.to_thread(builder.join)


def _warning_from(outcome: Connection) -> str | None:
    with outcome, suppress(EOFError):
        warning: str | None = outcome.recv()
        return warning
    return _CUT_SHORT


def _complete(home: Home, release: Release, reporting: Connection) -> None:
    follow_parent()
    # As an exception, so that the unfinished files are cleared away.
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(1))
    os.nice(10)  # Somebody is waiting for the parent's answers.
    try:
        reporting.send(ensure_reference(home, release=release))
    except BuildError as error:
        reporting.send(str(error))
