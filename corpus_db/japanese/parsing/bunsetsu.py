"""A chunk, or bunsetsu: one content word and the function words after it."""

from dataclasses import dataclass
from enum import Enum, IntFlag, auto


class Role(Enum):
    NOUN = auto()
    VERB = auto()
    ADJECTIVE = auto()
    ADVERB = auto()
    OTHER = auto()


class Ending(Enum):
    """How a predicate joins what follows."""

    NONE = auto()
    BEFORE_NOUN = auto()
    NOMINALISED = auto()
    ADVERBIAL = auto()
    CONTINUING = auto()
    CLAUSE = auto()


class Voice(IntFlag):
    ACTIVE = 0
    PASSIVE = auto()
    CAUSATIVE = auto()
    OBJECT_MAY_TAKE_GA = auto()
    """Potential, たい, てある, やすい."""
    FAVOUR = auto()
    """てもらう, てほしい: に marks who acts."""


@dataclass(slots=True)
class Chunk:
    role: Role
    start: int
    head_start: int
    head_end: int
    lemma: str
    spelling: str
    word_end: int = 0
    """Where the word and its auxiliaries end, and particles begin."""
    end: int = 0
    particles: str = ""
    ending: Ending = Ending.NONE
    voice: Voice = Voice.ACTIVE
    has_comma: bool = False
    ends_sentence: bool = False
    is_compound_particle: bool = False
    case: str = ""
    """A noun's を, が, に, で or と, looking past focus particles: だけを, には."""
    is_predicate: bool = False
    depth: int = 0
    """How many brackets are open at the content word."""
    outer_depth: int = 0
    """How many are still open at its particles."""


# Reading a member off its enum is slow enough to show in a profile of the analysis.
NOUN, VERB, ADJECTIVE, ADVERB, OTHER = Role
NO_ENDING, BEFORE_NOUN, NOMINALISED, ADVERBIAL, CONTINUING, CLAUSE = Ending
ACTIVE = Voice.ACTIVE
