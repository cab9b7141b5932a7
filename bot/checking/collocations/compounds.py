"""The wrong twin as the second half of a compound verb: 習い始まる, 読み続く."""

from collections.abc import Iterator
from itertools import pairwise

from bot.checking.analysis import Analysis
from bot.checking.findings import Finding, Preferences, form_finding
from corpus_db.japanese import twins, verb_classes
from corpus_db.japanese.inflection import reinflect
from corpus_db.japanese.keys import Kind
from corpus_db.usage.reader import Usage

_IN_USE = 3
"""降り続く and 鳴り続く are words of their own."""


class CompoundTwins:
    def __init__(self, usage: Usage) -> None:
        self._usage = usage

    def find(self, analysis: Analysis, preferences: Preferences) -> Iterator[Finding]:
        tokens = analysis.tokens
        for at, (stem, verb) in enumerate(pairwise(tokens), 1):
            if verb.lemma not in verb_classes.NEVER_AFTER_A_STEM or stem.pos[0] != "動詞":
                continue
            if stem.pos[5] != "連用形-一般" or self._usage.frequency(stem.surface + verb.lemma) >= _IN_USE:
                continue
            for twin in twins.twins_of(verb.base)[:1]:
                if edit := reinflect(tokens, at, at + 1, twin.other):
                    chunk = next(chunk for chunk in analysis.chunks if at < chunk.end)
                    span = tokens[chunk.head_start].start, max(tokens[chunk.word_end - 1].end, edit.end)
                    yield form_finding(
                        analysis.text,
                        Kind.COLLOCATION,
                        "twin",
                        marked=span,
                        shown=span,
                        edits=[edit],
                        message=f"After another verb it is {twin.other.spelling}, not {twin.word.spelling}.",
                        hint="the second verb has a twin. Which of the two follows another verb?",
                    )
