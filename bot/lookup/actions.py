"""Packs words into a button's 64 bytes, so that look-up buttons need no storage and never expire."""

from enum import StrEnum

from bot.features import StaleButtonError, is_number
from bot.replies import Button
from corpus_db.japanese.datatypes import Collocation, Pattern, Slot
from corpus_db.usage.reader import Usage

LONGEST_ACTION = 64
_PATTERNS = tuple(Pattern)
_CUT = "…"


class LookupAction(StrEnum):
    OPEN_EXAMPLES = "eg"
    TURN_EXAMPLES = "egpage"
    OPEN_WORD = "word"
    RETURN_TO_WORD = "wordback"
    TURN_PARTNERS = "partners"


def stale() -> StaleButtonError:
    return StaleButtonError("Try /lookup again.")


def number(field: str, below: int) -> int:
    """A number from a button, which may have been forged."""
    if not (is_number(field) and int(field) < below):
        raise stale()
    return int(field)


def pattern_code(pattern: Pattern) -> int:
    return _PATTERNS.index(pattern)


def pattern_from(field: str) -> Pattern:
    return _PATTERNS[number(field, len(_PATTERNS))]


def fits(action: str) -> bool:
    return len(action.encode()) <= LONGEST_ACTION


def word_buttons(label: str, lemma: str, prefix: str = LookupAction.OPEN_WORD) -> list[Button]:
    """One button, or none for a word too long to fit."""
    return [Button(label, f"{prefix}:{lemma}")] if fits(f"{prefix}:{lemma}") else []


def pack_pair(prefix: str, collocation: Collocation) -> str:
    """A word too long to fit is cut short, and found again among its partner's partners."""
    words = [collocation.first, collocation.second]
    longer = len(words[1].encode()) > len(words[0].encode())
    while not fits(action := f"{prefix}:{pattern_code(collocation.pattern)}:{words[0]}:{words[1]}"):
        cut = longer if words[longer] != _CUT else not longer
        words[cut] = words[cut].removesuffix(_CUT)[:-1] + _CUT
    return action


def unpack_pair(packed: str, usage: Usage) -> Collocation:
    fields = packed.split(":")
    if len(fields) != 3:
        raise stale()
    collocation = Collocation(fields[1], pattern_from(fields[0]), fields[2])
    for slot in Slot:
        if (word := collocation.word(slot)).endswith(_CUT):
            partners = usage.partners(collocation.word(slot.other), collocation.pattern, slot.other)
            return collocation.with_word(slot, next((p for p in partners if p.startswith(word[:-1])), word))
    return collocation
