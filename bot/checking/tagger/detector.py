"""Decides which of the tagger's suspicions to report."""

from collections.abc import Iterator
from dataclasses import replace
from math import log

from bot.checking.analysis import Analysis
from bot.checking.collocations.trees import probability
from bot.checking.findings import Finding, Preferences, Sensitivity
from bot.checking.rules.misforms import Misforms
from bot.checking.tagger.labels import ENDING, SPELLING
from bot.checking.tagger.mending import Mender, moved, pair_with_particle
from bot.checking.tagger.model import Suspicion, Tagger
from corpus_db.japanese.keys import Key
from corpus_db.usage.reader import Usage

_LEAST_SHARE_FOR_FIRST, _LEAST_SHARE_FOR_OTHERS = 0.45, 0.2
_GREATEST_DOUBT = 1 - 1e-6
_DISPUTED_PENALTY = 4.0
_COUNT_WEIGHT = 1.5


def family_of(label: str) -> str:
    return label.partition(" ")[0]


class TaggerDetector:
    def __init__(self, tagger: Tagger, usage: Usage, misforms: Misforms) -> None:
        self._tagger, self._usage, self._mender = tagger, usage, Mender(usage, misforms)
        self._taught: frozenset[Key] = frozenset()
        self._disputed: frozenset[Key] = frozenset()

    def teach(self, corrected: frozenset[Key], disputed: frozenset[Key]) -> None:
        self._taught, self._disputed = corrected, disputed

    def find(self, analysis: Analysis, preferences: Preferences) -> Iterator[Finding]:
        return (finding for _, finding in self.labelled(analysis, preferences))

    def labelled(self, analysis: Analysis, preferences: Preferences) -> Iterator[tuple[str, Finding]]:
        for suspicion in self._tagger.read(analysis.tokens):
            label, share = suspicion.labels[0]
            family, thresholds = family_of(label), self._tagger.thresholds
            doubt = min(suspicion.doubt, _GREATEST_DOUBT)
            log_odds = log(doubt / (1 - doubt))
            if share < _LEAST_SHARE_FOR_FIRST or log_odds < thresholds[Sensitivity.HIGH][family]:
                continue
            if not (finding := self._finding(analysis, suspicion)):
                continue
            log_odds -= self._support(analysis, suspicion.at, label, preferences)
            log_odds -= _DISPUTED_PENALTY * (finding.key in self._disputed)
            is_taught = finding.key in self._taught or any(
                each.written == finding.key for each in preferences.lessons
            )
            if log_odds >= thresholds[Sensitivity.HIGH if is_taught else preferences.sensitivity][family]:
                yield label, replace(finding, doubt=probability(log_odds))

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

    def _support(self, analysis: Analysis, at: int, label: str, preferences: Preferences) -> float:
        """What the counts say for what is written, in log-odds. The network knows rare frames badly."""
        usage = self._usage.in_style(preferences.style)
        if label in (ENDING, SPELLING):
            # たばこをすって reads well as it stands.
            own = (each for each in analysis.pairs if at in (each.first.start, each.second.start))
            count = max((usage.count(usage.resolve(each)) for each in own if each.particle), default=0)
            return _COUNT_WEIGHT * log(1 + count)
        if not (pair := pair_with_particle(analysis, at)) or not pair.is_plain:
            return 0
        written = usage.resolve(pair)
        count = usage.count(written) + 2 * (
            usage.is_labelled_fine(written) or usage.is_in_dictionary(written)
        )
        meant = moved(written, label.partition(" ")[2])
        share = count / (count + (usage.count(meant) if meant else 0) + 1)
        return _COUNT_WEIGHT * log(1 + 20 * share)
