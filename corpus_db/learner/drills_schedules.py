"""When each chat gets its daily drill or reminder."""

from dataclasses import asdict, dataclass
from datetime import UTC, date, datetime, time
from enum import StrEnum
from typing import Any

from corpus_db.learner.database import Database, Row


class ScheduleKind(StrEnum):
    DRILL = "drill"
    REMINDER = "reminder"


@dataclass(frozen=True, slots=True)
class Schedule:
    kind: ScheduleKind
    platform: str
    chat_id: str
    at: time
    zone: str
    thread: str | None = None
    server: str | None = None
    owner_id: int | None = None
    """The learner whose private chat it is."""
    level: int | None = None
    questions: int = 1
    next_at: datetime | None = None
    """None while it is off."""
    last_day: date | None = None
    failures: int = 0
    """Tries since a post last went through."""
    id: int = 0
    is_sending: bool = False
    set_by: int | None = None
    has_writing: bool = False


def _schedule(row: Row) -> Schedule:
    parsed: dict[str, Any] = {
        "kind": ScheduleKind(row["kind"]),
        "at": time.fromisoformat(row["at"]),
        "next_at": None if row["next_at"] is None else datetime.fromtimestamp(row["next_at"], UTC),
        "last_day": row["last_day"] and date.fromisoformat(row["last_day"]),
        "is_sending": bool(row["is_sending"]),
        "has_writing": bool(row["has_writing"]),
    }
    return Schedule(**dict(row) | parsed)


async def find_schedule(
    database: Database, kind: ScheduleKind, platform: str, chat_id: str
) -> Schedule | None:
    row = await database.row(
        "SELECT * FROM schedules WHERE platform = ? AND chat_id = ? AND kind = ?", (platform, chat_id, kind)
    )
    return _schedule(row) if row else None


async def schedule_by_id(database: Database, schedule_id: int) -> Schedule | None:
    row = await database.row("SELECT * FROM schedules WHERE id = ?", (schedule_id,))
    return _schedule(row) if row else None


async def save_schedule(database: Database, schedule: Schedule) -> None:
    """Read it in the same transaction, or a change made meanwhile is overwritten."""
    stored = {
        "id": schedule.id or None,
        "at": f"{schedule.at:%H:%M}",
        "next_at": schedule.next_at and int(schedule.next_at.timestamp()),
        "last_day": schedule.last_day and schedule.last_day.isoformat(),
    }
    await database.execute(
        """INSERT OR REPLACE INTO schedules VALUES (:id, :kind, :platform, :chat_id, :thread, :server,
            :owner_id, :at, :zone, :level, :questions, :next_at, :last_day, :failures,
            :is_sending, :set_by, :has_writing)""",
        asdict(schedule) | stored,
    )


async def note_sent(database: Database, schedule_id: int) -> None:
    await database.execute("UPDATE schedules SET is_sending = 0 WHERE id = ?", (schedule_id,), durable=False)


async def resume_sending(database: Database, kind: ScheduleKind, platform: str, now: datetime) -> int:
    """Makes due again the posts that were in hand when the last process ended, and counts them."""
    return await database.execute(
        """UPDATE schedules SET is_sending = 0, last_day = date(last_day, '-1 day'), next_at = ?
        WHERE is_sending AND kind = ? AND platform = ? AND next_at IS NOT NULL""",
        (int(now.timestamp()), kind, platform),
    )


async def due_schedule_ids(database: Database, kind: ScheduleKind, platform: str, now: datetime) -> list[int]:
    rows = await database.rows(
        "SELECT id FROM schedules WHERE kind = ? AND platform = ? AND next_at <= ? ORDER BY next_at, id",
        (kind, platform, now.timestamp()),
    )
    return [row["id"] for row in rows]


async def stop_schedules(
    database: Database, platform: str, chat_id: str, kind: ScheduleKind | None = None
) -> int:
    """How many were running. The settings stay, for when the chat starts again."""
    return await database.execute(
        """UPDATE schedules SET next_at = NULL, is_sending = 0
        WHERE platform = ? AND chat_id = ? AND kind = coalesce(?, kind) AND next_at IS NOT NULL""",
        (platform, chat_id, kind),
    )


async def move_chat(database: Database, platform: str, chat_id: str, new_id: str) -> None:
    """Safe to repeat. A schedule already made under the new id wins."""
    if new_id == chat_id:
        return
    async with database.transaction():
        for table in ("schedules", "drill_rounds"):
            await database.execute(
                f"UPDATE OR IGNORE {table} SET chat_id = ? WHERE platform = ? AND chat_id = ?",
                (new_id, platform, chat_id),
            )
        await database.execute(
            "DELETE FROM schedules WHERE platform = ? AND chat_id = ?", (platform, chat_id)
        )
        await database.execute("UPDATE card_sources SET chat_id = ? WHERE chat_id = ?", (new_id, chat_id))
        await database.execute(
            "INSERT OR IGNORE INTO chat_moves VALUES (?, ?, ?)", (platform, new_id, chat_id)
        )


async def former_ids(database: Database, platform: str, chat_id: str) -> list[str]:
    rows = await database.rows(
        "SELECT old_id FROM chat_moves WHERE platform = ? AND new_id = ?", (platform, chat_id)
    )
    return [row["old_id"] for row in rows]


async def users_behind_schedules(database: Database, platform: str, chat_id: str) -> list[str]:
    """The user ids of whoever set them; where that is not known, of those who have played there."""
    rows = await database.rows(
        """SELECT user_id FROM learners WHERE id IN (
            SELECT coalesce(set_by, schedules.owner_id, learner_id) FROM schedules
            LEFT JOIN drill_rounds USING (platform, chat_id)
            LEFT JOIN drill_answers ON round_id = drill_rounds.id WHERE platform = ? AND chat_id = ?)""",
        (platform, chat_id),
    )
    return [row["user_id"] for row in rows]


async def note_asker(database: Database, learner_id: int, chat_id: str, now: datetime) -> None:
    await database.execute(
        "INSERT OR REPLACE INTO schedule_askers VALUES (?, ?, ?)", (learner_id, chat_id, int(now.timestamp()))
    )


async def was_asked(database: Database, learner_id: int, chat_id: str, since: datetime) -> bool:
    row = await database.row(
        "SELECT 1 FROM schedule_askers WHERE learner_id = ? AND chat_id = ? AND asked_at >= ?",
        (learner_id, chat_id, since.timestamp()),
    )
    return row is not None
