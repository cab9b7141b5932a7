"""Keeps the checker up to date with what counts for everyone."""

import asyncio
from collections.abc import Iterable

from bot.checking.checker import Checker
from corpus_db.japanese.datatypes import Collocation
from corpus_db.japanese.keys import Key, Lesson
from corpus_db.learner import lessons as store
from corpus_db.learner.database import Database
from corpus_db.usage.reader import Usage

# A pair this common is good Japanese in other sentences, unless its fix dwarfs it as 人がいる does 人がある.
_ESTABLISHED_COUNT = 20
_DWARFING = 20


def kept_in(lessons: Iterable[Lesson]) -> frozenset[Key]:
    return frozenset(lesson.written for lesson in lessons if lesson.meant is None)


class SharedLessons:
    def __init__(self, database: Database, usage: Usage, checker: Checker, agreement: int) -> None:
        if agreement < 1:
            raise ValueError("At least one learner has to make a choice before it counts for everyone.")
        self.agreement = agreement
        self._database = database
        self._usage = usage
        self._checker = checker
        self._revision: int | None = None
        self._loading = asyncio.Lock()

    def is_attested(self, lesson: Lesson) -> bool:
        """Only pairs have counts, so nothing else is held back for the lack of one."""
        return not isinstance(lesson.meant, Collocation) or self._usage.count(lesson.meant) > 0

    def is_established(self, lesson: Lesson) -> bool:
        """Whether the pair that was replaced is too common to be doubted on the strength of this choice."""
        if not isinstance(lesson.written, Collocation) or not isinstance(lesson.meant, Collocation):
            return False
        written = self._usage.count(lesson.written)
        return written >= _ESTABLISHED_COUNT and self._usage.count(lesson.meant) < _DWARFING * written

    def taught_by(self, lessons: Iterable[Lesson]) -> tuple[Lesson, ...]:
        return tuple(
            lesson
            for lesson in lessons
            if lesson.meant and self.is_attested(lesson) and not self.is_established(lesson)
        )

    async def refresh(self) -> None:
        await self.catch_up(await store.revision(self._database))

    async def catch_up(self, revision: int) -> None:
        """Picks up changes made here or by another process."""
        if revision == self._revision:
            return
        async with self._loading:
            if self._revision is None or revision > self._revision:
                await asyncio.to_thread(
                    self._teach, await store.agreed_lessons(self._database, self.agreement)
                )
                self._revision = revision

    async def record(self, learner_id: int, draft_id: int | None, lesson: Lesson) -> None:
        async with self._database.transaction():
            before = await self._is_agreed([lesson])
            await store.record_choice(self._database, learner_id, lesson, draft_id)
            if await self._is_agreed([lesson]) != before:
                await store.raise_revision(self._database)

    async def withdraw(self, draft_id: int, lessons: tuple[Lesson, ...]) -> None:
        async with self._database.transaction():
            before = await self._is_agreed(lessons)
            await store.withdraw_choices(self._database, draft_id)
            if await self._is_agreed(lessons) != before:
                await store.raise_revision(self._database)

    async def _is_agreed(self, lessons: Iterable[Lesson]) -> list[bool]:
        return [await store.learners_who_chose(self._database, each) >= self.agreement for each in lessons]

    def _teach(self, agreed: list[Lesson]) -> None:
        self._checker.teach(self.taught_by(agreed), kept_in(agreed))
