"""Finds what was changed between a learner's text and its correction."""

from collections import Counter
from collections.abc import Sequence
from difflib import SequenceMatcher
from typing import NamedTuple

from bot.checking.findings import Finding, Fix, Report, WrittenPair, intersect
from corpus_db.japanese.datatypes import Edit, Pattern, Span, apply_edits
from corpus_db.japanese.keys import FormKey, Kind, Lesson
from corpus_db.japanese.tokenizing.tokens import tokenize

_CONTENT_WORDS = {"名詞", "代名詞", "動詞", "形容詞", "形状詞", "副詞"}
_LONGEST_FORM = 20


class RewrittenPlace(NamedTuple):
    lesson: Lesson
    finding: Finding | None = None
    """What was flagged there."""
    fix: Fix | None = None
    """The finding's own fix that was made, if one was."""
    edit: Edit | None = None
    """All that was changed at the finding's place."""
    remaining: Finding | None = None
    """What is flagged there now."""


class _Change(NamedTuple):
    before: WrittenPair
    after: WrittenPair

    @property
    def lesson(self) -> Lesson:
        return Lesson(self.before.collocation, self.after.collocation, self.before.phrase, self.after.phrase)


def lesson_of(finding: Finding, fix: Fix) -> Lesson:
    return Lesson(finding.key, fix.key, finding.phrase, fix.phrase, fix.reason or finding.message)


def is_rewrite(original: str, rewritten: str) -> bool:
    """Whether at least half of the shorter text's content words are in the other, in kanji or kana."""
    fewer, more = sorted((_content_words(original), _content_words(rewritten)), key=len)
    known = {form for word in more for form in word}
    if fewer and 2 * sum(not known.isdisjoint(word) for word in fewer) >= len(fewer):
        return True
    # A misspelt word is not the same word to Sudachi.
    return SequenceMatcher(None, original, rewritten, autojunk=False).ratio() > 0.8


def adds_no_word(original: str, typed: str) -> bool:
    """Whether it has content words, and all are the original's."""
    known = {form for word in _content_words(original) for form in word}
    words = _content_words(typed)
    return bool(words) and all(not known.isdisjoint(word) for word in words)


def _content_words(text: str) -> list[tuple[str, str]]:
    return [(token.lemma, token.reading) for token in tokenize(text) if token.pos.major in _CONTENT_WORDS]


def align(written: str, before: Report, corrected: str, after: Report) -> list[RewrittenPlace]:
    """One correction for each finding whose words changed, and for each other pair that kept a word."""
    blocks = SequenceMatcher(None, written, corrected, autojunk=False).get_opcodes()
    differences = [((a, b), (c, d)) for tag, a, b, c, d in blocks if tag != "equal"]
    changes = _changed_pairs(before, after)
    found: list[tuple[Span, RewrittenPlace]] = []
    for finding in before.findings:
        change = next((change for change in changes if change.before == finding.pair), None)
        old, new = _regions(finding, differences)
        if change or written[slice(*old)] != corrected[slice(*new)]:
            edit = Edit(*old, corrected[slice(*new)])
            remaining = _remaining(finding, after, change.after.spans if change else [new])
            found.append((old, _of_finding(written, finding, edit, change)._replace(remaining=remaining)))
    flagged = [span for finding in before.findings for span in finding.spans]
    for change in _most_telling([each for each in changes if not intersect(each.before.spans, flagged)]):
        found.append(
            (change.before.spans[0], RewrittenPlace(change.lesson, remaining=after.finding_on(change.after)))
        )
    return [correction for _, correction in sorted(found, key=lambda each: each[0])]


def _regions(finding: Finding, differences: Sequence[tuple[Span, Span]]) -> tuple[Span, Span]:
    """The finding's words with any change that reaches into them, in the text and in its correction."""
    reach = [finding.extent, *(edit[:2] for fix in finding.fixes for edit in fix.edits)]
    start, end = min(reach)[0], max(right for _, right in reach)
    touching = [(old, new) for old, new in differences if intersect([old], [(start, end)])]
    start, end = min([start, *(old[0] for old, _ in touching)]), max([end, *(old[1] for old, _ in touching)])

    def growth(of: Sequence[tuple[Span, Span]]) -> int:
        return sum((new[1] - new[0]) - (old[1] - old[0]) for old, new in of)

    shift = growth([each for each in differences if each[0][1] <= start and each not in touching])
    return (start, end), (start + shift, end + shift + growth(touching))


