"""Fixtures for every test that starts a chat client."""

import aiohttp
import httpx
import pytest
import yarl
from discord.gateway import DiscordWebSocket
from discord.http import Route

from tests.fakes.discord import FakeDiscord
from tests.fakes.loopback import require_loopback
from tests.fakes.serving import FAKES
from tests.fakes.telegram import FakeTelegram


@pytest.fixture(autouse=True)
def loopback_only(monkeypatch):
    """No request of either library leaves unless it is for loopback, whatever a test configures."""
    refused = []

    def guard(owner, method, url_of):
        original = getattr(owner, method)

        def guarded(self, request, *args, **kwargs):
            try:
                require_loopback(url_of(request))
            except AssertionError as error:
                refused.append(error)
                raise
            return original(self, request, *args, **kwargs)

        monkeypatch.setattr(owner, method, guarded)

    guard(httpx.AsyncHTTPTransport, "handle_async_request", lambda request: request.url)
    guard(aiohttp.BaseConnector, "connect", lambda request: request.url)
    # Until a connection names its fake, discord.py has no address at all.
    monkeypatch.setattr(Route, "BASE", "")
    monkeypatch.setattr(DiscordWebSocket, "DEFAULT_GATEWAY", yarl.URL())
    monkeypatch.setenv("no_proxy", "*")
    yield
    # The libraries retry after any error, which would hide a refusal.
    assert not refused


async def _running(fake):
    async with fake:
        yield fake
    assert not fake.violations


@pytest.fixture(params=FAKES)
async def fake(request):
    async for running in _running(FAKES[request.param]()):
        yield running


@pytest.fixture
async def telegram():
    async for running in _running(FakeTelegram()):
        yield running


@pytest.fixture
async def discord():
    async for running in _running(FakeDiscord()):
        yield running


@pytest.fixture
def short_timeouts(monkeypatch):
    monkeypatch.setattr("adapters.telegram.transport.REQUEST_SECONDS", 1.5)
    monkeypatch.setattr("adapters.discord.client.REQUEST_SECONDS", 1.5)
