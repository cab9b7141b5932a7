"""Updates that the tutor has yet to handle.

Telegram sends nothing new at full speed until the earlier updates are confirmed, and never sends a confirmed
one again. So an update that takes a while is written to a file, and confirmed on the strength of that.
"""

import asyncio
import json
import logging
import os
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path
from typing import Any, NamedTuple

from adapters.shared.retrying import cancel

log = logging.getLogger(__name__)

RawUpdate = dict[str, Any]

# Most updates are handled within this, and never touch the disk.
_PATIENCE_SECONDS = 0.02
_TIDY_SECONDS = 0.5


class _Held(NamedTuple):
    update: RawUpdate
    handled: asyncio.Event


class Inbox:
    def __init__(self, path: Path) -> None:
        self._path = path
        self._held: list[_Held] = []
        self._saved: list[_Held] | None = None
        """What the file holds, if that is known."""
        self._saving = asyncio.Lock()
        # One thread, so that a write whose caller was cancelled still comes before the next.
        self._disk = ThreadPoolExecutor(1)
        self._tidying: asyncio.Task[None] | None = None
        self._is_open = False

    async def open(self) -> list[RawUpdate]:
        """What the last run left unhandled. Each must be held again before anything is awaited."""
        left = await asyncio.get_running_loop().run_in_executor(self._disk, _read, self._path)
        self._is_open = True
        return left

    def hold(self, update: RawUpdate, handled: asyncio.Event) -> None:
        self._held.append(_Held(update, handled))

    async def secure(self) -> None:
        """Returns once a crash would lose none of the updates held."""
        saved = {each.handled for each in self._saved or ()}
        fresh = [each for each in self._held if each.handled not in saved]
        with suppress(TimeoutError):
            async with asyncio.timeout(_PATIENCE_SECONDS):
                await _all_handled(fresh)
        if not await self._save():
            await _all_handled(fresh)
        if self._held and (self._tidying is None or self._tidying.done()):
            self._tidying = asyncio.create_task(self._tidy())

    async def close(self) -> bool:
        """Whether the updates held may be confirmed."""
        if self._tidying:
            await cancel(self._tidying)
        is_secure = self._is_open and (await self._save() or not self._held)
        self._disk.shutdown(wait=False)
        return is_secure

    async def _tidy(self) -> None:
        """A learner's words stay in the file no longer than they must."""
        while self._held:
            await asyncio.sleep(_TIDY_SECONDS)
            if not await self._save():
                return

    async def _save(self) -> bool:
        async with self._saving:
            self._held = [each for each in self._held if not each.handled.is_set()]
            if self._held == self._saved:
                return True
            saving, self._saved = list(self._held), None
            updates = [each.update for each in saving]
            try:
                await asyncio.get_running_loop().run_in_executor(self._disk, _write, self._path, updates)
            except OSError as error:
                log.warning("%s cannot be written (%s), so chats wait in turn.", self._path, error.strerror)
                return False
            self._saved = saving
            return True


async def _all_handled(held: list[_Held]) -> None:
    for each in held:
        await each.handled.wait()


def _read(path: Path) -> list[RawUpdate]:
    try:
        return list(json.loads(path.read_bytes()))
    except FileNotFoundError:
        return []
    except (OSError, TypeError, ValueError) as error:
        log.warning("%s cannot be read (%s), so its messages go unanswered.", path, type(error).__name__)
        return []


def _write(path: Path, updates: list[RawUpdate]) -> None:
    unfinished = path.with_suffix(".part")
    if not updates:
        path.unlink(missing_ok=True)
        unfinished.unlink(missing_ok=True)
        return
    unfinished.touch(0o600)
    with unfinished.open("w", encoding="ascii") as file:
        # One by one, so that the event loop's thread gets its turns.
        file.write(f"[{','.join(map(json.dumps, updates))}]")
        file.flush()
        os.fsync(file.fileno())
    unfinished.replace(path)
