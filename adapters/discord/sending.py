"""Messages to Discord's channels, and what their failures mean."""

import asyncio
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, suppress
from hashlib import blake2s

import aiohttp
import discord

from adapters.connections import Connection
from adapters.discord import drawing
from adapters.discord.client import NETWORK_ERRORS, request_deadline, retry_after
from adapters.shared.pacing import Limits, RateLimit
from adapters.shared.sending import RejectedError, Sender, ThrottledError
from bot.events import Chat
from bot.outbox import ChatGoneError, MaybeSentError, NotSentError
from bot.replies import Reply

# A little under Discord's 50 a second, since the network bunches requests.
LIMITS = Limits(per_second=45, private_chat=RateLimit(5, 5.5), group=RateLimit(5, 5.5))

_LOGIN_PATIENCE = 10.0
# Unknown channel, unknown server, and two ways of being blocked.
_GONE = {10003, 10004, 50007, 50278}
_MISSING_ACCESS = 50001


class DiscordSender(Sender):
    drops_repeats = True

    def __init__(self, connection: Connection) -> None:
        super().__init__(LIMITS if connection.paced else None)
        self._client: discord.Client | None = None
        self._logged_in = asyncio.Event()

    def use(self, client: discord.Client | None) -> None:
        self._client = client
        if client:
            self._logged_in.set()
        else:
            self._logged_in.clear()

    def pages(self, reply: Reply) -> list[Reply]:
        return drawing.pages(reply)

    async def send(self, chat: Chat, page: Reply, key: str) -> None:
        # Posts that are due at start-up come before the login.
        with suppress(TimeoutError):
            async with asyncio.timeout(_LOGIN_PATIENCE):
                await self._logged_in.wait()
        if (client := self._client) is None:
            raise NotSentError("not logged in to Discord")
        try:
            await client.get_partial_messageable(int(chat.id)).send(
                drawing.draw(page.text),
                view=drawing.view(page),
                files=drawing.files(page),
                suppress_embeds=True,
                # A nonce is compared with the bot's recent messages in every channel, not just this one.
                nonce=blake2s(f"{chat.id}/{key}".encode(), digest_size=12).hexdigest(),
            )
        except discord.Forbidden as error:
            # The same code is given for a channel that is only hidden from the bot for now.
            if error.code == _MISSING_ACCESS and _has_left(client, chat):
                raise ChatGoneError(error.text) from None
            raise

    @asynccontextmanager
    async def attempt(self) -> AsyncIterator[None]:
        try:
            async with request_deadline():
                yield
        except NETWORK_ERRORS as error:
            raise _meaning(error) from None


def _has_left(client: discord.Client, chat: Chat) -> bool:
    return chat.server is not None and client.is_ready() and client.get_guild(int(chat.server)) is None


def _meaning(error: Exception) -> Exception:
    if isinstance(error, discord.HTTPException) and error.status < 500:
        if error.code in _GONE:
            return ChatGoneError(error.text)
        if error.status == 429:
            return ThrottledError(retry_after(error))
        return RejectedError(str(error))
    if isinstance(error, aiohttp.ClientConnectorError):
        return NotSentError(str(error))
    return MaybeSentError(str(error) or "timed out")
