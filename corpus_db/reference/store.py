"""Reads counts, examples, dictionary entries and JLPT levels while serving."""

import json
from collections.abc import Iterable, Mapping, Sequence
from contextlib import AsyncExitStack
from importlib.resources import files
from pathlib import Path
from typing import NamedTuple, Self

import aiosqlite

from corpus_db.japanese.datatypes import Collocation, Span
from corpus_db.japanese.reading.readings import reading_of
from corpus_db.reference.counts import Counts
from corpus_db.reference.dictionary import Dictionary

EASIEST_LEVEL = 5

# A level above the learner's weighs as much as ten more characters; a level below, as two.
_EXAMPLES = """
SELECT id, ja, en, first_start, first_end, second_start, second_end, level, is_plain
FROM (
    SELECT *, effort + max(10 * (:level - level), 2 * (level - :level)) AS cost
    FROM examples WHERE first = :first AND pattern = :pattern AND second = :second
    ORDER BY cost, sentence LIMIT :limit OFFSET :offset
) JOIN sentences ON id = sentence
ORDER BY cost, sentence
"""
_TRANSLATIONS = """
SELECT key, (
    SELECT json_group_array(en) FROM sentences WHERE id IN (
        SELECT sentence FROM examples WHERE first = json_extract(asked.value, '$[0]')
        AND pattern = json_extract(asked.value, '$[1]') AND second = json_extract(asked.value, '$[2]')
        ORDER BY effort LIMIT :limit
    )
) FROM json_each(:pairs) AS asked
"""
_SHORTEST_WITH = """
SELECT id, ja, en FROM sentences WHERE instr(ja, :words) AND length(ja) > length(:words)
ORDER BY length(ja), id LIMIT 1
"""


class Example(NamedTuple):
    """A Tatoeba sentence, fit for a classroom, that holds a given collocation."""

    id: int
    ja: str
    en: str
    first_span: Span
    second_span: Span
    level: int
    """JLPT level of its hardest word: 5 is the easiest, and 0 lies beyond the lists."""
    is_plain: bool
    """The pair stands as in its phrase: same particle, active voice, normal order."""

    @property
    def reading(self) -> str:
        """The whole sentence in kana, with a space between phrases. Worked out on each use."""
        return reading_of(self.ja)

    @property
    def spans(self) -> list[Span]:
        return sorted((self.first_span, self.second_span))


class ReferenceStore:
    """Until examples and dictionary have been added, it opens as usual and finds only counts."""

    has_examples: bool
    dictionary: Dictionary
    counts: Counts

    def __init__(self, path: Path) -> None:
        self._path = path
        self._connections = AsyncExitStack()

    @classmethod
    async def open(cls, path: Path) -> Self:
        store = cls(path)
        try:
            await store.reopen()
        except BaseException:
            await store.close()
            raise
        return store

    async def reopen(self) -> None:
        """Goes over to the file now in place. Reads that are under way finish on the one before."""
        opening = aiosqlite.connect(read_only_uri(self._path), uri=True)
        connection = await self._connections.enter_async_context(opening)
        await connection.executescript("PRAGMA cache_size = -500")  # The system caches the file too.
        levels = await connection.execute_fetchall("SELECT word, level FROM levels")
        self.has_examples = bool(await connection.execute_fetchall("SELECT 1 FROM examples LIMIT 1"))
        self._connection, self.dictionary, self.counts = (
            connection,
            Dictionary(connection),
            Counts(connection),
        )
        self._levels: Mapping[str, int] = {row[0]: row[1] for row in levels}
        self._sentences_with: dict[str, Example | None] = {}

    async def close(self) -> None:
        await self._connections.aclose()

    def level(self, lemma: str) -> int | None:
        """The easiest JLPT level that lists a word: 5 for N5."""
        return self._levels.get(lemma) or self._levels.get(lemma.removesuffix("する"))

    async def examples(
        self, collocation: Collocation, level: int | None = None, limit: int = 50, offset: int = 0
    ) -> list[Example]:
        """Short ones that suit the level come first; with no level, the easiest."""
        rows = await self._connection.execute_fetchall(
            _EXAMPLES,
            {**collocation._asdict(), "level": level or EASIEST_LEVEL, "limit": limit, "offset": offset},
        )
        return [
            Example(number, ja, en, (a, b), (c, d), hardest, bool(is_plain))
            for number, ja, en, a, b, c, d, hardest, is_plain in rows
        ]

    async def example(self, collocation: Collocation, level: int | None = None) -> Example | None:
        return next(iter(await self.examples(collocation, level, limit=1)), None)

    async def translations(self, pairs: Sequence[Collocation], limit: int) -> dict[Collocation, list[str]]:
        """The English of each pair's plainest examples."""
        rows = await self._connection.execute_fetchall(
            _TRANSLATIONS, {"pairs": json.dumps(pairs), "limit": limit}
        )
        return {pairs[index]: json.loads(translations) for index, translations in rows}

    async def sentence_with(self, words: str) -> Example | None:
        """The shortest. It reads every sentence and keeps the answer, so it is not for what users type."""
        if words not in self._sentences_with:
            found = None
            for number, ja, en in await self._connection.execute_fetchall(_SHORTEST_WITH, {"words": words}):
                span = (ja.index(words), ja.index(words) + len(words))
                found = Example(number, ja, en, span, span, level=0, is_plain=False)
            self._sentences_with[words] = found
        return self._sentences_with[words]

    async def with_plain_examples(self, among: Iterable[Collocation]) -> list[Collocation]:
        """Those that have an example in their plain form, in the order given."""
        asked = list(among)
        rows = await self._connection.execute_fetchall(
            "SELECT key FROM json_each(?) WHERE EXISTS (SELECT 1 FROM examples WHERE is_plain"
            " AND first = json_extract(value, '$[0]') AND pattern = json_extract(value, '$[1]')"
            " AND second = json_extract(value, '$[2]')) ORDER BY key",
            (json.dumps(asked),),
        )
        return [asked[index] for (index,) in rows]


def schema() -> str:
    return files(__package__).joinpath("schema.sql").read_text("utf-8")


def read_only_uri(path: Path) -> str:
    """A store is replaced whole and never changed, so readers need no locks."""
    return f"{path.absolute().as_uri()}?mode=ro&immutable=1"
