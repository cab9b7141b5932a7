"""One gate for every fix of every detector. It judges the whole rewritten sentence."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property

from bot.checking.analysis import Analysis, analyse
from bot.checking.findings import Finding, Fix, Preferences, Sensitivity, WrittenPair, intersect
from bot.checking.grammar import Grammar
from corpus_db.japanese.datatypes import Collocation, Edit, Pattern, Span, apply_edits
from corpus_db.japanese.inflecting.twins import twins_of
from corpus_db.japanese.keys import Kind
from corpus_db.japanese.parsing.pairs import Pair
from corpus_db.usage.reader import IN_USE

Detect = Callable[[Analysis, Preferences], Sequence[Finding]]

_SENTENCE_END = re.compile("[。！？!?\n]")
_CONTEXT = 80
_SUSPECT, _SLIGHT, _FAINT, _EVEN, _LIKELY, _PROBABLE = 0.15, 0.2, 0.3, 0.45, 0.6, 0.7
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
        written = self._reading(
            analysis if end - start == len(text) else analyse(text[start:end]), preferences
        )
        place = [(left - start, right - start) for left, right in spans]
        for fix in fixes:
            edits = _counted_from(start, fix.edits)
            is_second_opinion = kind is Kind.COLLOCATION and not isinstance(fix.key, Collocation)
            if is_second_opinion and self._grammar.changes_who_acts(written.analysis, edits):
                continue
            may_stay = kind is Kind.COLLOCATION and any(
                _keeps_shared_word(pair.spans, place, edits)
                for pair in written.analysis.pairs
                if pair.collocation.pattern is not Pattern.NOUN_NOUN
            )
            if may_stay and any(_stays(each, place, edits, written.analysis) for each in written.findings):
                continue
            mended = self._reading(analyse(apply_edits(written.analysis.text, edits)), preferences)
            changed = [_moved(edit[:2], edits) for edit in edits]
            meant = fix.pair if isinstance(fix.key, Collocation) else None
            if is_second_opinion and self._grammar.is_unheard_of(mended.analysis, changed):
                continue
            if kind is Kind.PARTICLE and _serves_a_wrong_verb(mended, changed):
                continue
            if self._grammar.allows(written.analysis, mended.analysis, changed, meant) and not any(
                _is_to_blame(finding, kind, place, edits, written)
                for finding in mended.findings
                if not (kind is Kind.COLLOCATION and _is_outweighed(finding, fix, mended.analysis))
            ):
                yield fix

    def leaves_a_doubt(self, analysis: Analysis, fix: Fix, preferences: Preferences) -> bool:
        """Whether the word that it writes is suspect, as a wrong guess at kana is: 天気がいかります."""
        start, end = _sentence_around(analysis.text, fix.edits[0].start, fix.edits[-1].end)
        edits = _counted_from(start, fix.edits)
        mended = self._reading(analyse(apply_edits(analysis.text[start:end], edits)), preferences)
        changed = [_moved(edit[:2], edits) for edit in edits]
        return any(intersect(finding.spans, changed) for finding in mended.findings)

    def _reading(self, analysis: Analysis, preferences: Preferences) -> "_Reading":
        """A fix has to be above suspicion, whatever the learner has chosen to be told."""
        return _Reading(analysis, self._detect, replace(preferences, sensitivity=Sensitivity.HIGH))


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


def _counted_from(start: int, edits: Sequence[Edit]) -> list[Edit]:
    return [Edit(left - start, right - start, new) for left, right, new in edits]


def _moved(span: Span, edits: Sequence[Edit]) -> Span:
    """Where a span stands after the edits. It takes in whatever is written over it or at its end."""
    start, end = span
    growth = [(edit, len(edit.replacement) - (edit.end - edit.start)) for edit in edits]
    start += sum(by for edit, by in growth if edit.end <= span[0] and edit.start < span[0])
    end += sum(by for edit, by in growth if edit.start < span[1] or edit.end == span[1])
    return start, max(start, end)


def _serves_a_wrong_verb(mended: _Reading, changed: Sequence[Span]) -> bool:
    """In 野菜が小さく分かる the particle now suits a verb that was never meant."""
    verbs = [
        pair.second_span
        for pair in mended.analysis.pairs
        if pair.particle and intersect([pair.particle], changed)
    ]
    return bool(verbs) and any(
        finding.is_counted and finding.doubt > _FAINT and finding.spans[-1] in verbs
        for finding in mended.findings
    )


def _stays(other: Finding, place: Sequence[Span], edits: Sequence[Edit], written: Analysis) -> bool:
    """A word that spoils two pairs is the wrong one, and 野菜を少し分かる has kept it."""
    if not other.is_counted or not _keeps_shared_word(other.spans, place, edits):
        return False
    own_edits = [edit[:2] for fix in other.fixes[:1] for edit in fix.edits]
    is_about_a_particle = bool(own_edits) and not intersect(own_edits, other.spans)
    # 急に消す is rarer than 急に消える, which says little against 電気を消す.
    is_for_the_twin = any(
        _ends_in_twin(fix.phrase, pair)
        for pair in written.pairs
        if pair.spans == other.spans
        for fix in other.fixes[:1]
    )
    # Nor does 新しい社員 speak against the noun, when it is the verb that is wrong.
    is_weak = is_for_the_twin or (other.pair and other.pair.collocation.pattern is Pattern.ADJECTIVE_NOUN)
    return not is_about_a_particle and other.doubt > (_LIKELY if is_weak else _SUSPECT)


def _keeps_shared_word(spans: Sequence[Span], place: Sequence[Span], edits: Sequence[Edit]) -> bool:
    shared = [span for span in spans if span in place]
    return len(shared) == 1 and not intersect(shared, [edit[:2] for edit in edits])


def _is_of_the_twin(mended: WrittenPair, written: Analysis) -> bool:
    return any(
        pair.collocation.first == mended.collocation.first and _ends_in_twin(mended.phrase, pair)
        for pair in written.pairs
    )


def _ends_in_twin(phrase: str, pair: Pair) -> bool:
    return any(phrase.endswith(twin.other.spelling) for twin in twins_of(pair.second.spelling))


def _is_outweighed(finding: Finding, fix: Fix, mended: Analysis) -> bool:
    """A guess about an ending that our inflector wrote, or about the manner or place of the new verb."""
    if finding.kind is Kind.CONJUGATION:
        return finding.doubt < _PROBABLE
    if finding.is_counted and finding.doubt < _SLIGHT and fix.count >= IN_USE:
        return True
    for pair in mended.pairs:
        if finding.spans == pair.spans and pair.collocation.pattern is Pattern.ADVERB_VERB:
            return finding.doubt < _EVEN
        if finding.spans in (pair.spans, (pair.particle,)) and pair.written_particle == "で":
            return fix.count >= IN_USE and finding.doubt < (_FAINT if finding.is_counted else _PROBABLE)
    return False


def _is_to_blame(
    finding: Finding, kind: Kind, place: Sequence[Span], edits: Sequence[Edit], written: _Reading
) -> bool:
    """Whether a finding in the rewritten sentence is the fix's doing, or the error that it was to mend."""
    if finding.can_wait:
        return False
    if kind in _WORDS_STAY and finding.kind is Kind.COLLOCATION:
        return False  # The wrong ending only hid it, and it is the next thing to mend.
    is_faint = finding.is_counted and finding.doubt < _FAINT
    if is_faint and finding.pair and (finding.pair.count or _is_of_the_twin(finding.pair, written.analysis)):
        return False  # Natives do write it, or it is the pair that the learner meant.
    changed = [_moved(edit[:2], edits) for edit in edits]
    own_edits = [edit[:2] for fix in finding.fixes[:1] for edit in fix.edits]
    if intersect(own_edits or finding.spans, changed):
        return True
    joint = kind is not Kind.SPELLING
    if kind in _WORDS_STAY and not intersect(
        own_edits or finding.spans, [(a, b + joint) for a, b in changed]
    ):
        return False  # Once one form is mended, the sentence's other errors show.
    if finding.is_counted and intersect([(finding.spans[0][1], finding.spans[0][1] + 1)], changed):
        return True
    if finding.is_counted and list(finding.spans) == [_moved(span, edits) for span in place]:
        return True
    if finding.doubt < 1 and own_edits and all(start == end for start, end in own_edits):
        return False  # A guess that a word is missing elsewhere.
    if kind is Kind.COLLOCATION and not finding.is_counted and finding.doubt < _LIKELY:
        return False  # Any new word shifts the tagger's faint doubts about the particles around it.
    return not any(
        intersect([_moved(span, edits) for span in earlier.spans[:1]], finding.spans[:1])
        for earlier in written.findings
    )
