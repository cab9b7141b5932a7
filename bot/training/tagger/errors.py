"""What the makers of errors have in common."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from corpus_db.japanese.datatypes import Edit, PartOfSpeech, Token


class Error(NamedTuple):
    edit: Edit
    label: str


Maker = Callable[[str, Sequence[Token], int], Error | None]
"""Given a sentence, its tokens and a place. None if its kind of error cannot be made there."""

_END = Token("", "", "", "", PartOfSpeech("補助記号"), 0, 0)


def follows(tokens: Sequence[Token], at: int) -> Token:
    return tokens[at + 1] if at + 1 < len(tokens) else _END