def _remaining(finding: Finding, after: Report, place: Sequence[Span]) -> Finding | None:
    """A collocation that a wrong ending hid is another error, and not what remains of this one."""
    is_about_words = finding.kind in (Kind.COLLOCATION, Kind.PARTICLE)
    others = (each for each in after.findings if is_about_words or each.kind is not Kind.COLLOCATION)
    return next((each for each in others if intersect(each.spans, place)), None)


def _of_finding(written: str, finding: Finding, edit: Edit, change: _Change | None) -> RewrittenPlace:
    as_corrected = apply_edits(written, [edit])
    for fix in finding.fixes:
        if fix.applied_to(written) == as_corrected or (change and fix.key == change.after.collocation):
            return RewrittenPlace(lesson_of(finding, fix), finding, fix, edit)
    if change and finding.is_counted:
        return RewrittenPlace(change.lesson, finding, None, edit)
    # 重い雨 → 大雨 leaves no pair, but it is still 重い雨 that was wrong.
    start = written.find(finding.phrase, max(finding.extent[1] - len(finding.phrase), 0))
    before, after = "", ""
    if 0 <= start <= finding.extent[0]:
        before, after = written[start : edit.start], written[edit.end : start + len(finding.phrase)]
    form = (before + edit.replacement + after)[:_LONGEST_FORM] or "…"
    return RewrittenPlace(
        Lesson(finding.key, FormKey(finding.kind, form), finding.phrase, form), finding, None, edit
    )


def _changed_pairs(before: Report, after: Report) -> list[_Change]:
    """Pairs that kept one word and changed the other, the particle, or both. Each has one partner."""
    gone, new = _missing_from(after.pairs, before.pairs), _missing_from(before.pairs, after.pairs)

    def distance(change: _Change) -> tuple[int, int]:
        old, new = change
        differences = sum(a != b for a, b in zip(old.collocation, new.collocation, strict=True))
        return differences, abs(old.spans[0][0] - new.spans[0][0])

    matched: list[_Change] = []
    for change in sorted((_Change(a, b) for a in gone for b in new if _keeps_a_word(a, b)), key=distance):
        if not any(change.before is other.before or change.after is other.after for other in matched):
            matched.append(change)
    return matched


def _missing_from(others: Sequence[WrittenPair], pairs: Sequence[WrittenPair]) -> list[WrittenPair]:
    spare = Counter(other.collocation for other in others)
    missing = []
    for pair in pairs:
        spare[pair.collocation] -= 1
        if spare[pair.collocation] < 0:
            missing.append(pair)
    return missing


def _keeps_a_word(before: WrittenPair, after: WrittenPair) -> bool:
    old, new = before.collocation, after.collocation
    if old.pattern is new.pattern:
        return old.first == new.first or old.second == new.second
    return _is_case_marked(old.pattern) and _is_case_marked(new.pattern) and old.first == new.first


def _is_case_marked(pattern: Pattern) -> bool:
    return bool(pattern.particle) and pattern is not Pattern.NOUN_NOUN


def _most_telling(changes: Sequence[_Change]) -> list[_Change]:
    """A changed word changes all its pairs. Only the one whose count rose most explains the change."""
    kept: list[_Change] = []
    explained: set[tuple[str, Span]] = set()
    for change in sorted(changes, key=lambda change: (change.before.count + 1) / (change.after.count + 1)):
        (old, _, (first, second), _), new = change.before, change.after.collocation
        changed = {("word", first)} if old.first != new.first else set()
        if old.second != new.second:
            changed.add(("word", second))
        if explained.isdisjoint(changed := changed or {("particle", first)}):
            kept.append(change)
            explained |= changed
    return kept
