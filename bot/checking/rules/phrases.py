"""Matches the rules of phrases.toml: errors in small closed sets of words."""

import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import cache
from typing import Any

from bot.checking.analysis import Analysis
from bot.checking.findings import Finding, Preferences, form_finding
from bot.checking.rules.table import Rule, read_table
from corpus_db.japanese.datatypes import Edit, Token
from corpus_db.japanese.keys import Kind

_CLASSES: Mapping[str, Callable[[Token], bool]] = {
    "noun": lambda token: token.pos.major in ("名詞", "代名詞", "接尾辞"),
    "thing": lambda token: token.pos[:2] == ("名詞", "普通名詞") and token.pos.detail != "副詞可能",
    "particle": lambda token: token.pos.major == "助詞",
    "word": lambda token: True,
}


@dataclass(frozen=True)
class _Pattern:
    rule: Rule
    regex: re.Pattern[str]
    wrong: str
    right: list[str]
    previous: str
    following: str

    @classmethod
    def of(cls, rule: Rule, fields: Mapping[str, Any]) -> "_Pattern":
        regex = "{}(?P<wrong>{})(?={})".format(
            *(fields.get(each, "") for each in ("after", "wrong", "before"))
        )
        return cls(
            rule,
            re.compile(regex),
            fields["wrong"],
            fields["right"],
            fields.get("previous", ""),
            fields.get("next", ""),
        )


@cache
def _patterns() -> list[_Pattern]:
    return [_Pattern.of(*each) for each in read_table("phrases")]


class PhraseRules:
    def find(self, analysis: Analysis, preferences: Preferences) -> Iterator[Finding]:
        for pattern in _patterns():
            for match in pattern.regex.finditer(analysis.text):
                if finding := _finding(analysis, pattern, match):
                    yield finding


def _finding(analysis: Analysis, pattern: _Pattern, match: re.Match[str]) -> Finding | None:
    start, end = span = match.span("wrong")
    previous = next((token for token in analysis.tokens if token.end == start), None)
    following = next((token for token in analysis.tokens if token.start == end), None)
    for token, wanted in ((previous, pattern.previous), (following, pattern.following)):
        if wanted and not (token and _CLASSES[wanted](token)):
            return None
    rule, edits = (
        pattern.rule,
        [Edit(start, end, re.sub(pattern.wrong, each, match["wrong"], count=1)) for each in pattern.right],
    )
    shown = (
        previous.start if previous and pattern.previous == "noun" else start,
        following.end if following and pattern.following == "thing" else end,
    )
    message = rule.message.format(wrong=match["wrong"], right=edits[0].replacement)
    return form_finding(
        analysis.text,
        Kind(rule.kind),
        rule.id,
        marked=span,
        shown=shown,
        edits=edits,
        message=message,
        hint=rule.hint,
    )
