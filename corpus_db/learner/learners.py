"""Who uses the tutor, and their settings."""

from contextlib import suppress
from dataclasses import asdict, dataclass

from corpus_db.learner.database import Database, Row
from corpus_db.learner.errors import StoreUnwritableError


@dataclass(frozen=True, slots=True)
class Learner:
    id: int
    platform: str
    user_id: str
    level: int | None = None
    """The JLPT level, 5 (N5, the easiest) to 1; None until they choose."""
    readings: bool = True
    sensitivity: str = "normal"
    style: str = "all"
    coach: bool = False
    grammar: bool = True
    """Whether to check more than collocations."""
    hides_name: bool = False


def learner_in(row: Row) -> Learner:
    return Learner(
        row["id"],
        row["platform"],
        row["user_id"],
        row["level"],
        bool(row["readings"]),
        row["sensitivity"],
        row["style"],
        bool(row["coach"]),
        bool(row["grammar"]),
        bool(row["hides_name"]),
    )


async def find_or_add_learner(database: Database, platform: str, user_id: str) -> Learner:
    key = (platform, user_id)
    while not (row := await database.row("SELECT * FROM learners WHERE platform = ? AND user_id = ?", key)):
        # Whatever is stored for them later is durable, and takes this row to the disk with it.
        await database.execute(
            "INSERT OR IGNORE INTO learners (platform, user_id) VALUES (?, ?)", key, durable=False
        )
    return learner_in(row)


async def learner_by_id(database: Database, learner_id: int) -> Learner | None:
    row = await database.row("SELECT * FROM learners WHERE id = ?", (learner_id,))
    return learner_in(row) if row else None


async def save_settings(database: Database, learner: Learner) -> None:
    await database.execute(
        """UPDATE learners
        SET level = :level, readings = :readings, sensitivity = :sensitivity, style = :style, coach = :coach,
            grammar = :grammar
        WHERE id = :id""",
        asdict(learner),
    )


async def set_scored_name(database: Database, learner_id: int, name: str | None) -> None:
    """None hides the name on every leaderboard, and erases it from the answers already given."""
    async with database.transaction():
        await database.execute("UPDATE learners SET hides_name = ? WHERE id = ?", (name is None, learner_id))
        await database.execute(
            "UPDATE drill_answers SET name = ? WHERE learner_id = ?", (name or "", learner_id)
        )


async def erase_learner(database: Database, learner_id: int) -> None:
    """Erases them and, through the foreign keys, all that is theirs."""
    await database.execute("DELETE FROM learners WHERE id = ?", (learner_id,))
    # They are erased even if a full disk keeps the log from being emptied until the next sweep.
    with suppress(StoreUnwritableError):
        await database.scrub()
