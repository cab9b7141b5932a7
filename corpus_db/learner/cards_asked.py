"""Which review question a typed answer would be for."""

from datetime import datetime

from corpus_db.learner.cards import Card, find_card
from corpus_db.learner.database import Database


async def await_answer(database: Database, learner_id: int, card_id: int, now: datetime) -> None:
    await database.execute(
        "UPDATE cards SET asked_at = CASE id WHEN :card THEN :now END "
        "WHERE learner_id = :learner AND (id = :card OR asked_at IS NOT NULL)",
        {"learner": learner_id, "card": card_id, "now": int(now.timestamp())},
        durable=False,
    )


async def stop_awaiting(database: Database, card_id: int) -> None:
    await database.execute("UPDATE cards SET asked_at = NULL WHERE id = ?", (card_id,), durable=False)


async def awaited_card(database: Database, learner_id: int, since: datetime) -> Card | None:
    """None once the learner has moved on to a text of their own."""
    row = await database.row(
        """SELECT id FROM cards WHERE learner_id = :learner AND question IS NOT NULL AND asked_at > :since
        AND NOT EXISTS (SELECT 1 FROM drafts WHERE learner_id = :learner AND sent_at > asked_at)""",
        {"learner": learner_id, "since": int(since.timestamp())},
    )
    return await find_card(database, learner_id, row["id"]) if row else None
