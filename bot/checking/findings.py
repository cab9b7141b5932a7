"""What the checker is told, and what it reports."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from enum import StrEnum
from typing import NamedTuple, Protocol

from bot.checking.analysis import Analysis
from corpus_db.japanese.datatypes import Collocation, Edit, Span, apply_edits
from corpus_db.japanese.keys import FormKey, Key
from corpus_db.japanese.keys import Kind as Kind  # For the adapters, which know no Japanese.
from corpus_db.japanese.keys import Lesson as Lesson
from corpus_db.japanese.parsing.pairs import Pair


class Sensitivity(StrEnum):
    LOW = "low"
    NORMAL = "normal"
    HIGH = "high"


@dataclass(frozen=True, slots=True)
class Preferences:
    sensitivity: Sensitivity = Sensitivity.NORMAL
    style: str = "all"
    silenced: frozenset[Key] = frozenset()
    lessons: tuple[Lesson, ...] = ()
    kinds: frozenset[Kind] = frozenset(Kind)


class WrittenPair(NamedTuple):
    collocation: Collocation
    """With its kana and particle resolved."""
    phrase: str
    spans: tuple[Span, Span]
    count: int  # type: ignore[assignment]


@dataclass(frozen=True, slots=True)
class Fix:
    edits: tuple[Edit, ...]
    phrase: str
    key: Key
    reason: str = ""
    """Empty where the finding's message says it all, or nothing is known."""
    pair: Collocation | None = None
    """The pair that results, for which there are counts and examples."""
    count: int = 0

    def applied_to(self, text: str) -> str:
        return apply_edits(text, self.edits)


@dataclass(frozen=True, slots=True)
class Finding:
    kind: Kind
    rule: str
    spans: tuple[Span, ...]
    """In order, and never empty: a missing word marks the word before it."""
    phrase: str
    key: Key
    message: str
    hint: str
    """Points the way without giving the answer."""
    fixes: tuple[Fix, ...]
    doubt: float = 1.0
    pair: WrittenPair | None = None
    can_wait: bool = False
    """A fix that uncovers it is not to blame: it kept the tense, or the counter, that it was given."""

    @property
    def extent(self) -> Span:
        return self.spans[0][0], self.spans[-1][1]

    @property
    def is_counted(self) -> bool:
        """Whether the counts of the written pair are evidence. Those of 赤い車 say nothing of 赤いの車."""
        return isinstance(self.key, Collocation)


@dataclass(frozen=True, slots=True)
class Report:
    findings: Sequence[Finding]
    """In text order."""
    pairs: Sequence[WrittenPair]
    """Every pair that was checked, in text order. One that is fine is no finding."""

    def finding_on(self, pair: WrittenPair) -> Finding | None:
        return next((finding for finding in self.findings if finding.pair == pair), None)


class Detector(Protocol):
    def find(self, analysis: Analysis, preferences: Preferences) -> Iterable[Finding]:
        """Findings whose fixes have yet to pass the gate."""


def form_finding(
    text: str,
    kind: Kind,
    rule: str,
    *,
    marked: Span,
    shown: Span,
    edits: Iterable[Edit],
    message: str,
    hint: str,
) -> Finding:
    """One that is named by the characters in `shown`, with a fix for each edit."""
    start, end = shown
    phrase = text[start:end]
    fixes = []
    for edit in edits:
        mended = text[start : edit.start] + edit.replacement + text[edit.end : end]
        fixes.append(Fix((edit,), mended, FormKey(kind, mended)))
    return Finding(kind, rule, (marked,), phrase, FormKey(kind, phrase), message, hint, tuple(fixes))


def pair_finding(
    text: str, pair: Pair, rule: str, edits: Iterable[Edit | None], message: str, hint: str, doubt: float
) -> Finding:
    """One that a rule, and not the counts, holds against a pair. It is named as it is written."""
    finding = form_finding(
        text,
        Kind.COLLOCATION,
        rule,
        marked=pair.second_span,
        shown=(pair.first_span[0], pair.second_span[1]),
        edits=filter(None, edits),
        message=message,
        hint=hint,
    )
    return replace(finding, spans=pair.spans, doubt=doubt)


def intersect(ones: Iterable[Span], others: Sequence[Span]) -> bool:
    """An empty span, where something is inserted, meets the spans on both its sides."""
    return any(
        (a <= d and c <= b) if a == b or c == d else (a < d and c < b) for a, b in ones for c, d in others
    )
