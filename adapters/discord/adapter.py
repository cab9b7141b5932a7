"""Listens to Discord's gateway."""

import logging
from collections.abc import Sequence
from contextlib import AsyncExitStack

import discord

from adapters.connections import Connection, PlatformError
from adapters.discord import events
from adapters.discord.client import NETWORK_ERRORS, WRONG_TOKEN, make_client, request_deadline
from adapters.discord.commands import command_tree
from adapters.discord.exchanges import InteractionExchange, MessageExchange
from adapters.discord.sending import DiscordSender
from adapters.shared.adapter import OutageError
from adapters.shared.dispatch import Dispatcher, Exchange
from bot.events import Message, Tap
from bot.features import Command

log = logging.getLogger(__name__)

_AUTHENTICATION_FAILED = 4004


class DiscordAdapter:
    def __init__(self, connection: Connection, dispatcher: Dispatcher, commands: Sequence[Command]) -> None:
        self.sender = DiscordSender(connection)
        self._connection = connection
        self._dispatcher = dispatcher
        self._commands = commands
        self._session = AsyncExitStack()
        self._me: discord.ClientUser | None = None
        """Set only while listening."""

    async def listen(self) -> None:
        # The library mends a dropped gateway itself. What it gives up on needs a new client.
        await self.close()
        client = await self._session.enter_async_context(make_client(self._connection))
        tree = command_tree(client, self._commands, self._submit_interaction)
        client.event(self.on_message)
        client.event(self.on_interaction)
        client.event(self.on_guild_channel_delete)
        client.event(self.on_raw_thread_delete)
        client.event(self.on_guild_remove)
        try:
            async with request_deadline():
                await client.login(self._connection.token)
                self.sender.use(client)
                await _sync(tree)
            self._me = client.user
            log.info("Serving on Discord as %s.", client.user)
            await client.connect()
            raise OutageError("Discord closed the connection.")
        except discord.LoginFailure:
            raise PlatformError(WRONG_TOKEN) from None
        except discord.ConnectionClosed as error:
            if error.code == _AUTHENTICATION_FAILED:
                raise PlatformError(WRONG_TOKEN) from None
            raise OutageError(f"Discord closed the connection (code {error.code}).") from None
        except NETWORK_ERRORS as error:
            raise OutageError(f"Discord cannot be reached ({str(error) or 'timed out'}).") from None
        finally:
            self._me = None

    async def close(self) -> None:
        self.sender.use(None)
        await self._session.aclose()

    async def on_message(self, message: discord.Message) -> None:
        for event in events.from_message(message, self._me) if self._me else ():
            self._dispatcher.submit(MessageExchange(event, self.sender))

    async def on_interaction(self, interaction: discord.Interaction) -> None:
        # Every button comes here, with no stored view, so that an old or unknown one is answered too.
        if interaction.type is discord.InteractionType.component:
            self._submit_interaction(events.from_button(interaction), interaction)

    async def on_guild_channel_delete(self, channel: discord.abc.GuildChannel) -> None:
        self._report_closed(channel.id, channel.guild.id)

    async def on_raw_thread_delete(self, deletion: discord.RawThreadDeleteEvent) -> None:
        self._report_closed(deletion.thread_id, deletion.guild_id)

    async def on_guild_remove(self, guild: discord.Guild) -> None:
        for channel in (*guild.channels, *guild.threads):
            self._report_closed(channel.id, guild.id)

    def _submit_interaction(self, event: Message | Tap, interaction: discord.Interaction) -> None:
        if self._me:
            self._dispatcher.submit(InteractionExchange(event, self.sender, interaction))

    def _report_closed(self, channel_id: int, guild_id: int) -> None:
        if self._me:
            self._dispatcher.submit(Exchange(events.closed(channel_id, guild_id)))


async def _sync(tree: discord.app_commands.CommandTree) -> None:
    try:
        await tree.sync()
    except discord.HTTPException as error:
        log.warning("Discord's command menu was not updated: %s", error)
