"""A verb in kana that is a good form only of words that its nouns never take: くつをぬいて, バスがきない."""

from collections.abc import Iterator, Sequence

from bot.checking.analysis import Analysis
from bot.checking.findings import Finding, Preferences
from bot.checking.rules.endings import ending_finding
from bot.checking.rules.misforms import Match, Misforms
from corpus_db.japanese.datatypes import VERB_PATTERNS, Collocation, Slot, Word, WordKind
from corpus_db.japanese.inflecting.paradigms import inflected_at
from corpus_db.japanese.inflecting.twins import twins_of
from corpus_db.japanese.inflecting.words import is_hiragana
from corpus_db.japanese.parsing.pairs import Link, NounClass, Pair
from corpus_db.japanese.wordlists import verb_classes
from corpus_db.usage.reader import Usage

_LEAST_COUNT = 8
_LIKELY_FIT = 2.0


class KanaVerbs:
    def __init__(self, misforms: Misforms, usage: Usage) -> None:
        self._misforms, self._usage = misforms, usage

    def find(self, analysis: Analysis, preferences: Preferences) -> Iterator[Finding]:
        """By the verb's nearest noun, which says most about it."""
        nearest = {pair.second.start: pair for pair in analysis.pairs if pair.particle}
        for at, pair in nearest.items():
            if not _may_be_misread(pair):
                continue
            matches = self._misforms.at(analysis.text, analysis.tokens, at, is_suspected=True)
            if meant := [match for match in matches if self._is_meant(analysis.text, pair, match)]:
                yield ending_finding(analysis, at, meant)

    def _is_meant(self, text: str, pair: Pair, match: Match) -> bool:
        readings, word = self._usage.interpretations(pair), match.word
        count = max(self._usage.count(each.with_word(Slot.SECOND, word.lemma)) for each in readings)
        if word.kind is not WordKind.VERB or count < _LEAST_COUNT:
            return False
        start, end, _ = match.edits[0]
        is_attested = any(self._usage.count(each) for each in readings if each.second != word.lemma)
        if is_attested or pair.tokens[pair.second.start].end > end:
            return False
        others = [
            each for each in self._misforms.words_at(text, start) if _is_form_of(each, text, start, end)
        ]
        twins = {twin.other.reading for twin in twins_of(word.spelling)}
        return not any(other.reading in twins or self._may_take(readings, other) for other in others)

    def _may_take(self, readings: Sequence[Collocation], verb: Word) -> bool:
        """With any particle: ペンをかいて may be ペンで書いて."""
        usage = self._usage
        return any(
            usage.count(Collocation(noun, pattern, verb.lemma))
            or (usage.similarity.fit(noun, pattern, verb.lemma) or 0) >= _LIKELY_FIT
            for noun in {each.first for each in readings}
            for pattern in VERB_PATTERNS.values()
        )


def _may_be_misread(pair: Pair) -> bool:
    """する and いる go with any noun."""
    spelling = pair.second.spelling
    if not is_hiragana(spelling) or spelling == "いる" or pair.collocation.second in verb_classes.EMPTY:
        return False
    return pair.link is not Link.GRAMMAR and pair.noun_class in (NounClass.COMMON, NounClass.PERSON)


def _is_form_of(word: Word, text: str, start: int, end: int) -> bool:
    written = inflected_at(text, start, word)
    return written is not None and start + len(written.spelling) >= end
