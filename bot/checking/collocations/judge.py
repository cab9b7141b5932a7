"""Runs the three models on one pair: screen it, rank its rivals, then decide how wrong it is."""

from collections.abc import Sequence
from itertools import takewhile
from typing import NamedTuple

from bot.checking.collocations.candidates import Candidate, Proposer
from bot.checking.collocations.confusions import Confusions
from bot.checking.collocations.detection import describe_field, describe_pair
from bot.checking.collocations.evidence import Evidence
from bot.checking.collocations.ranking import Ranked, Rival, describe_rival, suits_sentence
from bot.checking.collocations.surroundings import Placed, describe_other_links, describe_position
from bot.checking.trees import Weights
from corpus_db.japanese.datatypes import Collocation
from corpus_db.japanese.inflecting.words import noun_slot
from corpus_db.japanese.parsing.pairs import Link, Pair
from corpus_db.japanese.wordlists.verb_classes import COMING_AND_GOING

_RARE_COUNT = 5
_COMMON_COUNT = 20


class Verdict(NamedTuple):
    log_odds: float
    ranked: Ranked


def is_open_to_doubt(placed: Placed, evidence: Evidence, confusions: Confusions) -> bool:
    """The better a pair is attested, the more the confusion set must hold against it."""
    pair, judged, usage = placed.pair, placed.judged, evidence.usage
    if pair.link is Link.GRAMMAR or pair.is_before_purpose or _is_bringing(pair):
        return False
    if pair.link is Link.RELATIVE:
        return confusions.lists(judged)
    count = usage.count(judged)
    if count < _RARE_COUNT or confusions.lists(judged):
        return True
    slot = noun_slot(judged.pattern)
    partners = usage.partners(judged.word(slot), judged.pattern, slot).items()
    confused = confusions.of(judged, slot.other).by_meant
    rivals = takewhile(lambda rival: rival[1] > 4 * count, partners)
    return count < _COMMON_COUNT and any((rival, judged.pattern) in confused for rival, _ in rivals)


def is_vouched_for(written: Collocation, evidence: Evidence, confusions: Confusions) -> bool:
    """Labelled fine, and nobody has since corrected it."""
    return evidence.usage.is_labelled_fine(written) and not confusions.lists(written)


def _is_bringing(pair: Pair) -> bool:
    """Anything at all can be brought or taken: 宿題を持ってくる."""
    after = pair.tokens[pair.second.end : pair.second.end + 2]
    return pair.collocation.second == "持つ" and any(token.lemma in COMING_AND_GOING for token in after)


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

    def verdict(self, placed: Placed, confusions: Confusions, threshold: float) -> Verdict | None:
        """None for a pair that is plainly fine, or has no rival."""
        evidence, weights = self._evidence, self._weights
        if not is_open_to_doubt(placed, evidence, confusions):
            return None
        pair = describe_pair(placed.judged, evidence, confusions)
        in_setting = pair + describe_position(placed)
        if weights.screen.log_odds(in_setting) < threshold - weights.screen_margin:
            return None
        if is_vouched_for(placed.judged, evidence, confusions):
            return None
        ranked = self._rank(placed, pair, self._proposer.propose(placed.judged, confusions), confusions)
        if not ranked:
            return None
        described = in_setting + describe_other_links(placed, evidence) + describe_field(ranked)
        return Verdict(weights.detector.log_odds(described), ranked)

    def rank(self, placed: Placed, candidates: Sequence[Candidate], confusions: Confusions) -> Ranked:
        pair = describe_pair(placed.judged, self._evidence, confusions)
        return self._rank(placed, pair, candidates, confusions)

    def _rank(
        self, placed: Placed, pair: tuple[float, ...], candidates: Sequence[Candidate], confusions: Confusions
    ) -> Ranked:
        rivals = describe_rivals(placed, candidates, self._evidence, confusions)
        scored = ((self._weights.ranker.log_odds(pair + rival.features), rival) for rival in rivals)
        return sorted(scored, key=lambda entry: -entry[0])
