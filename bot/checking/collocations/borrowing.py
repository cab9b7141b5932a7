"""A Chinese or Korean verb that Japanese lacks, written with する: 能力を提高する."""

import re
from collections.abc import Iterator, Mapping, Sequence
from functools import cache

from bot.checking.analysis import Analysis, analyse
from bot.checking.findings import Finding, Preferences, form_finding
from corpus_db.japanese.datatypes import Edit, Pattern, Slot, Word
from corpus_db.japanese.inflecting.inflection import reinflect
from corpus_db.japanese.inflecting.words import has_kanji
from corpus_db.japanese.keys import Kind
from corpus_db.usage.figures import DATA
from corpus_db.usage.reader import Usage

_COMPOUND = re.compile("(?<![0-9０-９])[一-鿿]{2}(?=し|す[るれ]|さ[れせ]|でき)")
_STAND_IN = "勉強"
"""Sudachi cuts an unknown compound anyhow, so the sentence is read with a known one in its place."""


@cache
def borrowed_verbs() -> Mapping[str, tuple[Sequence[str], str]]:
    lines = (DATA / "borrowed-verbs.tsv").read_text(encoding="utf-8").splitlines()
    rows = (line.split("\t") for line in lines if not line.startswith("#"))
    return {written: (meant.split(), language) for written, meant, language in rows}


class BorrowedVerbs:
    def __init__(self, usage: Usage) -> None:
        self._usage = usage

    def find(self, analysis: Analysis, preferences: Preferences) -> Iterator[Finding]:
        for match in _COMPOUND.finditer(analysis.text):
            if match[0] in borrowed_verbs() and (finding := self._finding(analysis.text, *match.span())):
                yield finding

    def _finding(self, text: str, start: int, end: int) -> Finding | None:
        read = analyse(text[:start] + _STAND_IN + text[end:])
        verb = next((each for each in read.chunks if read.tokens[each.head_start].start == start), None)
        if verb is None or verb.lemma != _STAND_IN + "する":
            return None
        # After another kanji it may be the end of a longer word, unless that is a time: 昨日提高した.
        if has_kanji(text[start - 1 : start]) and read.tokens[verb.head_start - 1].pos.detail != "副詞可能":
            return None
        spellings, language = borrowed_verbs()[text[start:end]]
        nouns = [pair.collocation for pair in read.pairs if pair.second.start == verb.head_start]
        has_object = any(each.pattern is Pattern.WO for each in nouns)
        options = list(filter(None, map(self.word_for, spellings)))
        suiting = [
            word for word in options if not (has_object and self._usage.seldom_has_an_object(word.lemma))
        ]
        words = sorted(
            suiting or options,
            key=lambda word: (
                not any(self._usage.count(each.with_word(Slot.SECOND, word.lemma)) for each in nouns)
            ),
        )
        edits: list[Edit] = list(
            filter(None, (reinflect(read.tokens, verb.head_start, verb.head_end, word) for word in words))
        )
        if not edits:
            return None
        span = start, max(read.tokens[verb.word_end - 1].end, *(edit.end for edit in edits))
        written = text[start:end]
        return form_finding(
            text,
            Kind.COLLOCATION,
            "borrowed-verb",
            marked=span,
            shown=span,
            edits=edits,
            message=f"{written} is a verb in {language}, but not in Japanese.",
            hint=f"{written} is a verb in {language}. What does Japanese use?",
        )

    def word_for(self, spelling: str) -> Word | None:
        vocabulary = self._usage.vocabulary
        verbs = (
            vocabulary.word_in(each, Pattern.WO, Slot.SECOND, spelling)
            for each in vocabulary.lemmas_for(spelling)
        )
        return next(filter(None, verbs), None)
