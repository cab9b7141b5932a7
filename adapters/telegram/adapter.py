"""Long polling that confirms an update only once a crash could not lose it.

python-telegram-bot's own updater confirms first, so a crash would lose whatever was in hand.
"""

import asyncio
import logging
import warnings
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

import telegram
from telegram.error import BadRequest, Conflict, EndPointNotFound, InvalidToken, RetryAfter, TelegramError

from adapters.connections import Connection, PlatformError
from adapters.shared.adapter import OutageError
from adapters.shared.dispatch import Dispatcher, Exchange
from adapters.shared.paging import shorten
from adapters.shared.retrying import cancel, keep_running
from adapters.telegram.events import UPDATE_KINDS, event_from
from adapters.telegram.exchanges import TapExchange, TelegramMessageExchange
from adapters.telegram.inbox import Inbox, RawUpdate
from adapters.telegram.sending import WRONG_TOKEN, TelegramSender, seconds_to_wait
from bot.events import Message, Tap
from bot.features import Command
from bot.typed import command_name

log = logging.getLogger(__name__)

RIVAL = "Another program is receiving this Telegram bot's messages. Stop it, or give each its own token."

_POLL_SECONDS = 25
# Beyond this many unanswered updates, the rest are safer waiting at Telegram.
_LARGEST_BACKLOG = 2000


class TelegramAdapter:
    def __init__(
        self, connection: Connection, dispatcher: Dispatcher, commands: Sequence[Command], folder: Path
    ) -> None:
        self.sender = TelegramSender(connection)
        self._bot = self.sender.bot
        self._dispatcher = dispatcher
        self._commands = commands
        self._admin_commands = {command.name for command in commands if command.needs_admin}
        self._inbox = Inbox(folder / f"telegram-{connection.token.partition(':')[0]}.json")
        self._menus: asyncio.Task[None] | None = None
        self._offset: int | None = None
        """Polling with it confirms every update taken so far."""

    async def listen(self) -> None:
        warnings.filterwarnings("ignore", message=r"Please use 'Bot\.getUpdates'")
        try:
            if self._menus is None:
                await self._start()
            while True:
                await self._poll()
        except (InvalidToken, EndPointNotFound):  # The second is `do_api_request`'s name for the first.
            raise PlatformError(WRONG_TOKEN) from None
        except Conflict:
            raise OutageError(RIVAL) from None
        except RetryAfter as error:
            raise OutageError("Telegram asked the bot to slow down.", seconds_to_wait(error)) from None
        except TelegramError as error:
            raise OutageError(f"Telegram cannot be reached ({error.message}).") from None

    async def close(self) -> None:
        if self._menus:
            await cancel(self._menus)
        if await self._inbox.close() and self._offset is not None:
            with suppress(TelegramError):
                await self._bot.get_updates(self._offset, limit=1, timeout=0, read_timeout=2)
        await self._bot.request.shutdown()

    async def _start(self) -> None:
        await self._bot.initialize()
        await self._bot.delete_webhook()
        for update in await self._inbox.open():
            self._take(update)
        self._menus = asyncio.create_task(keep_running(self._set_menus))
        log.info("Serving on Telegram as @%s.", self._bot.username)

    async def _set_menus(self) -> None:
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
        except (BadRequest, InvalidToken) as error:
            log.warning("Telegram refused the command menu: %s", error)
        except TelegramError as error:
            wait = seconds_to_wait(error) if isinstance(error, RetryAfter) else 0
            raise OutageError(f"Telegram's command menu was not updated ({error.message}).", wait) from None

    async def _poll(self) -> None:
        await self._inbox.secure()
        await self._dispatcher.wait_for_room("telegram", _LARGEST_BACKLOG)
        # Raw updates, parsed one by one: a bad one spoils no other, and a hundred do not stall the loop.
        updates = await self._bot.do_api_request(
            "getUpdates",
            {"offset": self._offset, "timeout": _POLL_SECONDS, "allowed_updates": UPDATE_KINDS},
            read_timeout=_POLL_SECONDS + 10,
        )
        # An offset is used once, because ids start again at random after an idle week.
        self._offset = None
        for update in updates:
            self._take(update)
            self._offset = update["update_id"] + 1
            await asyncio.sleep(0)

    def _take(self, update: RawUpdate) -> None:
        if exchange := self._exchange_for(update):
            self._inbox.hold(update, self._dispatcher.submit(exchange))

    def _exchange_for(self, raw: RawUpdate) -> Exchange | None:
        try:
            update = telegram.Update.de_json(raw, self._bot)
            event = event_from(update, self._bot.bot)
        except Exception as error:
            log.warning("Skipped a Telegram update that could not be read (%s).", type(error).__name__)
            return None
        if isinstance(event, Message) and update.message:
            needs_admin = command_name(event.text) in self._admin_commands
            return TelegramMessageExchange(
                event, self.sender, update.message.message_id, needs_admin=needs_admin
            )
        if isinstance(event, Tap) and update.callback_query:
            return TapExchange(event, self.sender, update.callback_query)
        return Exchange(event) if event else None
