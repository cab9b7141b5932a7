"""What the detector is shown. Whether a pair is wrong is decided apart from what would mend it."""

from collections.abc import Sequence
from math import exp, log, log1p
from typing import NamedTuple

from bot.checking.collocations.confusions import Confusions
from bot.checking.collocations.evidence import Evidence, Habits, Support
from bot.checking.collocations.ranking import RIVAL_FEATURES, Rival
from bot.checking.collocations.register import Register
from bot.checking.collocations.surroundings import OtherLinks, PairPosition
from bot.checking.collocations.vouching import Vouchers
from corpus_db.japanese.datatypes import Collocation
from corpus_db.japanese.inflecting.words import noun_slot


class ConfusionEvidence(NamedTuple):
    """What the confusion set holds against the written pair."""

    listed_weight: float
    neighbours_listed: float
    partner_confusability: float
    anchor_confusability: float


class Field(NamedTuple):
    """The candidates as a whole."""

    best_score: float
    total_score: float
    most_seen_confusion: float
    most_seen_translation: float
    most_like_listed: float


PAIR_FEATURES = (*Support._fields, *Habits._fields, *ConfusionEvidence._fields)
SCREEN_FEATURES = (*PAIR_FEATURES, *PairPosition._fields)
RANKER_FEATURES = (*PAIR_FEATURES, *RIVAL_FEATURES)
SECOND_SCREEN_FEATURES = (*SCREEN_FEATURES, *OtherLinks._fields, *Register._fields, *Vouchers._fields)
DETECTOR_FEATURES = (*SECOND_SCREEN_FEATURES, *RIVAL_FEATURES, *Field._fields)

_SEEN, _LIKE_LISTED = (RIVAL_FEATURES.index(name) for name in ("rival_seen", "rival_like_listed"))


def describe_pair(written: Collocation, evidence: Evidence, confusions: Confusions) -> tuple[float, ...]:
    slot = noun_slot(written.pattern)
    anchor, partner = written.word(slot), written.word(slot.other)
    of_partner, of_anchor = confusions.of(written, slot.other), confusions.of(written, slot)
    listed = [*of_partner.by_partner.get(anchor, ()), *of_anchor.by_partner.get(partner, ())]
    neighbours = evidence.usage.similarity.traits(anchor).neighbours
    held_against = ConfusionEvidence(
        max((confusion.weight for confusion in listed), default=0),
        sum(1 / (3 + rank) for rank, other in enumerate(neighbours) if other in of_partner.by_partner),
        log1p(len(of_partner.by_partner)),
        log1p(len(of_anchor.by_partner)),
    )
    return (*evidence.support(written), *evidence.habits(written), *held_against)


def describe_field(ranked: Sequence[tuple[float, Rival]]) -> tuple[float, ...]:
    """The best rival's features, then the whole field's."""
    best_score, best = ranked[0]
    rivals = [rival for _, rival in ranked]
    field = Field(
        best_score,
        log(sum(exp(score) for score, _ in ranked)),
        max((rival.features[_SEEN] for rival in rivals if rival.candidate.confusion), default=0),
        max(
            (rival.features[_SEEN] for rival in rivals if rival.candidate.relation.translation >= 3),
            default=0,
        ),
        max(rival.features[_LIKE_LISTED] for rival in rivals),
    )
    return (*best.features, *field)
