"""Two objects for one verb: 日本語を勉強をする, 若者を影響を与える."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from bot.checking.analysis import Analysis
from bot.checking.findings import Finding, Preferences, form_finding
from corpus_db.japanese.datatypes import VERB_PATTERNS, Collocation, Edit, Pattern, Slot
from corpus_db.japanese.keys import Kind
from corpus_db.japanese.parsing.bunsetsu import Voice
from corpus_db.japanese.parsing.pairs import Link, NounClass, Pair
from corpus_db.japanese.wordlists import lexicon
from corpus_db.usage.reader import Usage

_LEAST_SHARE_FOR_NI = 0.15


class DoubleObjects:
    def __init__(self, usage: Usage) -> None:
        self._usage = usage

    def find(self, analysis: Analysis, preferences: Preferences) -> Iterator[Finding]:
        objects = [pair for pair in analysis.pairs if pair.written_particle == "を"]
        for first, second in pairwise(objects):
            # In 道を犬を連れて歩く a later verb takes the first.
            is_one_verb = first.second == second.second and not first.other_heads
            if is_one_verb and first.link is not Link.RELATIVE and first.particle and second.particle:
                edits = self._edits(first, second)
                finding = form_finding(
                    analysis.text,
                    Kind.PARTICLE,
                    "two-objects",
                    marked=first.particle,
                    shown=(first.first_span[0], second.second_span[1]),
                    edits=edits,
                    message="One verb takes only one を.",
                    hint="the words are right. One particle is there twice.",
                )
                yield replace(finding, spans=(first.particle, second.particle))

    def _edits(self, first: Pair, second: Pair) -> list[Edit]:
        assert first.particle and second.particle
        if _is_suru_verb(second) and Voice.CAUSATIVE not in second.voice:
            return [Edit(*second.particle, ""), Edit(*first.particle, "の")]
        usage = self._usage
        (noun, _, verb), later = usage.resolve(first), usage.resolve(second)
        # 力を身をつける: the noun beside the verb may be the one that wants に.
        if usage.count(later._replace(pattern=Pattern.NI)) > usage.count(later):
            return [Edit(*second.particle, "に")]
        counts = {p: usage.count(Collocation(noun, VERB_PATTERNS[p], verb)) for p in "にでが"}
        counts["の"] = usage.count(Collocation(noun, Pattern.NOUN_NOUN, later.first))
        totals = usage.totals(verb, Slot.SECOND)
        counts["に"] += totals.get(Pattern.NI, 0) > _LEAST_SHARE_FOR_NI * sum(totals.values())
        # 私の本 is common, but in 私を本を貸す someone receives it.
        is_person = first.noun_class is NounClass.PERSON or noun in lexicon.PEOPLE
        if is_person and (counts["に"] or first.voice & (Voice.PASSIVE | Voice.CAUSATIVE)):
            return [Edit(*first.particle, "に")]
        best = max(counts, key=counts.__getitem__)
        return [Edit(*first.particle, best)] if counts[best] else []


def _is_suru_verb(pair: Pair) -> bool:
    return pair.collocation.second == lexicon.SURU and pair.tokens[pair.first.end - 1].pos.detail.startswith(
        "サ変"
    )
