"""Pairs that the corpus lacks or hardly has, but that were model-labelled as good Japanese."""

from corpus_db.japanese.datatypes import Collocation
from corpus_db.japanese.parsing.pairs import extract_pairs
from corpus_db.usage.figures import ACCEPTABLE
from corpus_db.usage.reader import Usage


def read_acceptable(usage: Usage) -> set[Collocation]:
    lines = ACCEPTABLE.read_text(encoding="utf-8").splitlines()
    phrases = (line for line in lines if not line.startswith("#"))
    return {usage.resolve(pair) for phrase in phrases for pair in extract_pairs(phrase + "。")[:1]}
