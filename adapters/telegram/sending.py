"""Requests to the Bot API, and what their failures mean."""

import asyncio
import re
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from datetime import timedelta

import telegram
from telegram.error import BadRequest, ChatMigrated, Forbidden, InvalidToken, RetryAfter, TelegramError

from adapters.connections import Connection, PlatformError
from adapters.shared.pacing import Limits, RateLimit
from adapters.shared.sending import RejectedError, Sender, ThrottledError
from adapters.telegram import drawing
from adapters.telegram.transport import NotConnectedError, Transport
from bot.events import Chat
from bot.outbox import ChatGoneError, ChatMovedError, MaybeSentError, NotSentError
from bot.replies import Reply

# A little under Telegram's 30 a second, since the network bunches requests.
LIMITS = Limits(per_second=28, private_chat=RateLimit(5, 5.5), group=RateLimit(20, 61))
WRONG_TOKEN = "Telegram rejected TELEGRAM_BOT_TOKEN. Copy it again from @BotFather (/mybots, API Token)."

# Enough for the rate limit, and few enough that their answers never stall the loop.
_REQUESTS_AT_ONCE = 16
_NO_PREVIEW = telegram.LinkPreviewOptions(is_disabled=True)
_GONE = ("chat not found", "thread not found", "topic_deleted", "chat was deactivated", "peer_id_invalid")
_UNEDITABLE = ("message to edit not found", "message can't be edited", "no text in the message", "id_invalid")


def make_bot(connection: Connection) -> telegram.Bot:
    if not re.fullmatch(r"[0-9]+:[A-Za-z0-9_-]+", connection.token):
        raise PlatformError("TELEGRAM_BOT_TOKEN should look like 123456:ABC…. Copy it again from @BotFather.")
    transport = Transport(connection.api_url)
    return telegram.Bot(
        connection.token,
        base_url=f"{connection.api_url}/bot",
        base_file_url=f"{connection.api_url}/file/bot",
        request=transport,
        get_updates_request=transport,
    )


def seconds_to_wait(error: RetryAfter) -> float:
    wait = error.retry_after
    return wait.total_seconds() if isinstance(wait, timedelta) else wait


class TelegramSender(Sender):
    drops_repeats = False

    def __init__(self, connection: Connection) -> None:
        super().__init__(LIMITS if connection.paced else None)
        self.bot = make_bot(connection)
        self._admission = asyncio.Semaphore(_REQUESTS_AT_ONCE)

    def pages(self, reply: Reply) -> list[Reply]:
        return drawing.pages(reply)

    async def send(self, chat: Chat, page: Reply, key: str = "", *, answering: int | None = None) -> None:
        text, entities = drawing.draw(page.text)
        thread = int(chat.thread) if chat.thread else None
        quote = telegram.ReplyParameters(answering, allow_sending_without_reply=True) if answering else None
        if page.attachment:
            send_file = self.bot.send_photo if page.attachment.is_picture else self.bot.send_document
            await send_file(
                chat.id,
                page.attachment.content,
                filename=page.attachment.filename,
                caption=text,
                caption_entities=entities,
                reply_markup=drawing.keyboard(page),
                message_thread_id=thread,
                reply_parameters=quote,
            )
        else:
            await self.bot.send_message(
                chat.id,
                text,
                entities=entities,
                link_preview_options=_NO_PREVIEW,
                reply_markup=drawing.keyboard(page),
                message_thread_id=thread,
                reply_parameters=quote,
            )

    async def edit(self, chat: Chat, message_id: int, page: Reply) -> bool:
        """False if that message is gone or cannot be changed."""
        text, entities = drawing.draw(page.text)
        try:
            await self.bot.edit_message_text(
                text,
                chat.id,
                message_id,
                entities=entities,
                link_preview_options=_NO_PREVIEW,
                reply_markup=drawing.keyboard(page),
            )
        except BadRequest as error:
            if _mentions(error, _UNEDITABLE):
                return False
            if not _mentions(error, ("message is not modified",)):
                raise
        return True

    @asynccontextmanager
    async def attempt(self) -> AsyncIterator[None]:
        try:
            async with self._admission:
                yield
        except TelegramError as error:
            raise _meaning(error) from None


def _meaning(error: TelegramError) -> Exception:
    if isinstance(error, ChatMigrated):
        return ChatMovedError(str(error.new_chat_id))
    if isinstance(error, RetryAfter):
        return ThrottledError(seconds_to_wait(error))
    if isinstance(error, Forbidden) or (isinstance(error, BadRequest) and _mentions(error, _GONE)):
        return ChatGoneError(error.message)
    if isinstance(error, InvalidToken):
        return RejectedError(WRONG_TOKEN)
    if isinstance(error, BadRequest):
        return RejectedError(error.message)
    if isinstance(error, NotConnectedError):
        return NotSentError(error.message)
    return MaybeSentError(error.message)


def _mentions(error: TelegramError, phrases: tuple[str, ...]) -> bool:
    return any(phrase in error.message.lower() for phrase in phrases)
