"""One gate for every fix of every detector. It judges the whole rewritten sentence."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from bot.checking.analysis import Analysis, analyse
from bot.checking.blame import Detect, Reading, Rewrite, moved
from bot.checking.findings import Fix, Preferences, Sensitivity, intersect
from bot.checking.grammar import Grammar
from corpus_db.japanese.datatypes import Collocation, Edit, Span, apply_edits
from corpus_db.japanese.keys import Kind

_SENTENCE_END = re.compile("[。！？!?\n]")
_CONTEXT = 80


class Gate:
    def __init__(self, grammar: Grammar, detect: Detect) -> None:
        self._grammar, self._detect = grammar, detect

    def passing(
        self,
        analysis: Analysis,
        kind: Kind,
        spans: Sequence[Span],
        fixes: Sequence[Fix],
        preferences: Preferences,
    ) -> Iterator[Fix]:
        """The fixes, for an error of that kind at those spans, that leave good Japanese in its place."""
        text = analysis.text
        touched = [*spans, *(edit[:2] for fix in fixes for edit in fix.edits)]
        start, end = _sentence_around(text, min(touched)[0], max(right for _, right in touched))
        written = self._reading(
            analysis if end - start == len(text) else analyse(text[start:end]), preferences
        )
        place = [(left - start, right - start) for left, right in spans]
        for fix in fixes:
            if self._passes(Rewrite(kind, place, fix, _counted_from(start, fix.edits), written), preferences):
                yield fix

    def _passes(self, rewrite: Rewrite, preferences: Preferences) -> bool:
        grammar, written, fix = self._grammar, rewrite.written.analysis, rewrite.fix
        is_of_a_pair = isinstance(fix.key, Collocation)
        is_second_opinion = rewrite.kind is Kind.COLLOCATION and not is_of_a_pair
        if is_second_opinion and grammar.changes_who_acts(written, rewrite.edits):
            return False
        if rewrite.keeps_the_wrong_word():
            return False
        mended = self._reading(analyse(apply_edits(written.text, rewrite.edits)), preferences)
        if is_second_opinion and grammar.is_unheard_of(mended.analysis, rewrite.changed):
            return False
        meant = fix.pair if is_of_a_pair else None
        is_allowed = grammar.allows(written, mended.analysis, rewrite.changed, meant)
        return is_allowed and not rewrite.is_to_blame_in(mended)

    def leaves_a_doubt(self, analysis: Analysis, fix: Fix, preferences: Preferences) -> bool:
        """Whether the word that it writes is suspect, as a wrong guess at kana is: 天気がいかります."""
        start, end = _sentence_around(analysis.text, fix.edits[0].start, fix.edits[-1].end)
        edits = _counted_from(start, fix.edits)
        mended = self._reading(analyse(apply_edits(analysis.text[start:end], edits)), preferences)
        changed = [moved(edit[:2], edits) for edit in edits]
        return any(intersect(finding.spans, changed) for finding in mended.findings)

    def _reading(self, analysis: Analysis, preferences: Preferences) -> Reading:
        """A fix has to be above suspicion, whatever the learner has chosen to be told."""
        return Reading(analysis, self._detect, replace(preferences, sensitivity=Sensitivity.HIGH))


def _sentence_around(text: str, first: int, last: int) -> Span:
    earliest, latest = max(first - _CONTEXT, 0), min(last + _CONTEXT, len(text))
    start = max((stop.end() for stop in _SENTENCE_END.finditer(text, earliest, first)), default=earliest)
    stop = _SENTENCE_END.search(text, last, latest)
    return start, stop.end() if stop else latest


def _counted_from(start: int, edits: Sequence[Edit]) -> list[Edit]:
    return [Edit(left - start, right - start, new) for left, right, new in edits]
