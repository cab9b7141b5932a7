"""Pairs as short strings, so that a test can state all that a sentence yields."""

from corpus_db.japanese.parsing.chunks import chunk
from corpus_db.japanese.parsing.pairs import Link, extract_pairs, find_pairs
from corpus_db.japanese.tokenizing.tokens import tokenize


def phrase(pair):
    return pair.first.spelling + (pair.collocation.pattern.particle or "+") + pair.second.spelling


def judged(text):
    """The pairs that the checker may flag."""
    return " ".join(phrase(pair) for pair in extract_pairs(text) if pair.link is not Link.GRAMMAR)


def pair_in(text, wanted):
    tokens = tokenize(text)
    (pair,) = (pair for pair in find_pairs(tokens, chunk(tokens)) if phrase(pair) == wanted)
    return pair
