"""How the tutor speaks first: daily drills and reminders."""

from typing import Protocol

from bot.events import Chat
from bot.replies import Reply


class ChatGoneError(Exception):
    """The bot can no longer post there: removed, blocked, or the chat or topic was deleted."""


class ChatMovedError(Exception):
    def __init__(self, new_id: str) -> None:
        super().__init__(new_id)
        self.new_id = new_id


class NotSentError(Exception):
    """The post certainly did not arrive, so it is safe to try again."""


class NotAdmittedError(Exception):
    """The operator no longer serves the chat. The tutor raises this itself; an adapter never does."""


class MaybeSentError(Exception):
    """The platform did not say whether the post arrived."""


class Outbox(Protocol):
    async def post(self, chat: Chat, reply: Reply, key: str) -> None:
        """Sends within the platform's rate limits, after any live replies.

        `key` (at most 25 characters) names the post, for platforms that can drop a repeat.
        """
