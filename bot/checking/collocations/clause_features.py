"""What the frame model is shown of a clause whose verb has a twin."""

from collections.abc import Sequence
from itertools import pairwise
from math import log, log1p
from typing import NamedTuple

from bot.checking.analysis import Analysis
from bot.checking.collocations.animacy import animacy
from bot.checking.collocations.clauses import (
    ENDING_OF,
    ENDINGS,
    EXISTENCE,
    FURTHEST_BACK,
    SPEAKERS,
    Clause,
    loose_object,
    own_clause,
    sentence_before,
    topics_of,
)
from bot.checking.collocations.surroundings import Placed
from corpus_db.japanese.datatypes import Collocation, Pattern, Slot
from corpus_db.japanese.parsing.bunsetsu import BEFORE_NOUN, CONTINUING, NOUN, VERB, Chunk
from corpus_db.japanese.parsing.pairs import Link, NounClass, noun_class
from corpus_db.japanese.wordlists import lexicon, verb_classes
from corpus_db.usage.connection import remembered
from corpus_db.usage.reader import Usage


class Verb(NamedTuple):
    is_transitive: float
    is_aru: float
    is_iru: float
    takes_path: float
    is_potential_too: float
    is_read_both_ways: float
    homophones: float
    own_total: float
    twin_total: float
    own_wo_share: float
    twin_wo_share: float
    may_be_need: float
    """いる in that very form may be 要る."""


class Noun(NamedTuple):
    """One noun of the clause, with the written verb and with its twin. Counts are logarithms."""

    nearness: float = 0
    is_certain: float = 0
    kind: float = -1
    animacy: float = 0
    frequency: float = 0
    seen: float = 0
    """With the written verb, and the particle that it has here."""
    seen_with_twin: float = 0
    seen_turned: float = 0
    """With the written verb, and the other of を and が."""
    seen_turned_with_twin: float = 0
    fit: float = 0
    fit_gain: float = 0
    turned_fit_gain: float = 0
    loose_gain: float = 0


class ClauseCues(NamedTuple):
    others_seen_gain: float
    others_fit_gain: float
    has_ni: float
    ni_nearness: float
    has_de: float
    later_verb_fit: float
    """Of the object, with the likeliest later verb."""
    has_later_verb: float
    wo_in_clause: float
    wo_in_sentence: float
    ga_in_clause: float
    topics_in_clause: float
    follows_quotation: float
    topic_is_marked: float
    topic_is_speaker: float
    subject_acts: float
    """How often the subject or topic is that of a transitive verb."""
    subject_is_listed: float
    is_willed: float
    is_aim: float
    describes_noun: float
    continues: float
    has_suffix: float


_ROLES = ("object", "subject", "topic", "described")
FRAME_FEATURES = (
    *Verb._fields,
    *(f"{role}_{name}" for role in _ROLES for name in Noun._fields),
    *ClauseCues._fields,
    *ENDINGS,
)
_ABSENT = Noun()


