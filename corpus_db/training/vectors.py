"""Dense vectors from our own counts: a softmax model of which predicates each noun takes.

A noun's vector is the sum of one for the word and ones for its characters, translations and thesaurus
groups, so a rare noun inherits what is known of nouns like it.
"""

import logging
from collections import Counter
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from corpus_db.japanese.datatypes import Collocation, Pattern
from corpus_db.japanese.inflecting.words import has_kanji, noun_slot
from corpus_db.training.dictionary import Lexicon
from corpus_db.usage.similarity import context_key

Floats = NDArray[np.float32]
_Column = TypeVar("_Column", bound=Hashable)

_DIMENSIONS = 48
_EPOCHS = 14
_BATCH = 512
_RATE = 0.02
_DROPOUT = 0.3
_COUNT_POWER = 0.6
_LEAST_CONTEXT_NOUNS = 4
_LEAST_GENITIVE_NOUNS = 40

_log = logging.getLogger(__name__)


@dataclass(frozen=True)
class Vectors:
    nouns: list[str]
    noun_vectors: Floats
    noun_offsets: Floats
    contexts: list[str]
    context_vectors: Floats


def to_matrix(rows: Sequence[Mapping[_Column, float]]) -> tuple[sparse.csr_matrix, list[_Column]]:
    columns: dict[_Column, int] = {}
    indices = [columns.setdefault(key, len(columns)) for row in rows for key in row]
    values = [value for row in rows for value in row.values()]
    starts = np.cumsum([0, *map(len, rows)])
    shape = len(rows), len(columns)
    return sparse.csr_matrix((values, indices, starts), shape, dtype=np.float32), list(columns)


def _contexts(collocation: Collocation) -> Iterator[tuple[str, str]]:
    first, pattern, second = collocation
    if pattern is Pattern.NOUN_NOUN:
        yield from ((first, f"の {second}"), (second, f"の {first}の"))
    elif pattern is not Pattern.ADVERB_VERB:
        slot = noun_slot(pattern)
        yield collocation.word(slot), context_key(pattern, collocation.word(slot.other))


def _observations(pairs: Counter[Collocation], nouns: Sequence[str]) -> tuple[sparse.csr_matrix, list[str]]:
    rows: dict[str, dict[str, float]] = {noun: {} for noun in nouns}
    for collocation, count in pairs.items():
        for noun, context in _contexts(collocation):
            if noun in rows:
                rows[noun][context] = count**_COUNT_POWER
    matrix, contexts = to_matrix(list(rows.values()))
    least = [_LEAST_GENITIVE_NOUNS if context[0] == "の" else _LEAST_CONTEXT_NOUNS for context in contexts]
    kept = np.flatnonzero(matrix.getnnz(axis=0) >= np.array(least))
    return matrix[:, kept], [contexts[column] for column in kept]


def _descriptions(nouns: Sequence[str], lexicon: Lexicon) -> sparse.csr_matrix:
    def shared_out(keys: Iterable[str], weight: float) -> dict[str, float]:
        distinct = list(dict.fromkeys(keys))
        return dict.fromkeys(distinct, weight / max(len(distinct), 1) ** 0.5)

    rows = []
    for noun in nouns:
        glosses = [gloss for gloss, _ in lexicon.translations.get(noun, Counter()).most_common(8)]
        english = [word for gloss in glosses if gloss.startswith("eng ") for word in gloss.split()[1:]]
        rows.append(
            {f"word {noun}": 1.0}
            | shared_out([f"ends {noun[-1]}"] * has_kanji(noun[-1]) + [f"ends {noun[-2:]}"], 0.7)
            | shared_out((f"has {character}" for character in noun if has_kanji(character)), 0.5)
            | shared_out(glosses, 0.6)
            | shared_out((f"says {word}" for word in english), 0.6)
            | shared_out((f"group {group}" for group in sorted(lexicon.synonym_groups.get(noun, ()))), 0.7)
        )
    matrix, keys = to_matrix(rows)
    is_word = np.array([key.startswith("word ") for key in keys])
    return matrix[:, np.flatnonzero(is_word | (matrix.getnnz(axis=0) > 1))]


