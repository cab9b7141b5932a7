"""What speaks for a pair that the corpus lacks: the same noun with predicates akin to the written one."""

from math import log1p
from typing import NamedTuple

from bot.checking.collocations.evidence import Evidence
from bot.checking.collocations.predicates import counterparts_of, family_of
from corpus_db.japanese.datatypes import Collocation, Pattern, Slot
from corpus_db.japanese.inflecting.words import noun_slot
from corpus_db.usage.similarity import context_key

_TURNED = {Pattern.WO: Pattern.GA, Pattern.GA: Pattern.WO}
_LEAST_COSINE, _MOST_GLOSS_OF_A_STRANGER = 4, 1
_NEIGHBOURS = 12


class Vouchers(NamedTuple):
    """Counts are logarithms."""

    seen_as_noun: float
    """商品の到着 for 商品が到着する."""
    seen_with_twin: float
    """髪を増やす for 髪が増える."""
    seen_with_counterpart: float
    """映画に行く for 映画に来る."""
    seen_with_part: float
    """言葉が刺さる for 言葉が突き刺さる."""
    alike_taken: float
    """How many predicates the noun takes that are used as this one is."""
    unlike_taken: float
    """The same, of those that mean something else."""
    family_taken: float
    family_top_share: float
    """Near 1 if the noun keeps to one word of the family."""
    neighbours_labelled: float
    choosiness: float
    """The length of the predicate's vector."""


def vouchers(written: Collocation, evidence: Evidence) -> Vouchers:
    usage, pattern = evidence.usage, written.pattern
    slot = noun_slot(pattern)
    noun, predicate = written.word(slot), written.word(slot.other)
    counts, related = evidence.anchor(noun, pattern).counts, usage.similarity.relations(predicate)
    as_noun = Collocation(noun, Pattern.NOUN_NOUN, predicate.removesuffix("する"))
    turned = usage.partners(noun, _TURNED[pattern], Slot.FIRST) if pattern in _TURNED else {}
    alike = [how for other, how in related.items() if how.cosine >= _LEAST_COSINE and other in counts]
    family = [counts[other] for other in family_of(predicate) if other in counts]
    vector = usage.similarity.vector(context_key(pattern, predicate))
    labelled = usage.labelled_anchors(predicate, pattern)
    neighbours = usage.similarity.traits(noun).neighbours[:_NEIGHBOURS]
    return Vouchers(
        log1p(usage.count(as_noun)) if predicate.endswith("する") else 0,
        log1p(sum(turned.get(other, 0) for other, how in related.items() if how.twin)),
        log1p(sum(counts.get(other, 0) for other in counterparts_of(predicate))),
        log1p(
            sum(
                counts.get(predicate[start:], 0)
                for start in range(1, len(predicate) - 1)
                if not predicate.endswith("する")
            )
        ),
        sum(how.cosine for how in alike),
        sum(how.cosine for how in alike if how.translation <= _MOST_GLOSS_OF_A_STRANGER),
        len(family),
        max(family, default=0) / (sum(family) + 2),
        sum(other in labelled for other in neighbours),
        vector.length if vector else 0,
    )