class ClauseDescriber:
    def __init__(self, usage: Usage) -> None:
        self._usage = usage
        self._acts = remembered(self._share_of_acts, 300)

    def describe(self, analysis: Analysis, clause: Clause) -> tuple[float, ...]:
        chunks, at = analysis.chunks, clause.at
        verb = chunks[at]
        sentence = sentence_before(chunks, at)
        own = own_clause(sentence)
        topics = topics_of(analysis, at)
        topic = topics[0] if topics else None
        following = chunks[at + 1] if at + 1 < len(chunks) and not verb.ends_sentence else None
        described = following if following and verb.ending is BEFORE_NOUN and following.role is NOUN else None
        thing, subject = clause.marked("を"), clause.marked("が")
        others = [self._gains(clause, link.judged) for link in clause.links if _is_circumstance(link)]
        actor = subject.judged.first if subject else topic.lemma if topic else ""
        loose = None if clause.twin.is_transitive else loose_object(analysis, at)
        goal, endings = clause.marked("に"), analysis.tokens[verb.head_end - 1 : verb.end]
        later = _later_verbs(chunks, at)
        setting = ClauseCues(
            sum(seen for seen, _ in others),
            sum(fit for _, fit in others),
            goal is not None,
            _nearness(goal.pair.first.end, verb) if goal else 0,
            clause.marked("で") is not None,
            self._later_fit(thing.judged.first if thing else loose.lemma if loose else "", later),
            bool(later),
            any(each.case == "を" for each in own),
            any(each.case == "を" for each in sentence),
            any(each.case == "が" for each in own),
            len(topics),
            any(each.particles.endswith(("と", "か", "って")) for each in sentence[:2]),
            {"": 1, "も": 2, "は": 3}.get(topic.particles, 2) if topic else 0,
            topic is not None and topic.lemma in SPEAKERS,
            self._acts(actor) if actor else -1,
            bool(subject and subject.pair.particle and subject.pair.particle[0] > subject.pair.first_span[1]),
            any(
                token.pos.form == "命令形"
                or (token.pos.form == "意志推量形" and token.lemma not in ("だ", "です"))
                for token in endings
            ),
            following is not None and following.lemma in ("為", "必要", "積もり", "つもり", "予定", "方法"),
            verb.ending is BEFORE_NOUN and following is not None,
            verb.ending is CONTINUING and following is not None,
            any(token.pos.major == "接尾辞" for token in endings),
        )
        marks = {ENDING_OF.get(token.lemma) for token in endings[1:]}
        return (
            *self._verb(clause, verb, endings[0].surface),
            *(
                self._argument(clause, thing, Pattern.WO, verb)
                if thing
                else self._unmarked(analysis, clause, loose, verb)
            ),
            *self._argument(clause, subject, Pattern.GA, verb),
            *self._unmarked(analysis, clause, topic, verb),
            *self._unmarked(analysis, clause, described, verb),
            *setting,
            *(name in marks for name in ENDINGS),
        )

    def _verb(self, clause: Clause, verb: Chunk, surface: str) -> Verb:
        usage, twin = self._usage, clause.twin
        totals = [usage.totals(lemma, Slot.SECOND) for lemma in (clause.lemma, clause.twin_lemma)]
        own_share, twin_share = (
            log((each.get(Pattern.WO, 0) + 1) / (each.get(Pattern.GA, 0) + 1)) for each in totals
        )
        return Verb(
            twin.is_transitive,
            clause.lemma == lexicon.ARU,
            clause.lemma == lexicon.IRU,
            twin.with_wo == "path",
            twin.with_wo == "potential",
            verb.spelling in verb_classes.READ_BOTH_WAYS,
            len(usage.lemmas_for(verb.spelling)),
            log1p(sum(totals[0].values())),
            log1p(sum(totals[1].values())),
            own_share,
            twin_share,
            surface == "いる",
        )

    def _argument(self, clause: Clause, link: Placed | None, pattern: Pattern, verb: Chunk) -> Noun:
        if link is None:
            return _ABSENT
        pair = link.pair
        is_certain = pair.is_certain + (pair.link is not Link.GRAMMAR)
        nearness = _nearness(pair.first.end, verb)
        return self._noun(clause, link.judged.first, pair.noun_class, pattern, nearness, is_certain)

    def _unmarked(self, analysis: Analysis, clause: Clause, noun: Chunk | None, verb: Chunk) -> Noun:
        """With no case particle, the noun is taken with the one that the twin would give it."""
        if noun is None:
            return _ABSENT
        link = next((each for each in clause.links if each.pair.first.start == noun.head_start), None)
        is_object = not clause.twin.is_transitive and clause.lemma not in EXISTENCE
        return self._noun(
            clause,
            link.judged.first if link else noun.lemma,
            noun_class(analysis.tokens, noun),
            Pattern.WO if is_object else Pattern.GA,
            _nearness(noun.head_end, verb),
            link is not None and link.pair.is_certain,
        )

    def _noun(
        self, clause: Clause, noun: str, kind: NounClass, pattern: Pattern, nearness: float, is_certain: int
    ) -> Noun:
        usage, verbs = self._usage, (clause.lemma, clause.twin_lemma)
        patterns = (pattern, Pattern.GA if pattern is Pattern.WO else Pattern.WO)
        options = [Collocation(noun, each, verb) for each in patterns for verb in verbs]
        seen, seen_with_twin, turned, turned_with_twin = (log1p(usage.count(each)) for each in options)
        fit, twin_fit, turned_fit = (usage.similarity.fit(*each) or 0 for each in options[:3])
        loose = usage.loose_partners(noun)
        return Noun(
            nearness,
            is_certain,
            kind,
            animacy(noun, kind, usage),
            log1p(sum(usage.totals(noun, Slot.FIRST).values())),
            seen,
            seen_with_twin,
            turned,
            turned_with_twin,
            fit,
            twin_fit - fit,
            twin_fit - turned_fit,
            log((loose.get(verbs[1], 0) + 1) / (loose.get(verbs[0], 0) + 1)),
        )

    def _gains(self, clause: Clause, written: Collocation) -> tuple[float, float]:
        usage, other = self._usage, written.with_word(Slot.SECOND, clause.twin_lemma)
        fit, twin_fit = (usage.similarity.fit(*each) for each in (written, other))
        seen_gain = log((usage.count(other) + 1) / (usage.count(written) + 1))
        return seen_gain, 0 if fit is None or twin_fit is None else twin_fit - fit

    def _later_fit(self, noun: str, verbs: Sequence[str]) -> float:
        fit = self._usage.similarity.fit
        return max((fit(noun, Pattern.WO, verb) or -5 for verb in verbs if noun), default=-9)

    def _share_of_acts(self, noun: str) -> float:
        verbs, traits = self._usage.partners(noun, Pattern.GA, Slot.FIRST), self._usage.similarity.traits
        commonest = list(verbs.items())[:FURTHEST_BACK]
        doing = sum(count for verb, count in commonest if "i" not in traits(verb).marks)
        return (doing + 0.5) / (sum(count for _, count in commonest) + 3)


def _later_verbs(chunks: Sequence[Chunk], at: int) -> list[str]:
    """Up to the next that has an object of its own."""
    verbs = []
    for before, chunk in pairwise(chunks[at : at + FURTHEST_BACK]):
        if before.ends_sentence or chunk.case == "を":
            break
        if chunk.role is VERB:
            verbs.append(chunk.lemma)
    return verbs


def _is_circumstance(link: Placed) -> bool:
    return link.pair.written_particle in ("に", "で", "と") or link.judged.pattern is Pattern.ADVERB_VERB


def _nearness(end: int, verb: Chunk) -> float:
    return 1 / (1 + abs(verb.head_start - end))
