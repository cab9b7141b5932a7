"""Which of the ranked candidates are fit to be offered. One good fix is better than three buttons."""

from bot.checking.collocations.candidates import Candidate, Change
from bot.checking.collocations.evidence import Evidence
from bot.checking.collocations.ranking import Ranked
from bot.checking.collocations.surroundings import Placed
from corpus_db.japanese.datatypes import Pattern, Slot
from corpus_db.japanese.parsing.pairs import Link, NounClass
from corpus_db.japanese.wordlists import lexicon, verb_classes

# In the ranker's log-odds that a candidate is what was meant.
_LEAST_IF_TIED, _LEAST_IF_VAGUE, _LEAST_IF_UNRELATED = -2.5, -1.2, -0.2
_LEAST_FOR_OTHERS, _LEAST_FOR_A_SYNONYM, _FURTHEST_BEHIND = -0.8, -2.2, 3.5
_FOR_EACH_OTHER_NOUN = 1.2
_NEIGHBOURS = 5


def worth_offering(placed: Placed, ranked: Ranked, evidence: Evidence) -> list[Candidate]:
    """A noun's usual partner may even mean the opposite, so a fix needs a tie to the written word."""
    scored = [
        (score + _for_other_nouns(placed, candidate, evidence), candidate)
        for score, (candidate, _) in ranked
        if not _is_more_polite(placed, candidate)
    ]
    scored.sort(key=lambda each: -each[0])
    first = next((each for each in scored if each[0] >= _least_for_first(placed, each[1], evidence)), None)
    if first is None:
        return []
    best_score, best = first
    offered = [best]
    for score, candidate in scored[scored.index(first) + 1 :]:
        if best.is_twin and candidate.change is Change.PARTICLE:
            # 授業を始まる is as well mended by the particle as by the twin.
            if candidate.collocation.pattern in (Pattern.WO, Pattern.GA):
                offered.insert(1, candidate)
        elif score >= best_score - _FURTHEST_BEHIND and (
            (score >= _LEAST_FOR_OTHERS and _keeps_meaning(placed, candidate, evidence))
            or (score >= _LEAST_FOR_A_SYNONYM and _are_alike(best, candidate, evidence))
        ):
            offered.append(candidate)
    return offered


def _least_for_first(placed: Placed, candidate: Candidate, evidence: Evidence) -> float:
    if _keeps_meaning(placed, candidate, evidence):
        return _LEAST_IF_TIED
    if not placed.judged.pattern.endswith("verb") or candidate.slot is Slot.FIRST:
        return _LEAST_IF_UNRELATED + 1
    return _LEAST_IF_VAGUE if placed.judged.second in verb_classes.VAGUE else _LEAST_IF_UNRELATED


def _for_other_nouns(placed: Placed, candidate: Candidate, evidence: Evidence) -> float:
    """In カップにお湯をつける, the cup speaks for 入れる and against 沸かす."""
    if candidate.change is not Change.SECOND_WORD:
        return 0
    total = 0.0
    for link, slot in placed.links_of(Slot.SECOND):
        pair = link.pair
        is_argument = link.judged.pattern in (Pattern.WO, Pattern.NI) and pair.link is Link.PLAIN
        if is_argument and pair.is_certain and pair.noun_class is NounClass.COMMON:
            support = evidence.support(link.judged.with_word(slot, candidate.collocation.second))
            total += 1 if support.seen else -1 if support.fit < 1 else 0
    return _FOR_EACH_OTHER_NOUN * total


def _is_more_polite(placed: Placed, candidate: Candidate) -> bool:
    """A humble or honorific verb says who does what for whom."""
    verbs = lexicon.HONORIFIC_VERBS
    return candidate.collocation.second in verbs and placed.judged.second not in verbs


def _keeps_meaning(placed: Placed, candidate: Candidate, evidence: Evidence) -> bool:
    relation, confusion = candidate.relation, candidate.confusion
    if relation.translation >= 3 or relation.thesaurus or relation.sound or relation.twin:
        return True
    if confusion:
        # A confusion may hold for one sense only, so it carries over only to nouns like those it lists.
        kept = placed.judged.word(candidate.slot.other)
        alike = {kept, *evidence.usage.similarity.traits(kept).neighbours[:_NEIGHBOURS]}
        if not alike.isdisjoint(confusion.partners):
            return True
    return candidate.change is Change.PARTICLE or candidate.shares_kanji


def _are_alike(first: Candidate, other: Candidate, evidence: Evidence) -> bool:
    relations = evidence.usage.similarity.relations(first.collocation.word(first.slot))
    relation = relations.get(other.collocation.word(other.slot))
    return first.slot is other.slot and relation is not None and relation.translation >= 5
