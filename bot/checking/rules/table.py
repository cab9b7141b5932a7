"""Reads the rules of endings.toml, and spells out what each says of one word."""

import re
import tomllib
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cache, cached_property
from pathlib import Path
from typing import NamedTuple

from corpus_db.japanese.datatypes import Word, WordKind
from corpus_db.japanese.inflecting.forms import forms_of

_CONTEXT_NAME = re.compile(r"<([a-z_]+)>")


class RuleExample(NamedTuple):
    """Written as 名前を{書きて>書いて}ください。"""

    before: str
    wrong: str
    right: str
    after: str


class Rule(NamedTuple):
    id: str
    message: str
    """May name the word's forms, as the patterns do."""
    hint: str
    examples: list[str]
    good: list[str] = []  # noqa: RUF012 - a field's default, never changed
    kind: str = "conjugation"


@dataclass(frozen=True, eq=False)
class EndingPattern:
    rule: Rule
    kinds: frozenset[WordKind]
    wrong: tuple[str, ...]
    right: tuple[str, ...]
    following: str
    unless: str
    """The ending of words that the pattern does not hold for."""

    @cached_property
    def before(self) -> re.Pattern[str]:
        return re.compile(self.following)


class Misform(NamedTuple):
    """One pattern, spelt out for one word."""

    pattern: EndingPattern
    wrong: tuple[str, ...]
    right: tuple[str, ...]


@cache
def ending_patterns() -> tuple[EndingPattern, ...]:
    table = tomllib.loads(Path(__file__).with_name("endings.toml").read_text(encoding="utf-8"))

    def expanded(regex: str) -> str:
        return _CONTEXT_NAME.sub(lambda name: expanded(table["contexts"][name[1]]), regex)

    return tuple(
        EndingPattern(
            Rule(**{name: value for name, value in rule.items() if name != "patterns"}),
            frozenset(map(WordKind, pattern["word"].split())),
            tuple(pattern["wrong"].split()),
            tuple(pattern["right"].split()),
            expanded(pattern.get("before", "")),
            pattern.get("unless", ""),
        )
        for rule in table["rules"]
        for pattern in rule["patterns"]
    )


def examples_of(rule: str) -> list[RuleExample]:
    """None for a rule that is not in the table."""
    marked = next((pattern.rule.examples for pattern in ending_patterns() if pattern.rule.id == rule), [])
    return [RuleExample(*re.split("[{>}]", example)) for example in marked]


def misforms_of(word: Word) -> Iterator[Misform]:
    if not (forms := forms_of(word)):
        return
    for pattern in ending_patterns():
        if word.kind in pattern.kinds and not (pattern.unless and word.spelling.endswith(pattern.unless)):
            right = _filled(pattern.right, forms)
            # The negative of ある is ない alone, which is no verb form gone wrong.
            templates = tuple(each for each in pattern.wrong if forms.get("nai") or "{nai}" not in each)
            wrong = tuple(each for each in _filled(templates, forms) if each not in right)
            if right and wrong:
                yield Misform(pattern, wrong, right)


def _filled(templates: tuple[str, ...], forms: Mapping[str, str]) -> tuple[str, ...]:
    """Some verbs have no potential."""
    usable = (each for each in templates if "potential" in forms or "{potential}" not in each)
    return tuple(dict.fromkeys(template.format_map(forms) for template in usable))
