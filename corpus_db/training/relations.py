"""For each word, the words that a learner might have meant by it, and how alike they are."""

import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from sklearn.preprocessing import normalize
from sklearn.utils.extmath import randomized_svd

from corpus_db.japanese.datatypes import Pattern, Slot, Word, WordKind
from corpus_db.japanese.inflecting.words import has_kanji
from corpus_db.training.dictionary import Lexicon
from corpus_db.training.folding import FoldedCounts
from corpus_db.training.vectors import Floats, to_matrix, unit_rows
from corpus_db.usage.similarity import Relation
from corpus_db.usage.vocabulary import kinds_in

_ADJECTIVES = kinds_in(Pattern.ADJECTIVE_NOUN, Slot.FIRST)
# Kinds of word; least frequency to be listed; how many each of translation and distribution may propose.
_GROUPS = (
    (frozenset({WordKind.VERB}), 3, 16, 7),
    (_ADJECTIVES, 3, 12, 7),
    (frozenset({WordKind.ADVERB}), 3, 8, 5),
    (frozenset({WordKind.NOUN}), 6, 5, 1),
)
_LEAST_RIVAL_FREQUENCY = 10
_LONG_VOWEL = re.compile(
    "(?<=[おこそとのほもよろょうくすつぬふむゆるゅ])う|(?<=[えけせてねへめれ])い|[ーっ\u3099\u309a]"
)


def find_relations(counts: FoldedCounts, lexicon: Lexicon) -> dict[str, dict[str, Relation]]:
    relations: dict[str, dict[str, Relation]] = defaultdict(dict)
    for kinds, least, by_translation, by_distribution in _GROUPS:
        words: dict[str, Word] = {}
        for word, count in counts.words.most_common():
            is_real = word.lemma in lexicon.marks or word.kind is not WordKind.NOUN
            if word.kind in kinds and count >= least and is_real and " " not in word.lemma:
                words.setdefault(word.lemma, word)
        if len(words) < 2 or not any(lexicon.translations.get(lemma) for lemma in words):
            continue
        group = _Group(list(words.values()), _profiles(counts, kinds, words), counts.frequency, lexicon)
        for lemma, related in group.relations(by_translation, by_distribution):
            relations[lemma] = related | relations[lemma]
    return relations


def _profiles(
    counts: FoldedCounts, kinds: frozenset[WordKind], lemmas: Mapping[str, Word]
) -> sparse.csr_matrix:
    places = {(pattern, slot) for pattern in Pattern for slot in Slot if kinds_in(pattern, slot) <= kinds}
    rows: dict[str, Counter[str]] = {lemma: Counter() for lemma in lemmas}
    for (first, pattern, second), count in counts.pairs.items():
        particle = "" if kinds == _ADJECTIVES else pattern.particle
        if (pattern, Slot.FIRST) in places and first in rows:
            rows[first][particle + second] += count
        if (pattern, Slot.SECOND) in places and second in rows:
            rows[second][first + particle] += count
    return to_matrix(list(rows.values()))[0]


def _level(share: Floats) -> NDArray[np.intp]:
    levels: NDArray[np.intp] = np.clip(np.ceil(share * 10 - 0.5), 0, 9).astype(np.intp)
    return levels


def _rough_sound(reading: str) -> str:
    """Without what learners mishear: vowel length, doubled consonants and voicing."""
    return _LONG_VOWEL.sub("", _LONG_VOWEL.sub("", unicodedata.normalize("NFD", reading)))


