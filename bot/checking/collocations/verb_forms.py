"""Errors of transitivity that no other pair mends: 習い始まる, 経済を発展する."""

from collections.abc import Iterator
from itertools import pairwise

from bot.checking.analysis import Analysis
from bot.checking.collocations.evidence import Evidence
from bot.checking.collocations.suru_voice import voice_finding
from bot.checking.collocations.turning import reads_both_ways
from bot.checking.findings import Finding, Preferences, form_finding
from corpus_db.japanese.datatypes import Collocation, Edit, Pattern, Slot, Word, WordKind
from corpus_db.japanese.inflecting import twins
from corpus_db.japanese.inflecting.inflection import reinflect
from corpus_db.japanese.keys import Kind
from corpus_db.japanese.parsing.pairs import Link, NounClass, Pair
from corpus_db.japanese.wordlists import lexicon, verb_classes
from corpus_db.usage.reader import Usage

_IN_USE = 3
"""降り続く and 鳴り続く are words of their own."""
_MOST_OBJECTS_PER_SUBJECT = 0.2
_LEAST_FIT = 2.0
_SASERU = Word("させる", "させる", "させる", WordKind.VERB, "下一段")


class CompoundTwins:
    def __init__(self, usage: Usage) -> None:
        self._usage = usage

    def find(self, analysis: Analysis, preferences: Preferences) -> Iterator[Finding]:
        tokens = analysis.tokens
        for at, (stem, verb) in enumerate(pairwise(tokens), 1):
            if verb.lemma not in verb_classes.NEVER_AFTER_A_STEM or stem.pos.major != "動詞":
                continue
            if stem.pos.form != "連用形-一般" or self._usage.frequency(stem.surface + verb.lemma) >= _IN_USE:
                continue
            for twin in twins.twins_of(verb.base)[:1]:
                if edit := reinflect(tokens, at, at + 1, twin.other):
                    chunk = analysis.chunk_at(at)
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


class IntransitiveSuru:
    """発展する has no twin: to make something do it is 発展させる."""

    def __init__(self, evidence: Evidence) -> None:
        self._evidence, self._usage = evidence, evidence.usage

    def find(self, analysis: Analysis, preferences: Preferences) -> Iterator[Finding]:
        for pair in analysis.pairs:
            if pair.written_particle == "を" and pair.particle and self._is_wrong(pair):
                causative = reinflect(pair.tokens, pair.second.end - 1, pair.second.end, _SASERU)
                is_open = reads_both_ways(analysis, pair)
                noun = pair.second.spelling.removesuffix("する")
                edits = [causative, None if causative and not is_open else Edit(*pair.particle, "が")]
                message = f"{noun}する happens by itself (が); to make it happen is {noun}させる (を)."
                hint = "does this happen by itself, or does someone make it happen?"
                yield voice_finding(analysis, pair, "intransitive", edits, message, hint)

    def _is_wrong(self, pair: Pair) -> bool:
        written, usage = pair.collocation, self._usage
        if not written.second.endswith("する") or pair.tokens[pair.second.end - 1].lemma != lexicon.SURU:
            return False
        if (
            pair.link is not Link.PLAIN
            or pair.voice
            or not pair.is_certain
            or pair.second.start > pair.first.end + 3
        ):
            return False
        totals = usage.totals(written.second, Slot.SECOND)
        takes_objects = totals.get(Pattern.WO, 0) >= _MOST_OBJECTS_PER_SUBJECT * totals.get(Pattern.GA, 0)
        if takes_objects or usage.count(written) or usage.is_labelled_fine(written):
            return False
        as_subject = written._replace(pattern=Pattern.GA)
        is_predicted = (
            "t" not in usage.similarity.traits(written.second).marks
            and totals.get(Pattern.GA, 0) > totals.get(Pattern.NI, 0) + totals.get(Pattern.TO, 0)
            and self._evidence.support(as_subject).fit >= _LEAST_FIT
        )
        is_its_subject = is_predicted or usage.count(as_subject) > 1
        return is_its_subject and not _may_reach_a_later_verb(pair, self._evidence)


def _may_reach_a_later_verb(pair: Pair, evidence: Evidence) -> bool:
    """In 本を立って読む the を is not the first verb's."""
    following = next((t for t in pair.tokens[pair.second.end :] if t.start >= pair.second_span[1]), None)
    if following and following.surface in ("こと", "ため", "よう", "と", "が", "の", "から", "し"):
        return False
    later = (Collocation(pair.collocation.first, Pattern.WO, verb) for verb in pair.other_heads[:3])
    describes_noun = following is not None and following.pos.major not in ("助詞", "補助記号", "動詞", "副詞")
    is_open = pair.noun_class is not NounClass.COMMON or describes_noun
    return any(is_open or evidence.support(each).seen or evidence.support(each).fit > 0 for each in later)
