"""A causative for what happens by itself: 水が凍らせる."""

from collections.abc import Iterator

from bot.checking.analysis import Analysis
from bot.checking.collocations.animacy import animacy
from bot.checking.collocations.causatives import CAUSATIVE_HINT
from bot.checking.findings import Finding, Preferences, pair_finding
from bot.checking.tagger.reforming import without_causative
from corpus_db.japanese.datatypes import Pattern
from corpus_db.japanese.inflecting.twins import twins_of
from corpus_db.japanese.parsing.bunsetsu import Voice
from corpus_db.japanese.parsing.content_words import token_at
from corpus_db.japanese.parsing.pairs import NounClass, Pair
from corpus_db.usage.reader import Usage

_FURTHEST = 3
_DOUBT = 0.95


class NeedlessCausatives:
    def __init__(self, usage: Usage) -> None:
        self._usage = usage

    def find(self, analysis: Analysis, preferences: Preferences) -> Iterator[Finding]:
        for pair in analysis.pairs:
            if pair.voice is not Voice.CAUSATIVE or not _has_only_a_subject(analysis, pair):
                continue
            if self._happens(pair) and (edit := without_causative(pair.tokens, pair.second.end - 1)):
                message = f"With が, {pair.second.spelling} happens by itself, and needs no causative."
                yield pair_finding(analysis.text, pair, "voice", [edit], message, CAUSATIVE_HINT, _DOUBT)

    def _happens(self, pair: Pair) -> bool:
        usage, written = self._usage, self._usage.resolve(pair)._replace(pattern=Pattern.GA)
        # お湯が沸かせる is “can”, from the twin.
        twin = pair.tokens[pair.second.start].surface + "す"
        if any(each.other.spelling == twin for each in twins_of(pair.second.spelling)):
            return False
        is_a_thing = (
            pair.noun_class is NounClass.COMMON and animacy(written.first, pair.noun_class, usage) < 0
        )
        is_intransitive = "t" not in usage.similarity.traits(written.second).marks
        return is_a_thing and is_intransitive and usage.count(written) > 0


def _has_only_a_subject(analysis: Analysis, pair: Pair) -> bool:
    """In 寒さが水を凍らせる and 寒さが凍らせた池 the subject is a cause."""
    if pair.written_particle != "が" or pair.second.start > pair.first.end + _FURTHEST:
        return False
    following = token_at(pair.tokens, analysis.chunk_at(pair.second.start).word_end)
    describes_noun = following.pos.major == "名詞" and following.lemma != "事"
    return not describes_noun and "を" not in analysis.particles_with(pair)
