"""What the corpus and the dictionary say about one pair of lemmas, whatever sentence it is in."""

from array import array
from collections.abc import Mapping, Sequence
from math import log, log1p
from operator import itemgetter
from typing import NamedTuple

from corpus_db.japanese.datatypes import VERB_PATTERNS, Collocation, Pattern, Slot
from corpus_db.japanese.inflecting.words import has_kanji, noun_slot
from corpus_db.japanese.wordlists import lexicon, verb_classes
from corpus_db.usage.connection import remembered
from corpus_db.usage.partner_counts import PartnerCounts, fingerprint, freedom
from corpus_db.usage.reader import Usage, weighted_dice

ADJECTIVE_PATTERNS = (Pattern.GA_ADJECTIVE, Pattern.ADJECTIVE_NOUN)
_CASE_PATTERNS = tuple(VERB_PATTERNS.values())
_CORPUS_PAIRS = 2e6
"""Only sets the scale of mutual information, so need not be exact."""
_NEIGHBOUR_WEIGHTS = [1 / (3 + rank) for rank in range(32)]


class Support(NamedTuple):
    """Counts are logarithms. The anchor is the noun (or an adverb's verb); the other word is its partner."""

    seen: float
    seen_loosely: float
    in_dictionary: float
    fit: float
    predicted: float
    neighbours_taking: float
    neighbour_count: float
    share_of_anchor: float
    weighted_dice: float
    mutual_information: float
    partner_total: float
    particle_share: float


class Habits(NamedTuple):
    """How the two words behave with others."""

    anchor_total: float
    anchor_frequency: float
    anchor_freedom: float
    anchor_top_share: float
    anchor_is_common: float
    anchor_animacy: float
    anchor_takes_suru: float
    partner_frequency: float
    partner_freedom: float
    partner_variety: float
    is_transitive: float
    is_intransitive: float
    is_honorific: float
    is_suru: float
    is_existence: float
    is_naru: float
    is_vague: float
    is_chinese_verb: float
    is_echo: float
    """The verb repeats a kanji of its noun: 例を例える."""
    seen_with_other_particle: float
    other_particle_share: float
    is_wo: float
    is_ga: float
    is_ni: float
    is_de_or_to: float
    is_adjective: float
    is_before_noun: float
    is_adverb: float


class Anchor(NamedTuple):
    """One noun in one pattern."""

    counts: Mapping[str, int]
    total: int
    frequency: int
    """In all patterns."""
    neighbours: Sequence[int]
    """Fingerprints, nearest first."""
    loose: Mapping[str, int]


