"""Pairs that the corpus lacks or hardly has, but that were model-labelled as good Japanese."""

from collections.abc import Iterator

from corpus_db.japanese.datatypes import Collocation
from corpus_db.japanese.parsing.pairs import extract_pairs
from corpus_db.usage.figures import ACCEPTABLE
from corpus_db.usage.reader import Usage


def read_acceptable(usage: Usage) -> set[Collocation]:
    return set(map(usage.commonest, acceptable_readings(usage)))


def acceptable_readings(usage: Usage) -> Iterator[list[Collocation]]:
    """All that each phrase may be. This needs no counts."""
    lines = ACCEPTABLE.read_text(encoding="utf-8").splitlines()
    phrases = (line for line in lines if not line.startswith("#"))
    return (usage.interpretations(pair) for phrase in phrases for pair in extract_pairs(phrase + "。")[:1])
