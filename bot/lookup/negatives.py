"""Adverbs that need a negative. The counts fold it away, but 決して忘れる is not Japanese."""

from corpus_db.japanese.datatypes import Collocation, Pattern, Word
from corpus_db.japanese.inflecting.conjugation import Form, conjugate, lemmas
from corpus_db.japanese.tokenizing.tokens import tokenize
from corpus_db.usage.reader import Usage

_NEED_A_NEGATIVE = lemmas(
    "余り 全然 全く さっぱり 決して 滅多に 些とも 中々 到底 碌に 大して 然程 一向に 一切 必ずしも"
)
# These deny by their meaning: 全然違う.
_NEGATIVE_ALREADY = lemmas("違う 異なる")


def needs_a_negative(usage: Usage, pair: Collocation) -> bool:
    is_adverb = pair.pattern is Pattern.ADVERB_VERB and pair.first in _NEED_A_NEGATIVE
    return is_adverb and pair.second not in _NEGATIVE_ALREADY and not usage.is_in_dictionary(pair)


def phrase_as_said(usage: Usage, pair: Collocation) -> str:
    phrase = usage.phrase(pair)
    if not needs_a_negative(usage, pair):
        return phrase
    verb = usage.words(pair)[1]
    return phrase.removesuffix(verb.spelling) + _negative(verb)


def _negative(verb: Word) -> str:
    paradigm = conjugate(verb)
    return paradigm.forms[Form.NAI] + "ない" if paradigm else verb.spelling


def lacks_its_negative(phrase: str) -> bool:
    words = {token.lemma for token in tokenize(phrase)}
    return bool(words & _NEED_A_NEGATIVE) and words.isdisjoint(_NEGATIVE_ALREADY)
