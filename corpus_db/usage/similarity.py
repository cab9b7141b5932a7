"""How alike words are, and how well a noun suits a predicate that it was never seen with."""

from array import array
from collections.abc import Mapping, Sequence
from operator import mul
from typing import NamedTuple

from corpus_db.japanese.datatypes import Pattern
from corpus_db.usage.connection import SharedConnection, remembered
from corpus_db.usage.figures import VECTOR_SCALE


class Relation(NamedTuple):
    """How one word resembles another. Each measure runs from 0 to 9."""

    translation: int = 0
    thesaurus: int = 0
    jensen_shannon: int = 0
    cosine: int = 0
    shared_collocates: int = 0
    sound: int = 0
    twin: int = 0


class Traits(NamedTuple):
    marks: str = ""
    """From JMdict: t transitive, i intransitive, c common. From the corpus, for a な-adjective: b if it may
    stand bare before a noun, n if it may take の, a if it is known to take な."""
    neighbours: tuple[str, ...] = ()
    """Nouns used most like this one, nearest first."""


class Vector(NamedTuple):
    components: Sequence[int]
    offset: float
    length: float


def context_key(pattern: Pattern, predicate: str) -> str:
    """Names a predicate's place for a noun among the vectors: を 飲む."""
    return f"{pattern.particle or 'な'} {predicate}"


class Similarity:
    def __init__(self, connection: SharedConnection) -> None:
        self._connection = connection
        self.relations = remembered(self._relations, 400)
        self.traits = remembered(self._traits, 1500)
        self.vector = remembered(self._vector, 7000)
        self._relation = remembered(lambda digits: Relation(*map(int, digits)), 4000)

    def _relations(self, lemma: str) -> Mapping[str, Relation]:
        rows = self._connection.rows("SELECT relations FROM usage_relations WHERE lemma = ?", lemma)
        width = len(Relation._fields)
        return {entry[width:]: self._relation(entry[:width]) for (row,) in rows for entry in row.split(" ")}

    def _traits(self, lemma: str) -> Traits:
        rows = self._connection.rows("SELECT traits, neighbours FROM usage_traits WHERE lemma = ?", lemma)
        return Traits(rows[0][0], tuple(rows[0][1].split())) if rows else Traits()

    def _vector(self, key: str) -> Vector | None:
        rows = self._connection.rows("SELECT offset, vector FROM usage_vectors WHERE key = ?", key)
        if not rows:
            return None
        components = array("b", rows[0][1])
        return Vector(components, rows[0][0], sum(map(mul, components, components)) ** 0.5 or 1.0)

    def fit(self, noun: str, pattern: Pattern, predicate: str) -> float | None:
        """The pair's pointwise mutual information, as predicted from the two words' vectors."""
        word, context = self.vector(noun), self.vector(context_key(pattern, predicate))
        if word is None or context is None:
            return None
        product: int = sum(map(mul, word.components, context.components))
        return product / VECTOR_SCALE**2 + word.offset + context.offset

    def cosine(self, one_key: str, other_key: str) -> float | None:
        one, other = self.vector(one_key), self.vector(other_key)
        if one is None or other is None:
            return None
        product: int = sum(map(mul, one.components, other.components))
        return product / (one.length * other.length)
