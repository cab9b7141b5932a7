"""Long polling that confirms an update only after the tutor has handled it.

python-telegram-bot's own updater confirms first, so a crash would lose whatever was in hand.
"""

import asyncio
import logging
import warnings
from collections.abc import Sequence
from contextlib import suppress
from time import monotonic
from typing import Any, NamedTuple

import telegram
from telegram.error import BadRequest, Conflict, InvalidToken, RetryAfter, TelegramError

from adapters.connections import Connection, PlatformError
from adapters.shared.adapter import OutageError
from adapters.shared.dispatch import Dispatcher, Exchange
from adapters.shared.paging import shorten
from adapters.telegram.events import UPDATE_KINDS, event_from
from adapters.telegram.exchanges import MessageExchange, TapExchange
from adapters.telegram.sending import WRONG_TOKEN, TelegramSender, seconds_to_wait
from bot.events import Message, Tap
from bot.features import Command
from bot.typed import command_name

log = logging.getLogger(__name__)

RIVAL = "Another program is receiving this Telegram bot's messages. Stop it, or give each its own token."
# Two pollers interrupt each other. The one that started less than this long ago gives way.
NEWCOMER_SECONDS = 30.0

_POLL_SECONDS = 25
# Beyond this many unanswered updates, the rest are safer waiting at Telegram.
_LARGEST_BACKLOG = 2000
# How long a slow event keeps the next poll waiting. That poll brings it again, along with anything newer.
_PATIENCE_SECONDS = 0.25


class _Update(NamedTuple):
    id: int
    handled: asyncio.Event | None
    """None for one that is not for the tutor."""


class TelegramAdapter:
    def __init__(self, connection: Connection, dispatcher: Dispatcher, commands: Sequence[Command]) -> None:
        self.sender = TelegramSender(connection)
        self._bot = self.sender.bot
        self._dispatcher = dispatcher
        self._commands = commands
        self._admin_commands = {command.name for command in commands if command.needs_admin}
        self._listening_since: float | None = None
        self._unconfirmed: list[_Update] = []

    async def listen(self) -> None:
        warnings.filterwarnings("ignore", message=r"Please use 'Bot\.getUpdates'")
        try:
            if self._listening_since is None:
                await self._introduce()
                self._listening_since = monotonic()
            while True:
                await self._poll()
        except InvalidToken:
            raise PlatformError(WRONG_TOKEN) from None
        except Conflict:
            if monotonic() - (self._listening_since or 0) < NEWCOMER_SECONDS:
                raise PlatformError(RIVAL) from None
            raise OutageError(RIVAL) from None
        except RetryAfter as error:
            raise OutageError("Telegram asked the bot to slow down.", seconds_to_wait(error)) from None
        except TelegramError as error:
            raise OutageError(f"Telegram cannot be reached ({error.message}).") from None

    async def close(self) -> None:
        if self._unconfirmed:
            with suppress(TelegramError):
                await self._bot.get_updates(self._offset(), limit=1, timeout=0, read_timeout=2)
        await self._bot.request.shutdown()

    async def _introduce(self) -> None:
        await self._bot.initialize()
        await self._bot.delete_webhook()
        menus = {
            telegram.BotCommandScopeAllPrivateChats(): self._commands,
            telegram.BotCommandScopeAllGroupChats(): [
                each for each in self._commands if not each.private_only
            ],
        }
        try:
            for scope, commands in menus.items():
                entries = [(command.name, shorten(command.summary, 256)) for command in commands]
                await self._bot.set_my_commands(entries, scope)
        except (BadRequest, RetryAfter) as error:
            log.warning("Telegram's command menu was not updated: %s", error)
        log.info("Serving on Telegram as @%s.", self._bot.username)

    def _offset(self) -> int | None:
        """Polling with it confirms every update before the first that is still in hand."""
        for update in self._unconfirmed:
            if update.handled and not update.handled.is_set():
                return update.id
        # An offset is used once, because ids start again at random after an idle week.
        return self._unconfirmed[-1].id + 1 if self._unconfirmed else None

    async def _poll(self) -> None:
        offset = self._offset()
        # Raw updates, parsed one by one: a bad one spoils no other, and a hundred do not stall the loop.
        updates = await self._bot.do_api_request(
            "getUpdates",
            {"offset": offset, "timeout": _POLL_SECONDS, "allowed_updates": UPDATE_KINDS},
            read_timeout=_POLL_SECONDS + 10,
        )
        self._unconfirmed = [update for update in self._unconfirmed if update.id >= (offset or 0)]
        taken = {update.id for update in self._unconfirmed}
        for raw in updates:
            if raw["update_id"] not in taken:
                exchange = self._exchange_for(raw)
                handled = self._dispatcher.submit(exchange) if exchange else None
                self._unconfirmed.append(_Update(raw["update_id"], handled))
                await asyncio.sleep(0)
        with suppress(TimeoutError):
            async with asyncio.timeout(_PATIENCE_SECONDS):
                for update in self._unconfirmed:
                    if update.handled:
                        await update.handled.wait()
        await self._dispatcher.wait_for_room("telegram", _LARGEST_BACKLOG)

    def _exchange_for(self, raw: dict[str, Any]) -> Exchange | None:
        try:
            update = telegram.Update.de_json(raw, self._bot)
            event = event_from(update, self._bot.bot)
        except Exception as error:
            log.warning("Skipped a Telegram update that could not be read (%s).", type(error).__name__)
            return None
        if isinstance(event, Message) and update.message:
            needs_admin = command_name(event.text) in self._admin_commands
            return MessageExchange(event, self.sender, update.message.message_id, needs_admin=needs_admin)
        if isinstance(event, Tap) and update.callback_query:
            return TapExchange(event, self.sender, update.callback_query)
        return Exchange(event) if event else None
