"""What an error or its fix is filed under, for "Mine is fine", votes and cards."""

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


def kind_of(key: Key) -> Kind:
    return key.kind if isinstance(key, FormKey) else Kind.COLLOCATION
