"""What predicates.toml knows of verbs, adjectives and adverbs, whatever their noun."""

import tomllib
from collections.abc import Iterable, Mapping
from functools import cache
from typing import NamedTuple

from corpus_db.japanese.datatypes import Collocation, Pattern
from corpus_db.usage.figures import DATA

_NONE: Mapping[str, float] = {}


class _Lists(NamedTuple):
    families: Mapping[str, Mapping[str, float]]
    counterparts: Mapping[str, Mapping[str, float]]
    open: Mapping[Pattern, frozenset[str]]


def family_of(lemma: str) -> Mapping[str, float]:
    """Words of the same broad meaning, each with its closeness: the fewer they are, the closer."""
    return _lists().families.get(lemma, _NONE)


def counterparts_of(lemma: str) -> Iterable[str]:
    return _lists().counterparts.get(lemma, _NONE)


def is_open(collocation: Collocation) -> bool:
    """Whether the predicate can be said of nearly anything: 勉強する, 大丈夫."""
    predicate = collocation.first if collocation.pattern is Pattern.ADJECTIVE_NOUN else collocation.second
    return predicate in _lists().open.get(collocation.pattern, ())


@cache
def _lists() -> _Lists:
    lists = tomllib.loads((DATA / "predicates.toml").read_text(encoding="utf-8"))
    wo, ni, adjectives = (frozenset(lists["open"][name].split()) for name in ("wo", "ni", "adjectives"))
    return _Lists(
        _grouped(lists["families"].values()),
        _grouped(lists["kin"]["counterparts"]),
        {
            Pattern.WO: wo,
            Pattern.NI: ni,
            Pattern.GA_ADJECTIVE: adjectives,
            Pattern.ADJECTIVE_NOUN: adjectives,
        },
    )


def _grouped(groups: Iterable[str]) -> Mapping[str, Mapping[str, float]]:
    fellows: dict[str, dict[str, float]] = {}
    for words in sorted(map(str.split, groups), key=len, reverse=True):
        closeness = dict.fromkeys(words, len(words) ** -0.5)
        for word in words:
            fellows.setdefault(word, {}).update(closeness)
            del fellows[word][word]
    return fellows
