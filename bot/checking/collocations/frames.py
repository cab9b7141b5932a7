"""Errors that the verb's class and the clause's frame show, whatever the noun: 現状を変わる, 本がいる."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from bot.checking.analysis import Analysis
from bot.checking.collocations.animacy import ALIVE, animacy
from bot.checking.collocations.clause_features import ClauseDescriber
from bot.checking.collocations.clauses import EXISTENCE, Clause, ClauseReader
from bot.checking.collocations.evidence import Evidence
from bot.checking.collocations.existence import is_surely_the_other
from bot.checking.collocations.fixing import make_fix
from bot.checking.collocations.potentials import may_be_potential
from bot.checking.collocations.reasons import particle_reason, twin_reason
from bot.checking.collocations.surroundings import Placed
from bot.checking.collocations.turning import Setting
from bot.checking.collocations.weights import Weights
from bot.checking.findings import Finding, Fix, Sensitivity, form_finding
from bot.checking.trees import probability
from corpus_db.japanese.datatypes import Collocation, Edit, Pattern, Slot
from corpus_db.japanese.inflecting.inflection import reinflect
from corpus_db.japanese.keys import Kind
from corpus_db.japanese.parsing.bunsetsu import Voice
from corpus_db.japanese.parsing.pairs import Link, NounClass
from corpus_db.japanese.wordlists import lexicon, verb_classes

_OWN_FRAME = 2
"""Natives write a pair this often only if it is a frame of its own: 角を曲がる, 席を変わる."""
_TIMES_RARER, _USUAL, _WELL_KNOWN = 10, 10, 50
_SURE, _ALLOWANCE = 3.0, 1.0
_LEAST_FIT, _LEAD_OVER_A_PATH = 1.0, 2.5
_FURTHEST_BEHIND, _VERB_FIRST = 5.5, 2.5


class WrongFrame(NamedTuple):
    clause: Clause
    log_odds: float
    placed: Placed | None
    """The pair that shows it, if there is one with を or が."""

    @property
    def rule(self) -> str:
        return "existence" if self.clause.lemma in EXISTENCE else "twin"


class Frames:
    def __init__(self, evidence: Evidence, weights: Weights) -> None:
        self._evidence, self._usage, self._weights = evidence, evidence.usage, weights
        self._reader, self._describer = ClauseReader(evidence.usage), ClauseDescriber(evidence.usage)

    def wrong(
        self, analysis: Analysis, placed: Sequence[Placed], sensitivity: Sensitivity
    ) -> Iterator[WrongFrame]:
        for clause in self._reader.clauses(analysis, placed):
            shown = clause.marked("を") or clause.marked("が")
            if shown and self._is_in_use(shown, clause):
                continue
            if any(may_be_potential(analysis, link.pair, self._usage) for link in clause.links):
                continue
            log_odds = self._weights.frame.log_odds(self._describer.describe(analysis, clause))
            log_odds -= self._allowance(analysis, clause, shown)
            if self._is_sure(analysis, clause, shown):
                log_odds = max(log_odds, _SURE)
            elif clause.lemma in EXISTENCE and clause.marked("を"):
                continue  # Only the particle is wrong.
            if log_odds >= self._weights.frame_thresholds[sensitivity]:
                yield WrongFrame(clause, log_odds, shown if shown and shown.pair.link is Link.PLAIN else None)

    def _is_sure(self, analysis: Analysis, clause: Clause, shown: Placed | None) -> bool:
        """What grammar settles needs no model, which is timid with words that it hardly knows."""
        if clause.lemma in EXISTENCE:
            return is_surely_the_other(analysis, clause, self._usage)
        if (
            shown is None
            or clause.twin.is_transitive
            or (clause.twin.with_wo and not self._is_no_path(shown, clause))
        ):
            return False
        pair, verb = shown.pair, analysis.chunks[clause.at]
        is_object = pair.written_particle == "を" and pair.noun_class not in (
            NounClass.TIME,
            NounClass.NUMBER,
        )
        is_quoted = verb.particles == "と" and verb_classes.QUOTING.issuperset(pair.other_heads)
        is_last = verb.ends_sentence or verb.has_comma or is_quoted or not pair.other_heads
        is_own = pair.is_certain and is_last and not pair.voice & ~Voice.OBJECT_MAY_TAKE_GA
        is_rare = self._usage.count(shown.collocation) < _OWN_FRAME
        return is_object and is_own and is_rare and not self._may_be_a_homophone(shown)

    def _may_be_a_homophone(self, shown: Placed) -> bool:
        """核心をつく is 突く, which takes an object."""
        usage = self._usage
        others = usage.vocabulary.possible_lemmas(shown.pair, Slot.SECOND)[1:]
        return any(usage.totals(verb, Slot.SECOND).get(Pattern.WO, 0) >= _WELL_KNOWN for verb in others)

    def _is_no_path(self, shown: Placed, clause: Clause) -> bool:
        """ことを生きる and 客を降りる, unlike 時代を生きる. A clause that may mean “can” never comes here."""
        if clause.twin.with_wo != "path":
            return clause.twin.with_wo == "potential"
        written, support = shown.judged, self._evidence.support
        if animacy(written.first, shown.pair.noun_class, self._usage) >= ALIVE:
            return clause.lemma not in verb_classes.TOWARDS_OR_FROM_ANYONE
        own, twin = support(written), support(written.with_word(Slot.SECOND, clause.twin_lemma))
        return written.first == "事" or (not own.seen and twin.fit - own.fit >= _LEAD_OVER_A_PATH)

    def _allowance(self, analysis: Analysis, clause: Clause, shown: Placed | None) -> float:
        """For frames that are right in prose more often than the model's everyday text shows."""
        if clause.lemma in EXISTENCE:
            return 0
        if Voice.PASSIVE in analysis.chunks[clause.at].voice:
            return _ALLOWANCE * 2  # 出られる, 雨に降られる.
        if shown is None:
            return 0
        written, usage = shown.judged, self._usage
        if clause.twin.is_transitive:
            return _ALLOWANCE * (animacy(written.first, shown.pair.noun_class, usage) >= ALIVE)
        with_twin = usage.count(written.with_word(Slot.SECOND, clause.twin_lemma))
        is_moved = (
            with_twin > _OWN_FRAME * (usage.count(written) + 1) and shown.pair.noun_class is NounClass.COMMON
        )
        return _ALLOWANCE * 2 * (clause.twin.with_wo == "path" and not is_moved)

    def _is_in_use(self, placed: Placed, clause: Clause) -> bool:
        usage, written = self._usage, placed.collocation
        if clause.lemma == lexicon.IRU and placed.pair.tokens[placed.pair.second.start].surface == "い":
            return False  # 経験がいる may be fine as 要る, but 経験がいない is not.
        with_twin = usage.count(written.with_word(Slot.SECOND, clause.twin_lemma))
        return usage.is_labelled_fine(written) or (
            usage.is_in_dictionary(written) and usage.count(written) >= min(_OWN_FRAME, with_twin)
        )

    def as_finding(self, analysis: Analysis, frame: WrongFrame) -> Finding | None:
        """For a frame that no pair shows: 田中さんは店にあります."""
        clause, tokens = frame.clause, analysis.tokens
        if not (edit := _twin_edit(analysis, clause)):
            return None
        verb, before = analysis.chunks[clause.at], analysis.chunks[max(clause.at - 1, 0)]
        start, end = tokens[verb.head_start].start, max(tokens[verb.word_end - 1].end, edit.end)
        finding = form_finding(
            analysis.text,
            Kind.COLLOCATION,
            frame.rule,
            marked=(start, end),
            shown=(start if before.ends_sentence else tokens[before.start].start, end),
            edits=[edit],
            message=twin_reason(clause.twin),
            hint="this verb has a twin. Which of the two is needed here?",
        )
        return replace(finding, doubt=probability(frame.log_odds))

    def fixes(self, analysis: Analysis, clause: Clause, placed: Placed) -> list[Fix]:
        """By the twin, and by the particle where that too makes a likely sentence; likeliest first."""
        usage, pair, written = self._usage, placed.pair, placed.collocation
        reason, plausibility = twin_reason(clause.twin), self._evidence.plausibility
        setting = Setting(analysis, pair, usage)
        scored: list[tuple[float, Fix | None]] = []
        is_existence = clause.lemma in EXISTENCE
        is_verb_first = not setting.has_actor and clause.lemma not in verb_classes.PERCEIVED
        by_verb = Collocation(
            written.first, Pattern.GA if is_existence else written.pattern, clause.twin_lemma
        )
        if (edit := _twin_edit(analysis, clause)) and pair.particle:
            edits = (edit,) if by_verb.pattern is written.pattern else (Edit(*pair.particle, "が"), edit)
            phrase = pair.first.spelling + by_verb.pattern.particle + clause.twin.other.spelling
            fix = Fix(edits, phrase, by_verb, reason, by_verb, usage.count(by_verb))
            scored.append((plausibility(by_verb) + _VERB_FIRST * is_verb_first, fix))
        for pattern in () if is_existence else self._other_particles(setting, clause, placed):
            meant = written._replace(pattern=pattern)
            own_reason = (
                particle_reason(pair.second.spelling, written, meant) if pattern is Pattern.NI else reason
            )
            # The verb goes first only against the other of を and が: 手を入る is 手に入る.
            score = plausibility(meant) + _VERB_FIRST * (pattern is Pattern.NI)
            scored.append((score, make_fix(analysis.text, pair, written, meant, usage, own_reason)))
        scored.sort(key=lambda each: -each[0])
        fixes = [fix for score, fix in scored if fix and scored[0][0] - score <= _FURTHEST_BEHIND]
        return fixes[:1] + [fix for fix in fixes[1:] if _is_worth_a_button(fix, fixes[0], by_verb, setting)]

    def _other_particles(self, setting: Setting, clause: Clause, placed: Placed) -> Iterator[Pattern]:
        written, support = placed.judged, self._evidence.support
        turned = written._replace(pattern=Pattern.WO if written.pattern is Pattern.GA else Pattern.GA)
        is_likely = support(turned).seen or support(turned).fit >= _LEAST_FIT
        if is_likely and setting.may_turn:
            yield turned.pattern
        if written.pattern is Pattern.WO and self._may_be_a_goal(clause, placed):
            yield Pattern.NI

    def _may_be_a_goal(self, clause: Clause, placed: Placed) -> bool:
        """電車を乗る; or, by the vectors alone, 肺がんをかかる."""
        other, written, count = clause.marked("に"), placed.judged, self._usage.count
        has_goal = other and other.judged.pattern is Pattern.NI and other.pair.noun_class is NounClass.COMMON
        if has_goal or placed.pair.noun_class is NounClass.FORMAL:
            return False
        goal, turned = (written._replace(pattern=pattern) for pattern in (Pattern.NI, Pattern.GA))
        by_twin = written.with_word(Slot.SECOND, clause.twin_lemma)
        if count(goal) > max(_OWN_FRAME, count(turned)):
            return True
        fit, twin_fit = (self._evidence.support(each).fit for each in (goal, by_twin))
        return not count(by_twin) and not count(turned) and fit >= max(twin_fit, 0) + _LEAD_OVER_A_PATH


def _is_worth_a_button(fix: Fix, first: Fix, by_verb: Collocation, setting: Setting) -> bool:
    if first.pair and first.pair.pattern is Pattern.NI:
        # After 電車に乗る, the twin is worth one only if natives use it with this noun.
        return fix.count >= max(_OWN_FRAME, first.count / _TIMES_RARER)
    if fix.pair == by_verb:
        return not setting.has_actor
    # With を someone acts, who has not been mentioned, so that has to be the usual way of it: 電気を消す.
    is_an_act = fix.pair is not None and fix.pair.pattern is Pattern.WO
    least = max(_USUAL, first.count) if is_an_act else 1
    return setting.rivals_the_twin and fix.count >= least


def _twin_edit(analysis: Analysis, clause: Clause) -> Edit | None:
    verb = analysis.chunks[clause.at]
    return reinflect(analysis.tokens, verb.head_start, verb.head_end, clause.twin.other)
