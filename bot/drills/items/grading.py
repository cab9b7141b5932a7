"""How hard a sentence's grammar is, in JLPT levels: 5 is the easiest."""

import re
import tomllib
from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from importlib.resources import files
from typing import NamedTuple

from corpus_db.japanese.datatypes import Token

_GRAMMAR_WORDS = frozenset({"助詞", "助動詞", "代名詞", "連体詞", "接続詞"})
_UNLISTED = 3
_POTENTIAL = 4
# ましょう and ください are volitional and imperative, but are learnt as they stand.
_SET_FORMS = frozenset({"ます", "です", "下さる"})


class _Taught(NamedTuple):
    words: frozenset[str]
    patterns: Sequence[re.Pattern[str]]
    forms: tuple[str, ...]
    longest: int | None


@cache
def _syllabus() -> Mapping[int, _Taught]:
    levels = tomllib.loads(files(__package__).joinpath("grammar.toml").read_text("utf-8"))
    return {
        int(level): _Taught(
            frozenset(taught.get("words", "").split()),
            [re.compile(pattern) for pattern in taught.get("patterns", "").split()],
            tuple(taught.get("forms", ())),
            taught.get("longest"),
        )
        for level, taught in levels.items()
    }


def grammar_level(sentence: str, tokens: Sequence[Token]) -> int:
    return min(_demands(sentence, tokens), default=5)


def _demands(sentence: str, tokens: Sequence[Token]) -> Iterator[int]:
    syllabus = _syllabus()
    for level, taught in syllabus.items():
        if taught.longest and len(sentence) > taught.longest:
            yield level - 1
        if any(pattern.search(sentence) for pattern in taught.patterns):
            yield level
        if any(token.pos.form.startswith(taught.forms) and token.lemma not in _SET_FORMS for token in tokens):
            yield level
    for token in tokens:
        if token.pos.major in _GRAMMAR_WORDS:
            yield next((level for level in syllabus if token.surface in syllabus[level].words), _UNLISTED)
        elif (
            token.pos.conjugation.startswith("下一段")
            and token.base[:-2] == token.lemma[:-1] != token.base[:-1]
        ):
            yield _POTENTIAL
