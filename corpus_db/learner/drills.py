"""What each chat was asked, and what its members answered."""

import json
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, datetime

from corpus_db.japanese.datatypes import Collocation
from corpus_db.learner.cards import collocation_in, key_in
from corpus_db.learner.database import Database

ChatKey = tuple[str, str]
"""The platform and the chat's id on it."""

_ROUNDS_OF_CHAT = "SELECT id FROM drill_rounds WHERE platform = ? AND chat_id = ?"


@dataclass(frozen=True, slots=True)
class Question:
    item: str
    is_open: bool


@dataclass(frozen=True, slots=True)
class Round:
    id: int
    is_untouched: bool
    """It has no answer, and no round has followed it."""


@dataclass(frozen=True, slots=True)
class Outcome:
    item: str
    choices: Counter[int]


@dataclass(frozen=True, slots=True)
class Score:
    learner_id: int
    name: str
    correct: int
    answered: int


async def add_round(
    database: Database,
    chat: ChatKey,
    owner_id: int | None,
    day: date,
    now: datetime,
    items: Sequence[tuple[Collocation, str]],
    *,
    is_daily: bool,
) -> int:
    """Closes the chat's previous round; `remove_round` opens it again."""
    async with database.transaction():
        round_id = await database.insert(
            """INSERT INTO drill_rounds (platform, chat_id, owner_id, day, posted_at, is_daily)
            VALUES (?, ?, ?, ?, ?, ?)""",
            (*chat, owner_id, day.isoformat(), int(now.timestamp()), is_daily),
        )
        await database.execute_many(
            "INSERT INTO drill_questions VALUES (?, ?, ?, ?, ?, ?)",
            [(round_id, position, *collocation, item) for position, (collocation, item) in enumerate(items)],
        )
    return round_id


async def daily_round(database: Database, chat: ChatKey, day: date) -> Round | None:
    row = await database.row(
        f"""SELECT id, id = ({_ROUNDS_OF_CHAT} ORDER BY id DESC LIMIT 1)
            AND id NOT IN (SELECT round_id FROM drill_answers WHERE round_id = id) AS is_untouched
        FROM drill_rounds WHERE platform = ?1 AND chat_id = ?2 AND day = ?3 AND is_daily""",
        (*chat, day.isoformat()),
    )
    return Round(row["id"], bool(row["is_untouched"])) if row else None


async def remove_round(database: Database, round_id: int) -> None:
    await database.execute("DELETE FROM drill_rounds WHERE id = ?", (round_id,))


async def drop_questions_before(database: Database, chat: ChatKey, moment: datetime) -> None:
    """The answers stay, for scores and streaks."""
    await database.execute(
        f"DELETE FROM drill_questions WHERE round_id IN ({_ROUNDS_OF_CHAT} AND posted_at < ?)",
        (*chat, moment.timestamp()),
    )


async def asked_since(database: Database, chat: ChatKey, moment: datetime) -> set[Collocation]:
    rows = await database.rows(
        f"""SELECT first, pattern, second FROM drill_questions
        WHERE round_id IN ({_ROUNDS_OF_CHAT} AND posted_at >= ?)""",
        (*chat, moment.timestamp()),
    )
    return {collocation_in(row) for row in rows}


async def troubles(database: Database, chat: ChatKey, limit: int) -> dict[Collocation, list[Collocation]]:
    """The pairs that people got wrong in this chat, or its players anywhere; the most widespread first.

    Each comes with what they wrote instead, where that was a sentence's error and not a drill's option.
    """
    rows = await database.rows(
        f"""SELECT first, pattern, second,
            json_group_array(DISTINCT json(mistake)) FILTER (WHERE source LIKE 'fix:%' AND mistake NOTNULL)
        FROM cards JOIN card_sources ON card_id = id
        WHERE second != '' AND source != 'write:' AND id IN (
            SELECT id FROM cards WHERE learner_id IN (
                SELECT learner_id FROM drill_answers WHERE round_id IN ({_ROUNDS_OF_CHAT})
                UNION SELECT id FROM learners WHERE id IN (
                    SELECT owner_id FROM schedules WHERE platform = ?1 AND chat_id = ?2))
            UNION SELECT card_id FROM card_sources WHERE chat_id = ?2)
        GROUP BY first, pattern, second ORDER BY count(DISTINCT id) DESC, max(id) DESC LIMIT ?3""",
        (*chat, limit),
    )
    written = {collocation_in(row): [key_in(*columns) for columns in json.loads(row[3])] for row in rows}
    return {pair: [key for key in keys if isinstance(key, Collocation)] for pair, keys in written.items()}


