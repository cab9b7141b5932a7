"""Starts a job again after an outage."""

import asyncio
import logging
import time
from collections.abc import Awaitable, Callable

from adapters.connections import PlatformError
from adapters.shared.adapter import OutageError

log = logging.getLogger(__name__)

FIRST_RESTART_SECONDS = 0.5
# Discord resets a token after 1,000 logins in a day.
_LONGEST_RESTART_SECONDS = 120.0


async def keep_running(job: Callable[[], Awaitable[None]]) -> None:
    """Starts `job` again after each failure, ever more slowly, unless only the operator can mend it."""
    delay = FIRST_RESTART_SECONDS
    while True:
        started = time.monotonic()
        try:
            return await job()
        except PlatformError:
            raise
        except Exception as error:
            if time.monotonic() - started > _LONGEST_RESTART_SECONDS:
                delay = FIRST_RESTART_SECONDS
            expected = isinstance(error, OutageError)
            wait = max(delay, error.wait) if isinstance(error, OutageError) else delay
            cause = error if expected else "Unexpected error."
            log.warning("%s Trying again in %g s.", cause, wait, exc_info=not expected)
        await asyncio.sleep(wait)
        delay = min(delay * 2, _LONGEST_RESTART_SECONDS)


async def cancel(*tasks: asyncio.Task[None]) -> None:
    """Returns once they have all ended."""
    for task in tasks:
        task.cancel()
    await asyncio.wait(tasks)
