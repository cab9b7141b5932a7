"""Which of the ranked candidates are fit to be offered. One good fix is better than three buttons."""

from bot.checking.analysis import Analysis
from bot.checking.collocations.candidates import Candidate, Change, are_compounds
from bot.checking.collocations.evidence import Evidence
from bot.checking.collocations.ranking import Ranked, is_compound_of
from bot.checking.collocations.surroundings import Placed
from bot.checking.collocations.turning import Setting
from corpus_db.japanese.datatypes import Pattern, Slot
from corpus_db.japanese.inflecting.words import has_kanji
from corpus_db.japanese.parsing.pairs import Link, NounClass
from corpus_db.japanese.wordlists import lexicon, verb_classes

# In the ranker's log-odds that a candidate is what was meant.
_LEAST_IF_TIED, _LEAST_IF_VAGUE, _LEAST_IF_UNRELATED = -1.5, -1.0, -0.2
_LEAST_IF_KNOWN, _LEAST_FOR_A_CIRCUMSTANCE, _FOR_THE_SAME_VERB = -2.0, 2.0, 1.0
_LEAST_IF_LISTED_TOO, _LEAST_FOR_OTHERS, _FURTHEST_BEHIND = 0.55, 1.0, 3.5
_FOR_EACH_OTHER_NOUN = 1.2
_NEIGHBOURS = 5
_NO_THINGS = (NounClass.TIME, NounClass.NUMBER, NounClass.FORMAL)

_Scored = tuple[float, Candidate]


def worth_offering(analysis: Analysis, placed: Placed, ranked: Ranked, evidence: Evidence) -> list[Candidate]:
    """A noun's usual partner may even mean the opposite, so a fix needs a tie to the written word."""
    setting = Setting(analysis, placed.pair, evidence.usage)
    keeps_its_verb = _makes_a_verb_of_an_adverb(placed, evidence)
    scored = [
        (
            score + _for_other_nouns(placed, candidate, evidence) + _for_the_same_verb(placed, candidate),
            candidate,
        )
        for score, (candidate, _) in ranked
        if not _is_more_polite(placed, candidate) and (not turns_round(placed, candidate) or setting.may_turn)
        if candidate.change is Change.PARTICLE or not keeps_its_verb
    ]
    scored.sort(key=lambda each: -each[0])
    first = next((each for each in scored if each[0] >= _least_for_first(placed, each[1], evidence)), None)
    if first is None:
        return []
    best = first[1]
    offered = [best]
    for score, candidate in scored[scored.index(first) + 1 :]:
        if turns_round(placed, candidate):
            # 授業を始まる is as well mended by the particle as by the twin.
            if best.is_twin and setting.rivals_the_twin:
                offered.insert(1, candidate)
        elif _is_worth_another_button(placed, (score, candidate), first, evidence):
            offered.append(candidate)
    return offered


def _least_for_first(placed: Placed, candidate: Candidate, evidence: Evidence) -> float:
    if _keeps_meaning(placed, candidate, evidence):
        is_known = candidate.change is Change.PARTICLE or candidate.is_listed_for(placed.judged)
        return (
            _LEAST_IF_KNOWN if is_known or evidence.usage.is_in_use(candidate.collocation) else _LEAST_IF_TIED
        )
    if _is_a_circumstance(placed):
        return _LEAST_FOR_A_CIRCUMSTANCE
    if not placed.judged.pattern.endswith("verb") or candidate.slot is Slot.FIRST:
        return _LEAST_IF_UNRELATED + 1
    return _LEAST_IF_VAGUE if placed.judged.second in verb_classes.VAGUE else _LEAST_IF_UNRELATED


def _is_a_circumstance(placed: Placed) -> bool:
    """In 駅で友達を発現した the object says what was done. The place alone would suggest 待つ."""
    is_aside = placed.judged.pattern is Pattern.DE or placed.pair.noun_class in _NO_THINGS
    return is_aside and any(link.judged.pattern is Pattern.WO for link, _ in placed.links_of(Slot.SECOND))


def _is_worth_another_button(placed: Placed, other: _Scored, first: _Scored, evidence: Evidence) -> bool:
    """A pair that is seen once or twice may be the best guess, but is worth no second button."""
    (score, candidate), (best_score, best) = other, first
    meant, usage = candidate.collocation, evidence.usage
    is_listed = candidate.is_listed_for(placed.judged)
    is_vouched_for = is_listed or usage.is_labelled_fine(meant)
    # Another reading of the error needs a witness.
    is_witnessed = candidate.change is best.change or usage.count(meant)
    if not (usage.is_in_use(meant) or (is_vouched_for and is_witnessed)):
        return False
    if score < best_score - _FURTHEST_BEHIND:
        return False
    if is_listed:
        return score >= _LEAST_IF_LISTED_TOO
    # A family of adjectives is too broad to keep the meaning: 荷物が強い is 重い, and not 多い.
    is_verb = placed.judged.pattern.endswith("verb")
    return is_verb and score >= _LEAST_FOR_OTHERS and _keeps_meaning(placed, candidate, evidence)


def _for_the_same_verb(placed: Placed, candidate: Candidate) -> float:
    """受け取る for 受ける, or こぼす for こぼれる: the learner had the right idea."""
    written, meant = placed.judged.second, candidate.collocation.second
    is_lengthened = is_compound_of(meant, written) and has_kanji(meant[1:])
    return _FOR_THE_SAME_VERB * (
        candidate.change is Change.SECOND_WORD and (candidate.is_twin or is_lengthened)
    )


def _makes_a_verb_of_an_adverb(placed: Placed, evidence: Evidence) -> bool:
    """The する of がっかりする cannot become another verb."""
    before = placed.pair.tokens[placed.pair.second.start - 1]
    is_doing = placed.judged.second == lexicon.SURU and before.pos.major == "副詞"
    return is_doing and bool(evidence.usage.frequency(before.lemma + "する"))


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


def turns_round(placed: Placed, candidate: Candidate) -> bool:
    """Whether it only trades を for が, or the reverse."""
    patterns = {placed.judged.pattern, candidate.collocation.pattern}
    return candidate.change is Change.PARTICLE and patterns == {Pattern.WO, Pattern.GA}


def _is_more_polite(placed: Placed, candidate: Candidate) -> bool:
    """A humble or honorific verb says who does what for whom."""
    verbs = lexicon.HONORIFIC_VERBS
    return candidate.collocation.second in verbs and placed.judged.second not in verbs


def _keeps_meaning(placed: Placed, candidate: Candidate, evidence: Evidence) -> bool:
    relation, confusion = candidate.relation, candidate.confusion
    if relation.translation >= 3 or relation.thesaurus or relation.sound or relation.twin or candidate.family:
        return True
    if confusion:
        # A confusion may hold for one sense only, so it carries over only to nouns like those it lists.
        kept = placed.judged.word(candidate.slot.other)
        alike = {kept, *evidence.usage.similarity.traits(kept).neighbours[:_NEIGHBOURS]}
        if not alike.isdisjoint(confusion.partners):
            return True
    is_kin = candidate.shares_kanji and not are_compounds(placed.judged.second, candidate.collocation.second)
    return candidate.change is Change.PARTICLE or is_kin
