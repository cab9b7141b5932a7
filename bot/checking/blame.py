"""Which findings in a rewritten sentence count against the fix. At high sensitivity it has many."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

from bot.checking.analysis import Analysis
from bot.checking.findings import Finding, Fix, Preferences, intersect
from corpus_db.japanese.datatypes import Edit, Pattern, Span
from corpus_db.japanese.inflecting.twins import twins_of
from corpus_db.japanese.keys import Kind
from corpus_db.japanese.parsing.pairs import Pair
from corpus_db.usage.reader import IN_USE

Detect = Callable[[Analysis, Preferences], Sequence[Finding]]

_SUSPECT, _SLIGHT, _FAINT, _EVEN, _LIKELY, _PROBABLE = 0.15, 0.2, 0.3, 0.49, 0.6, 0.7
_COMMON = 10
_WORDS_STAY = (Kind.CONJUGATION, Kind.SPELLING, Kind.STRUCTURE)


class Reading:
    def __init__(self, analysis: Analysis, detect: Detect, preferences: Preferences) -> None:
        self.analysis, self._detect, self._preferences = analysis, detect, preferences

    @cached_property
    def findings(self) -> Sequence[Finding]:
        return self._detect(self.analysis, self._preferences)


@dataclass(frozen=True)
class Rewrite:
    """A fix for an error of some kind at some place. Offsets are into the written sentence."""

    kind: Kind
    place: Sequence[Span]
    fix: Fix
    edits: Sequence[Edit]
    written: Reading

    @cached_property
    def changed(self) -> Sequence[Span]:
        """In the rewritten sentence."""
        return [moved(edit[:2], self.edits) for edit in self.edits]

    def keeps_the_wrong_word(self) -> bool:
        """A word that spoils two pairs is the wrong one, and 野菜を少し分かる has kept it."""
        pairs = (
            pair for pair in self.written.analysis.pairs if pair.collocation.pattern is not Pattern.NOUN_NOUN
        )
        if self.kind is not Kind.COLLOCATION or not any(self._keeps_a_word_of(pair.spans) for pair in pairs):
            return False
        return any(map(self._speaks_against_a_kept_word, self.written.findings))

    def _keeps_a_word_of(self, spans: Sequence[Span]) -> bool:
        shared = [span for span in spans if span in self.place]
        return len(shared) == 1 and not intersect(shared, [edit[:2] for edit in self.edits])

    def _speaks_against_a_kept_word(self, other: Finding) -> bool:
        if not other.is_counted or not self._keeps_a_word_of(other.spans):
            return False
        is_about_a_particle = bool(other.fixes) and not intersect(_would_change(other), other.spans)
        # 急に消す is rarer than 急に消える, which says little against 電気を消す.
        is_for_the_twin = any(
            _ends_in_twin(fix.phrase, pair)
            for pair in self.written.analysis.pairs
            if pair.spans == other.spans
            for fix in other.fixes[:1]
        )
        # Nor does 新しい社員 speak against the noun, when it is the verb that is wrong.
        is_weak = is_for_the_twin or (other.pair and other.pair.collocation.pattern is Pattern.ADJECTIVE_NOUN)
        return not is_about_a_particle and other.doubt > (_LIKELY if is_weak else _SUSPECT)

    def is_to_blame_in(self, mended: Reading) -> bool:
        if self.kind is Kind.PARTICLE and self._serves_a_wrong_verb(mended):
            return True
        return any(
            not self._is_harmless(finding, mended.analysis)
            and (self._is_at_the_change(finding) or self._is_new_elsewhere(finding))
            for finding in mended.findings
        )

    def _serves_a_wrong_verb(self, mended: Reading) -> bool:
        """In 野菜が小さく分かる the particle now suits a verb that was never meant."""
        pairs = mended.analysis.pairs
        verbs = [
            pair.second_span for pair in pairs if pair.particle and intersect([pair.particle], self.changed)
        ]
        return any(
            finding.is_counted and finding.doubt > _FAINT and finding.spans[-1] in verbs
            for finding in mended.findings
        )

    def _is_harmless(self, finding: Finding, mended: Analysis) -> bool:
        """Wherever it is."""
        if finding.can_wait:
            return True
        if self.kind in _WORDS_STAY and finding.kind is Kind.COLLOCATION:
            return True  # The wrong ending only hid it, and it is the next thing to mend.
        if self.kind in _WORDS_STAY and finding.kind is Kind.PARTICLE and finding.doubt < _EVEN:
            return True  # A guess that would not be shown.
        if finding.is_counted and finding.pair:
            if finding.pair.count and finding.doubt < _FAINT:
                return True  # Natives do write it.
            most_doubt = _EVEN if self._is_same_pair(finding) else _FAINT
            if finding.doubt < most_doubt and self._is_of_the_twin(finding):
                return True  # It is the pair that the learner meant.
        return self.kind is Kind.COLLOCATION and self._is_outweighed(finding, mended)

    def _is_of_the_twin(self, finding: Finding) -> bool:
        return any(
            moved(pair.first_span, self.edits) in finding.spans and _ends_in_twin(finding.phrase, pair)
            for pair in self.written.analysis.pairs
        )

    def _is_outweighed(self, finding: Finding, mended: Analysis) -> bool:
        """A guess about an ending that our inflector wrote, or about the new verb's other partners."""
        is_in_use = self.fix.count >= IN_USE
        if finding.kind is Kind.CONJUGATION:
            return finding.doubt < _PROBABLE
        if finding.is_counted and finding.doubt < _SLIGHT and is_in_use:
            return True
        for pair in mended.pairs:
            if finding.spans == pair.spans and pair.collocation.pattern is Pattern.ADVERB_VERB:
                return finding.doubt < _EVEN
            if finding.spans == pair.spans and pair.written_particle in ("が", "に") and finding.is_counted:
                return self.fix.count >= _COMMON and finding.doubt < _EVEN and not self._is_same_pair(finding)
            if finding.spans in (pair.spans, (pair.particle,)) and pair.written_particle == "で":
                return is_in_use and finding.doubt < (_FAINT if finding.is_counted else _PROBABLE)
        return False

    def _is_at_the_change(self, finding: Finding) -> bool:
        """It would change the new words again, or is of the pair that was to be mended."""
        if intersect(_would_change(finding), self.changed):
            return True
        joint = finding.spans[0][1], finding.spans[0][1] + 1
        return finding.is_counted and (self._is_same_pair(finding) or intersect([joint], self.changed))

    def _is_same_pair(self, finding: Finding) -> bool:
        return list(finding.spans) == [moved(span, self.edits) for span in self.place]

    def _is_new_elsewhere(self, finding: Finding) -> bool:
        places = _would_change(finding)
        if self.kind in _WORDS_STAY:
            reach = self.kind is not Kind.SPELLING
            if not intersect(places, [(start, end + reach) for start, end in self.changed]):
                return False  # Once one form is mended, the sentence's other errors show.
        if finding.doubt < 1 and all(start == end for start, end in places):
            return False  # A guess that a word is missing.
        if not finding.is_counted and finding.doubt < (_LIKELY if self.kind is Kind.COLLOCATION else _EVEN):
            return False  # Any new word shifts the tagger's faint doubts about the particles around it.
        if finding.is_counted and finding.doubt < _FAINT and not intersect(finding.spans, self.changed):
            return False  # And those about other pairs.
        earlier = [moved(each.spans[0], self.edits) for each in self.written.findings]
        return not intersect(earlier, finding.spans[:1])


def moved(span: Span, edits: Sequence[Edit]) -> Span:
    """Where a span stands after the edits. It takes in whatever is written over it or at its end."""
    start, end = span
    growth = [(edit, len(edit.replacement) - (edit.end - edit.start)) for edit in edits]
    start += sum(by for edit, by in growth if edit.end <= span[0] and edit.start < span[0])
    end += sum(by for edit, by in growth if edit.start < span[1] or edit.end == span[1])
    return start, max(start, end)


def _would_change(finding: Finding) -> Sequence[Span]:
    return [edit[:2] for fix in finding.fixes[:1] for edit in fix.edits] or finding.spans


def _ends_in_twin(phrase: str, pair: Pair) -> bool:
    return any(phrase.endswith(twin.other.spelling) for twin in twins_of(pair.second.spelling))
