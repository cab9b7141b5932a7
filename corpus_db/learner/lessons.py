"""What learners chose and teachers corrected. Word pairs and short forms only, never sentences."""

import json
from collections.abc import Collection, Iterable
from typing import NamedTuple

from corpus_db.japanese.datatypes import Collocation, Pattern
from corpus_db.japanese.keys import FormKey, Key, Kind, Lesson
from corpus_db.learner.database import Database, Row

_LATEST_CHOICES_PER_WORD = 30


class Tally(NamedTuple):
    lesson: Lesson
    learners: int
    """How many different learners chose it."""
    chosen: int
    taught: int
    """How many rows of teachers' files made it."""


def encode(key: Key | None) -> str:
    return "\t".join(key) if key else ""


def decode(encoded: str) -> Key:
    kind, _, form = encoded.partition("\t")
    if kind in tuple(Kind) and not form.startswith(tuple(f"{pattern}\t" for pattern in Pattern)):
        return FormKey(Kind(kind), form)
    first, pattern, second = encoded.split("\t")
    return Collocation(first, Pattern(pattern), second)


def decode_lesson(written: str, meant: str, *wording: str) -> Lesson:
    return Lesson(decode(written), decode(meant) if meant else None, *wording)


def encode_lesson(lesson: Lesson) -> tuple[str, str, str, str]:
    return encode(lesson.written), encode(lesson.meant), lesson.written_phrase, lesson.meant_phrase


def _lesson(row: Row) -> Lesson:
    return decode_lesson(row["written"], row["meant"], row["written_phrase"], row["meant_phrase"])


def _tally(row: Row) -> Tally:
    return Tally(_lesson(row), row["learners"], row["chosen"], row["taught"])


def _replaced_word(lesson: Lesson) -> str:
    written, meant = lesson.written, lesson.meant
    if isinstance(written, FormKey):
        return written.form
    return (
        written.first if isinstance(meant, Collocation) and meant.first != written.first else written.second
    )


_ADD_LESSON = """
INSERT OR IGNORE INTO lessons (written, meant, written_phrase, meant_phrase) VALUES (?, ?, ?, ?)
"""


async def record_choice(database: Database, learner_id: int, lesson: Lesson, draft_id: int | None) -> None:
    async with database.transaction():
        await database.execute(_ADD_LESSON, encode_lesson(lesson))
        await database.execute(
            """INSERT OR IGNORE INTO choices (learner_id, draft_id, word, lesson_id)
            SELECT ?, ?, ?, id FROM lessons WHERE written = ? AND meant = ?""",
            (learner_id, draft_id, _replaced_word(lesson), *encode_lesson(lesson)[:2]),
        )


async def withdraw_choices(database: Database, draft_id: int) -> None:
    await database.execute("DELETE FROM choices WHERE draft_id = ?", (draft_id,))


async def learners_who_chose(database: Database, lesson: Lesson) -> int:
    row = await database.row(
        "SELECT learners FROM lessons WHERE written = ? AND meant = ?", encode_lesson(lesson)[:2]
    )
    return row[0] if row else 0


async def lessons_bearing_on(database: Database, learner_id: int, keys: Collection[Key]) -> list[Lesson]:
    """The learner's lessons about these keys, and their latest about the same words in other pairs."""
    words = {word for pair in keys if isinstance(pair, Collocation) for word in (pair.first, pair.second)}
    rows = await database.rows(
        """SELECT lessons.* FROM json_each(:pairs) AS pair CROSS JOIN lessons ON written = pair.value
        WHERE EXISTS (SELECT 1 FROM choices WHERE lesson_id = lessons.id AND learner_id = :learner)
        UNION
        SELECT lessons.* FROM json_each(:words) AS each CROSS JOIN lessons ON lessons.id IN (
            SELECT lesson_id FROM choices WHERE learner_id = :learner AND word = each.value
            ORDER BY id DESC LIMIT :latest
        ) WHERE meant != ''""",
        {
            "pairs": json.dumps([encode(key) for key in keys]),
            "words": json.dumps(list(words)),
            "learner": learner_id,
            "latest": _LATEST_CHOICES_PER_WORD,
        },
    )
    return [_lesson(row) for row in rows]


async def count_silenced(database: Database, learner_id: int) -> int:
    rows = await database.rows(
        """SELECT count(DISTINCT lesson_id) FROM choices JOIN lessons ON lessons.id = lesson_id
        WHERE learner_id = ? AND meant = ''""",
        (learner_id,),
    )
    return int(rows[0][0])


async def withdraw_silenced(database: Database, learner_id: int) -> None:
    async with database.transaction():
        await database.execute(
            """DELETE FROM choices
            WHERE learner_id = ? AND (SELECT meant FROM lessons WHERE id = lesson_id) = ''""",
            (learner_id,),
        )
        await raise_revision(database)


async def record_corrections(database: Database, corrections: Collection[tuple[Lesson, bytes]]) -> int:
    """Each lesson comes with the digest of its row. Returns how many were not known yet."""
    async with database.transaction():
        await database.execute_many(_ADD_LESSON, [encode_lesson(lesson) for lesson, _ in corrections])
        added = await database.execute_many(
            """INSERT OR IGNORE INTO corrections (digest, lesson_id)
            SELECT ?, id FROM lessons WHERE written = ? AND meant = ?""",
            [(digest, *encode_lesson(lesson)[:2]) for lesson, digest in corrections],
        )
        if added:
            await raise_revision(database)
    return added


async def all_tallies(database: Database) -> list[Tally]:
    rows = await database.rows("SELECT * FROM lessons ORDER BY learners + taught DESC, written, meant")
    return [_tally(row) for row in rows]


async def agreed_lessons(database: Database, agreement: int) -> list[Lesson]:
    """Those made by a teacher, or by at least `agreement` learners."""
    rows = await database.rows(
        "SELECT * FROM lessons WHERE learners >= ? UNION SELECT * FROM lessons WHERE taught > 0", (agreement,)
    )
    return [_lesson(row) for row in rows]


async def erase_lessons(database: Database, lessons: Iterable[Lesson]) -> None:
    async with database.transaction():
        await database.execute_many(
            "DELETE FROM lessons WHERE written = ? AND meant = ?",
            [encode_lesson(lesson)[:2] for lesson in lessons],
        )
        await raise_revision(database)


async def revision(database: Database) -> int:
    return int((await database.rows("SELECT revision FROM lessons_revision"))[0][0])


async def raise_revision(database: Database) -> None:
    await database.execute("UPDATE lessons_revision SET revision = revision + 1")
