"""ない said of the living: 友達がない. It is an adjective, so the frames of ある and いる do not see it."""

from collections.abc import Iterator

from bot.checking.analysis import Analysis
from bot.checking.collocations.animacy import ALIVE, animacy
from bot.checking.findings import Finding, Preferences, pair_finding
from corpus_db.japanese.datatypes import Collocation, Edit, Pattern
from corpus_db.japanese.parsing.pairs import Pair
from corpus_db.japanese.wordlists import lexicon
from corpus_db.usage.reader import Usage

_LEAST_LEAD = 8
_DOUBT = 0.9
_MESSAGE = "ない is the negative of ある. People and animals take いる, and so いない."
_HINT = "is this alive? Then it takes another verb."


class AbsentBeings:
    def __init__(self, usage: Usage) -> None:
        self._usage = usage

    def find(self, analysis: Analysis, preferences: Preferences) -> Iterator[Finding]:
        for pair in analysis.pairs:
            if pair.collocation.second == "無い" and pair.written_particle == "が" and self._is_wrong(pair):
                start = pair.second_span[0]
                edits = [Edit(start, start + 1, "いな")]
                yield pair_finding(analysis.text, pair, "existence", edits, _MESSAGE, _HINT, _DOUBT)

    def _is_wrong(self, pair: Pair) -> bool:
        """In 彼がそんなつもりはない another noun is the one that is lacking."""
        usage, written = self._usage, self._usage.resolve(pair)
        between = pair.tokens[pair.first.end : pair.second.start]
        if any(
            token.pos.is_common_noun and not token.pos.detail.startswith(("副詞", "助数詞"))
            for token in between
        ):
            return False
        if not pair.is_certain or usage.is_labelled_fine(written) or usage.is_in_dictionary(written):
            return False
        with_iru = usage.count(Collocation(written.first, Pattern.GA, lexicon.IRU))
        is_alive = animacy(written.first, pair.noun_class, usage) >= ALIVE
        return is_alive and usage.count(written) * _LEAST_LEAD <= with_iru
