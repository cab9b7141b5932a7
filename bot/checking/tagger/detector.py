"""Decides which of the tagger's suspicions to report."""

from collections.abc import Iterator
from dataclasses import replace

from bot.checking.analysis import Analysis
from bot.checking.collocations.evidence import Evidence
from bot.checking.findings import Finding, Preferences, Sensitivity
from bot.checking.rules.misforms import Misforms
from bot.checking.tagger.labels import ENDING, SPELLING, WORD_FAMILIES
from bot.checking.tagger.mending import Mender
from bot.checking.tagger.model import Suspicion, Tagger
from bot.checking.tagger.weighing import weigh, with_doubt_after
from bot.checking.trees import probability
from corpus_db.japanese.keys import Key

_LEAST_DOUBT = 0.6
_LEAST_SHARE, _LEAST_SHARE_OF_WORD = 0.25, 0.6
_DISPUTED_PENALTY = 4.0


class TaggerDetector:
    def __init__(self, tagger: Tagger, evidence: Evidence, misforms: Misforms) -> None:
        self._tagger, self._evidence, self._mender = (
            tagger,
            evidence,
            Mender(evidence.usage, misforms, tagger),
        )
        self._taught: frozenset[Key] = frozenset()
        self._disputed: frozenset[Key] = frozenset()

    def teach(self, corrected: frozenset[Key], disputed: frozenset[Key]) -> None:
        self._taught, self._disputed = corrected, disputed

    def find(self, analysis: Analysis, preferences: Preferences) -> Iterator[Finding]:
        for finding, at_best in self._mendable(analysis):
            settings, penalty = self._tagger.settings, _DISPUTED_PENALTY * (finding.key in self._disputed)
            is_taught = finding.key in self._taught or any(
                finding.key == each.written for each in preferences.lessons
            )
            threshold = settings.thresholds[Sensitivity.HIGH if is_taught else preferences.sensitivity]
            # A doubt after the fix can only count against it, so most fixes need not be read.
            if settings.judge.log_odds(at_best) - penalty < threshold:
                continue
            log_odds = settings.judge.log_odds(self._reread(analysis, finding, at_best)) - penalty
            if log_odds >= threshold:
                yield replace(finding, doubt=probability(log_odds))

    def suspected(self, analysis: Analysis) -> Iterator[tuple[Finding, tuple[float, ...]]]:
        """What the network doubts and can be mended, with all that speaks for and against it."""
        for finding, at_best in self._mendable(analysis):
            yield finding, self._reread(analysis, finding, at_best)

    def _mendable(self, analysis: Analysis) -> Iterator[tuple[Finding, tuple[float, ...]]]:
        """Each by its likeliest label, with what is weighed."""
        for suspicion in self._tagger.read(analysis.tokens, _LEAST_DOUBT):
            for label in _labels_to_try(suspicion):
                if finding := self._mender.finding(analysis, suspicion.at, label):
                    yield finding, weigh(analysis, suspicion, label, finding, self._evidence)
                    break

    def _reread(self, analysis: Analysis, finding: Finding, weighed: tuple[float, ...]) -> tuple[float, ...]:
        return with_doubt_after(weighed, self._tagger.doubt_after(analysis.text, finding.fixes[0].edits[0]))


def _labels_to_try(suspicion: Suspicion) -> list[str]:
    labels = [label for label, share in suspicion.labels if share >= _LEAST_SHARE]
    # A word that is too broken to be read is doubted under any of these labels.
    if suspicion.share_of(*WORD_FAMILIES) > _LEAST_SHARE_OF_WORD:
        labels += (each for each in (ENDING, SPELLING) if each not in labels)
    return labels
