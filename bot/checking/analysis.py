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

    def particles_with(self, pair: Pair) -> set[str]:
        """Those of all the nouns that share its predicate, its own included."""
        return {each.written_particle for each in self.pairs if each.second == pair.second}


def analyse(text: str) -> Analysis:
    return analyse_all([text])[0]


def analyse_all(texts: Sequence[str]) -> list[Analysis]:
    """A step at a time, which is quicker than a text at a time."""
    tokens = list(map(tokenize, texts))
    chunks = list(map(chunk, tokens))
    return list(map(Analysis, texts, tokens, chunks, map(find_pairs, tokens, chunks)))
