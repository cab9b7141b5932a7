"""A reply as Telegram's text, entities and keyboard. No markup is parsed, so none can be injected."""

from telegram import InlineKeyboardButton, InlineKeyboardMarkup, MessageEntity
from telegram.constants import MessageLimit

from adapters.shared.paging import paginate, shorten, utf16_length
from bot.replies import Emphasis, Reply, Text, plain

_ENTITY_TYPES = {
    Emphasis.PLAIN: (),
    Emphasis.BOLD: (MessageEntity.BOLD,),
    Emphasis.ITALIC: (MessageEntity.ITALIC,),
    Emphasis.DOUBTFUL: (MessageEntity.BOLD, MessageEntity.UNDERLINE),
}
_LABEL_LIMIT = 64
# Telegram finds @names even in plain text and notifies their owners. An invisible joiner prevents it.
_DISARMED_AT = "@\u2060"


def pages(reply: Reply) -> list[Reply]:
    limit = MessageLimit.CAPTION_LENGTH if reply.attachment else MessageLimit.MAX_TEXT_LENGTH
    return paginate(reply, limit, lambda content: utf16_length(_disarm(plain(content))))


def draw(content: Text) -> tuple[str, list[MessageEntity]]:
    entities: list[MessageEntity] = []
    offset = 0
    for run in content:
        length = utf16_length(_disarm(run.text))
        entities += [MessageEntity(kind, offset, length) for kind in _ENTITY_TYPES[run.emphasis]]
        offset += length
    return _disarm(plain(content)), entities


def undraw(shown: str) -> str:
    """The text of one of the tutor's messages, as the tutor wrote it."""
    return shown.replace(_DISARMED_AT, "@")


def keyboard(reply: Reply) -> InlineKeyboardMarkup | None:
    rows = [
        [InlineKeyboardButton(shorten(each.label, _LABEL_LIMIT), callback_data=each.action) for each in row]
        for row in reply.buttons
        if row
    ]
    return InlineKeyboardMarkup(rows) if rows else None


def _disarm(words: str) -> str:
    return words.replace("@", _DISARMED_AT)
