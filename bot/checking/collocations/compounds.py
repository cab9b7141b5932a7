"""The wrong twin as the second half of a compound verb: 習い始まる, 吹き消える."""

from collections.abc import Iterator
from itertools import pairwise

from bot.checking.analysis import Analysis
from bot.checking.findings import Finding, Preferences, form_finding
from corpus_db.japanese.inflecting import twins
from corpus_db.japanese.inflecting.inflection import reinflect
from corpus_db.japanese.inflecting.twins import Twin
from corpus_db.japanese.keys import Kind
from corpus_db.japanese.wordlists import verb_classes
from corpus_db.usage.reader import Usage

_IN_USE = 3
"""降り続く and 鳴り続く are words of their own."""
_WELL_KNOWN = 10


class CompoundTwins:
    def __init__(self, usage: Usage) -> None:
        self._usage = usage

    def find(self, analysis: Analysis, preferences: Preferences) -> Iterator[Finding]:
        tokens = analysis.tokens
        for at, (stem, verb) in enumerate(pairwise(tokens), 1):
            if stem.pos.form != "連用形-一般" or stem.pos.major != "動詞" or verb.pos.major != "動詞":
                continue
            for twin in twins.twins_of(verb.base)[:1]:
                message = self._fault(analysis, at, twin)
                if message and (edit := reinflect(tokens, at, at + 1, twin.other)):
                    chunk = analysis.chunk_at(at)
                    span = stem.start, max(tokens[chunk.word_end - 1].end, edit.end)
                    yield form_finding(
                        analysis.text,
                        Kind.COLLOCATION,
                        "twin",
                        marked=span,
                        shown=span,
                        edits=[edit],
                        message=message,
                        hint="the second verb has a twin. Which of the two is needed here?",
                    )

    def _fault(self, analysis: Analysis, at: int, twin: Twin) -> str:
        stem, verb = analysis.tokens[at - 1 : at + 1]
        written, meant = (stem.surface + each.spelling for each in (twin.word, twin.other))
        if twin.is_transitive or twin.with_wo == "potential" or self._frequency(written) >= _IN_USE:
            return ""
        if verb.lemma in verb_classes.NEVER_AFTER_A_STEM:
            return f"After another verb it is {twin.other.spelling}, not {twin.word.spelling}."
        has_object = any(
            pair.written_particle == "を" and pair.second.start < at < pair.second.end
            for pair in analysis.pairs
        )
        if (
            has_object
            and verb.lemma not in verb_classes.AFTER_ANY_STEM
            and self._frequency(meant) >= _WELL_KNOWN
        ):
            return f"The verb for doing this to something (を) is {meant}."
        return ""

    def _frequency(self, spelling: str) -> int:
        return sum(map(self._usage.frequency, self._usage.lemmas_for(spelling)))
