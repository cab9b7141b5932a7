"""Phrases and excerpts that several views share."""

import re
from collections.abc import Sequence

from bot.checking.findings import Finding, Fix
from bot.lookup.wording import seen
from bot.replies import Emphasis, Text, highlight, text
from corpus_db.japanese.model import Slot

_LONGEST_WHOLE_TEXT = 160
_CONTEXT = 50
_LONGEST_PHRASE = 40
_SENTENCE_END = re.compile(r"[。！？!?\n]")


def short(phrase: str) -> str:
    """A run of letters or digits is one word, however long."""
    return phrase if len(phrase) <= _LONGEST_PHRASE else f"…{phrase[1 - _LONGEST_PHRASE :]}"


def is_slip(finding: Finding, fix: Fix) -> bool:
    """The words are right and only the way they are joined is wrong, so their count is no evidence."""
    return fix.collocation == finding.collocation


def support(finding: Finding, fix: Fix) -> str:
    if fix.count:
        return seen(fix.count)
    return "how these words are joined" if is_slip(finding, fix) else "never seen, but similar pairs are"


def is_reversal(finding: Finding, fix: Fix) -> bool:
    return fix.collocation == finding.collocation[::-1]


def changed_slots(finding: Finding, fix: Fix) -> list[Slot]:
    """Where the fix has a word that the learner did not write."""
    if is_reversal(finding, fix):
        return []
    return [slot for slot in Slot if fix.collocation.word(slot) != finding.collocation.word(slot)]


def marked(whole: str, findings: Sequence[Finding], emphasis: Emphasis = Emphasis.DOUBTFUL) -> Text:
    """The text with these pairs marked; of a long text, only the sentence of the first."""
    start, end = 0, len(whole)
    if len(whole) > _LONGEST_WHOLE_TEXT:
        (first, _), (_, last) = findings[0].pair.spans
        earliest, latest = max(0, first - _CONTEXT), min(end, last + _CONTEXT)
        start = max((stop.end() for stop in _SENTENCE_END.finditer(whole, earliest, first)), default=earliest)
        stop = _SENTENCE_END.search(whole, last, latest)
        end = stop.end() if stop else latest
    spans = {
        (left - start, right - start)
        for finding in findings
        for left, right in finding.pair.spans
        if start <= left and right <= end
    }
    shown = highlight(whole[start:end].rstrip(), spans, emphasis)
    return text("…" if start else "", shown, "…" if end < len(whole) else "")
