"""Sorts nouns into the classes that combine differently with predicates."""

import re
from collections.abc import Sequence
from enum import IntEnum

from corpus_db.japanese.datatypes import Token
from corpus_db.japanese.parsing.bunsetsu import Chunk
from corpus_db.japanese.wordlists import lexicon


class NounClass(IntEnum):
    COMMON = 0
    PERSON = 1
    NAME = 2
    FORMAL = 3
    TIME = 4
    NUMBER = 5


_COUNT = re.compile("[0-9一二三四五六七八九十何数幾]+[回度枚人個本冊つ日年杯匹台歳件]")
COMMON, PERSON, NAME, FORMAL, TIME, NUMBER = NounClass


def noun_class(tokens: Sequence[Token], noun: Chunk) -> NounClass:
    first, last = tokens[noun.head_start], tokens[noun.head_end - 1]
    if noun.lemma in lexicon.PERSONAL_PRONOUNS or last.pos.detail == "人名":
        return PERSON
    if first.pos.minor == "固有名詞" or last.pos.minor == "固有名詞":
        return PERSON if last.pos.major == "接尾辞" and last.lemma in lexicon.TITLES else NAME
    if first.pos.minor == "数詞" or _COUNT.fullmatch(noun.lemma):
        return NUMBER
    if noun.head_start > noun.start and _is_counted(tokens, noun):
        return NUMBER
    if (
        noun.lemma in lexicon.FORMAL_NOUNS
        or last.pos.major in ("代名詞", "記号", "接頭辞")
        or first.pos.major in ("接尾辞", "代名詞")
    ):
        return FORMAL
    if last.pos.detail == "副詞可能":
        return TIME
    # Acronyms such as CD are everyday nouns; other Latin text is a name or a foreign word.
    return NAME if noun.lemma.isascii() and not (noun.lemma.isupper() and len(noun.lemma) > 1) else COMMON


def _is_counted(tokens: Sequence[Token], noun: Chunk) -> bool:
    """三冊, 三冊以上."""
    before = noun.head_start - 1
    if tokens[noun.head_start].pos.detail == "副詞可能" and before > noun.start:
        before -= 1
    return tokens[before].pos.minor == "数詞"
