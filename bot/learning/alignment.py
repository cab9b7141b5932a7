"""Finds the pairs that were changed between a learner's sentence and its correction."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from bot.checking.findings import Finding
from corpus_db.japanese.model import Pattern, Span
from corpus_db.japanese.tokens import tokenize
from corpus_db.learner.lessons import Choice

_CONTENT_WORDS = {"名詞", "代名詞", "動詞", "形容詞", "形状詞", "副詞"}


class Change(NamedTuple):
    before: Finding
    after: Finding

    @property
    def choice(self) -> Choice:
        return Choice(self.before.collocation, self.after.collocation, self.before.phrase, self.after.phrase)


def is_rewrite(original: str, rewritten: str) -> bool:
    """Whether at least half of the shorter text's content words are in the other, in kanji or kana."""
    fewer, more = sorted((_content_words(original), _content_words(rewritten)), key=len)
    known = {form for word in more for form in word}
    return bool(fewer) and 2 * sum(not known.isdisjoint(word) for word in fewer) >= len(fewer)


def _content_words(text: str) -> list[tuple[str, str]]:
    return [(token.lemma, token.reading) for token in tokenize(text) if token.pos[0] in _CONTENT_WORDS]


def align(before: Sequence[Finding], after: Sequence[Finding]) -> list[Change]:
    """Pairs that kept one word and changed the other, the particle, or both.

    A changed word changes all its pairs: 私が薬を食べる → 飲む changes 私が食べる too. Only the pair that
    best explains the change is returned.
    """
    gone, new = _missing_from(after, before), _missing_from(before, after)
    candidates = [Change(old, fresh) for old in gone for fresh in new if _keeps_a_word(old, fresh)]
    changes: list[Change] = []
    explained: set[tuple[str, Span]] = set()
    for change in sorted(_nearest(candidates), key=_telling, reverse=True):
        changed = _changed_words(change)
        if explained.isdisjoint(changed):
            changes.append(change)
            explained |= changed
    return sorted(changes, key=lambda change: change.before.pair.spans)


def _missing_from(others: Sequence[Finding], findings: Sequence[Finding]) -> list[Finding]:
    # By flag too, because mending a slip of structure (赤いの車) leaves the same two words.
    spare = Counter((other.collocation, other.flagged) for other in others)
    missing = []
    for finding in findings:
        spare[finding.collocation, finding.flagged] -= 1
        if spare[finding.collocation, finding.flagged] < 0:
            missing.append(finding)
    return missing


def _keeps_a_word(before: Finding, after: Finding) -> bool:
    old, new = before.collocation, after.collocation
    if old == new:
        return before.flagged and before.phrase != after.phrase
    if old.pattern is new.pattern:
        reversed_nouns = old.pattern is Pattern.NOUN_NOUN and (old.first, old.second) == (
            new.second,
            new.first,
        )
        return old.first == new.first or old.second == new.second or reversed_nouns
    return _is_case_marked(old.pattern) and _is_case_marked(new.pattern) and old.first == new.first


def _is_case_marked(pattern: Pattern) -> bool:
    return bool(pattern.particle) and pattern is not Pattern.NOUN_NOUN


def _nearest(candidates: list[Change]) -> list[Change]:
    """One partner for each pair: the one that is most alike, then the closest."""

    def distance(change: Change) -> tuple[int, int]:
        old, new = change.before, change.after
        differences = sum(a != b for a, b in zip(old.collocation, new.collocation, strict=True))
        return differences, abs(old.pair.spans[0][0] - new.pair.spans[0][0])

    matched: list[Change] = []
    for change in sorted(candidates, key=distance):
        if not any(change.before is other.before or change.after is other.after for other in matched):
            matched.append(change)
    return matched


def _telling(change: Change) -> tuple[bool, float]:
    return change.before.flagged, (change.after.count + 1) / (change.before.count + 1)


def _changed_words(change: Change) -> set[tuple[str, Span]]:
    old, new, pair = change.before.collocation, change.after.collocation, change.before.pair
    changed = {("word", pair.first_span)} if old.first != new.first else set()
    if old.second != new.second:
        changed.add(("word", pair.second_span))
    return changed or {("particle", pair.first_span)}
