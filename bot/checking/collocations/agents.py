"""Someone with に before a verb that has no receiver: 先生に叱った. It wants the passive."""

from collections.abc import Iterator

from bot.checking.analysis import Analysis
from bot.checking.collocations.animacy import ALIVE, animacy
from bot.checking.findings import Finding, Preferences, pair_finding
from bot.checking.tagger.reforming import in_passive
from corpus_db.japanese.datatypes import Edit
from corpus_db.japanese.parsing.pairs import Pair
from corpus_db.japanese.wordlists import verb_classes
from corpus_db.usage.reader import Usage

_DOUBT = 0.95


class MissingPassives:
    def __init__(self, usage: Usage) -> None:
        self._usage = usage

    def find(self, analysis: Analysis, preferences: Preferences) -> Iterator[Finding]:
        for pair in analysis.pairs:
            if pair.written_particle != "に" or not pair.particle or not self._marks_an_agent(pair):
                continue
            has_object = "を" in analysis.particles_with(pair)
            if passive := in_passive(pair.tokens, pair.second.end - 1):
                edits = [passive, None if has_object else Edit(*pair.particle, "を")]
                noun, verb = pair.first.spelling, pair.second.spelling
                message = f"{noun}に says who does it to you, so {verb} has to be passive."
                hint = "who does this to whom?"
                yield pair_finding(analysis.text, pair, "voice", edits, message, hint, _DOUBT)

    def _marks_an_agent(self, pair: Pair) -> bool:
        noun, _, verb = pair.collocation
        if verb not in verb_classes.SUFFERED or pair.voice or not pair.is_certain or pair.other_heads:
            return False
        return animacy(noun, pair.noun_class, self._usage) >= ALIVE
