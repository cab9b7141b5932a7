"""Reads the tables of rules, and spells out what those of endings.toml say of one word."""

import re
import tomllib
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from pathlib import Path
from typing import Any, NamedTuple

from corpus_db.japanese.contexts import expanded
from corpus_db.japanese.datatypes import Word, WordKind
from corpus_db.japanese.inflecting.forms import forms_of

_TABLES = ("endings", "phrases", "agreement")
_LONGEST_PRECEDING = 12


class RuleExample(NamedTuple):
    """Written as 住所を{書きて>書いて}ください。"""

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
    can_wait: bool = False


@dataclass(frozen=True, eq=False)
class EndingPattern:
    rule: Rule
    kinds: frozenset[WordKind]
    wrong: tuple[str, ...]
    right: tuple[str, ...]
    preceding: str
    following: str
    unless: str
    """The ending of words that the pattern does not hold for."""

    @cached_property
    def before(self) -> re.Pattern[str]:
        return re.compile(self.following)

    def may_start(self, text: str, start: int) -> bool:
        before = text[max(start - _LONGEST_PRECEDING, 0) : start]
        return not self.preceding or bool(re.search(f"(?:{self.preceding})$", before))


class Misform(NamedTuple):
    """One pattern, spelt out for one word."""

    pattern: EndingPattern
    wrong: tuple[str, ...]
    right: tuple[str, ...]


@cache
def _read(name: str) -> dict[str, Any]:
    return tomllib.loads(Path(__file__).with_name(f"{name}.toml").read_text(encoding="utf-8"))


@cache
def context(name: str) -> re.Pattern[str]:
    return re.compile(expanded(f"<{name}>", _read("contexts")))


@cache
def read_table(name: str) -> Sequence[tuple[Rule, Mapping[str, Any]]]:
    """Each pattern with its rule, and with the contexts written out in its regular expressions."""
    table, contexts = _read(name), _read("contexts")
    return [
        (
            Rule(**{field: value for field, value in rule.items() if field != "patterns"}),
            {
                field: expanded(value, contexts) if isinstance(value, str) else value
                for field, value in pattern.items()
            },
        )
        for rule in table["rules"]
        for pattern in rule["patterns"]
    ]


@cache
def all_rules() -> Mapping[str, Rule]:
    return {rule.id: rule for name in _TABLES for rule, _ in read_table(name)}


@cache
def ending_patterns() -> tuple[EndingPattern, ...]:
    return tuple(
        EndingPattern(
            rule,
            frozenset(map(WordKind, pattern["word"].split())),
            tuple(pattern["wrong"].split()),
            tuple(pattern["right"].split()),
            pattern.get("after", ""),
            pattern.get("before", ""),
            pattern.get("unless", ""),
        )
        for rule, pattern in read_table("endings")
    )


def examples_of(rule: str) -> list[RuleExample]:
    """None for a rule that is in no table."""
    marked = all_rules()[rule].examples if rule in all_rules() else []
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
