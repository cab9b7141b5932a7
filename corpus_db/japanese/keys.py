"""What an error or its fix is filed under, for "Mine is fine", votes and cards."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from enum import StrEnum
from typing import NamedTuple

from corpus_db.japanese.datatypes import Collocation


class Kind(StrEnum):
    COLLOCATION = "collocation"
    PARTICLE = "particle"
    CONJUGATION = "conjugation"
    SPELLING = "spelling"
    STRUCTURE = "structure"


class FormKey(NamedTuple):
    """A few characters as they are written, never a sentence: 書きて, 赤いの車."""

    kind: Kind
    form: str


Key = Collocation | FormKey


@dataclass(frozen=True, slots=True, order=True)
class Lesson:
    """One thing was written and another meant. It compares and unpacks as those two, whatever its wording."""

    written: Key
    meant: Key | None
    """None where the learner said that theirs is fine."""
    written_phrase: str = field(default="", compare=False)
    meant_phrase: str = field(default="", compare=False)
    reason: str = field(default="", compare=False)
    """For the review card."""

    def __iter__(self) -> Iterator[Key | None]:
        return iter((self.written, self.meant))


def kind_of(key: Key) -> Kind:
    return key.kind if isinstance(key, FormKey) else Kind.COLLOCATION
