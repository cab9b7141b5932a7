"""The wrong twin before the noun that it is done to: 弟が壊れたカメラ."""

from collections.abc import Iterator

from bot.checking.analysis import Analysis
from bot.checking.collocations.animacy import ALIVE, animacy
from bot.checking.findings import Finding, Preferences, pair_finding
from corpus_db.japanese.datatypes import Collocation, Pattern, Slot
from corpus_db.japanese.inflecting.inflection import reinflect
from corpus_db.japanese.inflecting.twins import Twin, twins_of
from corpus_db.japanese.parsing.pairs import Link, NounClass, Pair
from corpus_db.usage.reader import Usage

_LEAST_FIT, _LEAST_LEAD = 2.5, 2.0
_FURTHEST = 2
_DOUBT = 0.9
_HINT = "this verb has a twin. Who does it, and to what?"


class RelativeTwins:
    def __init__(self, usage: Usage) -> None:
        self._usage = usage

    def find(self, analysis: Analysis, preferences: Preferences) -> Iterator[Finding]:
        for described in analysis.pairs:
            if described.link is not Link.RELATIVE or described.voice:
                continue
            twins = (twin for twin in twins_of(described.second.spelling) if not twin.is_transitive)
            twin = next((twin for twin in twins if self._is_its_object(described, twin)), None)
            if (
                twin
                and not _serves_a_later_verb(analysis, described)
                and (subject := self._doer(analysis, described))
            ):
                verb = described.second
                edit = reinflect(analysis.tokens, verb.start, verb.end, twin.other)
                message = (
                    f"Here {subject.first.spelling} does it to {described.first.spelling}, "
                    f"so the verb is {twin.other.spelling}, not {twin.word.spelling}."
                )
                yield pair_finding(analysis.text, subject, "twin", [edit], message, _HINT, _DOUBT)

    def _is_its_object(self, described: Pair, twin: Twin) -> bool:
        """And not a place or a means, as in 父が乗った車."""
        usage, (noun, _, verb) = self._usage, described.collocation
        if twin.with_wo or animacy(noun, described.noun_class, usage) >= 0:
            return False
        if not (others := usage.lemmas_for(twin.other.lemma)):
            return False
        fit, meant = usage.similarity.fit, Collocation(noun, Pattern.WO, others[0])
        as_object = fit(*meant) or 0
        as_place = max(fit(noun, each, verb) or 0 for each in (Pattern.NI, Pattern.DE))
        return (usage.is_in_use(meant) or as_object >= _LEAST_FIT) and as_object - as_place >= _LEAST_LEAD

    def _doer(self, analysis: Analysis, described: Pair) -> Pair | None:
        """Someone with が, unless it may happen to them: 人が集まる祭り."""
        usage = self._usage
        for pair in analysis.pairs:
            # In 馬が庭に生えた草を食べる it belongs to a later verb.
            is_next = pair.second == described.second and pair.second.start <= pair.first.end + _FURTHEST
            if is_next and pair.written_particle == "が" and pair.noun_class is not NounClass.FORMAL:
                is_alive = animacy(pair.collocation.first, pair.noun_class, usage) >= ALIVE
                by_verb = pair.collocation.with_word(Slot.FIRST, described.collocation.first)
                if is_alive and usage.count(pair.collocation) <= usage.count(by_verb):
                    return pair
        return None


def _serves_a_later_verb(analysis: Analysis, described: Pair) -> bool:
    """兄が壊れた時計を捨てた needs its subject for 捨てる, unless it has another."""
    noun = analysis.chunk_at(described.first.start)
    has_topic = any(chunk.particles == "は" for chunk in analysis.chunks if chunk.end <= noun.start)
    return not (noun.is_predicate or noun.particles in ("は", "が") or has_topic)