class _Group:
    """Words that can stand in one another's place."""

    def __init__(
        self, words: Sequence[Word], profiles: sparse.csr_matrix, frequency: Counter[str], lexicon: Lexicon
    ) -> None:
        self._words, self._lexicon = words, lexicon
        self._is_rival = np.array([frequency[word.lemma] >= _LEAST_RIVAL_FREQUENCY for word in words])
        glosses = to_matrix([lexicon.translations.get(word.lemma, {}) for word in words])[0]
        self._glosses = normalize(glosses.multiply(1 / np.log(2 + glosses.getnnz(axis=0))).tocsr())
        self._shares = normalize(profiles.sqrt(), "l1")
        self._roots = self._shares.sqrt()
        self._seen = normalize(profiles.sign())
        lift = self._shares.multiply(len(words) / (np.asarray(self._shares.sum(axis=0)) + 1e-9)).tocsr()
        lift.data = np.maximum(np.log(lift.data), 0)
        left, values, _ = randomized_svd(normalize(lift), min(100, len(words) - 1), random_state=0)
        self._dense = unit_rows(left * np.sqrt(values))
        self._sharing: dict[object, list[int]] = defaultdict(list)
        for row, word in enumerate(words):
            for key in self._keys(word):
                self._sharing[key].append(row)

    def _keys(self, word: Word) -> list[object]:
        """Words that share one of these may be synonyms, homophones or twins."""
        keys: list[object] = [*self._lexicon.synonym_groups.get(word.lemma, ()), _rough_sound(word.reading)]
        if has_kanji(word.lemma):
            keys.append(tuple(sorted(word.lemma)))
        if word.kind is WordKind.VERB:
            keys.append(("stem", word.lemma.rstrip("".join(map(chr, range(0x3041, 0x3097)))) or word.lemma))
        return keys

    def relations(
        self, by_translation: int, by_distribution: int
    ) -> Iterator[tuple[str, dict[str, Relation]]]:
        for rows in np.array_split(np.arange(len(self._words)), max(1, len(self._words) // 300)):
            translation, overlap, shared = (
                (matrix[rows] @ matrix.T).toarray() for matrix in (self._glosses, self._roots, self._seen)
            )
            cosine = self._dense[rows] @ self._dense.T
            for at, row in enumerate(rows):
                proposed = {
                    other for key in self._keys(self._words[row]) for other in self._sharing[key][:12]
                }
                proposed.update(self._best(translation[at], by_translation + 1, 0.03))
                # The Bhattacharyya overlap shortlists for Jensen-Shannon, which is slower and ranks alike.
                for scores in (overlap[at], cosine[at], shared[at]):
                    proposed.update(self._best(scores, by_distribution + 1, 0.1))
                others = [other for other in sorted(proposed) if other != row and self._is_rival[other]]
                if others:
                    measures = np.sqrt(translation[at, others]), cosine[at, others], shared[at, others] * 2
                    yield self._words[row].lemma, dict(self._describe(row, others, *measures))

    def _best(self, scores: Floats, how_many: int, least: float) -> list[int]:
        best = np.argpartition(-scores * self._is_rival, min(how_many, len(scores) - 1))[:how_many]
        return [int(other) for other in best if scores[other] >= least]

    def _jensen_shannon_similarity(self, row: int, others: list[int]) -> Floats:
        """One minus the divergence in bits, to which only shared partners contribute."""
        own = self._shares[row]
        p, q = own.data, self._shares[others][:, own.indices].toarray() + 1e-12
        similarity: Floats = ((p * np.log2(1 + q / p) + q * np.log2(1 + p / q)) / 2).sum(axis=1)
        return similarity

    def _describe(
        self, row: int, others: list[int], translation: Floats, cosine: Floats, shared: Floats
    ) -> Iterator[tuple[str, Relation]]:
        word, groups = self._words[row], self._lexicon.synonym_groups
        measures = translation, self._jensen_shannon_similarity(row, others) * 2, cosine, shared
        for other, levels in zip(others, np.array([_level(m) for m in measures]).T.tolist(), strict=True):
            rival = self._words[other]
            is_synonym = not groups.get(word.lemma, set()).isdisjoint(groups.get(rival.lemma, ()))
            likeness = levels[0], 9 * is_synonym, *levels[1:], _sound(word, rival), self._twin(word, rival)
            yield rival.lemma, Relation._make(likeness)

    def _twin(self, one: Word, other: Word) -> int:
        """Verbs written with the same kanji, one transitive and one not."""
        if one.kind is not WordKind.VERB or self._keys(one)[-1] != self._keys(other)[-1]:
            return 0
        marks, other_marks = (
            self._lexicon.marks.get(word.lemma, set()) & {"t", "i"} for word in (one, other)
        )
        return 9 if marks and other_marks and marks != other_marks else 0


def _sound(one: Word, other: Word) -> int:
    if one.reading == other.reading:
        return 9 if set(filter(has_kanji, one.lemma)) & set(other.lemma) else 7
    if sorted(one.lemma) == sorted(other.lemma):
        return 5
    return 4 if _rough_sound(one.reading) == _rough_sound(other.reading) else 0
