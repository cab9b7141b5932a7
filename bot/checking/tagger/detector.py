"""Decides which of the tagger's suspicions to report."""

from collections.abc import Iterator
from dataclasses import replace

from bot.checking.analysis import Analysis
from bot.checking.collocations.evidence import Evidence
from bot.checking.findings import Finding, Preferences, Sensitivity
from bot.checking.rules.misforms import Misforms
from bot.checking.tagger.mending import Mender
from bot.checking.tagger.model import Suspicion, Tagger
from bot.checking.tagger.weighing import weigh
from bot.checking.trees import probability
from corpus_db.japanese.keys import Key

_LEAST_DOUBT = 0.65
_LEAST_SHARE_FOR_FIRST, _LEAST_SHARE_FOR_OTHERS = 0.45, 0.25
_DISPUTED_PENALTY = 4.0


class TaggerDetector:
    def __init__(self, tagger: Tagger, evidence: Evidence, misforms: Misforms) -> None:
        self._tagger, self._evidence, self._mender = tagger, evidence, Mender(evidence.usage, misforms)
        self._taught: frozenset[Key] = frozenset()
        self._disputed: frozenset[Key] = frozenset()

    def teach(self, corrected: frozenset[Key], disputed: frozenset[Key]) -> None:
        self._taught, self._disputed = corrected, disputed

    def find(self, analysis: Analysis, preferences: Preferences) -> Iterator[Finding]:
        for finding, weighed in self.suspected(analysis):
            settings = self._tagger.settings
            log_odds = settings.judge.log_odds(weighed) - _DISPUTED_PENALTY * (finding.key in self._disputed)
            is_taught = finding.key in self._taught or any(
                finding.key == each.written for each in preferences.lessons
            )
            if log_odds >= settings.thresholds[Sensitivity.HIGH if is_taught else preferences.sensitivity]:
                yield replace(finding, doubt=probability(log_odds))

    def suspected(self, analysis: Analysis) -> Iterator[tuple[Finding, tuple[float, ...]]]:
        """What the network doubts and can be mended, with all that speaks for and against it."""
        for suspicion in self._tagger.read(analysis.tokens, _LEAST_DOUBT):
            if suspicion.labels[0][1] >= _LEAST_SHARE_FOR_FIRST and (
                finding := self._finding(analysis, suspicion)
            ):
                yield finding, weigh(analysis, suspicion, finding.fixes[0], self._tagger, self._evidence)

    def _finding(self, analysis: Analysis, suspicion: Suspicion) -> Finding | None:
        (best, _), *others = suspicion.labels
        if not (finding := self._mender.finding(analysis, suspicion.at, best)):
            return None
        rivals = (
            self._mender.finding(analysis, suspicion.at, label)
            for label, share in others
            if share >= _LEAST_SHARE_FOR_OTHERS
        )
        more = (replace(rival.fixes[0], reason=rival.message) for rival in rivals if rival)
        return replace(finding, fixes=(*finding.fixes, *more))
