"""A verb that is also the “can” form of another: 進める, 立てる, かける."""

from bot.checking.analysis import Analysis
from corpus_db.japanese.datatypes import Collocation, Pattern, Slot
from corpus_db.japanese.inflecting.forms import forms_of
from corpus_db.japanese.inflecting.limits import has_potential
from corpus_db.japanese.inflecting.twins import twins_of
from corpus_db.japanese.inflecting.words import is_hiragana
from corpus_db.japanese.parsing.content_words import E_TO_U
from corpus_db.japanese.parsing.pairs import Pair
from corpus_db.usage.reader import Usage


def may_be_potential(analysis: Analysis, pair: Pair, usage: Usage) -> bool:
    """With no object or subject, 道に進める is “can go on”, from 進む."""
    spelling = pair.second.spelling
    if is_hiragana(spelling) and pair.written_particle in ("を", "が") and _may_be_in_kana(pair, usage):
        return True
    return pair.written_particle in ("に", "で", "と") and any(
        forms_of(twin.other).get("potential") == spelling[:-1]
        and usage.count(pair.collocation.with_word(Slot.SECOND, twin.other.lemma))
        and analysis.particles_with(pair).isdisjoint(("を", "が"))
        for twin in twins_of(spelling)
    )


def _may_be_in_kana(pair: Pair, usage: Usage) -> bool:
    """かんじがかける is from 書く."""
    spelling = pair.second.spelling
    if not (ending := E_TO_U.get(spelling[-2:-1])):
        return False
    verbs = (
        word for lemma in usage.lemmas_for(spelling[:-2] + ending) if has_potential(word := usage.word(lemma))
    )
    nouns = usage.vocabulary.possible_lemmas(pair, Slot.FIRST)
    return any(
        usage.is_in_use(Collocation(noun, Pattern.WO, verb.lemma))
        for verb in verbs
        if verb.conjugation.startswith("五段") and not twins_of(verb.spelling)
        for noun in nouns
    )
