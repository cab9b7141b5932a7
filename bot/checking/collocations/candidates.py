"""Proposes what a pair may have been meant to be. Ranking and judging come later."""

from collections.abc import Iterator
from enum import StrEnum
from functools import lru_cache
from itertools import islice
from typing import NamedTuple

from bot.checking.collocations.confusions import Confusions
from bot.checking.collocations.evidence import Evidence
from bot.checking.collocations.predicates import family_of
from corpus_db.japanese.datatypes import VERB_PATTERNS, Collocation, Pattern, Slot
from corpus_db.japanese.inflecting.words import has_kanji, noun_slot
from corpus_db.japanese.wordlists import lexicon, verb_classes
from corpus_db.usage.confusions import Confusion
from corpus_db.usage.similarity import Relation


class Change(StrEnum):
    FIRST_WORD = "first word"
    SECOND_WORD = "second word"
    BOTH_WORDS = "both words"
    PARTICLE = "particle"
    PARTICLE_AND_VERB = "particle and verb"


class CandidateSource(StrEnum):
    CONFUSION_SET = "confusion set"
    TRANSLATION = "shared translations"
    THESAURUS = "thesaurus"
    JENSEN_SHANNON = "Jensen-Shannon neighbours"
    VECTORS = "dense-vector neighbours"
    SHARED_COLLOCATES = "shared collocates"
    KANJI = "shared kanji"
    FAMILY = "words of one broad meaning"
    SOUND = "homophones and near spellings"
    TWIN = "transitivity twins, ある and いる"
    PARTICLE = "other particles"
    USUAL_PARTNER = "the noun's usual partners"


SERVING_SOURCES = frozenset(CandidateSource) - {
    CandidateSource.THESAURUS,
    CandidateSource.JENSEN_SHANNON,
    CandidateSource.VECTORS,
    CandidateSource.SHARED_COLLOCATES,
}
"""The others propose nothing right that these lack. They remain to be measured."""

# In the order of Relation's fields: the source behind each measure, and the level at which it proposes.
_PROPOSING_LEVELS = (
    (CandidateSource.TRANSLATION, 2),
    (CandidateSource.THESAURUS, 1),
    (CandidateSource.JENSEN_SHANNON, 3),
    (CandidateSource.VECTORS, 5),
    (CandidateSource.SHARED_COLLOCATES, 4),
    (CandidateSource.SOUND, 1),
    (CandidateSource.TWIN, 1),
)
_EXISTENCE = {lexicon.ARU: lexicon.IRU, lexicon.IRU: lexicon.ARU}
_MODIFIERS = (Pattern.ADJECTIVE_NOUN, Pattern.ADVERB_VERB)
_USUAL_PARTNERS = 4
_MOST_OF_A_FAMILY = 4
_LEAST_FIT_UNSEEN, _LEAST_FIT_IF_SYNONYM, _LEAST_FIT_IF_CONFUSED = 2.5, 1.5, 1.0
_MOST_RELATED = 6
_STRONG_COUNT = 8
_DEMANDED = 0.35
_PARTNERS_SEARCHED = 120
_NO_RELATION = Relation()


class Candidate(NamedTuple):
    collocation: Collocation
    change: Change
    slot: Slot
    """The word that changes; the verb's where the particle does."""
    confusion: Confusion | None
    relation: Relation
    shares_kanji: bool
    """保留する and 留める, or 制御する and 制限する."""
    family: float
    """How close the two words are within a family of one broad meaning; 0 if they share none."""

    @property
    def is_twin(self) -> bool:
        return bool(self.relation.twin) or (self.confusion is not None and self.confusion.kind == "twin")

    def is_listed_for(self, written: Collocation) -> bool:
        """Whether its confusion is known with this very partner, and not only carried over to it."""
        return self.confusion is not None and written.word(self.slot.other) in self.confusion.partners


def classify(written: Collocation, meant: Collocation) -> tuple[Change, Slot]:
    first, second = written.first != meant.first, written.second != meant.second
    if first and second:
        return Change.BOTH_WORDS, noun_slot(written.pattern).other
    if written.pattern is not meant.pattern:
        return Change.PARTICLE_AND_VERB if second else Change.PARTICLE, Slot.SECOND
    return (Change.FIRST_WORD, Slot.FIRST) if first else (Change.SECOND_WORD, Slot.SECOND)


def share_kanji(one: str, other: str) -> bool:
    return one != other and not _kanji_of(one).isdisjoint(other)


