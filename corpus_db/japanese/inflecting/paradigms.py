"""Reads paradigms.toml, and spells out its endings for one word."""

import re
import tomllib
from collections.abc import Mapping, Sequence
from functools import cache, lru_cache
from pathlib import Path
from typing import NamedTuple

from corpus_db.japanese.contexts import expanded
from corpus_db.japanese.datatypes import Token, Word, WordKind
from corpus_db.japanese.inflecting.forms import forms_of, inflecting_word

_MODELS = (
    Word("見る", "見る", "みる", WordKind.VERB, "上一段-マ行"),
    Word("高い", "高い", "たかい", WordKind.I_ADJECTIVE),
    Word("本", "本", "ほん", WordKind.NOUN),
)
"""A word of each class, with a root of one character."""


class Inflected(NamedTuple):
    name: str
    spelling: str


@cache
def _table() -> Mapping[str, Mapping[str, str]]:
    table = tomllib.loads(Path(__file__).with_name("paradigms.toml").read_text(encoding="utf-8"))
    return {
        name: ending | {"before": expanded(ending["before"], table["contexts"])}
        for name, ending in table["endings"].items()
    }


def head_word(token: Token) -> Word | None:
    """The word that a token is a form of, if it can take endings: a noun takes those of だ."""
    if word := inflecting_word(token):
        return word
    return Word(token.lemma, token.surface, "", WordKind.NOUN) if token.pos.is_nominal else None


@lru_cache(256)
def paradigm_of(word: Word) -> Sequence[Inflected]:
    forms = forms_of(word)
    kind = WordKind.NOUN if word.kind is WordKind.NA_ADJECTIVE else word.kind
    return [
        Inflected(name, template.format_map(forms))
        for name, templates in _table().items()
        for template in (templates.get(kind, "").split() if forms else ())
    ]


def inflected_at(text: str, start: int, word: Word) -> Inflected | None:
    """The longest of the word's forms that is written there."""
    written = (each for each in paradigm_of(word) if each.spelling and text.startswith(each.spelling, start))
    return max(written, key=lambda each: len(each.spelling), default=None)


def inflected(word: Word, name: str) -> str:
    """Empty if the word has no such ending."""
    return next((each.spelling for each in paradigm_of(word) if each.name == name), "")


def polite_form(word: Word, name: str) -> str:
    """Empty for an ending that is polite already, or ends no sentence."""
    return inflected(word, _table()[name].get("polite", ""))


def last_ending(text: str, tokens: Sequence[Token], end: int) -> tuple[Token, Word, Inflected] | None:
    """The first of these tokens whose word is written with an ending that reaches to `end`."""
    for token in tokens:
        word = head_word(token)
        written = inflected_at(text, token.start, word) if word else None
        if word and written and token.start + len(written.spelling) == end:
            return token, word, written
    return None


@cache
def what_follows(name: str) -> re.Pattern[str]:
    return re.compile(_table()[name]["before"])


@cache
def endings_of_all_classes(name: str) -> Sequence[str]:
    """For the polite past: ました, かったです and でした."""
    return [each.spelling[1:] for model in _MODELS for each in paradigm_of(model) if each.name == name]
