"""Keeps sexual, abusive and graphic language out of what learners are shown. It errs on the strict side."""

import re
import tomllib
from collections.abc import Iterable
from functools import cache
from importlib.resources import files
from typing import NamedTuple

from corpus_db.japanese.datatypes import Token
from corpus_db.japanese.tokenizing.tokens import tokenize

_ENGLISH_WORD = re.compile(r"[a-z]+")


class _Ban(NamedTuple):
    english: frozenset[str]
    english_phrases: re.Pattern[str]
    japanese: re.Pattern[str]
    lemmas: frozenset[str]

    def hits(self, text: str, tokens: Iterable[Token] | None) -> bool:
        lowered = text.lower().replace("’", "'")
        if not self.english.isdisjoint(_ENGLISH_WORD.findall(lowered)) or self.english_phrases.search(
            lowered
        ):
            return True
        if text.isascii():
            return False
        return bool(self.japanese.search(text)) or any(
            token.lemma in self.lemmas for token in (tokenize(text) if tokens is None else tokens)
        )


@cache
def _ban(*sections: str) -> _Ban:
    lists = tomllib.loads(files(__package__).joinpath("classroom.toml").read_text("utf-8"))

    def listed(key: str, separator: str | None = None) -> list[str]:
        return [item for section in sections for item in lists[section][key].strip().split(separator)]

    stems = listed("english")
    endings = ("", "s", "es", "d", "ed", "ing", "er", "ers")
    phrases = "|".join(listed("english_phrases", "\n"))
    return _Ban(
        frozenset(
            [stem + ending for stem in stems if not stem.endswith(".") for ending in endings]
            + [stem[:-1] + "ing" for stem in stems if stem.endswith("e")]
            + [stem[:-1] for stem in stems if stem.endswith(".")]
        ),
        re.compile(rf"\b(?:{phrases})\b"),
        re.compile("|".join(listed("japanese"))),
        frozenset(listed("lemmas")),
    )


def is_suitable(text: str, tokens: Iterable[Token] | None = None) -> bool:
    """Whether a Japanese or English sentence or phrase may be shown unasked."""
    return not _ban("obscene", "upsetting").hits(text, tokens)


def is_obscene(text: str) -> bool:
    """Whether it is withheld even from someone who asks. 殺す is unsuitable, but may be looked up."""
    return _ban("obscene").hits(text, None)
