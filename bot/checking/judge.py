"""Runs the three models on one pair: screen it, rank its rivals, then decide how wrong it is."""

from collections.abc import Sequence
from typing import NamedTuple

from bot.checking.candidates import Candidate, Proposer
from bot.checking.confusions import Confusions
from bot.checking.detection import describe_field, describe_pair
from bot.checking.evidence import Evidence
from bot.checking.ranking import Rival, describe_rival, suits_sentence
from bot.checking.setting import Placed, describe_setting
from bot.checking.trees import Weights
from corpus_db.japanese.model import Pattern
from corpus_db.japanese.pairs import Link
from corpus_db.japanese.words import noun_slot

Ranked = list[tuple[float, Rival]]

_COMMON_COUNT = 5


class Verdict(NamedTuple):
    log_odds: float
    ranked: Ranked


def is_open_to_doubt(placed: Placed, evidence: Evidence, confusions: Confusions) -> bool:
    """A pair that the corpus holds several times is doubted only if the confusion set suspects it."""
    judged = placed.judged
    if placed.pair.link is Link.GRAMMAR or judged.pattern is Pattern.NOUN_NOUN:
        return False
    if evidence.usage.count(judged) < _COMMON_COUNT:
        return True
    slot = noun_slot(judged.pattern)
    return any(judged.word(own.other) in confusions.of(judged, own).by_partner for own in (slot.other, slot))


def describe_rivals(
    placed: Placed, candidates: Sequence[Candidate], evidence: Evidence, confusions: Confusions
) -> list[Rival]:
    return [
        describe_rival(placed.judged, placed.links_of(candidate.slot), candidate, evidence, confusions)
        for candidate in candidates
        if suits_sentence(placed, candidate, evidence)
    ]


class Judge:
    def __init__(self, evidence: Evidence, proposer: Proposer, weights: Weights) -> None:
        self._evidence, self._proposer, self._weights = evidence, proposer, weights

    def verdict(self, placed: Placed, confusions: Confusions) -> Verdict | None:
        """None for a pair that is plainly fine, or has no rival."""
        evidence, weights = self._evidence, self._weights
        if not is_open_to_doubt(placed, evidence, confusions):
            return None
        described = describe_pair(placed.judged, evidence, confusions) + describe_setting(placed, evidence)
        if weights.screen.log_odds(described) < weights.screen_threshold:
            return None
        ranked = self.rank(placed, self._proposer.propose(placed.judged, confusions), confusions)
        return (
            Verdict(weights.detector.log_odds(described + describe_field(ranked)), ranked) if ranked else None
        )

    def rank(self, placed: Placed, candidates: Sequence[Candidate], confusions: Confusions) -> Ranked:
        described, score = (
            describe_pair(placed.judged, self._evidence, confusions),
            self._weights.ranker.log_odds,
        )
        rivals = describe_rivals(placed, candidates, self._evidence, confusions)
        return sorted(((score(described + rival.features), rival) for rival in rivals), key=lambda r: -r[0])
