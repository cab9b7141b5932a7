"""Serves a tutor against the fakes, and against nothing else."""

import asyncio
from contextlib import asynccontextmanager
from ipaddress import ip_address
from urllib.parse import urlsplit

from adapters.connections import connections
from adapters.serve import serve
from tests.fakes.discord import FakeDiscord
from tests.fakes.telegram import FakeTelegram

FAKES = {"telegram": FakeTelegram, "discord": FakeDiscord}


def require_loopback(url):
    host = urlsplit(str(url)).hostname
    try:
        allowed = ip_address(host).is_loopback
    except ValueError:
        allowed = False
    assert allowed, f"a test may reach only its own fakes, not {host}"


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
async def serving(tutor, *fakes, wait_for=None, **overrides):
    """Enters once `wait_for`, by default every fake, is connected. Leaves as SIGTERM would."""
    stop = asyncio.Event()
    server = asyncio.create_task(serve(tutor, connections(environ_for(*fakes, **overrides)), stop))
    try:
        for fake in fakes if wait_for is None else wait_for:
            connecting = asyncio.create_task(fake.until(lambda fake=fake: fake.connected))
            await asyncio.wait([server, connecting], return_when=asyncio.FIRST_COMPLETED)
            connecting.cancel()
            assert fake.connected or server.done(), f"the bot never connected to {fake.name}"
        if server.done():
            server.result()
        yield stop
    finally:
        stop.set()
        await server
        for fake in fakes:
            fake.connected = False
