"""How a message, a command and a tap are answered on Discord."""

import asyncio
import logging
from collections.abc import Sequence
from functools import partial
from itertools import count

import discord

from adapters.discord import drawing
from adapters.discord.client import NETWORK_ERRORS
from adapters.discord.sending import DiscordSender
from adapters.shared.dispatch import Exchange
from bot.events import Chat, Event, Message, Tap
from bot.replies import Placement, Reply

log = logging.getLogger(__name__)

_ACKNOWLEDGE_SECONDS = 3.0
_UNKNOWN_MESSAGE = 10008
_TOO_LATE = 10062
_ALREADY_ACKNOWLEDGED = 40060


class DiscordMessageExchange(Exchange):
    def __init__(self, event: Message, sender: DiscordSender) -> None:
        super().__init__(event)
        self._sender = sender
        # Keyed by the question, an answer shows once however many attempts or instances send it.
        self._keys = (f"{event.id}/{number}" for number in count())

    async def show(self, chat: Chat, reply: Reply) -> None:
        for page in self._sender.pages(reply):
            await self._sender.live(partial(self._sender.send, chat, page, next(self._keys)), chat)


class InteractionExchange(Exchange):
    """Interactions are outside the bot's rate limits, so nothing here is paced."""

    def __init__(self, event: Message | Tap, sender: DiscordSender, interaction: discord.Interaction) -> None:
        super().__init__(event)
        self._sender = sender
        self._interaction = interaction
        # A deferred command shows "thinking…" until its first reply replaces that.
        self._thinking = isinstance(event, Message)
        # Begun at once: the chat's earlier events may take longer than Discord waits.
        self._deferring = asyncio.create_task(self._defer())

    async def prepare(self) -> Event | None:
        return self.event if await self._deferring else None

    async def acknowledge(self, replies: Sequence[Reply]) -> Sequence[Reply]:
        notices = [reply for reply in replies if reply.placement is Placement.NOTICE]
        if self._thinking and (notices or not replies):
            # The first follow-up would take the place of "thinking…", in public.
            self._thinking = False
            await self._sender.live(self._interaction.delete_original_response)
        for notice in notices:
            for page in self._sender.pages(notice):
                await self._sender.live(partial(self._follow_up, page, ephemeral=True))
        return [reply for reply in replies if reply.placement is not Placement.NOTICE]

    async def show(self, chat: Chat, reply: Reply) -> None:
        for page in self._sender.pages(reply):
            replaces = self._thinking or (page.placement is Placement.EDIT and isinstance(self.event, Tap))
            self._thinking = False
            if not (replaces and await self._sender.live(partial(self._edit, page))):
                await self._sender.live(partial(self._follow_up, page))

    async def _defer(self) -> bool:
        """False if no answer is possible. Discord then shows the failure, so nothing must change."""
        try:
            async with asyncio.timeout(_ACKNOWLEDGE_SECONDS):
                await self._interaction.response.defer()
        except NETWORK_ERRORS as error:
            code = error.code if isinstance(error, discord.HTTPException) else None
            if code == _ALREADY_ACKNOWLEDGED:
                log.warning("Another program is answering for this Discord bot. Give each its own token.")
            elif code == _TOO_LATE:
                log.warning("An interaction on Discord expired before it could be acknowledged.")
            # After any other failure the acknowledgement may have arrived.
            return code not in (_ALREADY_ACKNOWLEDGED, _TOO_LATE)
        return True

    async def _edit(self, page: Reply) -> bool:
        try:
            await self._interaction.edit_original_response(
                content=drawing.draw(page.text), view=drawing.view(page), attachments=drawing.files(page)
            )
        except discord.NotFound as error:
            if error.code != _UNKNOWN_MESSAGE:
                raise
            return False
        return True

    async def _follow_up(self, page: Reply, *, ephemeral: bool = False) -> None:
        await self._interaction.followup.send(
            drawing.draw(page.text),
            view=drawing.view(page),
            files=drawing.files(page),
            ephemeral=ephemeral,
            suppress_embeds=True,
        )
