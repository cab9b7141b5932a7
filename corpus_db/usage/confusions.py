"""What learners write in place of another word, as the reference store keeps it."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import Any, NamedTuple

from corpus_db.japanese.datatypes import Collocation, Pattern, Slot
from corpus_db.usage.connection import remembered
from corpus_db.usage.reader import PATTERNS, Usage


class Confusion(NamedTuple):
    """Learners write one lemma, or one particle, where another is meant."""

    written: str
    meant: str
    slot: Slot
    written_pattern: Pattern
    meant_pattern: Pattern
    kind: str
    weight: int
    partners: tuple[str, ...]
    """Words with which it is known to be an error."""
    reason: str
    spelling: str
    """Of the meant word."""

    @classmethod
    def from_row(cls, row: Sequence[Any]) -> "Confusion":
        place = Slot(row[2]), PATTERNS[row[3]], PATTERNS[row[4]]
        return cls._make((*row[:2], *place, *row[5:7], tuple(row[7].split()), *row[8:]))

    def as_row(self) -> tuple[object, ...]:
        patterns = str(self.written_pattern), str(self.meant_pattern)
        return *self[:2], int(self.slot), *patterns, *self[5:7], " ".join(self.partners), *self[8:]

    def pairs(self) -> Iterator[tuple[Collocation, Collocation]]:
        """Each error that it lists, with its correction."""
        for partner in self.partners:
            meant = Collocation(partner, self.meant_pattern, partner).with_word(self.slot, self.meant)
            yield self.written_for(meant), meant

    def written_for(self, meant: Collocation) -> Collocation:
        return meant.with_word(self.slot, self.written)._replace(pattern=self.written_pattern)


class ConfusionSet:
    def __init__(self, usage: Usage) -> None:
        self._connection = usage.connection
        self._written_as = remembered(lambda lemma: self._select("written", lemma), 600)
        self.meant_as = remembered(lambda lemma: self._select("meant", lemma), 200)

    def written_as(self, lemma: str) -> tuple[Confusion, ...]:
        return self._written_as(lemma) if lemma in self._written else ()

    @cached_property
    def _written(self) -> frozenset[str]:
        """Most words are in no confusion, and need no read."""
        rows = self._connection.rows("SELECT DISTINCT written FROM usage_confusions")
        return frozenset(lemma for (lemma,) in rows)

    def _select(self, column: str, lemma: str) -> tuple[Confusion, ...]:
        rows = self._connection.rows(
            f"SELECT * FROM usage_confusions WHERE {column} = ? ORDER BY weight DESC", lemma
        )
        return tuple(map(Confusion.from_row, rows))
