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

REQUEST_SECONDS = 10.0
TOKEN_REMEDY = "Reset it in the Developer Portal (Bot, Reset Token) and copy the new one."
WRONG_TOKEN = f"Discord rejected DISCORD_BOT_TOKEN. {TOKEN_REMEDY}"
NETWORK_ERRORS = (discord.HTTPException, discord.GatewayNotFound, aiohttp.ClientError, OSError)

_EVENTS_PER_TURN = 20

_poll_event = DiscordWebSocket.poll_event
_deadline: ContextVar[asyncio.Timeout | None] = ContextVar("deadline", default=None)


def make_client(connection: Connection) -> discord.AutoShardedClient:
    if not (connection.token.isascii() and connection.token.isprintable()):
        raise PlatformError(WRONG_TOKEN)
    # The library has no setting for its addresses.
    Route.BASE = connection.api_url
    DiscordWebSocket.DEFAULT_GATEWAY = yarl.URL(connection.gateway_url)
    DiscordWebSocket.poll_event = _poll_event_in_turns  # type: ignore[method-assign]
    trace = aiohttp.TraceConfig()
    trace.on_request_start.append(_start_clock)
    trace.on_request_end.append(_stop_clock)
    return discord.AutoShardedClient(
        intents=discord.Intents(guilds=True, guild_messages=True, dm_messages=True),
        allowed_mentions=discord.AllowedMentions.none(),
        max_messages=None,
        http_trace=trace,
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


async def _poll_event_in_turns(self: DiscordWebSocket) -> None:
    """The library reads a burst of events without once letting the loop turn."""
    await _poll_event(self)
    if (self.sequence or 0) % _EVENTS_PER_TURN == 0:
        await asyncio.sleep(0)


async def _start_clock(*_: object) -> None:
    if deadline := _deadline.get():
        deadline.reschedule(asyncio.get_running_loop().time() + REQUEST_SECONDS)


async def _stop_clock(*_: object) -> None:
    if (deadline := _deadline.get()) and not deadline.expired():
        deadline.reschedule(None)
