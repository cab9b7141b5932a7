"""Matches the rules of phrases.toml: errors in small closed sets of words."""

import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cache, cached_property
from typing import Any

from bot.checking.analysis import Analysis
from bot.checking.findings import Finding, Preferences, form_finding
from bot.checking.neighbours import with_neighbours
from bot.checking.rules.table import Rule, read_table
from corpus_db.japanese.datatypes import Edit, Span, Token
from corpus_db.japanese.keys import Kind

_LONGEST_LEAD = 8
_OPTIONAL = ("after", "before", "previous", "next")
_CLASSES: Mapping[str, Callable[[Token], bool]] = {
    "noun": lambda token: token.pos.is_nominal,
    "thing": lambda token: token.pos.is_common_noun and token.pos.detail != "副詞可能",
}


@dataclass(frozen=True)
class _Phrase:
    rule: Rule
    after: str
    wrong: str
    before: str
    right: list[str]
    previous: str
    following: str

    @classmethod
    def of(cls, rule: Rule, fields: Mapping[str, Any]) -> "_Phrase":
        after, before, previous, following = (fields.get(each, "") for each in _OPTIONAL)
        return cls(rule, after, fields["wrong"], before, fields["right"], previous, following)

    @cached_property
    def trace(self) -> re.Pattern[str]:
        """Without what precedes, which is slow to search for and is seldom needed."""
        return re.compile(f"(?:{self.wrong})(?={self.before})")

    @cached_property
    def regex(self) -> re.Pattern[str]:
        return re.compile(f"{self.after}(?P<wrong>{self.wrong})(?={self.before})")


@cache
def _patterns() -> list[_Phrase]:
    return [_Phrase.of(*each) for each in read_table("phrases")]


class PhraseRules:
    def find(self, analysis: Analysis, preferences: Preferences) -> Iterator[Finding]:
        # Hardly any match, and a search fails sooner than an iterator is made.
        for pattern in [each for each in _patterns() if each.trace.search(analysis.text)]:
            for match in pattern.regex.finditer(analysis.text):
                if finding := _finding(analysis, pattern, match):
                    yield finding


def _finding(analysis: Analysis, pattern: _Phrase, match: re.Match[str]) -> Finding | None:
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
    message = rule.message.format(wrong=match["wrong"], right=edits[0].replacement)
    finding = form_finding(
        analysis.text,
        Kind(rule.kind),
        rule.id,
        marked=span,
        shown=_shown(analysis, match, Kind(rule.kind)),
        edits=edits,
        message=message,
        hint=rule.hint,
    )
    return replace(finding, can_wait=rule.can_wait)


def _shown(analysis: Analysis, match: re.Match[str], kind: Kind) -> Span:
    """Enough to name the error on a button or a card: 猫を三本, and not 本."""
    start, end = match.span("wrong")
    start = match.start() if start - match.start() <= _LONGEST_LEAD else start
    own = [at for at, token in enumerate(analysis.tokens) if token.start < end and token.end > start]
    left, right = with_neighbours(analysis, own[0], own[-1] + (kind in (Kind.PARTICLE, Kind.STRUCTURE)))
    return min(left, start), max(right, end)
