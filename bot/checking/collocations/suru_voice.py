"""A する-verb has no twin, so its voice does that work: 経済が発展される, 大会が開催する."""

from collections.abc import Iterator

from bot.checking.analysis import Analysis
from bot.checking.collocations.animacy import LIFELESS, animacy
from bot.checking.collocations.turning import Setting
from bot.checking.findings import Finding, pair_finding
from corpus_db.japanese.datatypes import Collocation, Edit, Pattern, Slot, Word, WordKind
from corpus_db.japanese.inflecting.inflection import reinflect
from corpus_db.japanese.parsing.bunsetsu import Voice
from corpus_db.japanese.parsing.content_words import token_at
from corpus_db.japanese.parsing.pairs import Link, Pair
from corpus_db.japanese.wordlists import lexicon
from corpus_db.usage.reader import Usage

_SARERU = Word("される", "される", "される", WordKind.VERB, "下一段")
_SURU = Word(lexicon.SURU, "する", "する", WordKind.VERB, "サ行変格")
_WELL_KNOWN = 12
_MOST_SUBJECTS_PER_OBJECT = 0.25
_IN_USE, _LEAST_LEAD = 2, 10
_DOUBT = 0.95


def wrong_voices(analysis: Analysis, usage: Usage) -> Iterator[Finding]:
    for pair in analysis.pairs:
        is_subject = pair.written_particle == "が" or pair.link is Link.TOPIC
        verb = pair.collocation.second
        if not (
            is_subject and verb.endswith("する") and pair.tokens[pair.second.end - 1].lemma == lexicon.SURU
        ):
            continue
        name = pair.second.spelling.removesuffix("する")
        if pair.voice is Voice.PASSIVE and _happens_by_itself(pair, usage):
            edits, message = [_made_active(pair)], f"{name}する happens by itself, so it needs no される."
        elif not pair.voice and pair.particle and _is_done_to(analysis, pair, usage):
            passive = reinflect(pair.tokens, pair.second.end - 1, pair.second.end, _SARERU)
            edits = [
                passive,
                Edit(*pair.particle, "を") if Setting(analysis, pair, usage).reads_both_ways else None,
            ]
            message = f"{name}する is done to something (を). With が, that thing {name}される."
        else:
            continue
        if edits[0]:
            hint = "does this happen by itself, or is it done by someone?"
            yield pair_finding(analysis.text, pair, "voice", edits, message, hint, _DOUBT)


def needless_naru(analysis: Analysis, usage: Usage) -> Iterator[Finding]:
    """技術が発達になる: the する-verb already tells of a change."""
    for pair in analysis.pairs:
        noun, _, verb = pair.collocation
        if verb != lexicon.NARU or pair.written_particle != "に" or pair.second.start != pair.first.end + 1:
            continue
        if pair.is_modified or pair.is_compound or pair.voice or usage.count(pair.collocation) >= _IN_USE:
            continue
        subjects = (
            Collocation(each.collocation.first, Pattern.GA, noun + "する")
            for each in analysis.pairs
            if each.second == pair.second and each.collocation.pattern is Pattern.GA
        )
        if not usage.seldom_has_an_object(noun + "する") or not any(map(usage.count, subjects)):
            continue
        if edit := reinflect(pair.tokens, pair.second.start, pair.second.end, _SURU):
            edits = [edit._replace(start=pair.first_span[1])]
            message = f"{pair.first.spelling}する already tells of a change, so it needs no になる."
            hint = "can this noun make a verb of its own?"
            yield pair_finding(analysis.text, pair, "voice", edits, message, hint, _DOUBT)


def _happens_by_itself(pair: Pair, usage: Usage) -> bool:
    """A passive's subject is counted as an object. Of a person, される may be respect."""
    noun, _, verb = pair.collocation
    if usage.totals(verb, Slot.SECOND).get(Pattern.GA, 0) < _WELL_KNOWN or not usage.seldom_has_an_object(
        verb
    ):
        return False
    is_in_use = usage.count(pair.collocation._replace(pattern=Pattern.WO)) >= _IN_USE
    is_intransitive = "t" not in usage.similarity.traits(verb).marks
    return is_intransitive and not is_in_use and animacy(noun, pair.noun_class, usage) <= LIFELESS / 2


def _made_active(pair: Pair) -> Edit | None:
    suru, passive = pair.tokens[pair.second.end - 1], token_at(pair.tokens, pair.second.end)
    active = {"れ": "し", "れる": "する", "れれ": "すれ"}.get(passive.surface)
    is_stem_of_zu = token_at(pair.tokens, pair.second.end + 1).surface in ("ず", "ぬ")
    return Edit(suru.start, passive.end, active) if active and not is_stem_of_zu else None


def _is_done_to(analysis: Analysis, pair: Pair, usage: Usage) -> bool:
    noun, _, verb = written = pair.collocation
    totals = usage.totals(verb, Slot.SECOND)
    if totals.get(Pattern.GA, 0) > _MOST_SUBJECTS_PER_OBJECT * totals.get(Pattern.WO, 0):
        return False
    if usage.count(written._replace(pattern=Pattern.WO)) < max(_IN_USE, _LEAST_LEAD * usage.count(written)):
        return False
    has_object = any(
        other.second.start == pair.second.start
        and (other.written_particle == "を" or other.link is Link.TOPIC)
        for other in analysis.pairs
    )
    following = next((token for token in pair.tokens if token.start >= pair.second_span[1]), None)
    describes_noun = following is not None and following.pos.major in ("名詞", "形容詞", "形状詞", "接頭辞")
    if has_object or describes_noun or not pair.is_certain or "i" in usage.similarity.traits(verb).marks:
        return False
    return animacy(noun, pair.noun_class, usage) <= LIFELESS and not usage.is_labelled_fine(written)
