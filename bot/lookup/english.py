"""Just enough English to match glosses, translations and queries."""

import re
from functools import lru_cache

_WORD = re.compile("[a-z]+")
_ARTICLES = (
    "an?|the|to|be|am|is|are|was|were|been|s|i|my|your|his|her|its|our|their"
    "|one|oneself|some(?:thing|one|body)?"
)
_ARTICLE = re.compile(_ARTICLES)
_FILLER = re.compile(f"{_ARTICLES}|of|[io]n|at|it|[eg]|etc|or|and|for|with")
_IRREGULAR = """
take took taken, make made, have had has having, do did done does doing, go went gone goes going,
get got gotten, give gave given, wear wore worn, catch caught, tell told, keep kept, break broke broken,
drink drank drunk, eat ate eaten, see saw seen, come came, draw drew drawn, pay paid, hold held, leave left,
lose lost, fall fell fallen, meet met, ride rode ridden, write wrote written, blow blew blown, run ran,
feel felt, find found, buy bought, bring brought, say said, speak spoke spoken, sing sang sung, sit sat,
stand stood, sleep slept, send sent, spend spent, build built, sell sold, teach taught, think thought,
know knew known, grow grew grown, throw threw thrown, drive drove driven, fly flew flown, swim swam, win won,
begin began begun, become became, forget forgot forgotten, hear heard, lend lent, rise rose risen,
shake shook, steal stole stolen, choose chose chosen, hang hung, hide hid hidden, wake woke, fight fought,
understand understood, use used uses using, die died dying, lie lied lying, try tried tries, cry cried,
tooth teeth, foot feet, child children, man men, woman women, person people, leaf leaves, life lives,
good better best, bad worse worst
"""
_PLAIN_FORMS = {form: forms.split()[0] for forms in _IRREGULAR.split(",") for form in forms.split()}
_ENDING = re.compile(r"(?<=...)(ing|ed|es|(?<!s)s|e|y|ie[sd])$")
_ENDINGS = (("s", ""), ("es", ""), ("ies", "y"), ("ing", ""), ("ing", "e"), ("ed", ""), ("ed", "e"))


def content_words(english: str) -> list[str]:
    return [word for word in _WORD.findall(english.lower()) if not _FILLER.fullmatch(word)]


def plain_forms(word: str) -> list[str]:
    """The word, and then whatever it may be an inflection of."""
    regular = (word.removesuffix(ending) + stem for ending, stem in _ENDINGS if word.endswith(ending))
    return list(dict.fromkeys([word, _PLAIN_FORMS.get(word, word), *regular]))


def without_articles(english: str) -> list[str]:
    """Prepositions stay, for to turn on is not to turn off."""
    return [word for word in _WORD.findall(english.lower()) if not _ARTICLE.fullmatch(word)]


def stems_in_order(english: str) -> list[str]:
    return list(map(_stem, without_articles(english)))


def stems(english: str) -> frozenset[str]:
    return frozenset(map(_stem, content_words(english)))


@lru_cache(4000)
def _stem(word: str) -> str:
    return re.sub(r"(.)\1$", r"\1", _ENDING.sub("", _PLAIN_FORMS.get(word, word)))[:6]
