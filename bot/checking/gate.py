"""One gate for every fix of every detector. It judges the whole rewritten sentence."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property

from bot.checking.analysis import Analysis, analyse
from bot.checking.findings import Finding, Fix, Preferences, Sensitivity, intersect
from bot.checking.grammar import Grammar
from corpus_db.japanese.datatypes import Collocation, Edit, Span, apply_edits
from corpus_db.japanese.keys import Kind

Detect = Callable[[Analysis, Preferences], Sequence[Finding]]

_SENTENCE_END = re.compile("[。！？!?\n]")
_CONTEXT = 80
_SUSPECT = 0.2
_WORDS_STAY = (Kind.CONJUGATION, Kind.SPELLING, Kind.STRUCTURE)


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
        # A fix has to be above suspicion, whatever the learner has chosen to be told.
        strict = replace(preferences, sensitivity=Sensitivity.HIGH)
        written = _Reading(
            analysis if end - start == len(text) else analyse(text[start:end]), self._detect, strict
        )
        place = [(left - start, right - start) for left, right in spans]
        for fix in fixes:
            edits = [Edit(left - start, right - start, new) for left, right, new in fix.edits]
            if kind is Kind.COLLOCATION and any(_stays(each, place, edits) for each in written.findings):
                continue
            mended = _Reading(analyse(apply_edits(written.analysis.text, edits)), self._detect, strict)
            changed = [_moved(edit[:2], edits) for edit in edits]
            meant = fix.pair if isinstance(fix.key, Collocation) else None
            if self._grammar.allows(written.analysis, mended.analysis, changed, meant) and not any(
                _is_to_blame(finding, kind, place, edits, written) for finding in mended.findings
            ):
                yield fix


class _Reading:
    def __init__(self, analysis: Analysis, detect: Detect, preferences: Preferences) -> None:
        self.analysis, self._detect, self._preferences = analysis, detect, preferences

    @cached_property
    def findings(self) -> Sequence[Finding]:
        return self._detect(self.analysis, self._preferences)


def _sentence_around(text: str, first: int, last: int) -> Span:
    earliest, latest = max(first - _CONTEXT, 0), min(last + _CONTEXT, len(text))
    start = max((stop.end() for stop in _SENTENCE_END.finditer(text, earliest, first)), default=earliest)
    stop = _SENTENCE_END.search(text, last, latest)
    return start, stop.end() if stop else latest


def _moved(span: Span, edits: Sequence[Edit]) -> Span:
    """Where a span stands after the edits. It takes in whatever is written over it or at its end."""
    start, end = span
    growth = [(edit, len(edit.replacement) - (edit.end - edit.start)) for edit in edits]
    start += sum(by for edit, by in growth if edit.end <= span[0] and edit.start < span[0])
    end += sum(by for edit, by in growth if edit.start < span[1] or edit.end == span[1])
    return start, max(start, end)


def _stays(other: Finding, place: Sequence[Span], edits: Sequence[Edit]) -> bool:
    """A word that spoils two pairs is the wrong one, and 野菜を少し分かる has kept it."""
    shared = [span for span in other.spans if span in place]
    if not other.is_counted or len(shared) != 1:
        return False
    own_edits = [edit[:2] for fix in other.fixes[:1] for edit in fix.edits]
    is_about_a_particle = bool(own_edits) and not intersect(own_edits, other.spans)
    return (
        not is_about_a_particle
        and not intersect(shared, [edit[:2] for edit in edits])
        and other.doubt > _SUSPECT
    )


def _is_to_blame(
    finding: Finding, kind: Kind, place: Sequence[Span], edits: Sequence[Edit], written: _Reading
) -> bool:
    """Whether a finding in the rewritten sentence is the fix's doing, or the error that it was to mend."""
    if kind in _WORDS_STAY and finding.kind is Kind.COLLOCATION:
        return False  # The wrong ending only hid it, and it is the next thing to mend.
    changed = [_moved(edit[:2], edits) for edit in edits]
    own_edits = [edit[:2] for fix in finding.fixes[:1] for edit in fix.edits]
    if intersect(own_edits or finding.spans, changed):
        return True
    if finding.is_counted and intersect([(finding.spans[0][1], finding.spans[0][1] + 1)], changed):
        return True
    if finding.is_counted and list(finding.spans) == [_moved(span, edits) for span in place]:
        return True
    return not any(
        intersect([_moved(span, edits) for span in earlier.spans[:1]], finding.spans[:1])
        for earlier in written.findings
    )
