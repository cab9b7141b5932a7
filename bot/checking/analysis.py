"""A text as every detector sees it."""

from collections.abc import Sequence
from dataclasses import dataclass

from corpus_db.japanese.datatypes import Token
from corpus_db.japanese.parsing.chunks import Chunk, chunk
from corpus_db.japanese.parsing.pairs import Pair, find_pairs
from corpus_db.japanese.tokenizing.tokens import tokenize


@dataclass(frozen=True, slots=True, weakref_slot=True, eq=False)
class Analysis:
    text: str
    tokens: Sequence[Token]
    chunks: Sequence[Chunk]
    pairs: Sequence[Pair]

    def chunk_at(self, token: int) -> Chunk:
        return next(each for each in self.chunks if token < each.end)


def analyse(text: str) -> Analysis:
    tokens = tokenize(text)
    chunks = chunk(tokens)
    return Analysis(text, tokens, chunks, find_pairs(tokens, chunks))
