"""Learns from a teacher's table of learner sentences and their corrections."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from enum import StrEnum
from hashlib import blake2b
from typing import NamedTuple

from bot.access import LONGEST_MESSAGE
from bot.checking.findings import Preferences, Sensitivity
from bot.learning.alignment import align, is_rewrite
from bot.services import Services
from bot.typed import folded, has_japanese, tidy
from corpus_db.japanese.keys import Lesson
from corpus_db.learner.lessons import record_corrections

_ROWS_COMPARED = 200
_CLEAR_LEAD = 2


class Skip(StrEnum):
    INCOMPLETE = "a sentence or its correction is missing"
    NOT_JAPANESE = "not Japanese"
    TOO_LONG = f"longer than {LONGEST_MESSAGE:,} characters"
    UNCHANGED = "the two sentences are the same"
    REWRITTEN = "rewritten too freely to align"
    NO_PAIR = "no word of a pair was replaced, and no form that I doubt"
    UNATTESTED = "the corpus does not have the corrected pair"
    ESTABLISHED = "the learner's pair is common in native text"


@dataclass(slots=True)
class ImportSummary:
    rows: int = 0
    learnt: Counter[tuple[str, str]] = field(default_factory=Counter)
    """How often each written phrase was corrected to each other phrase in this file."""
    added: int = 0
    """How many of those corrections no earlier import had made."""
    skipped: dict[Skip, list[int]] = field(default_factory=dict)
    """The numbers of the rows that taught nothing."""

    @property
    def already_known(self) -> int:
        return self.learnt.total() - self.added


class ColumnOrder(NamedTuple):
    """In how many rows each column looks like the learner's."""

    compared: int
    as_given: int
    reversed: int

    @property
    def is_as_given(self) -> bool:
        return self.as_given > _CLEAR_LEAD * self.reversed or not self.compared

    @property
    def is_reversed(self) -> bool:
        return self.reversed > _CLEAR_LEAD * self.as_given


def compare_columns(services: Services, rows: Sequence[tuple[int, str, str]]) -> ColumnOrder:
    usable = [(tidy(one), tidy(other)) for _, one, other in rows if not _unusable(tidy(one), tidy(other))]
    sample = usable[:: len(usable) // _ROWS_COMPARED + 1]
    leanings = Counter(_leaning(services, one, other) for one, other in sample)
    return ColumnOrder(len(sample), leanings[1], leanings[-1])


def _leaning(services: Services, one: str, other: str) -> int:
    """1 if the first looks worse, -1 if the second does: by findings, or else by the rarest changed pair."""
    first, second = (services.checker.check(each, Preferences(Sensitivity.HIGH)) for each in (one, other))
    if more := len(first.findings) - len(second.findings):
        return 1 if more > 0 else -1
    ones, others = ({pair.collocation: pair.count for pair in each.pairs} for each in (first, second))
    rarest = [
        min((count for pair, count in own.items() if pair not in rest), default=None)
        for own, rest in ((ones, others), (others, ones))
    ]
    if rarest[0] is None or rarest[1] is None:
        return 0
    return (rarest[1] > _CLEAR_LEAD * rarest[0]) - (rarest[0] > _CLEAR_LEAD * rarest[1])


async def learn_from(services: Services, rows: Iterable[tuple[int, str, str]]) -> ImportSummary:
    """Rows are (number, learner's sentence, correction). Stores all or nothing, and no sentence."""
    summary = ImportSummary()
    corrections: list[tuple[Lesson, bytes]] = []
    repeats: Counter[bytes] = Counter()
    for number, written, corrected in rows:
        summary.rows += 1
        mined = _mine(services, tidy(written), tidy(corrected))
        if isinstance(mined, Skip):
            summary.skipped.setdefault(mined, []).append(number)
            continue
        # Two students may write the same row, which counts twice; a second import of it does not.
        row = blake2b(folded(f"{tidy(written)}\t{tidy(corrected)}").encode(), digest_size=12).digest()
        repeats[row] += 1
        corrections += [(lesson, row + repeats[row].to_bytes(4)) for lesson in mined]
        summary.learnt.update((lesson.written_phrase, lesson.meant_phrase) for lesson in mined)
    summary.added = await record_corrections(services.database, corrections)
    await services.lessons.refresh()
    return summary


def _unusable(written: str, corrected: str) -> Skip | None:
    if not written or not corrected:
        return Skip.INCOMPLETE
    if max(len(written), len(corrected)) > LONGEST_MESSAGE:
        return Skip.TOO_LONG
    if not has_japanese(written) or not has_japanese(corrected):
        return Skip.NOT_JAPANESE
    if written == corrected:
        return Skip.UNCHANGED
    return None if is_rewrite(written, corrected) else Skip.REWRITTEN


def _mine(services: Services, written: str, corrected: str) -> list[Lesson] | Skip:
    if skip := _unusable(written, corrected):
        return skip
    # A teacher's correction confirms what would otherwise be only a faint doubt.
    before = services.checker.check(written, Preferences(Sensitivity.HIGH))
    corrections = align(written, before, corrected, services.checker.check(corrected))
    if not (lessons := dict.fromkeys(each.lesson for each in corrections)):
        return Skip.NO_PAIR
    if not (attested := list(filter(services.lessons.is_attested, lessons))):
        return Skip.UNATTESTED
    return [lesson for lesson in attested if not services.lessons.is_established(lesson)] or Skip.ESTABLISHED
