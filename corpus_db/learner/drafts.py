"""Texts whose buttons are still live. Each choice about a text adds a draft of it."""

import json
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from datetime import UTC, datetime
from hashlib import blake2b
from typing import NamedTuple

from corpus_db.japanese.datatypes import Edit
from corpus_db.japanese.keys import Key, Lesson
from corpus_db.learner.database import Database, Row
from corpus_db.learner.lessons import decode, decode_lesson, encode, encode_lesson

_ERASED_AT_ONCE = 500


class Offer(NamedTuple):
    """What a button does, fixed when it is shown, so that new counts cannot change it."""

    lesson: Lesson
    edits: tuple[Edit, ...] = ()
    is_vouched_for: bool = True
    """Only then may it become a review card."""

    @property
    def key(self) -> str:
        wording = self.lesson.written_phrase, self.lesson.meant_phrase, self.lesson.reason
        return blake2b(json.dumps([[*self.lesson, *wording], *self[1:]]).encode(), digest_size=6).hexdigest()


@dataclass(frozen=True, slots=True)
class Draft:
    learner_id: int
    chat_id: str
    text: str
    sent_at: datetime
    """When the first draft of the text arrived."""
    is_anonymous: bool = False
    lessons: tuple[Lesson, ...] = ()
    """What led here from the draft before."""
    settled: frozenset[Key] = frozenset()
    """What was chosen or kept on the way here, and is not questioned again."""
    offers: Mapping[str, Offer] = field(default_factory=dict)
    id: int = 0
    root_id: int | None = None

    @property
    def first_id(self) -> int:
        return self.root_id or self.id


def _stored(lesson: Lesson) -> tuple[str, ...]:
    return *encode_lesson(lesson), lesson.reason


def _body(draft: Draft) -> str:
    body = {
        "chat": draft.chat_id,
        "text": draft.text,
        "anonymous": draft.is_anonymous,
        "choices": [_stored(lesson) for lesson in draft.lessons],
        "settled": [encode(key) for key in draft.settled],
        "offers": {key: (_stored(offer.lesson), *offer[1:]) for key, offer in draft.offers.items()},
    }
    return json.dumps(body, ensure_ascii=False, separators=(",", ":"))


def _draft(row: Row) -> Draft:
    body = json.loads(row["body"])
    return Draft(
        row["learner_id"],
        body["chat"],
        body["text"],
        datetime.fromtimestamp(row["sent_at"], UTC),
        body["anonymous"],
        tuple(decode_lesson(*lesson) for lesson in body["choices"]),
        frozenset(map(decode, body["settled"])),
        {
            key: Offer(decode_lesson(*lesson), tuple(Edit(*edit) for edit in edits), *rest)
            for key, (lesson, edits, *rest) in body["offers"].items()
        },
        row["id"],
        row["root_id"],
    )


async def add_draft(database: Database, draft: Draft, now: datetime) -> Draft:
    # Ids follow the clock, so a button made before a backup was restored cannot name a newer text.
    new_id = await database.insert(
        """INSERT INTO drafts (id, learner_id, root_id, sent_at, body)
        SELECT max(?, coalesce(max(seq), 0) + 1), ?, ?, ?, ? FROM sqlite_sequence WHERE name = 'drafts'""",
        (
            int(now.timestamp() * 1000),
            draft.learner_id,
            draft.root_id,
            int(draft.sent_at.timestamp()),
            _body(draft),
        ),
        durable=False,
    )
    return replace(draft, id=new_id)


async def save_offers(database: Database, draft: Draft) -> None:
    await database.execute("UPDATE drafts SET body = ? WHERE id = ?", (_body(draft), draft.id), durable=False)


async def draft_by_id(database: Database, draft_id: int) -> Draft | None:
    row = await database.row("SELECT * FROM drafts WHERE id = ?", (draft_id,))
    return _draft(row) if row else None


async def latest_draft(database: Database, learner_id: int) -> Draft | None:
    row = await database.row(
        "SELECT * FROM drafts WHERE learner_id = ? ORDER BY id DESC LIMIT 1", (learner_id,)
    )
    return _draft(row) if row else None


async def drafts_after(database: Database, draft: Draft) -> list[Draft]:
    """The later drafts of the same text, oldest first."""
    rows = await database.rows(
        "SELECT * FROM drafts WHERE root_id = ? AND id > ? ORDER BY id", (draft.first_id, draft.id)
    )
    return [_draft(row) for row in rows]


async def draft_before(database: Database, draft: Draft) -> Draft | None:
    row = await database.row(
        "SELECT * FROM drafts WHERE id = :root OR (root_id = :root AND id < :id) ORDER BY id DESC LIMIT 1",
        {"root": draft.root_id, "id": draft.id},
    )
    return _draft(row) if row else None


async def erase_draft(database: Database, draft: Draft) -> None:
    await database.execute("DELETE FROM drafts WHERE id = ?", (draft.id,))


async def erase_drafts(database: Database, sent_by: datetime) -> None:
    """In small batches, so that live replies get their turn. The choices made in them stay."""
    while await database.execute(
        "DELETE FROM drafts WHERE id IN (SELECT id FROM drafts WHERE sent_at <= ? LIMIT ?)",
        (int(sent_by.timestamp()), _ERASED_AT_ONCE),
    ):
        pass
