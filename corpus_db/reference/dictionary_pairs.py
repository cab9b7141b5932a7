"""The pairs that the dictionary deals in."""

from corpus_db.japanese.datatypes import Slot
from corpus_db.japanese.inflecting.words import word_of
from corpus_db.japanese.parsing.chunks import chunk
from corpus_db.japanese.parsing.pairs import Link, Pair, find_pairs
from corpus_db.japanese.tokenizing.tokens import tokenize
from corpus_db.usage.reader import Usage
from corpus_db.usage.vocabulary import spell_out


def stated_pairs(text: str) -> list[Pair]:
    """Those that are checked, and also noun-の-noun."""
    tokens = tokenize(text)
    return [pair for pair in find_pairs(tokens, chunk(tokens)) if pair.link is not Link.RELATIVE]


def phrase_of(usage: Usage, pair: Pair) -> str:
    """In its usual spelling; a pair that the corpus lacks has none, and keeps the writer's."""
    collocation = usage.resolve(pair)
    if usage.count(collocation):
        return usage.phrase(collocation)
    return spell_out(word_of(pair, Slot.FIRST), collocation.pattern, word_of(pair, Slot.SECOND))
