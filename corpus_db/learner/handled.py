"""Remembers which events were answered. Only digests are kept, so they name no user or chat."""

from datetime import datetime
from hashlib import blake2b
from typing import NamedTuple

from corpus_db.learner.database import Database
from corpus_db.learner.learners import Learner, learner_in


class Arrival(NamedTuple):
    """All that must be known before answering an event, read in one round trip."""

    was_handled: bool
    learner: Learner | None
    lessons_revision: int


def _digest(key: str) -> bytes:
    return blake2b(key.encode(errors="replace"), digest_size=12).digest()


async def arrival(database: Database, key: str, platform: str, user_id: str) -> Arrival:
    (row,) = await database.rows(
        """SELECT EXISTS (SELECT 1 FROM handled_events WHERE digest = ?) AS was_handled, revision, learners.*
        FROM lessons_revision LEFT JOIN learners ON platform = ? AND user_id = ?""",
        (_digest(key), platform, user_id),
    )
    return Arrival(bool(row["was_handled"]), learner_in(row) if row["id"] else None, row["revision"])


async def mark_handled(database: Database, key: str, now: datetime) -> None:
    await database.execute(
        "INSERT OR IGNORE INTO handled_events (digest, handled_at) VALUES (?, ?)",
        (_digest(key), int(now.timestamp())),
        durable=False,
    )


async def erase_handled(database: Database, before: datetime) -> None:
    await database.execute("DELETE FROM handled_events WHERE handled_at < ?", (int(before.timestamp()),))
