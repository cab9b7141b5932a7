"""What the checker is told, and what it reports."""

from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple

from corpus_db.japanese.model import Collocation, Edit
from corpus_db.japanese.pairs import Pair


class Sensitivity(StrEnum):
    LOW = "low"
    NORMAL = "normal"
    HIGH = "high"


class Change(StrEnum):
    FIRST_WORD = "first word"
    SECOND_WORD = "second word"
    BOTH_WORDS = "both words"
    PARTICLE = "particle"
    PARTICLE_AND_VERB = "particle and verb"
    STRUCTURE = "structure"


class Lesson(NamedTuple):
    """Somebody corrected one pair to another."""

    written: Collocation
    meant: Collocation


@dataclass(frozen=True, slots=True)
class Preferences:
    sensitivity: Sensitivity = Sensitivity.NORMAL
    style: str = "all"
    silenced: frozenset[Collocation] = frozenset()
    lessons: tuple[Lesson, ...] = ()


@dataclass(frozen=True, slots=True)
class Fix:
    collocation: Collocation
    phrase: str
    count: int
    edits: tuple[Edit, ...]
    sentence: str
    """The whole text with the edits applied."""
    reason: str
    """Empty where none is known."""
    change: Change


@dataclass(frozen=True, slots=True)
class Finding:
    pair: Pair
    collocation: Collocation
    """The pair with its kana and particle resolved."""
    phrase: str
    count: int
    doubt: float = 0.0
    flagged: bool = False
    fixes: tuple[Fix, ...] = ()


class Mistake(NamedTuple):
    """What learners write in place of a right pair."""

    collocation: Collocation
    reason: str
    weight: int
    is_listed: bool
    """The confusion set names this very pair as wrong, and not only the word."""
