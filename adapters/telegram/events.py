"""Turns Telegram's updates into the tutor's events."""

import re

import telegram
from telegram.constants import ChatMemberStatus, ChatType

from adapters.telegram.drawing import undraw
from adapters.telegram.uploads import upload_in
from bot.events import Chat, ChatClosed, ChatMoved, Event, Message, Tap, User
from bot.typed import command_name

PLATFORM = "telegram"
UPDATE_KINDS = ("message", "callback_query", "my_chat_member")

_COMMAND = re.compile(r"[/／](?P<name>[^\s@]+)(?:@(?P<bot>[A-Za-z0-9_]+))?")


def event_from(update: telegram.Update, me: telegram.User) -> Event | None:
    """None for whatever is not meant for the tutor: edits, service messages, a group's own talk."""
    if update.message:
        return _from_message(update.message, me)
    if (query := update.callback_query) and query.message:
        return Tap(query.id, _user(query.from_user), _chat(query.message), query.data or "")
    change = update.my_chat_member
    if change and change.new_chat_member.status in (ChatMemberStatus.LEFT, ChatMemberStatus.BANNED):
        return ChatClosed(Chat(PLATFORM, str(change.chat.id), change.chat.type == ChatType.PRIVATE))
    return None


def _from_message(message: telegram.Message, me: telegram.User) -> Message | ChatMoved | None:
    chat = _chat(message)
    if message.migrate_to_chat_id:
        return ChatMoved(chat, str(message.migrate_to_chat_id))
    if message.migrate_from_chat_id:
        return ChatMoved(Chat(PLATFORM, str(message.migrate_from_chat_id), is_private=False), chat.id)
    user = _sender(message)
    text = message.text or message.caption or ""
    if user is None or not (text or message.effective_attachment):
        return None

    command = _COMMAND.match(text)
    if command and command["bot"]:
        if command["bot"].lower() != (me.username or "").lower():
            return None
        text = f"/{command['name']} {text[command.end() :].lstrip()}".rstrip()
    quoted = message.reply_to_message
    # Every message in a topic counts as a reply to the notice that opened it.
    if quoted and quoted.forum_topic_created:
        quoted = None
    quotes_tutor = bool(quoted and quoted.from_user and quoted.from_user.id == me.id)
    if not (chat.is_private or command_name(text) or (quotes_tutor and text)):
        return None
    return Message(
        f"{me.id}:{chat.id}:{message.message_id}",
        user,
        chat,
        text,
        quoted=_quoted_text(message, quoted, quotes_tutor),
        quotes_tutor=quotes_tutor,
        quoted_buttons=_actions(quoted) if quoted and quotes_tutor else (),
        upload=upload_in(message) if chat.is_private else None,
    )


def _quoted_text(message: telegram.Message, quoted: telegram.Message | None, by_tutor: bool) -> str | None:
    if message.quote and not by_tutor:
        return message.quote.text
    if quoted is None:
        return None
    return undraw(quoted.text or quoted.caption or "")


def _actions(message: telegram.Message) -> tuple[str, ...]:
    rows = message.reply_markup.inline_keyboard if message.reply_markup else ()
    return tuple(each.callback_data for row in rows for each in row if isinstance(each.callback_data, str))


def _chat(message: telegram.MaybeInaccessibleMessage) -> Chat:
    thread = None
    # Plain replies have a thread id too, but sending to it fails.
    if isinstance(message, telegram.Message) and message.is_topic_message:
        thread = str(message.message_thread_id)
    return Chat(PLATFORM, str(message.chat.id), message.chat.type == ChatType.PRIVATE, thread)


def _sender(message: telegram.Message) -> User | None:
    if mask := message.sender_chat:
        # Only a group's admins can post as the group; anyone can post as a channel of their own.
        is_admin = mask.id == message.chat.id
        return User(PLATFORM, str(mask.id), mask.title or "", is_admin=is_admin, is_anonymous=True)
    if message.from_user is None or message.from_user.is_bot:
        return None
    return _user(message.from_user, is_admin=message.chat.type == ChatType.PRIVATE)


def _user(user: telegram.User, *, is_admin: bool = False) -> User:
    return User(PLATFORM, str(user.id), user.full_name, is_admin=is_admin)
