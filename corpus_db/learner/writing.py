"""The pairs that await a sentence: a learner's own, and a chat's for the day."""

from datetime import datetime

from corpus_db.japanese.datatypes import Collocation
from corpus_db.learner.database import Database
from corpus_db.learner.drills import ChatKey, Question

_POSITION = -1


async def save_prompt(database: Database, learner_id: int, prompt: str, now: datetime) -> None:
    await database.execute(
        "INSERT OR REPLACE INTO writing_prompts VALUES (?, ?, ?)", (learner_id, prompt, int(now.timestamp()))
    )


async def open_prompt(database: Database, learner_id: int, since: datetime) -> str | None:
    row = await database.row(
        "SELECT prompt FROM writing_prompts WHERE learner_id = ? AND given_at >= ?",
        (learner_id, since.timestamp()),
    )
    return row["prompt"] if row else None


async def close_prompt(database: Database, learner_id: int) -> None:
    await database.execute("DELETE FROM writing_prompts WHERE learner_id = ?", (learner_id,))


async def add_daily_prompt(database: Database, round_id: int, pair: Collocation, prompt: str) -> None:
    await database.execute(
        "INSERT INTO drill_questions VALUES (?, ?, ?, ?, ?, ?)", (round_id, _POSITION, *pair, prompt)
    )


async def daily_prompt(database: Database, chat: ChatKey, round_id: int) -> Question | None:
    """It is open until the next day's post: /drill now does not close it."""
    row = await database.row(
        """SELECT item, id = (
            SELECT max(id) FROM drill_rounds WHERE platform = ?1 AND chat_id = ?2 AND is_daily) AS is_open
        FROM drill_questions JOIN drill_rounds ON id = round_id
        WHERE platform = ?1 AND chat_id = ?2 AND round_id = ?3 AND position = ?4""",
        (*chat, round_id, _POSITION),
    )
    return Question(row["item"], bool(row["is_open"])) if row else None


async def score_sentence(
    database: Database, round_id: int, learner_id: int, name: str, now: datetime
) -> bool:
    """False if they had already scored. The sentence is not stored."""
    added = await database.execute(
        "INSERT OR IGNORE INTO drill_answers VALUES (?, ?, ?, ?, 0, 1, ?)",
        (round_id, _POSITION, learner_id, name, int(now.timestamp())),
    )
    return bool(added)
