"""Serves a tutor against the fakes, and against nothing else."""

import asyncio
from contextlib import asynccontextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from adapters.connections import connections
from adapters.serve import serve
from tests.fakes.discord import FakeDiscord
from tests.fakes.loopback import require_loopback
from tests.fakes.telegram import FakeTelegram

FAKES = {"telegram": FakeTelegram, "discord": FakeDiscord}


def checked_connections(environ):
    found = connections(environ)
    for connection in found:
        for url in filter(None, (connection.api_url, connection.gateway_url)):
            require_loopback(url)
    return found


def environ_for(*fakes, **overrides):
    """Settings that point at `fakes`, and keep to rate limits only if those do."""
    environ = {"SHIKKURI_PACING": "on" if any(fake.rate_limits for fake in fakes) else "off"}
    environ |= {name: value for fake in fakes for name, value in fake.environ.items()} | overrides
    checked_connections(environ)
    return environ


@asynccontextmanager
async def serving(tutor, *fakes, wait_for=None, folder=None, **overrides):
    """Enters once `wait_for`, by default every fake, is ready. Leaves as SIGTERM would."""
    stop, scratch = asyncio.Event(), TemporaryDirectory()
    platforms = connections(environ_for(*fakes, **overrides))
    server = asyncio.create_task(serve(tutor, platforms, folder or Path(scratch.name), stop))
    try:
        for fake in fakes if wait_for is None else wait_for:
            connecting = asyncio.create_task(fake.until(lambda fake=fake: fake.is_ready))
            await asyncio.wait([server, connecting], return_when=asyncio.FIRST_COMPLETED)
            connecting.cancel()
            assert fake.is_ready or server.done(), f"the bot never connected to {fake.name}"
        if server.done():
            server.result()
        yield stop
    finally:
        stop.set()
        with scratch:
            await server
        for fake in fakes:
            fake.connected = False