def are_compounds(*verbs: str) -> bool:
    """Two that share a kanji (保留 and 留学) seldom mean the same."""
    return all(len(verb) > 3 and verb.endswith("する") for verb in verbs)


@lru_cache(64)
def _kanji_of(word: str) -> frozenset[str]:
    return frozenset(filter(has_kanji, word))


class Proposer:
    def __init__(self, evidence: Evidence, sources: frozenset[CandidateSource] = SERVING_SOURCES) -> None:
        self._evidence, self._usage, self._sources = evidence, evidence.usage, sources
        self._levels = [level if source in sources else 10 for source, level in _PROPOSING_LEVELS]

    def propose(self, written: Collocation, confusions: Confusions) -> list[Candidate]:
        meant = dict.fromkeys(self._proposals(written, confusions))
        return [self.describe(written, other, confusions) for other in meant if other != written]

    def describe(self, written: Collocation, meant: Collocation, confusions: Confusions) -> Candidate:
        change, slot = classify(written, meant)
        confusion = confusions.of(written, slot).by_meant.get((meant.word(slot), meant.pattern))
        relation = self._usage.similarity.relations(written.word(slot)).get(meant.word(slot), _NO_RELATION)
        shares_kanji = slot is Slot.SECOND and share_kanji(written.second, meant.second)
        family = family_of(written.word(slot)).get(meant.word(slot), 0)
        return Candidate(meant, change, slot, confusion, relation, shares_kanji, family)

    def _proposals(self, written: Collocation, confusions: Confusions) -> Iterator[Collocation]:
        anchor = noun_slot(written.pattern)
        for slot in Slot:
            yield from self._confused(written, slot, confusions)
            yield from self._related(written, slot, _MOST_RELATED if slot is not anchor else 2)
        yield from self._both_confused(written, confusions)
        if written.pattern is not Pattern.ADVERB_VERB:
            yield from self._predicted(written, anchor.other, confusions)
        yield from self._of_the_family(written, Slot.FIRST if written.pattern in _MODIFIERS else Slot.SECOND)
        if CandidateSource.USUAL_PARTNER in self._sources:
            usual = self._evidence.anchor(written.word(anchor), written.pattern).counts
            listed = self._usage.dictionary_partners(written.word(anchor), written.pattern, anchor)
            for partner in (*islice(usual, _USUAL_PARTNERS), *islice(listed, 2)):
                yield written.with_word(anchor.other, partner)
        if written.pattern in VERB_PATTERNS.values():
            yield from self._other_particles(written)
            yield from self._sharing_kanji(written)
        if (
            CandidateSource.TWIN in self._sources
            and written.pattern is Pattern.GA
            and written.second in _EXISTENCE
        ):
            yield written.with_word(Slot.SECOND, _EXISTENCE[written.second])

    def _confused(self, written: Collocation, slot: Slot, confusions: Confusions) -> Iterator[Collocation]:
        """Confusions carry over to any partner that the counts, or the set's own examples, support."""
        confusable, kept = confusions.of(written, slot), written.word(slot.other)
        if not confusable.by_meant:
            return
        for partner in (kept, *self._usage.similarity.traits(kept).neighbours[:4]):
            for confusion in confusable.by_partner.get(partner, ()):
                yield written.with_word(slot, confusion.meant)._replace(pattern=confusion.meant_pattern)
        seen = {p: self._evidence.seen_with(kept, p, slot.other) for p in confusable.meant_patterns}
        attested = [
            (count * confusion.weight, meant, pattern)
            for (meant, pattern), confusion in confusable.by_meant.items()
            if (count := seen[pattern].get(meant, 0))
        ]
        for _, meant, pattern in sorted(attested, reverse=True)[:_MOST_RELATED]:
            yield written.with_word(slot, meant)._replace(pattern=pattern)

    def _related(self, written: Collocation, slot: Slot, most: int) -> Iterator[Collocation]:
        seen = self._evidence.seen_with(written.word(slot.other), written.pattern, slot.other)
        related = self._usage.similarity.relations(written.word(slot))
        scored = [
            ((sum(relation) + relation.translation) * (1 + count) ** 0.3, other)
            for other, relation in related.items()
            if (count := seen.get(other, 0)) and any(map(int.__ge__, relation, self._levels))
        ]
        for _, other in sorted(scored, reverse=True)[:most]:
            yield written.with_word(slot, other)
        if (
            slot is Slot.SECOND
            and CandidateSource.TWIN in self._sources
            and written.pattern in (Pattern.WO, Pattern.GA)
        ):
            for other, relation in related.items():
                if relation.twin and (twin := written.with_word(slot, other)) and self._is_likely(twin):
                    yield twin

    def _predicted(self, written: Collocation, slot: Slot, confusions: Confusions) -> Iterator[Collocation]:
        """Confused and synonymous words that the noun is never seen with, but that its vector predicts."""
        similarity, noun = self._usage.similarity, written.word(slot.other)
        related = similarity.relations(written.word(slot)).items()
        synonyms = [(other, written.pattern) for other, how in related if how.translation >= self._levels[0]]
        for options, most, least_fit in (
            (confusions.of(written, slot).by_meant, 2, _LEAST_FIT_IF_CONFUSED),
            (synonyms, 1, _LEAST_FIT_IF_SYNONYM),
        ):
            fits = [
                (similarity.fit(noun, pattern, other) or 0, other, pattern)
                for other, pattern in options
                if other not in self._evidence.anchor(noun, pattern).counts
            ]
            for fit, other, pattern in sorted(fits, reverse=True)[:most]:
                if fit >= least_fit:
                    yield written.with_word(slot, other)._replace(pattern=pattern)

    def _of_the_family(self, written: Collocation, slot: Slot) -> Iterator[Collocation]:
        """Those that the noun takes most; for a noun that takes none, the one that its vector predicts."""
        family = family_of(written.word(slot))
        if CandidateSource.FAMILY not in self._sources or not family:
            return
        noun, pattern = written.word(slot.other), written.pattern
        seen = self._evidence.anchor(noun, pattern).counts
        taken = sorted((other for other in family if other in seen), key=seen.__getitem__, reverse=True)
        if not taken and pattern is not Pattern.ADVERB_VERB:
            fit, other = max((self._usage.similarity.fit(noun, pattern, each) or 0, each) for each in family)
            taken = [other] if fit >= _LEAST_FIT_UNSEEN else []
        yield from (written.with_word(slot, other) for other in taken[:_MOST_OF_A_FAMILY])

    def _is_likely(self, collocation: Collocation) -> bool:
        support = self._evidence.support(collocation)
        return bool(support.seen) or (support.fit > 0 and support.neighbours_taking > 0)

    def _other_particles(self, written: Collocation) -> Iterator[Collocation]:
        if CandidateSource.PARTICLE not in self._sources:
            return
        noun, own, verb = written
        totals, related = self._usage.totals(verb, Slot.SECOND), self._usage.similarity.relations(verb)
        for pattern in VERB_PATTERNS.values():
            if pattern is own:
                continue
            seen, moved = self._usage.partners(noun, pattern, Slot.FIRST), Collocation(noun, pattern, verb)
            is_governed = totals.get(pattern, 0) > 5 * totals.get(own, 0) + 3
            # With any noun, 勝つ and 注意する want their に.
            is_demanded = (own, pattern) == (Pattern.WO, Pattern.NI) and totals.get(
                pattern, 0
            ) > _DEMANDED * sum(totals.values())
            if verb in seen or (is_governed and (is_demanded or self._is_likely(moved))):
                yield moved
            for other, count in islice(seen.items(), 3):
                if count >= _STRONG_COUNT and related.get(other, _NO_RELATION).translation >= 2:
                    yield Collocation(noun, pattern, other)

    def _sharing_kanji(self, written: Collocation) -> Iterator[Collocation]:
        """The noun's verbs that hold a kanji of the written one, or verbs that do and suit the noun."""
        noun, pattern, verb = written
        if CandidateSource.KANJI not in self._sources or verb in verb_classes.EMPTY:
            return
        seen = self._evidence.anchor(noun, pattern).counts
        sharing = (other for other in islice(seen, _PARTNERS_SEARCHED) if share_kanji(verb, other))
        yield from (written.with_word(Slot.SECOND, other) for other in islice(sharing, 4))
        related = (other for other in self._usage.similarity.relations(verb) if share_kanji(verb, other))
        options = (
            written.with_word(Slot.SECOND, other) for other in related if not are_compounds(verb, other)
        )
        yield from islice(filter(self._is_likely, options), 2)

    def _both_confused(self, written: Collocation, confusions: Confusions) -> Iterator[Collocation]:
        """Only where the pair that results is common."""
        slot = noun_slot(written.pattern)
        partners = confusions.of(written, slot.other).by_meant
        for noun, _ in confusions.of(written, slot).by_meant:
            for partner, count in islice(self._evidence.anchor(noun, written.pattern).counts.items(), 3):
                if count >= _STRONG_COUNT and (partner, written.pattern) in partners:
                    yield written.with_word(slot, noun).with_word(slot.other, partner)
