"""The checker: text in, a report out."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import chain, islice

from bot.checking.analysis import Analysis, analyse, analyse_all
from bot.checking.collocations.absence import AbsentBeings
from bot.checking.collocations.borrowing import BorrowedVerbs
from bot.checking.collocations.causatives import CAUSATIVE_RULE, MissingCausatives
from bot.checking.collocations.compounds import CompoundTwins
from bot.checking.collocations.detector import CollocationDetector
from bot.checking.findings import (
    Detector,
    Finding,
    Fix,
    Lesson,
    Preferences,
    Report,
    WrittenPair,
    intersect,
)
from bot.checking.gate import Gate
from bot.checking.grammar import Grammar
from bot.checking.rules.agreement import AgreementRules
from bot.checking.rules.endings import EndingRules
from bot.checking.rules.loanwords import LoanwordRules
from bot.checking.rules.misforms import Misforms
from bot.checking.rules.objects import DoubleObjects
from bot.checking.rules.particles import ParticleRules
from bot.checking.rules.phrases import PhraseRules
from bot.checking.rules.spelling import SpellingRules
from bot.checking.rules.structure import StructureRules
from bot.checking.tagger.detector import TaggerDetector
from bot.checking.tagger.model import Tagger, shipped_tagger
from corpus_db.japanese.datatypes import Collocation, Slot, Span
from corpus_db.japanese.keys import FormKey, Key, Kind
from corpus_db.usage.reader import Usage

_DEFAULTS = Preferences()
_MOST_FIXES = 3
_WELL_ATTESTED = 10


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
            SpellingRules(usage),
            LoanwordRules(usage),
            EndingRules(misforms, usage),
            StructureRules(usage),
            PhraseRules(),
            ParticleRules(usage),
            DoubleObjects(usage),
            CompoundTwins(usage),
            MissingCausatives(self.collocations.evidence),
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
        shown = (finding for finding in findings if finding.key not in preferences.silenced)
        return Report(sorted(shown, key=lambda each: each.spans), [pairs[spans] for spans in sorted(pairs)])

    def _admit(
        self, analysis: Analysis, found: Finding, findings: list[Finding], preferences: Preferences
    ) -> None:
        """Adds the finding, or lends its best fix to an earlier one that it overlaps."""
        if found.doubt < 1 and any(_garbles(each, found) for each in findings):
            return
        rival = next((each for each in findings if _overlap(each, found)), None)
        lends = bool(rival and rival.fixes and not _gives_way(rival, found))
        if rival and lends:
            found = replace(found, fixes=_to_lend(found, rival))
            if not found.fixes:
                return
        ordered = sorted(found.fixes, key=lambda fix: self._precedence(found, fix, preferences))
        error = rival or found
        passing = self._gate.passing(analysis, error.kind, error.spans, ordered, preferences)
        fixes = tuple(islice(passing, _MOST_FIXES))
        if rival and lends:
            findings[findings.index(rival)] = _with_second_opinion(rival, found, fixes[:1])
        elif fixes:
            found = self._with_fixes(found, fixes)
            found = _with_second_opinion(found, rival, rival.fixes[:1]) if rival else found
            findings[:] = [*(each for each in findings if each is not rival), found]
        elif not rival and self.collocations.stands_without_a_fix(found, preferences):
            findings.append(self._with_fixes(found, ()))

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


def _garbles(sure: Finding, other: Finding) -> bool:
    """Around a word that does not exist the analysis is unsound, so what is found there can wait."""
    start, end = other.extent
    is_broken = sure.doubt == 1 and sure.kind in (Kind.CONJUGATION, Kind.SPELLING)
    return is_broken and intersect(sure.spans, [(start - 1, end + 1)])


def _gives_way(rival: Finding, found: Finding) -> bool:
    """影響を及ぼす is in use, and 影響を波及させる only possible."""
    return (
        rival.rule == CAUSATIVE_RULE and _wants_another_verb(found) and found.fixes[0].count >= _WELL_ATTESTED
    )


def _to_lend(found: Finding, rival: Finding) -> tuple[Fix, ...]:
    """Only a pair takes a second opinion. In 言葉を心に保留する each noun has its own verb to offer."""
    if not rival.is_counted:
        return ()
    if not found.is_counted:
        return found.fixes
    is_same_doubt = found.spans[-1] == rival.spans[-1] and all(map(_wants_another_verb, (found, rival)))
    return found.fixes[:1] if is_same_doubt else ()


def _wants_another_verb(finding: Finding) -> bool:
    meant = finding.fixes[0].pair if finding.fixes else None
    is_same_but_for_it = bool(meant and finding.pair and meant[:2] == finding.pair.collocation[:2])
    return finding.rule == "word-choice" and is_same_but_for_it


def _overlap(earlier: Finding, found: Finding) -> bool:
    """赤いの紙を粘る has two errors, though both are marked on 紙."""
    if earlier.kind is Kind.STRUCTURE and earlier.pair and found.is_counted and found.fixes:
        shares_one_word = len({*earlier.spans} & {*found.spans}) == 1
        if shares_one_word and not intersect(_edited(earlier), _edited(found)):
            return False
    return intersect(_place_of(earlier), _place_of(found))


def _edited(finding: Finding) -> list[Span]:
    return [edit[:2] for fix in finding.fixes for edit in fix.edits]


def _place_of(finding: Finding) -> list[Span]:
    """Its words and all that its fixes change. A pair takes in the particle after its first word."""
    edits = [(start, end) for start, end in _edited(finding) if start < end]
    is_of_a_pair = finding.kind is Kind.COLLOCATION and len(finding.spans) == 2
    joint = [(finding.spans[0][1], finding.spans[0][1] + 1)] if is_of_a_pair else []
    return [*finding.spans, *edits, *joint]


def _with_second_opinion(finding: Finding, other: Finding, fixes: Sequence[Fix]) -> Finding:
    """A changed particle keeps the learner's words, so where the tagger is sure of one it goes first."""
    if not fixes or any(fix.edits == fixes[0].edits for fix in finding.fixes[:1]):
        return finding
    [fix] = fixes
    key: Key = fix.pair or FormKey(other.kind, fix.phrase)
    if other.is_counted and finding.pair and fix.pair:
        # What is learnt and reviewed is the pair that was flagged.
        key = finding.pair.collocation.with_word(Slot.SECOND, fix.pair.second)
    fix = replace(fix, key=key, reason=fix.reason or other.message)
    own = [each for each in finding.fixes if each.edits != fix.edits]
    if other.doubt <= finding.doubt and not fix.count and finding.fixes[0].count >= _WELL_ATTESTED:
        return finding  # Beside ピアノを弾く, nothing speaks for ピアノで遊ぶ.
    if other.kind is Kind.COLLOCATION or finding.rule == "twin" or other.doubt <= finding.doubt:
        return replace(finding, fixes=(own[0], fix, *own[1:])[:_MOST_FIXES])
    return replace(finding, fixes=(fix, *own)[:_MOST_FIXES], message=fix.reason, hint=other.hint)
