"""Listens to Discord's gateway."""

import asyncio
import logging
from collections.abc import Sequence
from contextlib import AsyncExitStack
from functools import partial
from pathlib import Path

import discord

from adapters.connections import Connection, PlatformError
from adapters.discord import events
from adapters.discord.client import NETWORK_ERRORS, WRONG_TOKEN, make_client, request_deadline, retry_after
from adapters.discord.commands import command_tree
from adapters.discord.exchanges import DiscordMessageExchange, InteractionExchange
from adapters.discord.sending import DiscordSender
from adapters.shared.adapter import OutageError
from adapters.shared.dispatch import Dispatcher, Exchange
from adapters.shared.retrying import cancel, keep_running
from bot.events import Message, Tap
from bot.features import Command

log = logging.getLogger(__name__)

_AUTHENTICATION_FAILED = 4004
_SHARDING_REQUIRED = 4011


class DiscordAdapter:
    def __init__(
        self, connection: Connection, dispatcher: Dispatcher, commands: Sequence[Command], _: Path
    ) -> None:
        self.sender = DiscordSender(connection)
        self._connection = connection
        self._dispatcher = dispatcher
        self._commands = commands
        self._session = AsyncExitStack()
        self._is_sharded = False
        self._me: discord.ClientUser | None = None
        """Set only while listening."""

    async def listen(self) -> None:
        # The library mends a dropped gateway itself. What it gives up on needs a new client.
        await self.close()
        client = make_client(self._connection, sharded=self._is_sharded)
        await self._session.enter_async_context(client)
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
                if self._is_sharded:
                    # Not public, but no public call gives the count. Left to ask for it itself, the
                    # library would take Discord's gateway address in place of DISCORD_GATEWAY_URL.
                    client.shard_count, *_ = await client.http.get_bot_gateway()
            self._session.push_async_callback(cancel, asyncio.create_task(keep_running(partial(_sync, tree))))
            self._me = client.user
            log.info("Serving on Discord as %s.", client.user)
            await _connect(client)
            raise OutageError("Discord closed the connection.")
        except discord.LoginFailure:
            raise PlatformError(WRONG_TOKEN) from None
        except discord.ConnectionClosed as error:
            if error.code == _AUTHENTICATION_FAILED:
                raise PlatformError(WRONG_TOKEN) from None
            if error.code == _SHARDING_REQUIRED:
                self._is_sharded = True
                raise OutageError("The bot is in so many servers that Discord requires sharding.") from None
            raise OutageError(f"Discord closed the connection (code {error.code}).") from None
        except NETWORK_ERRORS as error:
            raise _outage("Discord cannot be reached", error) from None
        finally:
            self._me = None

    async def close(self) -> None:
        self.sender.use(None)
        await self._session.aclose()

    async def on_message(self, message: discord.Message) -> None:
        for event in events.from_message(message, self._me) if self._me else ():
            self._dispatcher.submit(DiscordMessageExchange(event, self.sender))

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


async def _connect(client: discord.Client) -> None:
    has_connected = False

    async def on_connect() -> None:
        nonlocal has_connected
        has_connected = True

    client.event(on_connect)
    try:
        await client.connect()
    except AttributeError:
        # If its first attempt fails, the library trips over the session that it means to resume.
        if not has_connected:
            raise OutageError("Discord's gateway cannot be reached.") from None
        raise


async def _sync(tree: discord.app_commands.CommandTree) -> None:
    try:
        async with request_deadline():
            await tree.sync()
    except NETWORK_ERRORS as error:
        if not isinstance(error, discord.HTTPException) or error.status == 429 or error.status >= 500:
            raise _outage("Discord's command menu was not updated", error) from None
        log.warning("Discord refused the command menu: %s", error)


def _outage(what: str, error: Exception) -> OutageError:
    # A firewall's refusal is a whole web page.
    cause = f"status {error.status}" if isinstance(error, discord.HTTPException) else str(error)
    return OutageError(f"{what} ({cause or 'timed out'}).", retry_after(error))
