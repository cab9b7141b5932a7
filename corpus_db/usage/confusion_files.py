"""Reads the starting confusion set from its TSV files, and ties it to the corpus's lemmas."""

import csv
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from pathlib import Path
from typing import NamedTuple

from corpus_db.japanese.datatypes import VERB_PATTERNS, Collocation, Pattern, Slot
from corpus_db.japanese.inflecting.words import word_of
from corpus_db.japanese.parsing.pairs import Pair, extract_pairs
from corpus_db.usage.confusions import Confusion
from corpus_db.usage.figures import CONFUSIONS
from corpus_db.usage.reader import Usage

_VERB_PATTERNS = frozenset(VERB_PATTERNS.values())


class ConfusionRow(NamedTuple):
    """A row of the TSV files."""

    kind: str
    written: str
    meant: str
    weight: int
    contexts: tuple[str, ...]
    reason: str


class AnalysedContext(NamedTuple):
    """One context of a row, with all that its wrong phrase and its right one may be."""

    entry: ConfusionRow
    wrong: Sequence[Collocation]
    right: Sequence[Collocation]
    slot: Slot
    spelling: str
    is_plain: bool
    """The right phrase is no passive or causative, and so is its pair."""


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


def place_confusions(entries: Iterable[ConfusionRow], usage: Usage) -> Iterable[Confusion]:
    return merge_contexts(read_contexts(entries, usage), usage)


def read_contexts(entries: Iterable[ConfusionRow], usage: Usage) -> Iterator[AnalysedContext]:
    """The slow half of placing them, which needs no counts."""

    @cache
    def read(phrase: str, slot: Slot) -> tuple[Sequence[Collocation], str, bool]:
        if not (pair := _only_pair(phrase)):
            return (), "", False
        return usage.interpretations(pair), word_of(pair, slot).spelling, pair.is_plain

    for entry in entries:
        for context in entry.contexts:
            for wrong_phrase, right_phrase, slot in _phrases(entry, context):
                (wrong, *_), (right, spelling, is_plain) = read(wrong_phrase, slot), read(right_phrase, slot)
                if wrong and right:
                    yield AnalysedContext(entry, wrong, right, slot, spelling, is_plain)


def merge_contexts(contexts: Iterable[AnalysedContext], usage: Usage) -> Iterable[Confusion]:
    placed: dict[tuple[str, str, Slot, Pattern, Pattern], Confusion] = {}
    for entry, wrongs, rights, slot, spelling, _ in contexts:
        right = usage.commonest(rights)
        wrong = usage.commonest(wrongs).with_word(slot.other, right.word(slot.other))
        is_comparable = wrong.pattern is right.pattern or {wrong.pattern, right.pattern} <= _VERB_PATTERNS
        if wrong == right or not is_comparable:
            continue
        key = (wrong.word(slot), right.word(slot), slot, wrong.pattern, right.pattern)
        known = placed.get(key) or Confusion(*key, entry.kind, entry.weight, (), entry.reason, spelling)
        placed[key] = known._replace(
            weight=max(known.weight, entry.weight),
            partners=tuple(dict.fromkeys((*known.partners, right.word(slot.other)))),
            reason=known.reason or entry.reason,
        )
    return placed.values()


def good_pairs(contexts: Sequence[AnalysedContext], usage: Usage) -> set[Collocation]:
    """What the set offers as a fix, unless it also lists that as an error."""
    rights = {usage.commonest(each.right) for each in contexts if each.is_plain}
    return rights.difference(*(each.wrong for each in contexts))


def _phrases(entry: ConfusionRow, context: str) -> list[tuple[str, str, Slot]]:
    """The wrong phrase, the right one, and the word that differs. An adjective stands in both its places."""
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
    return phrases


def _adjective(adjective: str) -> tuple[str, str]:
    is_na = not adjective.endswith("い") or adjective in (
        "きれい",
        "嫌い",
        "ていねい",
        "あいまい",
        "いっぱい",
    )
    return (f"{adjective}だ", f"{adjective}な") if is_na else (adjective, adjective)


def _only_pair(phrase: str) -> Pair | None:
    """Not 知識を身につける, which is two, nor 友達を持っていく, which would slander 持つ."""
    pairs = extract_pairs(phrase)
    is_alone = len(pairs) == 1 and not phrase.endswith(("ていく。", "てくる。", "ている。", "でいる。"))
    return pairs[0] if is_alone else None
