"""Keeps the checker up to date with what counts for everyone."""

import asyncio
from collections.abc import Iterable

from bot.checking.checker import Checker
from bot.checking.findings import Lesson
from corpus_db.japanese.datatypes import Collocation
from corpus_db.japanese.keys import Key
from corpus_db.learner import lessons
from corpus_db.learner.database import Database
from corpus_db.learner.lessons import Choice
from corpus_db.usage.reader import Usage

# A pair this common is good Japanese in other sentences, unless its fix dwarfs it as 人がいる does 人がある.
_ESTABLISHED_COUNT = 20
_DWARFING = 20


def kept_in(choices: Iterable[Choice]) -> frozenset[Key]:
    return frozenset(choice.written for choice in choices if choice.meant is None)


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

    def is_attested(self, choice: Choice) -> bool:
        """Only pairs have counts, so nothing else is held back for the lack of one."""
        return not isinstance(choice.meant, Collocation) or self._usage.count(choice.meant) > 0

    def is_established(self, choice: Choice) -> bool:
        """Whether the pair that was replaced is too common to be doubted on the strength of this choice."""
        if not isinstance(choice.written, Collocation) or not isinstance(choice.meant, Collocation):
            return False
        written = self._usage.count(choice.written)
        return written >= _ESTABLISHED_COUNT and self._usage.count(choice.meant) < _DWARFING * written

    def taught_by(self, choices: Iterable[Choice]) -> tuple[Lesson, ...]:
        return tuple(
            Lesson(choice.written, choice.meant)
            for choice in choices
            if choice.meant and self.is_attested(choice) and not self.is_established(choice)
        )

    async def refresh(self) -> None:
        await self.catch_up(await lessons.revision(self._database))

    async def catch_up(self, revision: int) -> None:
        """Picks up changes made here or by another process."""
        if revision == self._revision:
            return
        async with self._loading:
            if self._revision is None or revision > self._revision:
                await asyncio.to_thread(
                    self._teach, await lessons.agreed_choices(self._database, self.agreement)
                )
                self._revision = revision

    async def record(self, learner_id: int, draft_id: int | None, choice: Choice) -> None:
        async with self._database.transaction():
            before = await self._is_agreed([choice])
            await lessons.record_choice(self._database, learner_id, choice, draft_id)
            if await self._is_agreed([choice]) != before:
                await lessons.raise_revision(self._database)

    async def withdraw(self, draft_id: int, choices: tuple[Choice, ...]) -> None:
        async with self._database.transaction():
            before = await self._is_agreed(choices)
            await lessons.withdraw_choices(self._database, draft_id)
            if await self._is_agreed(choices) != before:
                await lessons.raise_revision(self._database)

    async def _is_agreed(self, choices: Iterable[Choice]) -> list[bool]:
        return [await lessons.learners_who_chose(self._database, each) >= self.agreement for each in choices]

    def _teach(self, agreed: list[Choice]) -> None:
        self._checker.teach(self.taught_by(agreed), kept_in(agreed))