class _Adagrad:
    def __init__(self, rows: int, random: np.random.Generator) -> None:
        self.values: Floats = random.normal(0, 0.03, (rows, _DIMENSIONS)).astype(np.float32)
        # Starting above zero keeps the steps of rarely seen rows small.
        self._squares = np.full((rows, 1), 1.0, np.float32)

    def step(self, rows: NDArray[np.intp], gradient: Floats) -> None:
        self._squares[rows] += (gradient**2).mean(axis=1, keepdims=True)
        self.values[rows] -= 5 * _RATE * gradient / np.sqrt(self._squares[rows])


def _softmax(nouns: Floats, contexts: Floats, prior: Floats) -> tuple[Floats, Floats]:
    """Each noun's distribution over contexts, and the logarithm of its normaliser."""
    scores = nouns @ contexts.T
    np.exp(np.minimum(scores, 30, out=scores), out=scores)
    scores *= prior
    totals = scores.sum(axis=1, keepdims=True)
    scores /= totals
    return scores, np.log(totals[:, 0])


def train_vectors(pairs: Counter[Collocation], nouns: Sequence[str], lexicon: Lexicon) -> Vectors:
    observed, contexts = _observations(pairs, nouns)
    described = _descriptions(nouns, lexicon)
    prior = np.asarray(observed.sum(axis=0) / observed.sum(), np.float32)[0]
    random = np.random.default_rng(0)
    parts, places = _Adagrad(described.shape[1], random), _Adagrad(len(contexts), random)
    seen = np.flatnonzero(observed.getnnz(axis=1))
    for epoch in range(_EPOCHS):
        order = random.permutation(seen)
        for start in range(0, len(order), _BATCH):
            batch = order[start : start + _BATCH]
            inputs, targets = described[batch], observed[batch].tocoo()
            inputs.data *= (random.random(inputs.nnz) > _DROPOUT) / np.float32(1 - _DROPOUT)
            used = np.unique(inputs.indices)
            vectors = inputs @ parts.values
            errors, _ = _softmax(vectors, places.values, prior)
            errors *= np.asarray(targets.sum(axis=1))
            errors[targets.row, targets.col] -= targets.data
            gradient = inputs[:, used].T @ (errors @ places.values)
            places.step(np.arange(len(contexts)), errors.T @ vectors)
            parts.step(used, gradient)
        _log.info("Vectors: epoch %d of %d", epoch + 1, _EPOCHS)
    vectors = described @ parts.values
    offsets = [-_softmax(block, places.values, prior)[1] for block in np.array_split(vectors, 64)]
    kept = [column for column, context in enumerate(contexts) if context[0] != "の"]
    return Vectors(
        list(nouns), vectors, np.concatenate(offsets), [contexts[c] for c in kept], places.values[kept]
    )


def unit_rows(vectors: Floats) -> Floats:
    unit: Floats = vectors / np.maximum(np.linalg.norm(vectors, axis=1, keepdims=True), 1e-9)
    return unit


def nearest_nouns(
    vectors: Vectors, frequency: Counter[str], how_many: int
) -> Iterator[tuple[str, list[str]]]:
    """Only nouns seen often enough to be evidence are anyone's neighbours."""
    unit = unit_rows(vectors.noun_vectors)
    known = np.flatnonzero([frequency[noun] >= 25 for noun in vectors.nouns])
    for rows in np.array_split(np.arange(len(unit)), 64):
        cosines = unit[rows] @ unit[known].T
        best = np.argpartition(-cosines, min(how_many + 1, len(known) - 1), axis=1)[:, : how_many + 1]
        for row, scores, columns in zip(rows, cosines, best, strict=True):
            ordered = known[columns[np.argsort(-scores[columns])]]
            yield vectors.nouns[row], [vectors.nouns[other] for other in ordered if other != row][:how_many]
