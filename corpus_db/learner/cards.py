"""Each learner's review cards: one a pair or form, however many fixes and misses called for it."""

import json
from dataclasses import dataclass
from datetime import UTC, datetime

from corpus_db.japanese.datatypes import Collocation, Pattern
from corpus_db.japanese.keys import FormKey, Key, Kind, kind_of
from corpus_db.learner.database import Database, Row

_ERRORS = "FROM card_sources WHERE card_id = id AND source != 'write:'"
_CARDS = f"""SELECT cards.*,
    coalesce(
        (SELECT min(added_at) FROM card_sources WHERE card_id = id AND is_fresh), scheduled_at
    ) AS due_at,
    (SELECT mistake {_ERRORS} ORDER BY rowid DESC LIMIT 1) AS mistake,
    (SELECT reason {_ERRORS} ORDER BY rowid DESC LIMIT 1) AS reason,
    (SELECT count(*) FROM card_reviews WHERE card_id = id) AS reviews,
    (SELECT count(*) FROM card_reviews WHERE card_id = id AND NOT correct)
        + (SELECT count(*) {_ERRORS}) AS misses,
    (SELECT count(*) FROM card_reviews WHERE card_id = id AND correct) AS successes
FROM cards WHERE learner_id = ?"""


@dataclass(frozen=True, slots=True)
class Card:
    id: int
    key: Key
    mistake: Key | None
    """What the learner last wrote or chose instead."""
    reason: str
    due_at: datetime
    memory: str | None
    question: str | None
    reviews: int
    misses: int
    successes: int


def collocation_in(row: Row) -> Collocation:
    return Collocation(row["first"], Pattern(row["pattern"]), row["second"])


def key_in(first: str, pattern: str, second: str) -> Key:
    return (
        FormKey(Kind(pattern), first)
        if pattern in tuple(Kind)
        else Collocation(first, Pattern(pattern), second)
    )


def _columns(key: Key) -> tuple[str, str, str]:
    return (key.form, key.kind, "") if isinstance(key, FormKey) else key


def _card(row: Row) -> Card:
    key = key_in(row["first"], row["pattern"], row["second"])
    mistake = key_in(*json.loads(row["mistake"])) if row["mistake"] else None
    due_at = datetime.fromtimestamp(row["due_at"], UTC)
    progress = (row[column] for column in ("memory", "question", "reviews", "misses", "successes"))
    return Card(row["id"], key, mistake, row["reason"] or "", due_at, *progress)


async def add_card(
    database: Database,
    learner_id: int,
    key: Key,
    source: str,
    now: datetime,
    mistake: Key | None = None,
    chat_id: str | None = None,
    reason: str = "",
) -> None:
    """Makes the card due. `source` names the fix or the miss, which counts once; `chat_id` is its group."""
    card = (learner_id, *_columns(key))
    written = mistake and json.dumps(_columns(mistake), ensure_ascii=False)
    async with database.transaction():
        await database.execute(
            "INSERT OR IGNORE INTO cards (learner_id, first, pattern, second) VALUES (?, ?, ?, ?)", card
        )
        await database.execute(
            """INSERT OR IGNORE INTO card_sources (card_id, source, mistake, chat_id, added_at, reason)
            SELECT id, ?, ?, ?, ?, ? FROM cards
            WHERE learner_id = ? AND first = ? AND pattern = ? AND second = ?""",
            (source, written, chat_id, int(now.timestamp()), reason, *card),
        )


async def card_to_practise(database: Database, learner_id: int, key: Key, now: datetime) -> Card:
    """Made if need be. Its source is no error, and keeps the card if the fix that made it is undone."""
    await add_card(database, learner_id, key, "write:", now)
    query = f"{_CARDS} AND first = ? AND pattern = ? AND second = ?"
    (row,) = await database.rows(query, (learner_id, *_columns(key)))
    return _card(row)


async def remove_card(database: Database, learner_id: int, source: str) -> None:
    """Takes back `add_card`. The card stays if something else called for it too."""
    async with database.transaction():
        await database.execute(
            "DELETE FROM card_sources WHERE card_id IN (SELECT id FROM cards WHERE learner_id = ?) "
            "AND source = ?",
            (learner_id, source),
        )
        await database.execute(
            "DELETE FROM cards WHERE learner_id = ? "
            "AND NOT EXISTS (SELECT 1 FROM card_sources WHERE card_id = id)",
            (learner_id,),
        )


async def cards_of(database: Database, learner_id: int) -> list[Card]:
    """Soonest due first."""
    return [_card(row) for row in await database.rows(f"{_CARDS} ORDER BY due_at, id", (learner_id,))]


async def find_card(database: Database, learner_id: int, card_id: int) -> Card | None:
    row = await database.row(f"{_CARDS} AND id = ?", (learner_id, card_id))
    return _card(row) if row else None


async def examples_seen(database: Database, card_id: int) -> list[int]:
    """The sentences that its learner was asked the pair in, by drill or review, earliest first."""
    rows = await database.rows(
        """SELECT json_extract(item, '$.example_id') AS example_id, answered_at AS moment, 0 AS turn
        FROM cards JOIN drill_answers USING (learner_id)
        JOIN drill_questions USING (round_id, position, first, pattern, second) WHERE cards.id = :card
        UNION ALL SELECT example_id, reviewed_at, 1 + number FROM card_reviews WHERE card_id = :card
        ORDER BY moment, turn""",
        {"card": card_id},
    )
    return [row["example_id"] for row in rows if row["example_id"] is not None]


async def save_question(database: Database, card_id: int, question: str) -> None:
    await database.execute("UPDATE cards SET question = ? WHERE id = ?", (question, card_id))


async def add_review(
    database: Database,
    card: Card,
    *,
    example_id: int | None,
    correct: bool,
    now: datetime,
    memory: str,
    due_at: datetime,
) -> None:
    async with database.transaction():
        await database.execute(
            "INSERT INTO card_reviews VALUES (?, ?, ?, ?, ?)",
            (card.id, card.reviews, example_id, correct, int(now.timestamp())),
        )
        await database.execute(
            "UPDATE cards SET memory = ?, scheduled_at = ?, question = NULL WHERE id = ?",
            (memory, int(due_at.timestamp()), card.id),
        )
        await database.execute("UPDATE card_sources SET is_fresh = 0 WHERE card_id = ?", (card.id,))


async def review_history(database: Database, learner_id: int) -> list[tuple[int, bool]]:
    """When each review was made, in Unix seconds, and whether it was right."""
    rows = await database.rows(
        "SELECT reviewed_at, correct FROM card_reviews JOIN cards ON id = card_id WHERE learner_id = ?",
        (learner_id,),
    )
    return [(moment, bool(correct)) for moment, correct in rows]


async def fix_history(database: Database, learner_id: int) -> list[tuple[int, Kind]]:
    """When each fix was accepted, in Unix seconds, and its kind."""
    rows = await database.rows(
        """SELECT added_at, first, pattern, second FROM card_sources JOIN cards ON id = card_id
        WHERE learner_id = ? AND source LIKE 'fix:%'""",
        (learner_id,),
    )
    return [(moment, kind_of(key_in(*columns))) for moment, *columns in rows]
