"""Applies the operator's lists to a chat that may have changed its id, and to what is posted unasked."""

from dataclasses import dataclass, replace

from bot.access import Access
from bot.events import Chat, User
from bot.outbox import NotAdmittedError, Outbox
from bot.replies import Reply
from corpus_db.learner.database import Database
from corpus_db.learner.drills_schedules import former_ids, users_behind_schedules


async def is_admitted(access: Access, database: Database, user: User | None, chat: Chat) -> bool:
    if access.admits(user, chat):
        return True
    if chat.is_private:
        return False
    earlier = await former_ids(database, chat.platform, chat.id)
    return any(access.admits(None, replace(chat, id=old_id)) for old_id in earlier)


@dataclass(frozen=True, slots=True)
class GuardedOutbox:
    """Posts only to a listed chat, or for a listed user, who is served anywhere."""

    outbox: Outbox
    access: Access
    database: Database

    async def post(self, chat: Chat, reply: Reply, key: str) -> None:
        if not await is_admitted(self.access, self.database, None, chat):
            users = await users_behind_schedules(self.database, chat.platform, chat.id)
            if not any(self.access.admits(User(chat.platform, user_id), chat) for user_id in users):
                raise NotAdmittedError
        await self.outbox.post(chat, reply, key)
