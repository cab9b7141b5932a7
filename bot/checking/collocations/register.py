"""How a pair's sentence is written. A rare pair among rare words or slang is more likely meant."""

import re
from itertools import takewhile
from typing import NamedTuple

from corpus_db.japanese.datatypes import Token
from corpus_db.japanese.parsing.pairs import Pair
from corpus_db.japanese.wordlists import lexicon
from corpus_db.usage.reader import Usage

_CONTENT_WORDS = ("名詞", "動詞", "形容詞", "形状詞", "副詞")
_CASUAL = re.compile(f"[〜～…笑]|(?:[ーっw]|{'|'.join(lexicon.CASUAL_ENDINGS)})[。！？!?]*$")
_FURTHEST = 20
_RARE = 150


class Register(NamedTuple):
    """Nothing here tells the length, or a missing full stop: our examples differ from real text in those."""

    rare_words: float
    """Among the others."""
    is_casual: float


def describe_register(pair: Pair, usage: Usage) -> Register:
    start, end = min(pair.first.start, pair.second.start), max(pair.first.end, pair.second.end)
    before = list(takewhile(_is_within_sentence, reversed(pair.tokens[max(start - _FURTHEST, 0) : start])))
    after = list(takewhile(_is_within_sentence, pair.tokens[end : end + _FURTHEST]))
    between = pair.tokens[min(pair.first.end, pair.second.end) : max(pair.first.start, pair.second.start)]
    rare_words = sum(_is_rare(token, usage) for token in (*before, *between, *after))
    own = "".join(token.surface for token in (*reversed(before), *pair.tokens[start:end], *after))
    return Register(rare_words, bool(_CASUAL.search(own)))


def _is_within_sentence(token: Token) -> bool:
    return token.pos.minor != "句点" and token.pos.major != "空白"


def _is_rare(token: Token, usage: Usage) -> bool:
    if token.pos.major not in _CONTENT_WORDS or token.pos.minor in ("数詞", "固有名詞"):
        return False
    as_verb = usage.frequency(token.lemma + "する") if token.pos.detail == "サ変可能" else 0
    return usage.frequency(token.lemma) + as_verb < _RARE
