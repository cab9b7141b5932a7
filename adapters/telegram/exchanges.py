"""How a message and a tap are answered on Telegram."""

import asyncio
import logging
from collections.abc import Sequence
from dataclasses import replace
from functools import partial

import telegram
from telegram.constants import CallbackQueryLimit, ChatMemberStatus

from adapters.shared.dispatch import Exchange
from adapters.shared.paging import shorten
from adapters.shared.sending import RejectedError
from adapters.telegram.sending import TelegramSender
from bot.events import Chat, Message, Tap
from bot.outbox import ChatGoneError, ChatMovedError, MaybeSentError, NotSentError
from bot.replies import Placement, Reply, plain

log = logging.getLogger(__name__)

# Longer, and these requests would hold up the replies that matter more.
_PATIENCE_SECONDS = 5.0


class TelegramMessageExchange(Exchange):
    event: Message

    def __init__(self, event: Message, sender: TelegramSender, message_id: int, *, needs_admin: bool) -> None:
        super().__init__(event)
        self._sender = sender
        self._message_id = message_id
        self._needs_admin = needs_admin

    async def prepare(self) -> Message:
        user = self.event.user
        if not self._needs_admin or user.is_admin or user.is_anonymous:
            return self.event
        try:
            async with asyncio.timeout(_PATIENCE_SECONDS):
                member = await self._sender.live(
                    partial(self._sender.bot.get_chat_member, self.event.chat.id, int(user.id))
                )
        except (ChatGoneError, ChatMovedError, MaybeSentError, NotSentError, TimeoutError) as error:
            log.warning("Telegram did not say whether a member is an admin: %r", error)
            return replace(self.event, user=replace(user, admin_check_failed=True))
        is_admin = member.status in (ChatMemberStatus.OWNER, ChatMemberStatus.ADMINISTRATOR)
        return replace(self.event, user=replace(user, is_admin=is_admin))

    async def show(self, chat: Chat, reply: Reply) -> None:
        # In a group, quoting the question shows whose answer this is.
        answering = self._message_id if chat == self.event.chat and not chat.is_private else None
        for page in self._sender.pages(reply):
            await self._sender.live(partial(self._sender.send, chat, page, answering=answering), chat)


class TapExchange(Exchange):
    def __init__(self, event: Tap, sender: TelegramSender, query: telegram.CallbackQuery) -> None:
        super().__init__(event)
        self._sender = sender
        self._query = query

    async def acknowledge(self, replies: Sequence[Reply]) -> Sequence[Reply]:
        notices = "\n".join(plain(reply.text) for reply in replies if reply.placement is Placement.NOTICE)
        others = [reply for reply in replies if reply.placement is not Placement.NOTICE]
        answer = partial(
            self._sender.bot.answer_callback_query,
            self._query.id,
            shorten(notices, CallbackQueryLimit.ANSWER_CALLBACK_QUERY_TEXT_LENGTH) or None,
            # A notice that is the whole answer stays until it is dismissed.
            show_alert=bool(notices) and not others,
        )
        try:
            async with asyncio.timeout(_PATIENCE_SECONDS):
                await self._sender.live(answer)
        except RejectedError:
            pass  # The tap is too old to acknowledge, but its message can still be changed.
        except (MaybeSentError, NotSentError, TimeoutError) as error:
            log.warning("A tap on Telegram could not be acknowledged: %r", error)
        return others

    async def show(self, chat: Chat, reply: Reply) -> None:
        for page in self._sender.pages(reply):
            if not (page.placement is Placement.EDIT and await self._edit(chat, page)):
                await self._sender.live(partial(self._sender.send, chat, page), chat)

    async def _edit(self, chat: Chat, page: Reply) -> bool:
        tapped = self._query.message
        # A group that becomes a supergroup numbers its messages afresh.
        if tapped is None or not tapped.is_accessible or chat != self.event.chat:
            return False
        return await self._sender.live(partial(self._sender.edit, chat, tapped.message_id, page), chat)
