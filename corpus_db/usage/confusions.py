"""The starting confusion set: read from its TSV files, tied to the corpus's lemmas, and looked up."""

import csv
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from corpus_db.japanese.datatypes import VERB_PATTERNS, Collocation, Pattern, Slot, Word
from corpus_db.japanese.inflecting.words import word_of
from corpus_db.japanese.parsing.pairs import Pair, extract_pairs
from corpus_db.usage.connection import remembered
from corpus_db.usage.figures import CONFUSIONS
from corpus_db.usage.reader import PATTERNS, Usage


class ConfusionRow(NamedTuple):
    """A row of the TSV files."""

    kind: str
    written: str
    meant: str
    weight: int
    contexts: tuple[str, ...]
    reason: str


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


class Illustration(NamedTuple):
    """One context of an entry, as the wrong pair and the right one."""

    wrong: Collocation
    right: Collocation
    slot: Slot
    meant: Word


def read_entries(path: Path) -> Iterator[ConfusionRow]:
    with path.open(encoding="utf-8", newline="") as file:
        rows = (line for line in file if not line.startswith("#"))
        for row in csv.DictReader(rows, delimiter="\t", quoting=csv.QUOTE_NONE, restval=""):
            contexts = tuple(row["contexts"].split())
            yield ConfusionRow(
                row["kind"], row["written"], row["meant"], int(row["weight"]), contexts, row["reason"]
            )


def read_confusion_set() -> Iterator[ConfusionRow]:
    for path in sorted(CONFUSIONS.glob("*.tsv")):
        yield from read_entries(path)


def illustrate(entry: ConfusionRow, context: str, usage: Usage) -> list[Illustration]:
    """An adjective's context counts both before the noun and after it."""
    if entry.kind == "noun":
        ending = "。" if context.endswith(tuple("うくぐすつぬぶむるいだ")) else "だ。"
        phrases = [(entry.written + context + ending, entry.meant + context + ending, Slot.FIRST)]
    elif entry.kind == "adverb":
        phrases = [(f"{entry.written}{context}。", f"{entry.meant}{context}。", Slot.FIRST)]
    elif entry.kind == "adjective":
        (wrong, wrong_before), (right, right_before) = _adjective(entry.written), _adjective(entry.meant)
        phrases = [
            (f"{context}が{wrong}。", f"{context}が{right}。", Slot.SECOND),
            (f"{wrong_before}{context}だ。", f"{right_before}{context}だ。", Slot.FIRST),
        ]
    else:
        before, _, particle = context.partition(">")
        after = (
            before.removesuffix("から" if before.endswith("から") else before[-1]) + particle
            if particle
            else before
        )
        phrases = [(f"{before}{entry.written}。", f"{after}{entry.meant}。", Slot.SECOND)]
    return [found for phrase in phrases if (found := _analyse(*phrase, usage))]


def _adjective(adjective: str) -> tuple[str, str]:
    is_na = not adjective.endswith("い") or adjective in (
        "きれい",
        "嫌い",
        "ていねい",
        "あいまい",
        "いっぱい",
    )
    return (f"{adjective}だ", f"{adjective}な") if is_na else (adjective, adjective)


def _is_one_pair(phrase: str, pairs: Sequence[Pair]) -> bool:
    """Not 知識を身につける, which is two, nor 友達を持っていく, which would slander 持つ."""
    return len(pairs) == 1 and not phrase.endswith(("ていく。", "てくる。", "ている。", "でいる。"))


def _analyse(wrong_phrase: str, right_phrase: str, slot: Slot, usage: Usage) -> Illustration | None:
    wrong_pairs, right_pairs = extract_pairs(wrong_phrase), extract_pairs(right_phrase)
    if not (_is_one_pair(wrong_phrase, wrong_pairs) and _is_one_pair(right_phrase, right_pairs)):
        return None
    right = usage.resolve(right_pairs[0])
    wrong = usage.resolve(wrong_pairs[0]).with_word(slot.other, right.word(slot.other))
    is_comparable = wrong.pattern is right.pattern or {wrong.pattern, right.pattern} <= {
        *VERB_PATTERNS.values()
    }
    return (
        Illustration(wrong, right, slot, word_of(right_pairs[0], slot))
        if is_comparable and wrong != right
        else None
    )


def place_confusions(entries: Iterable[ConfusionRow], usage: Usage) -> Iterator[Confusion]:
    placed: dict[tuple[str, str, Slot, Pattern, Pattern], Confusion] = {}
    for entry in entries:
        for context in entry.contexts:
            for wrong, right, slot, meant in illustrate(entry, context, usage):
                key = (wrong.word(slot), right.word(slot), slot, wrong.pattern, right.pattern)
                known = placed.get(key) or Confusion(
                    *key, entry.kind, entry.weight, (), entry.reason, meant.spelling
                )
                placed[key] = known._replace(
                    weight=max(known.weight, entry.weight),
                    partners=tuple(dict.fromkeys((*known.partners, right.word(slot.other)))),
                    reason=known.reason or entry.reason,
                )
    return iter(placed.values())


class ConfusionSet:
    def __init__(self, usage: Usage) -> None:
        self._connection = usage.connection
        self.written_as = remembered(lambda lemma: self._select("written", lemma), 1500)
        self.meant_as = remembered(lambda lemma: self._select("meant", lemma), 200)

    def _select(self, column: str, lemma: str) -> tuple[Confusion, ...]:
        rows = self._connection.rows(
            f"SELECT * FROM usage_confusions WHERE {column} = ? ORDER BY weight DESC", lemma
        )
        return tuple(map(Confusion.from_row, rows))