async def find_question(database: Database, chat: ChatKey, round_id: int, position: int) -> Question | None:
    row = await database.row(
        f"""SELECT item, round_id = ({_ROUNDS_OF_CHAT} ORDER BY id DESC LIMIT 1) AS is_open
        FROM drill_questions JOIN drill_rounds ON id = round_id
        WHERE platform = ?1 AND chat_id = ?2 AND round_id = ?3 AND position = ?4""",
        (*chat, round_id, position),
    )
    return Question(row["item"], bool(row["is_open"])) if row else None


async def earlier_choice(database: Database, round_id: int, position: int, learner_id: int) -> int | None:
    row = await database.row(
        "SELECT choice FROM drill_answers WHERE round_id = ? AND position = ? AND learner_id = ?",
        (round_id, position, learner_id),
    )
    return int(row["choice"]) if row else None


async def add_answer(
    database: Database,
    round_id: int,
    position: int,
    learner_id: int,
    *,
    name: str,
    choice: int,
    correct: bool,
    now: datetime,
) -> None:
    await database.execute(
        "INSERT INTO drill_answers VALUES (?, ?, ?, ?, ?, ?, ?)",
        (round_id, position, learner_id, name, choice, correct, int(now.timestamp())),
    )


async def round_before(database: Database, chat: ChatKey, round_id: int) -> int | None:
    row = await database.row(f"{_ROUNDS_OF_CHAT} AND id < ? ORDER BY id DESC LIMIT 1", (*chat, round_id))
    return int(row["id"]) if row else None


async def outcomes_of(database: Database, round_id: int) -> list[Outcome]:
    rows = await database.rows(
        """SELECT position, item, choice, count(choice) AS members
        FROM drill_questions LEFT JOIN drill_answers USING (round_id, position)
        WHERE round_id = ? AND position >= 0 GROUP BY position, choice ORDER BY position""",
        (round_id,),
    )
    outcomes: dict[int, Outcome] = {}
    for position, item, choice, members in rows:
        outcome = outcomes.setdefault(position, Outcome(item, Counter()))
        if members:
            outcome.choices[choice] = members
    return list(outcomes.values())


async def scores_since(database: Database, chat: ChatKey, moment: datetime) -> list[Score]:
    """Best first. Beside max(), SQLite takes the name from the latest answer."""
    rows = await database.rows(
        f"""SELECT learner_id, name, sum(correct) AS score, count(*) AS answered, max(answered_at)
        FROM drill_answers WHERE round_id IN ({_ROUNDS_OF_CHAT}) AND answered_at > ?
        GROUP BY learner_id ORDER BY score DESC, answered, learner_id""",
        (*chat, moment.timestamp()),
    )
    return [Score(row["learner_id"], row["name"], row["score"], row["answered"]) for row in rows]


async def attendance(database: Database, chat: ChatKey, learner_id: int) -> list[bool]:
    """For each day that had a drill, latest first, whether the learner answered."""
    rows = await database.rows(
        """SELECT max(id IN (SELECT round_id FROM drill_answers WHERE learner_id = ?)) AS answered
        FROM drill_rounds WHERE platform = ? AND chat_id = ? GROUP BY day ORDER BY day DESC""",
        (learner_id, *chat),
    )
    return [bool(row["answered"]) for row in rows]


async def drill_history(database: Database, learner_id: int) -> list[tuple[int, bool]]:
    """When each answer was given, in Unix seconds, and whether it was right."""
    rows = await database.rows(
        "SELECT answered_at, correct FROM drill_answers WHERE learner_id = ?", (learner_id,)
    )
    return [(moment, bool(correct)) for moment, correct in rows]


async def latest_drill_zone(database: Database, learner_id: int) -> str | None:
    """The zone of the daily drill that the learner last answered."""
    row = await database.row(
        """SELECT zone FROM drill_answers JOIN drill_rounds ON drill_rounds.id = round_id
        JOIN schedules USING (platform, chat_id) WHERE learner_id = ? ORDER BY round_id DESC LIMIT 1""",
        (learner_id,),
    )
    return row["zone"] if row else None
