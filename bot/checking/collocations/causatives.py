"""A verb with no twin, given an object: 経済を発展する, 親を困る. It wants the causative, or が."""

from collections.abc import Iterator

from bot.checking.analysis import Analysis
from bot.checking.collocations.animacy import ALIVE, animacy
from bot.checking.collocations.evidence import Evidence
from bot.checking.collocations.turning import Setting
from bot.checking.findings import Finding, Preferences, pair_finding
from corpus_db.japanese.datatypes import Collocation, Edit, Pattern, Slot, Word, WordKind
from corpus_db.japanese.inflecting.forms import forms_of, inflecting_word
from corpus_db.japanese.inflecting.inflection import reinflect
from corpus_db.japanese.parsing.bunsetsu import Voice
from corpus_db.japanese.parsing.pairs import Link, NounClass, Pair
from corpus_db.japanese.wordlists import lexicon, verb_classes

CAUSATIVE_RULE = "intransitive"
CAUSATIVE_HINT = "does this happen by itself, or does someone make it happen?"

_LEAST_FIT = 2.0
_FURTHEST = 3
_DOUBT = 0.95


class MissingCausatives:
    def __init__(self, evidence: Evidence) -> None:
        self._evidence, self._usage = evidence, evidence.usage

    def find(self, analysis: Analysis, preferences: Preferences) -> Iterator[Finding]:
        for pair in analysis.pairs:
            if pair.written_particle == "を" and pair.particle and self._is_wrong(pair):
                yield from self._finding(analysis, pair, Edit(*pair.particle, "が"))

    def _finding(self, analysis: Analysis, pair: Pair, as_subject: Edit) -> Iterator[Finding]:
        last, verb = pair.second.end - 1, pair.second.spelling
        word = inflecting_word(pair.tokens[last])
        if not word or "causative" not in forms_of(word):
            return
        spelling = forms_of(word)["causative"] + "る"
        causative = reinflect(
            pair.tokens, last, last + 1, Word(spelling, spelling, spelling, WordKind.VERB, "下一段")
        )
        setting = Setting(analysis, pair, self._usage)
        edits = [causative, None if causative and not setting.reads_both_ways else as_subject]
        made = verb.removesuffix(word.spelling) + spelling
        if self._is_felt_by_object(pair):
            edits = [causative] if setting.has_topic else edits
            message = f"{verb} is what one feels oneself (が); to make someone feel it is {made} (を)."
        else:
            is_left_to_happen = pair.collocation.second in verb_classes.HAPPENINGS and not setting.has_topic
            edits = edits[::-1] if is_left_to_happen else edits
            message = f"{verb} happens by itself (が); to make it happen is {made} (を)."
        if any(edits):
            yield pair_finding(analysis.text, pair, CAUSATIVE_RULE, edits, message, CAUSATIVE_HINT, _DOUBT)

    def _is_wrong(self, pair: Pair) -> bool:
        if pair.link is not Link.PLAIN or pair.voice & ~Voice.OBJECT_MAY_TAKE_GA or not pair.is_certain:
            return False
        if pair.second.start > pair.first.end + _FURTHEST:
            return False
        # The counts cannot speak for these two, since they take in the causative.
        is_listed = self._is_felt_by_object(pair) or (
            pair.collocation.second in verb_classes.HAPPENINGS and self._is_its_subject(pair.collocation)
        )
        return (is_listed or self._is_intransitive_suru(pair)) and not _may_reach_a_later_verb(
            pair, self._evidence
        )

    def _is_felt_by_object(self, pair: Pair) -> bool:
        noun, _, verb = pair.collocation
        return verb in verb_classes.FEELINGS and animacy(noun, pair.noun_class, self._usage) >= ALIVE

    def _is_its_subject(self, written: Collocation) -> bool:
        support = self._evidence.support(written._replace(pattern=Pattern.GA))
        return bool(support.seen) or support.fit >= _LEAST_FIT

    def _is_intransitive_suru(self, pair: Pair) -> bool:
        written, usage = pair.collocation, self._usage
        if not written.second.endswith("する") or pair.tokens[pair.second.end - 1].lemma != lexicon.SURU:
            return False
        totals = usage.totals(written.second, Slot.SECOND)
        takes_objects = not usage.seldom_has_an_object(written.second)
        if takes_objects or usage.count(written) or usage.is_labelled_fine(written):
            return False
        as_subject = written._replace(pattern=Pattern.GA)
        others = (written._replace(pattern=pattern) for pattern in (Pattern.NI, Pattern.TO))
        if max(map(usage.count, others)) > usage.count(as_subject):
            return False  # 部を所属する has only the wrong particle.
        is_predicted = (
            "t" not in usage.similarity.traits(written.second).marks
            and totals.get(Pattern.GA, 0) > totals.get(Pattern.NI, 0) + totals.get(Pattern.TO, 0)
            and self._evidence.support(as_subject).fit >= _LEAST_FIT
        )
        return is_predicted or usage.count(as_subject) > 1


def _may_reach_a_later_verb(pair: Pair, evidence: Evidence) -> bool:
    """In 本を立って読む the を is not the first verb's."""
    following = next((t for t in pair.tokens[pair.second.end :] if t.start >= pair.second_span[1]), None)
    if following and following.surface in ("こと", "ため", "よう", "と", "が", "の", "から", "し"):
        return False
    later = (Collocation(pair.collocation.first, Pattern.WO, verb) for verb in pair.other_heads[:3])
    describes_noun = following is not None and following.pos.major not in ("助詞", "補助記号", "動詞", "副詞")
    is_open = pair.noun_class is not NounClass.COMMON or describes_noun
    return any(is_open or evidence.support(each).seen or evidence.support(each).fit > 0 for each in later)
