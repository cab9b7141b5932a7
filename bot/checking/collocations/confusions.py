"""The confusion set as the checker sees it: the starting set, and whatever has been learnt on top."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

from bot.checking.collocations.predicates import family_of
from bot.checking.findings import Lesson
from corpus_db.japanese.datatypes import Collocation, Pattern, Slot
from corpus_db.japanese.inflecting.words import noun_slot
from corpus_db.usage.confusions import Confusion
from corpus_db.usage.connection import remembered

LEARNT = "learnt"
_LEARNT_WEIGHT = 2

Source = Callable[[str], Sequence[Confusion]]
"""Gives the confusions in which a lemma is the written word."""


class Confusable(NamedTuple):
    """Everything that one word, in one place, is written in mistake for."""

    by_meant: Mapping[tuple[str, Pattern], Confusion]
    by_partner: Mapping[str, Sequence[Confusion]]
    meant_patterns: frozenset[Pattern]
    total_weight: int


_NOTHING = Confusable({}, {}, frozenset(), 0)


def as_confusion(lesson: Lesson) -> Confusion | None:
    """The word-level confusion behind a correction of one word, its particle, or both of these."""
    written, meant = lesson
    if not isinstance(written, Collocation) or not isinstance(meant, Collocation):
        return None
    changed = [slot for slot in Slot if written.word(slot) != meant.word(slot)]
    if len(changed) == 2 or written == meant:
        return None
    slot = changed[0] if changed else Slot.SECOND
    words, partners = (written.word(slot), meant.word(slot)), (written.word(slot.other),)
    return Confusion(*words, slot, written.pattern, meant.pattern, LEARNT, _LEARNT_WEIGHT, partners, "", "")


class Confusions:
    def __init__(self, source: Source) -> None:
        self.written_as = source
        self._of = remembered(self._gather, 1000)
        self.of_family = remembered(self._gather_family, 200)

    def of(self, collocation: Collocation, slot: Slot) -> Confusable:
        lemma = collocation.word(slot)
        return self._of(lemma, collocation.pattern, slot) if self.written_as(lemma) else _NOTHING

    def lists(self, collocation: Collocation) -> bool:
        """Whether this very pair is known as an error, and not only one of its words."""
        first, _, second = collocation
        of_first, of_second = self.of(collocation, Slot.FIRST), self.of(collocation, Slot.SECOND)
        return first in of_second.by_partner or second in of_first.by_partner

    def with_lessons(self, lessons: Iterable[Lesson]) -> "Confusions":
        learnt: dict[str, list[Confusion]] = defaultdict(list)
        for confusion in filter(None, map(as_confusion, lessons)):
            learnt[confusion.written].append(confusion)
        return _WithLessons(self, learnt) if learnt else self

    def _fitting(self, lemma: str, pattern: Pattern, slot: Slot) -> Iterator[Confusion]:
        is_noun = slot is noun_slot(pattern) and pattern is not Pattern.ADVERB_VERB
        for confusion in self.written_as(lemma):
            if confusion.written_pattern is pattern and confusion.slot is slot:
                yield confusion
            elif is_noun and confusion.kind == "noun":
                yield confusion._replace(
                    slot=slot, written_pattern=pattern, meant_pattern=pattern, partners=()
                )

    def _gather_family(self, lemma: str, pattern: Pattern, slot: Slot) -> Mapping[tuple[str, Pattern], int]:
        return Counter(
            meant
            for other in family_of(lemma)
            for meant in {(each.meant, each.meant_pattern) for each in self._fitting(other, pattern, slot)}
        )

    def _gather(self, lemma: str, pattern: Pattern, slot: Slot) -> Confusable:
        alike: dict[tuple[str, Pattern], list[Confusion]] = defaultdict(list)
        for confusion in self._fitting(lemma, pattern, slot):
            alike[confusion.meant, confusion.meant_pattern].append(confusion)
        by_meant = {key: _merged(confusions) for key, confusions in alike.items()}
        by_partner: dict[str, list[Confusion]] = {}
        for confusion in by_meant.values():
            for partner in confusion.partners:
                by_partner.setdefault(partner, []).append(confusion)
        total_weight = sum(confusion.weight**2 for confusion in by_meant.values())
        return Confusable(by_meant, by_partner, frozenset(pattern for _, pattern in by_meant), total_weight)


def _merged(confusions: Sequence[Confusion]) -> Confusion:
    if len(confusions) == 1:
        return confusions[0]
    return max(confusions, key=lambda confusion: (bool(confusion.reason), bool(confusion.partners)))._replace(
        weight=max(confusion.weight for confusion in confusions),
        partners=tuple(dict.fromkeys(partner for confusion in confusions for partner in confusion.partners)),
    )


class _WithLessons(Confusions):
    def __init__(self, base: Confusions, learnt: Mapping[str, Sequence[Confusion]]) -> None:
        super().__init__(lambda lemma: [*base.written_as(lemma), *learnt.get(lemma, ())])
        self._base, self._learnt = base, learnt

    def of(self, collocation: Collocation, slot: Slot) -> Confusable:
        if collocation.word(slot) in self._learnt:
            return super().of(collocation, slot)
        return self._base.of(collocation, slot)
