"""The checker: text in, a report out."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import chain, islice

from bot.checking import overlaps
from bot.checking.analysis import Analysis, analyse, analyse_all
from bot.checking.collocations.absence import AbsentBeings
from bot.checking.collocations.agents import MissingPassives
from bot.checking.collocations.borrowing import BorrowedVerbs
from bot.checking.collocations.causatives import MissingCausatives
from bot.checking.collocations.compounds import CompoundTwins
from bot.checking.collocations.detector import CollocationDetector
from bot.checking.collocations.happenings import NeedlessCausatives
from bot.checking.collocations.relatives import RelativeTwins
from bot.checking.collocations.states import States
from bot.checking.collocations.wishes import Wishes
from bot.checking.findings import (
    Detector,
    Finding,
    Fix,
    Lesson,
    Preferences,
    Report,
    WrittenPair,
)
from bot.checking.gate import Gate
from bot.checking.grammar import Grammar
from bot.checking.rules.adjective_verbs import AdjectivesAsVerbs
from bot.checking.rules.agreement import AgreementRules
from bot.checking.rules.counters import CounterSounds
from bot.checking.rules.endings import EndingRules
from bot.checking.rules.kana_verbs import KanaVerbs
from bot.checking.rules.loanwords import LoanwordRules
from bot.checking.rules.misforms import Misforms
from bot.checking.rules.objects import DoubleObjects
from bot.checking.rules.particles import ParticleRules
from bot.checking.rules.phrases import PhraseRules
from bot.checking.rules.spelling import SpellingRules
from bot.checking.rules.structure import StructureRules
from bot.checking.tagger.detector import TaggerDetector
from bot.checking.tagger.model import Tagger, shipped_tagger
from corpus_db.japanese.datatypes import Collocation, Slot
from corpus_db.japanese.keys import Key, Kind
from corpus_db.usage.reader import Usage

_DEFAULTS = Preferences()


class Checker:
    """May be used from any thread."""

    def __init__(
        self, usage: Usage, collocations: CollocationDetector | None = None, tagger: Tagger | None = None
    ) -> None:
        misforms = Misforms(usage.vocabulary)
        self.collocations = collocations or CollocationDetector(usage)
        self.tagger = tagger or shipped_tagger()
        self._tagged = TaggerDetector(self.tagger, self.collocations.evidence, misforms)
        # The surest first: of two findings on the same words, the earlier stands.
        self._detectors: Sequence[Detector] = (
            BorrowedVerbs(usage),
            CounterSounds(),
            SpellingRules(usage, misforms),
            LoanwordRules(usage),
            Wishes(usage),
            PhraseRules(),
            EndingRules(misforms, usage),
            KanaVerbs(misforms, usage),
            AdjectivesAsVerbs(usage),
            StructureRules(usage),
            ParticleRules(usage),
            DoubleObjects(usage),
            CompoundTwins(usage),
            RelativeTwins(usage),
            MissingCausatives(self.collocations.evidence),
            NeedlessCausatives(usage),
            MissingPassives(usage),
            States(usage),
            AbsentBeings(usage),
            self.collocations,
            AgreementRules(),
            self._tagged,
        )
        self._gate = Gate(Grammar(usage), self._detect)
        self.taught: tuple[frozenset[Lesson], frozenset[Key]] = frozenset(), frozenset()

    def teach(self, lessons: Iterable[Lesson], disputed: Iterable[Key]) -> None:
        """Replaces what has been learnt for everyone: agreed corrections, and what is agreed to be fine."""
        self.taught = agreed, fine = frozenset(lessons), frozenset(disputed)
        self.collocations.teach(agreed, fine)
        self._tagged.teach(frozenset(lesson.written for lesson in agreed), fine)

    def _detect(self, analysis: Analysis, preferences: Preferences) -> list[Finding]:
        return [finding for detector in self._detectors for finding in detector.find(analysis, preferences)]

    def check(self, text: str, preferences: Preferences = _DEFAULTS) -> Report:
        return self.check_all([text], preferences)[0]

    def check_all(self, texts: Sequence[str], preferences: Preferences = _DEFAULTS) -> list[Report]:
        """Each detector reads all the texts in turn, while its tables are in the processor's cache."""
        analyses = analyse_all(texts)
        pairs = [self.collocations.pairs(analysis, preferences) for analysis in analyses]
        found = [
            [list(detector.find(analysis, preferences)) for analysis in analyses]
            for detector in self._detectors
        ]
        return [
            self._report(analysis, written, chain.from_iterable(own), preferences)
            for analysis, written, *own in zip(analyses, pairs, *found, strict=True)
        ]

    def _report(
        self,
        analysis: Analysis,
        written: Iterable[WrittenPair],
        detected: Iterable[Finding],
        preferences: Preferences,
    ) -> Report:
        findings: list[Finding] = []
        for found in detected:
            if found.kind in preferences.kinds:
                self._admit(analysis, found, findings, preferences)
        pairs = {pair.spans: pair for pair in written}
        pairs |= {finding.pair.spans: finding.pair for finding in findings if finding.pair}
        # Silenced last, so that another detector cannot raise the same doubt in other words.
        shown = (
            finding
            for finding in findings
            if finding.key not in preferences.silenced
            and not any(overlaps.reaches_over(finding, other) for other in findings)
        )
        return Report(sorted(shown, key=lambda each: each.spans), [pairs[spans] for spans in sorted(pairs)])

    def _admit(
        self, analysis: Analysis, found: Finding, findings: list[Finding], preferences: Preferences
    ) -> None:
        """Adds the finding, or lends its best fix to an earlier one that it overlaps."""
        rival = next((each for each in findings if overlaps.overlap(each, found)), None)
        if rival and self._reads_the_kana_better(analysis, found, rival, preferences):
            findings.remove(rival)
            rival = None
        if found.doubt < 1 and any(overlaps.garbles(each, found) for each in findings):
            return
        if not rival and any(overlaps.may_follow_from(analysis, found, each) for each in findings):
            return
        lends = bool(rival and rival.fixes and not overlaps.gives_way(rival, found))
        if rival and lends:
            found = replace(found, fixes=overlaps.to_lend(found, rival))
            if not found.fixes:
                return
        by_result: dict[str, Fix] = {}
        for fix in found.fixes:
            by_result.setdefault(fix.applied_to(analysis.text), fix)
        ordered = sorted(by_result.values(), key=lambda fix: self._precedence(found, fix, preferences))
        error = rival or found
        passing = self._gate.passing(analysis, error.kind, error.spans, ordered, preferences)
        fixes = tuple(islice(passing, overlaps.MOST_FIXES))
        if rival and lends:
            findings[findings.index(rival)] = overlaps.with_second_opinion(rival, found, fixes[:1])
        elif fixes:
            found = self._with_fixes(found, fixes)
            found = overlaps.with_second_opinion(found, rival, rival.fixes[:1]) if rival else found
            findings[:] = [*(each for each in findings if each is not rival), found]
        elif not rival and self.collocations.stands_without_a_fix(found, preferences):
            findings.append(self._with_fixes(found, ()))

    def _reads_the_kana_better(
        self, analysis: Analysis, found: Finding, rival: Finding, preferences: Preferences
    ) -> bool:
        """天気がいかったです may be from いかる or from いい, and only one of the two leaves no doubt."""
        if not overlaps.read_kana_differently(rival, found):
            return False
        gate, fix = self._gate, found.fixes[0]
        return (
            gate.leaves_a_doubt(analysis, rival.fixes[0], preferences)
            and not gate.leaves_a_doubt(analysis, fix, preferences)
            and any(gate.passing(analysis, found.kind, found.spans, [fix], preferences))
        )

    def _with_fixes(self, finding: Finding, fixes: tuple[Fix, ...]) -> Finding:
        if finding.is_counted:
            return self.collocations.with_fixes(finding, fixes)
        return replace(finding, fixes=fixes, message=fixes[0].reason or finding.message)

    def _precedence(self, finding: Finding, fix: Fix, preferences: Preferences) -> tuple[bool, bool]:
        """The learner's own earlier choice, then what others agreed on, then the detector's order."""
        lesson = Lesson(finding.key, fix.key)
        return lesson not in preferences.lessons, lesson not in self.taught[0]

    def alternatives(
        self, text: str, pair: WrittenPair, keep: Slot | None = None, preferences: Preferences = _DEFAULTS
    ) -> Iterator[Fix]:
        """Other pairs that keep one word, or either. Each is put to the gate only when it is asked for."""
        analysis = analyse(text)
        fixes = list(self.collocations.alternatives(analysis, pair, keep, preferences))
        return self._gate.passing(analysis, Kind.COLLOCATION, pair.spans, fixes, preferences)

    def passes(self, text: str, finding: Finding, fix: Fix, preferences: Preferences) -> bool:
        """Puts a learner's own wording of a fix to the gate."""
        return any(self._gate.passing(analyse(text), finding.kind, finding.spans, [fix], preferences))

    def fix_for(
        self, text: str, pair: WrittenPair, meant: Collocation, preferences: Preferences
    ) -> Fix | None:
        """Any other pair written in this one's place; None if that gives no good sentence."""
        analysis = analyse(text)
        fixes = list(filter(None, [self.collocations.fix_for(analysis, pair, meant)]))
        return next(self._gate.passing(analysis, Kind.COLLOCATION, pair.spans, fixes, preferences), None)
