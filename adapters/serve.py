"""Runs the tutor on every configured platform, in one event loop."""

import asyncio
import logging
import signal
from collections.abc import Awaitable, Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager, nullcontext, suppress
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import NamedTuple

from adapters.connections import Connection, Diagnosis, PlatformError
from adapters.shared.adapter import Adapter
from adapters.shared.collector import short_collections
from adapters.shared.dispatch import Dispatcher
from adapters.shared.logs import discreet_logging, redact
from adapters.shared.retrying import cancel, keep_running
from bot.features import Command
from bot.tutor import Tutor

log = logging.getLogger(__name__)

SHUTDOWN_SECONDS = 20.0
FAILURE_FILE = "serve.failed"
"""Exists in the data folder while a platform has ended for good, for a supervisor to watch."""


class _Platform(NamedTuple):
    adapter: Callable[[Connection, Dispatcher, Sequence[Command], Path], Adapter]
    diagnose: Callable[[Connection], Awaitable[list[Diagnosis]]]


def _load(platform: str) -> _Platform:
    """A chat library takes much memory, so only those in use are imported."""
    if platform == "telegram":
        from adapters.telegram.adapter import TelegramAdapter
        from adapters.telegram.doctor import diagnose

        return _Platform(TelegramAdapter, diagnose)
    from adapters.discord.adapter import DiscordAdapter
    from adapters.discord.doctor import diagnose

    return _Platform(DiscordAdapter, diagnose)


async def serve(
    tutor: Tutor, connections: Sequence[Connection], folder: Path, stop: asyncio.Event | None = None
) -> None:
    """Serves until `stop` is set, by default on SIGTERM or SIGINT, then finishes the work in hand.

    `folder` is the data folder. Raises `PlatformError` when no platform is left running.
    """
    if not connections:
        raise PlatformError("Set TELEGRAM_BOT_TOKEN or DISCORD_BOT_TOKEN, or both.")
    for connection in connections:
        _load(connection.platform)  # First, so that collections pass over the libraries too.
    with (
        discreet_logging(connection.token for connection in connections),
        short_collections(),
        nullcontext(stop) if stop else _stop_on_signals() as stopping,
    ):
        await _Server(tutor, connections, folder).run(stopping)


async def diagnose(connections: Sequence[Connection]) -> list[Diagnosis]:
    """Checks each token, and the settings and permissions behind it."""
    tokens = [connection.token for connection in connections]
    found: list[Diagnosis] = []
    with discreet_logging(tokens):
        for connection in connections:
            try:
                found += await _load(connection.platform).diagnose(connection)
            except PlatformError as error:
                found.append(
                    Diagnosis(f"{connection.platform.title()} token", False, "malformed", str(error))
                )
    return [replace(diagnosis, finding=redact(diagnosis.finding, tokens)) for diagnosis in found]


class _Server:
    def __init__(self, tutor: Tutor, connections: Sequence[Connection], folder: Path) -> None:
        self._tutor = tutor
        self._failures = folder / FAILURE_FILE
        self._failures.unlink(missing_ok=True)
        self._dispatcher = Dispatcher(tutor)
        self._running = len(connections)
        self._adapters: dict[str, Adapter] = {}
        for connection in connections:
            try:
                adapter = _load(connection.platform).adapter(
                    connection, self._dispatcher, tutor.commands, folder
                )
                self._adapters[connection.platform] = adapter
            except PlatformError as error:
                self._lose_platform(error)

    async def run(self, stop: asyncio.Event) -> None:
        outboxes = {platform: adapter.sender for platform, adapter in self._adapters.items()}
        background = asyncio.create_task(keep_running(partial(self._tutor.run_background, outboxes)))
        listeners = [asyncio.create_task(self._listen(adapter, stop)) for adapter in self._adapters.values()]
        try:
            await stop.wait()
        finally:
            await cancel(*listeners)
            # Cancelled once, the tutor sees out the posts under way and keeps those that are refused.
            background.cancel()
            for sender in outboxes.values():
                sender.refuse_posts()
            await asyncio.gather(
                self._dispatcher.finish(SHUTDOWN_SECONDS),
                asyncio.wait([background], timeout=SHUTDOWN_SECONDS),
            )
            await cancel(background)
            for adapter in self._adapters.values():
                await adapter.close()
        for listener in listeners:
            if not listener.cancelled():
                listener.result()
        log.info("Stopped.")

    async def _listen(self, adapter: Adapter, stop: asyncio.Event) -> None:
        try:
            await keep_running(adapter.listen)
        except PlatformError as error:
            if self._running == 1:
                stop.set()
            self._lose_platform(error)
            adapter.sender.refuse_posts()

    def _lose_platform(self, error: PlatformError) -> None:
        self._running -= 1
        with suppress(OSError), self._failures.open("a", encoding="utf-8") as failures:
            print(error, file=failures)
        if not self._running:
            raise error
        log.error("%s", error)


@contextmanager
def _stop_on_signals() -> Iterator[asyncio.Event]:
    stop = asyncio.Event()
    loop = asyncio.get_running_loop()
    with ExitStack() as handlers:
        # Windows has no such handlers. There Ctrl+C cancels the task, which finishes the work as well.
        with suppress(NotImplementedError):
            for number in (signal.SIGTERM, signal.SIGINT):
                loop.add_signal_handler(number, stop.set)
                handlers.callback(loop.remove_signal_handler, number)
        yield stop
