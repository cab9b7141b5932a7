"""Phrases and excerpts that several views share."""

import re
from collections.abc import Sequence

from bot.checking.findings import Finding, Fix
from bot.lookup.wording import seen
from bot.replies import Emphasis, Text, highlight, text
from corpus_db.japanese.datatypes import Collocation, Slot, Span

_LONGEST_WHOLE_TEXT = 160
_CONTEXT = 50
_LONGEST_PHRASE = 40
_SENTENCE_END = re.compile(r"[。！？!?\n]")


def short(phrase: str) -> str:
    """A run of letters or digits is one word, however long."""
    return phrase if len(phrase) <= _LONGEST_PHRASE else f"…{phrase[1 - _LONGEST_PHRASE :]}"


def support(fix: Fix) -> str:
    return seen(fix.count) if fix.count else "never seen, but similar pairs are"


def changed_slots(pair: Collocation, fix: Fix) -> list[Slot]:
    """Where the fix has a word that the learner did not write."""
    meant = fix.key
    return (
        [slot for slot in Slot if meant.word(slot) != pair.word(slot)]
        if isinstance(meant, Collocation)
        else []
    )


def looks(finding: Finding) -> str:
    """Counts show only what is rare, and the tagger can be wrong; a rule is sure."""
    if finding.is_counted:
        return "looks unusual"
    return "is not right" if finding.doubt == 1 else "looks wrong"


def marked(whole: str, places: Sequence[Sequence[Span]], emphasis: Emphasis = Emphasis.DOUBTFUL) -> Text:
    """The text with the spans of these places marked; of a long text, only the sentence of the first."""
    start, end = 0, len(whole)
    if len(whole) > _LONGEST_WHOLE_TEXT:
        first, last = places[0][0][0], places[0][-1][1]
        earliest, latest = max(0, first - _CONTEXT), min(end, last + _CONTEXT)
        start = max((stop.end() for stop in _SENTENCE_END.finditer(whole, earliest, first)), default=earliest)
        stop = _SENTENCE_END.search(whole, last, latest)
        end = stop.end() if stop else latest
    spans = {
        (left - start, right - start)
        for place in places
        for left, right in place
        if start <= left and right <= end
    }
    shown = highlight(whole[start:end].rstrip(), spans, emphasis)
    return text("…" if start else "", shown, "…" if end < len(whole) else "")