class Evidence:
    def __init__(self, usage: Usage) -> None:
        self.usage = usage
        self.anchor = remembered(self._anchor, 400)
        self.support = remembered(self._support, 1000)

    def _anchor(self, lemma: str, pattern: Pattern) -> Anchor:
        """濃いお茶 and お茶が濃い vouch for each other, so they are added up."""
        usage, slot = self.usage, noun_slot(pattern)
        counts = usage.partners(lemma, pattern, slot)
        if pattern in ADJECTIVE_PATTERNS:
            turned = usage.partners(lemma, ADJECTIVE_PATTERNS[pattern is Pattern.GA_ADJECTIVE], slot.other)
            both = {
                **counts,
                **{partner: count + counts.get(partner, 0) for partner, count in turned.items()},
            }
            counts = dict(sorted(both.items(), key=itemgetter(1), reverse=True))
        if pattern is Pattern.ADVERB_VERB:
            related = usage.similarity.relations(lemma)
            neighbours: Sequence[str] = sorted(related, key=lambda verb: -related[verb].cosine)[:16]
        else:
            neighbours = usage.similarity.traits(lemma).neighbours
        totals = sum(counts.values()), sum(usage.totals(lemma, slot).values())
        return Anchor(counts, *totals, array("I", map(fingerprint, neighbours)), usage.loose_partners(lemma))

    def seen_with(self, lemma: str, pattern: Pattern, slot: Slot) -> Mapping[str, int] | PartnerCounts:
        """The counts of the partners of a word standing in that slot."""
        if slot is noun_slot(pattern):
            return self.anchor(lemma, pattern).counts
        return self.usage.partner_counts(lemma, pattern)

    def _support(self, collocation: Collocation) -> Support:
        usage, pattern = self.usage, collocation.pattern
        slot = noun_slot(pattern)
        anchor, partner = collocation.word(slot), collocation.word(slot.other)
        own, theirs = self.anchor(anchor, pattern), usage.partner_counts(partner, pattern)
        count = own.counts.get(partner, 0)
        taking = nearby = 0.0
        for weight, seen in zip(_NEIGHBOUR_WEIGHTS, theirs.counts(own.neighbours), strict=False):
            if seen:
                taking += weight if seen > 1 else weight / 2
                nearby += seen
        fit = usage.similarity.fit(anchor, pattern, partner) or 0.0
        expected = (own.frequency + 1) * (theirs.total + 1) / _CORPUS_PAIRS
        return Support(
            log1p(count),
            log1p(own.loose.get(partner, 0)),
            usage.is_in_dictionary(collocation),
            fit,
            fit + log(expected),
            taking,
            log1p(nearby),
            log((count + 0.1) / (own.total + 3)),
            weighted_dice(count + 1, own.total + 1, theirs.total + 1) ** 0.5,
            log((count + 0.1) / expected),
            log1p(theirs.total),
            _particle_share(usage.totals(partner, slot.other), pattern),
        )

    def _animacy(self, noun: str) -> float:
        fit = self.usage.similarity.fit
        return (fit(noun, Pattern.GA, lexicon.IRU) or 0) - (fit(noun, Pattern.GA, lexicon.ARU) or 0)

    def habits(self, collocation: Collocation) -> Habits:
        usage, pattern = self.usage, collocation.pattern
        slot = noun_slot(pattern)
        anchor, partner = collocation.word(slot), collocation.word(slot.other)
        own, theirs = self.anchor(anchor, pattern), usage.partner_counts(partner, pattern)
        marks, totals = usage.similarity.traits(partner).marks, usage.totals(partner, slot.other)
        others = [other for other in _CASE_PATTERNS if other is not pattern and pattern in _CASE_PATTERNS]
        seen_with = usage.totals(anchor, slot)
        elsewhere = [
            usage.partner_counts(partner, other).get(anchor, 0)
            for other in others
            if other in seen_with and other in totals
        ]
        return Habits(
            log1p(own.total),
            log1p(own.frequency),
            freedom(list(own.counts.values()).count(1), own.total),
            next(iter(own.counts.values()), 0) / (own.total + 3),
            "c" in usage.similarity.traits(anchor).marks,
            self._animacy(anchor),
            log1p(sum(usage.totals(anchor + "する", Slot.SECOND).values())) if partner == lexicon.SURU else 0,
            log1p(sum(totals.values())),
            theirs.freedom,
            log1p(theirs.variety),
            "t" in marks,
            "i" in marks,
            partner in lexicon.HONORIFIC_VERBS,
            partner == lexicon.SURU,
            partner in (lexicon.ARU, lexicon.IRU),
            partner == lexicon.NARU,
            partner in verb_classes.VAGUE,
            partner.endswith("する"),
            pattern in _CASE_PATTERNS and has_kanji(partner[0]) and partner[0] in anchor,
            log1p(max(elsewhere, default=0)),
            max((_particle_share(totals, other) for other in others), default=0),
            pattern is Pattern.WO,
            pattern is Pattern.GA,
            pattern is Pattern.NI,
            pattern in (Pattern.DE, Pattern.TO),
            pattern in ADJECTIVE_PATTERNS,
            pattern is Pattern.ADJECTIVE_NOUN,
            pattern is Pattern.ADVERB_VERB,
        )

    def plausibility(self, collocation: Collocation) -> float:
        """One figure for how well a pair sits: its count, smoothed by the count predicted for it."""
        support = self.support(collocation)
        return max(support.seen - 0.7, support.predicted) if support.seen else min(support.predicted, 0)


def _particle_share(totals: Mapping[Pattern, int], pattern: Pattern) -> float:
    if pattern not in _CASE_PATTERNS:
        return 0.0
    return log((totals.get(pattern, 0) + 0.5) / (sum(totals.values()) + 3))
