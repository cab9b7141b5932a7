"""Remembers which events were answered. Only digests are kept, so they name no user or chat."""

from datetime import datetime
from hashlib import blake2b

from corpus_db.learner.database import Database


def _digest(key: str) -> bytes:
    return blake2b(key.encode(errors="replace"), digest_size=12).digest()


async def was_handled(database: Database, key: str) -> bool:
    return bool(await database.row("SELECT 1 FROM handled_events WHERE digest = ?", (_digest(key),)))


async def mark_handled(database: Database, key: str, now: datetime) -> None:
    await database.execute(
        "INSERT OR IGNORE INTO handled_events (digest, handled_at) VALUES (?, ?)",
        (_digest(key), int(now.timestamp())),
        durable=False,
    )


async def erase_handled(database: Database, before: datetime) -> None:
    await database.execute("DELETE FROM handled_events WHERE handled_at < ?", (int(before.timestamp()),))
