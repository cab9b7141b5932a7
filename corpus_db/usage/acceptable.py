"""Pairs that the corpus lacks or hardly has, but that were model-labelled as good Japanese."""

from collections.abc import Iterator
from pathlib import Path

from corpus_db.japanese.datatypes import Collocation
from corpus_db.japanese.parsing.pairs import extract_pairs
from corpus_db.usage.figures import ACCEPTABLE
from corpus_db.usage.reader import Usage


def read_acceptable(usage: Usage, path: Path = ACCEPTABLE) -> set[Collocation]:
    return set(map(usage.commonest, acceptable_readings(usage, path)))


def acceptable_readings(usage: Usage, path: Path = ACCEPTABLE) -> Iterator[list[Collocation]]:
    """All that each phrase may be. This needs no counts."""
    lines = path.read_text(encoding="utf-8").splitlines()
    phrases = (line for line in lines if not line.startswith("#"))
    return (usage.interpretations(pair) for phrase in phrases for pair in extract_pairs(phrase + "。")[:1])
