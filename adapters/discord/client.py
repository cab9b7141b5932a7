"""A discord.py client that asks for no privileged intent, pings nobody and does not wait for ever."""

import asyncio
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from contextvars import ContextVar

import aiohttp
import discord
import yarl
from discord.gateway import DiscordWebSocket
from discord.http import Route

from adapters.connections import Connection, PlatformError
from adapters.shared.proxies import proxy_for

REQUEST_SECONDS = 10.0
TOKEN_REMEDY = "Reset it in the Developer Portal (Bot, Reset Token) and copy the new one."
WRONG_TOKEN = f"Discord rejected DISCORD_BOT_TOKEN. {TOKEN_REMEDY}"
NETWORK_ERRORS = (discord.HTTPException, discord.GatewayNotFound, aiohttp.ClientError, OSError)

_USUAL_THROTTLE_SECONDS = 5.0

_deadline: ContextVar[asyncio.Timeout | None] = ContextVar("deadline", default=None)


def make_client(connection: Connection, *, sharded: bool = False) -> discord.Client:
    if not (connection.token.isascii() and connection.token.isprintable()):
        raise PlatformError(WRONG_TOKEN)
    # Not public: the library has no setting for its addresses. pyproject.toml holds it to one minor release.
    Route.BASE = connection.api_url
    DiscordWebSocket.DEFAULT_GATEWAY = yarl.URL(connection.gateway_url)
    trace = aiohttp.TraceConfig()
    trace.on_request_start.append(_start_clock)
    trace.on_request_end.append(_stop_clock)
    # A sharded client gives up its session, and the messages in it, after one failed attempt to resume.
    kind = discord.AutoShardedClient if sharded else discord.Client
    return kind(
        intents=discord.Intents(guilds=True, guild_messages=True, dm_messages=True),
        allowed_mentions=discord.AllowedMentions.none(),
        max_messages=None,
        http_trace=trace,
        proxy=proxy_for(connection.api_url),
    )


@asynccontextmanager
async def request_deadline() -> AsyncIterator[None]:
    """Times out a request that Discord leaves unanswered.

    The clock stops while the library sleeps off a rate limit: cancelled there, it would never send again.
    """
    async with asyncio.timeout(None) as deadline:
        previous = _deadline.set(deadline)
        try:
            yield
        finally:
            _deadline.reset(previous)


def retry_after(error: Exception) -> float:
    """The seconds that Discord, or the firewall in front of it, asked the bot to wait."""
    if not isinstance(error, discord.HTTPException):
        return 0
    try:
        return float(error.response.headers["Retry-After"])
    except (KeyError, ValueError):
        return _USUAL_THROTTLE_SECONDS if error.status == 429 else 0


async def _start_clock(*_: object) -> None:
    if deadline := _deadline.get():
        deadline.reschedule(asyncio.get_running_loop().time() + REQUEST_SECONDS)


async def _stop_clock(*_: object) -> None:
    if (deadline := _deadline.get()) and not deadline.expired():
        deadline.reschedule(None)
