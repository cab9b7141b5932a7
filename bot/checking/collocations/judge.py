"""Runs the models on one pair: screen it twice, rank its rivals, then decide how wrong it is."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field
from itertools import takewhile
from typing import NamedTuple

from bot.checking.collocations.candidates import Candidate, Proposer
from bot.checking.collocations.confusions import Confusions
from bot.checking.collocations.detection import describe_field, describe_pair
from bot.checking.collocations.evidence import Evidence
from bot.checking.collocations.predicates import is_open
from bot.checking.collocations.ranking import Ranked, Rival, describe_rival, kin_confusions, suits_sentence
from bot.checking.collocations.register import describe_register
from bot.checking.collocations.surroundings import (
    PairPosition,
    Placed,
    describe_other_links,
    describe_position,
)
from bot.checking.collocations.vouching import vouchers
from bot.checking.collocations.weights import Weights
from corpus_db.japanese.datatypes import Collocation, Pattern, Slot
from corpus_db.japanese.inflecting.words import has_kanji, noun_slot
from corpus_db.japanese.parsing.bunsetsu import Voice
from corpus_db.japanese.parsing.content_words import token_at
from corpus_db.japanese.parsing.pairs import Link, Pair
from corpus_db.japanese.wordlists import agency, lexicon
from corpus_db.japanese.wordlists.verb_classes import COMING_AND_GOING
from corpus_db.usage.connection import remembered

_SEEMING = ("感ずる", "感じる", "見える")
_RARE_COUNT = 5
_COMMON_COUNT = 20


class Verdict(NamedTuple):
    log_odds: float
    ranked: Ranked


@dataclass(frozen=True)
class _Question:
    key: Hashable
    """With the position, all that the first screen and the ranking depend on."""
    position: PairPosition
    placed: Placed = field(compare=False)


@dataclass(slots=True)
class _Examination:
    """What has been worked out so far. Each step costs more than the last, and fewer pairs reach it."""

    pair: tuple[float, ...]
    screened: float
    ranked: Ranked | None = None


def is_open_to_doubt(placed: Placed, evidence: Evidence, confusions: Confusions) -> bool:
    """The better a pair is attested, the more the confusion set must hold against it."""
    pair, judged, usage = placed.pair, placed.judged, evidence.usage
    if pair.link is Link.GRAMMAR or pair.is_before_purpose or _is_bringing(pair) or _has_result(pair):
        return False
    if _ends_a_compound(pair) or _describes_looks(pair):
        return False
    if pair.link is Link.RELATIVE and judged.first in agency.AFTER_AN_ACT:
        return False  # In 頑張る力 the clause says what the noun is for.
    is_causative = Voice.CAUSATIVE in pair.voice
    if is_causative and "t" not in usage.similarity.traits(judged.second).marks:
        return False  # In 頭を悩ませる the noun is no object of 悩む.
    if (
        pair.link is Link.RELATIVE
        or is_causative
        or _is_denied(pair)
        or is_open(judged)
        or _is_humble(judged)
    ):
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


def _is_humble(judged: Collocation) -> bool:
    """お下げする and 拝読する are too rare to count, and the plain verb would be no fix."""
    return judged.second.startswith(("お", "御", "ご", "拝")) and judged.second.endswith("する")


def _ends_a_compound(pair: Pair) -> bool:
    """No other verb can stand for the end of 履修登録する, or of a compound that Sudachi cuts: 相議する."""
    before, verb = pair.tokens[pair.second.start - 1], pair.collocation.second
    if pair.second.start <= pair.first.end or not (verb == lexicon.SURU or verb.endswith(("する", "ずる"))):
        return False
    is_part = before.pos.major in ("接頭辞", "記号") or before.pos.detail in ("サ変可能", "一般", "人名")
    return is_part and has_kanji(before.surface[-1]) and before.end == pair.second_span[0]


def _describes_looks(pair: Pair) -> bool:
    """きれいな声をしている."""
    is_state = token_at(pair.tokens, pair.second.end + 1).lemma == lexicon.IRU
    return (
        pair.collocation.first in lexicon.LOOKS
        and pair.collocation.second == lexicon.SURU
        and pair.is_modified
        and is_state
    )


def _is_bringing(pair: Pair) -> bool:
    """Anything at all can be brought or taken: 宿題を持ってくる."""
    after = pair.tokens[pair.second.end : pair.second.end + 2]
    return pair.collocation.second == "持つ" and any(token.lemma in COMING_AND_GOING for token in after)


def _has_result(pair: Pair) -> bool:
    """風邪を良くする, 手が冷たくなる and 少なく感じる say how a thing is, not what is done to it."""
    if pair.collocation.pattern is Pattern.ADVERB_VERB:
        return pair.collocation.second in _SEEMING and pair.tokens[pair.first.start].pos.major != "副詞"
    if pair.collocation.second not in (lexicon.SURU, lexicon.NARU) or pair.second.start <= pair.first.end + 1:
        return False
    before = pair.tokens[pair.second.start - 1]
    if before.pos.major == "形容詞":
        return before.surface not in ("よく", "早く", "はやく")
    return pair.collocation.second == lexicon.NARU and before.surface.endswith(("に", "と", "く"))


def _is_denied(pair: Pair) -> bool:
    """In 多くはない可能性 the adjective ends a clause about the noun."""
    between = pair.tokens[pair.first.end : pair.second.start]
    return pair.collocation.pattern is Pattern.ADJECTIVE_NOUN and any(t.lemma == "無い" for t in between)


def describe_rivals(
    placed: Placed, candidates: Sequence[Candidate], evidence: Evidence, confusions: Confusions
) -> list[Rival]:
    kin = kin_confusions(placed.judged, confusions)
    return [
        describe_rival(placed.judged, placed.links_of(candidate.slot), candidate, evidence, confusions, kin)
        for candidate in candidates
        if suits_sentence(placed, candidate, evidence)
    ]


class Judge:
    def __init__(self, evidence: Evidence, proposer: Proposer, weights: Weights) -> None:
        self._evidence, self._proposer, self._weights = evidence, proposer, weights
        # The gate reads a sentence again for each fix, and most of its pairs are as they were.
        self._examined = remembered(self._examine, 24)

    def verdict(self, placed: Placed, confusions: Confusions, threshold: float) -> Verdict | None:
        """None for a pair that is plainly fine, or has no rival."""
        evidence, weights = self._evidence, self._weights
        if not is_open_to_doubt(placed, evidence, confusions):
            return None
        links = tuple(
            (slot, own, link.judged, link.pair.link, link.pair.particle is None)
            for slot in Slot
            for link, own in placed.links_of(slot)
        )
        position = describe_position(placed)
        key = placed.judged, placed.collocation, links
        known = self._examined(_Question(key, position, placed), confusions)
        if known.screened < threshold - weights.screen.margin:
            return None
        if is_vouched_for(placed.judged, evidence, confusions):
            return None
        around = describe_other_links(placed, evidence) + describe_register(placed.pair, evidence.usage)
        in_setting = known.pair + position + around + vouchers(placed.judged, evidence)
        if weights.second_screen.trees.log_odds(in_setting) < threshold - weights.second_screen.margin:
            return None
        if known.ranked is None:
            candidates = self._proposer.propose(placed.judged, confusions)
            known.ranked = self._rank(placed, known.pair, candidates, confusions)
        if not known.ranked:
            return None
        return Verdict(weights.detector.log_odds(in_setting + describe_field(known.ranked)), known.ranked)

    def _examine(self, question: _Question, confusions: Confusions) -> _Examination:
        pair = describe_pair(question.placed.judged, self._evidence, confusions)
        return _Examination(pair, self._weights.screen.trees.log_odds(pair + question.position))

    def rank(self, placed: Placed, candidates: Sequence[Candidate], confusions: Confusions) -> Ranked:
        pair = describe_pair(placed.judged, self._evidence, confusions)
        return self._rank(placed, pair, candidates, confusions)

    def _rank(
        self, placed: Placed, pair: tuple[float, ...], candidates: Sequence[Candidate], confusions: Confusions
    ) -> Ranked:
        rivals = describe_rivals(placed, candidates, self._evidence, confusions)
        scores = self._weights.ranker.log_odds_of([pair + rival.features for rival in rivals])
        return sorted(zip(scores, rivals, strict=True), key=lambda entry: -entry[0])
