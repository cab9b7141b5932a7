"""Judges each pair of a text, and offers other pairs in its place."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import chain, islice
from weakref import WeakKeyDictionary

from bot.checking.analysis import Analysis
from bot.checking.collocations.candidates import SERVING_SOURCES, Candidate, CandidateSource, Change, Proposer
from bot.checking.collocations.confusions import Confusions
from bot.checking.collocations.echoes import mend_echo
from bot.checking.collocations.evidence import Evidence
from bot.checking.collocations.fixing import make_fix, written_phrase
from bot.checking.collocations.frames import Frames, WrongFrame
from bot.checking.collocations.judge import Judge
from bot.checking.collocations.offering import turns_round, worth_offering
from bot.checking.collocations.potentials import may_be_potential
from bot.checking.collocations.ranking import Ranked
from bot.checking.collocations.reasons import hint_for, reason_for
from bot.checking.collocations.surroundings import Placed, place
from bot.checking.collocations.suru_voice import needless_naru, wrong_voices
from bot.checking.collocations.weights import Weights, shipped_weights
from bot.checking.collocations.wishes import is_vain_wish
from bot.checking.findings import Finding, Fix, Lesson, Preferences, WrittenPair
from bot.checking.trees import probability
from corpus_db.japanese.datatypes import Collocation, Slot
from corpus_db.japanese.inflecting.words import noun_slot
from corpus_db.japanese.keys import Key, Kind
from corpus_db.japanese.parsing.pairs import Link, NounClass, Pair
from corpus_db.japanese.wordlists import verb_classes
from corpus_db.usage.confusions import Confusion, ConfusionSet
from corpus_db.usage.connection import remembered
from corpus_db.usage.reader import IN_USE, Usage

_MOST_FIXES = 5
_MOST_ALTERNATIVES = 30
_DISPUTED_PENALTY = 4.0
_FOR_A_VAIN_WISH = 2.0
_ATTESTED_IN_STYLE = 3
_MORE_DOUBT_WITHOUT_A_FIX = 0.9
_LEAD_OVER_A_TWIN = 3.0
_LOG_ODDS_OF_AN_ECHO = 3.0


class CollocationDetector:
    def __init__(
        self,
        usage: Usage,
        weights: Weights | None = None,
        starting_set: Confusions | None = None,
        sources: frozenset[CandidateSource] = SERVING_SOURCES,
    ) -> None:
        self._usage = usage
        self._weights = weights or shipped_weights()
        self._stored = ConfusionSet(usage)
        self._starting_set = self._confusions = starting_set or Confusions(self._stored.written_as)
        self._lessons: frozenset[Lesson] = frozenset()
        self._disputed: frozenset[Key] = frozenset()
        self.evidence = Evidence(usage)
        self._proposer = Proposer(self.evidence, sources)
        self._judge = Judge(self.evidence, self._proposer, self._weights)
        self._frames = Frames(self.evidence, self._weights)
        self._placings: WeakKeyDictionary[Analysis, tuple[Confusions, Sequence[Placed]]] = WeakKeyDictionary()
        self._with_lessons = remembered(Confusions.with_lessons, 4)

    def teach(self, lessons: frozenset[Lesson], disputed: frozenset[Key]) -> None:
        self._lessons, self._disputed = lessons, disputed
        self._confusions = self._starting_set.with_lessons(sorted(lessons))

    def _placed(self, analysis: Analysis, preferences: Preferences) -> tuple[Confusions, Sequence[Placed]]:
        """The learner's confusions, and the pairs as read by them. They are kept while the analysis is."""
        confusions = self._with_lessons(self._confusions, preferences.lessons)
        known = self._placings.get(analysis)
        if known is None or known[0] is not confusions:
            known = self._placings[analysis] = confusions, place(analysis.pairs, self.evidence, confusions)
        return known

    def pairs(self, analysis: Analysis, preferences: Preferences) -> list[WrittenPair]:
        """Those guessed from a relative clause are listed only if they are flagged."""
        usage = self._usage.in_style(preferences.style)
        _, placed = self._placed(analysis, preferences)
        return [_as_written(each, usage) for each in placed if each.pair.link is not Link.RELATIVE]

    def find(self, analysis: Analysis, preferences: Preferences) -> Iterator[Finding]:
        """The most doubtful first: a wrong verb spoils every pair that it is in."""
        confusions, placed = self._placed(analysis, preferences)
        frames = list(self._frames.wrong(analysis, placed, preferences.sensitivity))
        findings = [self._frames.as_finding(analysis, frame) for frame in frames if frame.placed is None]
        findings += chain(wrong_voices(analysis, self._usage), needless_naru(analysis, self._usage))
        for each in placed:
            frame = next((frame for frame in frames if frame.placed is each), None) if frames else None
            findings.append(self._finding(analysis, each, frame, confusions, preferences))
        return iter(sorted(filter(None, findings), key=lambda finding: -finding.doubt))

    def _finding(
        self,
        analysis: Analysis,
        placed: Placed,
        frame: WrongFrame | None,
        confusions: Confusions,
        preferences: Preferences,
    ) -> Finding | None:
        text, usage, written = analysis.text, self._usage.in_style(preferences.style), placed.collocation
        if (
            usage is not self._usage
            and usage.count(written) - self._usage.count(written) >= _ATTESTED_IN_STYLE
        ):
            return None
        if _is_deadline(text, placed.pair) or may_be_potential(analysis, placed.pair, self._usage):
            return None
        threshold = self._weights.thresholds[preferences.sensitivity]
        penalty = _DISPUTED_PENALTY * (written in self._disputed)
        penalty -= _FOR_A_VAIN_WISH * is_vain_wish(placed.pair)
        verdict = self._judge.verdict(placed, confusions, threshold + min(penalty, 0))
        if verdict and _is_spelt_in_kana(placed, verdict.ranked[0][1].candidate, usage):
            verdict = None
        log_odds, offered = threshold - 1, []
        if verdict and (log_odds := verdict.log_odds - penalty) >= threshold:
            offered = self._offers(analysis, placed, verdict.ranked, preferences)
        rule, by_rule = "word-choice", []
        if frame:
            rule, by_rule = frame.rule, self._frames.fixes(analysis, frame.clause, placed)
            log_odds = max(log_odds, max(frame.log_odds, threshold) - penalty)
        elif echo := mend_echo(placed, self.evidence):
            reason = (
                f"{placed.pair.first.spelling} already holds the meaning of this verb, and takes another."
            )
            rule, by_rule = "echo", list(self._fixes(text, placed, [(echo, reason)], usage, {}))
            log_odds = max(log_odds, _LOG_ODDS_OF_AN_ECHO - penalty)
        if log_odds < threshold:
            return None
        if by_rule:
            # What is known of this very pair goes before what is known of its frame.
            is_agreed = bool(offered) and offered[0].collocation == by_rule[0].pair
            weighed = frame and written.with_word(Slot.SECOND, frame.clause.twin_lemma)
            others = [] if is_agreed else [each for each in offered if each.collocation != weighed]
            offered = [each for each in others if self._outranks(placed, each, by_rule, preferences)]
            # 見える has two twins, and they mean different things.
            if offered and frame and (not offered[0].is_twin or frame.clause.lemma in verb_classes.PERCEIVED):
                by_rule = [
                    fix for fix in by_rule[:1] if fix.count >= IN_USE and _keeps_particle(fix, written)
                ]
        meant = [(each.collocation, reason_for(placed.judged, each, self._usage)) for each in offered]
        spellings = {each.collocation: each.confusion.spelling for each in offered if each.confusion}
        fixes = (*islice(self._fixes(text, placed, meant, usage, spellings), _MOST_FIXES), *by_rule)
        pair, doubt = _as_written(placed, usage), probability(log_odds)
        return Finding(Kind.COLLOCATION, rule, pair.spans, pair.phrase, written, "", "", fixes, doubt, pair)

    def stands_without_a_fix(self, finding: Finding, preferences: Preferences) -> bool:
        """Whether to say that a pair is unusual, with nothing to offer for it."""
        threshold = self._weights.thresholds[preferences.sensitivity] + _MORE_DOUBT_WITHOUT_A_FIX
        return finding.is_counted and finding.doubt >= probability(threshold)

    def with_fixes(self, finding: Finding, fixes: tuple[Fix, ...]) -> Finding:
        """Explained by its best fix. One that failed the gate explains nothing but a rule."""
        assert finding.pair
        explaining = fixes if fixes or finding.rule == "word-choice" else finding.fixes
        reason = next((fix.reason for fix in explaining), "")
        meant = fixes[0].pair if fixes else None
        message = reason or "Japanese speakers seldom put these words together."
        hint = hint_for(finding.pair.collocation, meant, self._usage)
        return replace(finding, fixes=fixes, message=message, hint=hint)

    def _outranks(
        self, placed: Placed, candidate: Candidate, by_rule: Sequence[Fix], preferences: Preferences
    ) -> bool:
        """Also where the twin is no likelier than the written verb: 会社を止まる is not 会社を止める."""
        meant, best = candidate.collocation, by_rule[0]
        lesson = Lesson(placed.collocation, meant)
        if lesson in preferences.lessons or lesson in self._lessons:
            return True
        if any(fix.pair == meant for fix in by_rule) or turns_round(placed, candidate):
            return False
        if candidate.is_listed_for(placed.judged):
            return True
        if best.count or best.pair is None or candidate.change is not Change.SECOND_WORD:
            return False
        return self.evidence.support(best.pair).fit < self.evidence.support(meant).fit - _LEAD_OVER_A_TWIN

    def _offers(
        self, analysis: Analysis, placed: Placed, ranked: Ranked, preferences: Preferences
    ) -> list[Candidate]:
        """The learner's own earlier choice, then what others agreed on, then the ranker's order."""

        def precedence(candidate: Candidate) -> tuple[bool, bool]:
            lesson = Lesson(placed.collocation, candidate.collocation)
            return lesson not in preferences.lessons, lesson not in self._lessons

        taught = [rival.candidate for _, rival in ranked if not all(precedence(rival.candidate))]
        return sorted(taught + worth_offering(analysis, placed, ranked, self.evidence), key=precedence)

    def _fixes(
        self,
        text: str,
        placed: Placed,
        options: Iterable[tuple[Collocation, str]],
        usage: Usage,
        spellings: dict[Collocation, str],
    ) -> Iterator[Fix]:
        written = placed.collocation
        slot, made = noun_slot(written.pattern), set[object]()
        for meant, reason in options:
            spelling = spellings.get(meant, "")
            if meant.word(slot) == placed.judged.word(slot):
                meant = meant.with_word(slot, written.word(slot))
            fix = make_fix(text, placed.pair, written, meant, usage, reason, spelling)
            # つける and 付ける are two lemmas, but one fix.
            sound = meant.pattern, *(word.reading or word.spelling for word in usage.words(meant))
            if fix and made.isdisjoint((fix.edits, sound)):
                made.update((fix.edits, sound))
                yield fix

    def _locate(self, analysis: Analysis, pair: WrittenPair, preferences: Preferences) -> Placed | None:
        _, placed = self._placed(analysis, preferences)
        return next((each for each in placed if each.pair.spans == pair.spans), None)

    def alternatives(
        self, analysis: Analysis, pair: WrittenPair, keep: Slot | None, preferences: Preferences
    ) -> Iterator[Fix]:
        """Other pairs that keep one word, or either, in the ranker's order."""
        if not (placed := self._locate(analysis, pair, preferences)):
            return iter(())
        confusions = self._with_lessons(self._confusions, preferences.lessons)
        usage, written = self._usage.in_style(preferences.style), placed.judged
        proposed = [candidate.collocation for candidate in self._proposer.propose(written, confusions)]
        for slot in Slot:
            partners = islice(usage.partners(written.word(slot), written.pattern, slot), _MOST_ALTERNATIVES)
            proposed += (written.with_word(slot.other, partner) for partner in partners)
        candidates = [
            self._proposer.describe(written, meant, confusions)
            for meant in dict.fromkeys(proposed)
            if meant != written
            and usage.count(meant)
            and (keep is None or meant.word(keep) == written.word(keep))
        ]
        ranked = (rival.candidate for _, rival in self._judge.rank(placed, candidates, confusions))
        options = ((each.collocation, reason_for(written, each, self._usage)) for each in ranked)
        return self._fixes(analysis.text, placed, options, usage, {})

    def fix_for(self, analysis: Analysis, pair: WrittenPair, meant: Collocation) -> Fix | None:
        """Any other pair written in this one's place; None if it cannot be inflected to fit."""
        placed = self._locate(analysis, pair, Preferences())
        return make_fix(analysis.text, placed.pair, pair.collocation, meant, self._usage) if placed else None

    def confusable(self, lemma: str) -> list[str]:
        """Words that learners confuse with this one, either way round; the commonest first."""
        weights: dict[str, int] = {}
        for confusion in (*self._confusions.written_as(lemma), *self._stored.meant_as(lemma)):
            other = confusion.meant if confusion.written == lemma else confusion.written
            weights[other] = weights.get(other, 0) + confusion.weight**2 + len(confusion.partners)
        return sorted((other for other in weights if other != lemma), key=weights.__getitem__, reverse=True)

    def listed_for(self, meant: Collocation) -> list[Confusion]:
        """What the starting set says learners write in place of this very pair; the commonest first."""
        listed = (
            confusion
            for slot in Slot
            for confusion in self._stored.meant_as(meant.word(slot))
            if confusion.slot is slot and confusion.meant_pattern is meant.pattern
            if meant.word(slot.other) in confusion.partners
        )
        return sorted(listed, key=lambda confusion: -confusion.weight)


def _keeps_particle(fix: Fix, written: Collocation) -> bool:
    return fix.pair is not None and fix.pair.pattern is written.pattern


def _is_spelt_in_kana(placed: Placed, best: Candidate, usage: Usage) -> bool:
    """半年がたつ is already 半年が経つ. シャツをきって is not 着て, which inflects otherwise."""
    written, meant = (usage.word(pair.word(best.slot)) for pair in (placed.judged, best.collocation))
    return (
        best.change in (Change.FIRST_WORD, Change.SECOND_WORD)
        and meant.reading == placed.pair.mention(best.slot).spelling
        and meant.conjugation == written.conjugation
    )


def _is_deadline(text: str, pair: Pair) -> bool:
    """今日には goes with any verb."""
    return pair.noun_class is NounClass.TIME and text.startswith("には", pair.first_span[1])


def _as_written(placed: Placed, usage: Usage) -> WrittenPair:
    pair, collocation = placed.pair, placed.collocation
    return WrittenPair(collocation, written_phrase(pair, collocation), pair.spans, usage.count(collocation))
