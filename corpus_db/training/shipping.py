"""Writes the figures that ship in the package."""

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from importlib.metadata import version
from pathlib import Path

import numpy as np

from corpus_db.japanese.datatypes import Collocation, Pattern, Slot, Word, WordKind
from corpus_db.japanese.wordlists.lexicon import POSITION_NOUNS
from corpus_db.training.dictionary import Lexicon
from corpus_db.training.folding import FoldedCounts, Folder
from corpus_db.training.relations import find_relations
from corpus_db.training.vectors import Vectors, nearest_nouns, train_vectors
from corpus_db.usage.figures import REGISTERS, VECTOR_SCALE, write_rows
from corpus_db.usage.similarity import Relation
from corpus_db.usage.vocabulary import kinds_in, spell_out

_LEAST_WORD_FREQUENCY = 4
_LEAST_TRIPLE_COUNT = 4
_NEIGHBOURS = 16

Row = tuple[object, ...]


@dataclass(frozen=True)
class Likeness:
    vectors: Vectors
    neighbours: Mapping[str, list[str]]
    relations: Mapping[str, Mapping[str, Relation]]


def measure_likeness(counts: FoldedCounts, lexicon: Lexicon) -> Likeness:
    nouns = sorted(
        noun
        for noun in {word.lemma for word in counts.words if word.kind is WordKind.NOUN}
        if counts.frequency[noun]
        >= (1 if "c" in lexicon.marks.get(noun, "") else 4 if noun in lexicon.marks else 15)
        and " " not in noun
    )
    vectors = train_vectors(counts.pairs, nouns, lexicon)
    neighbours = dict(nearest_nouns(vectors, counts.frequency, _NEIGHBOURS))
    return Likeness(vectors, neighbours, find_relations(counts, lexicon))


def write_figures(
    folder: Path, counts: FoldedCounts, kana: Folder, lexicon: Lexicon, likeness: Likeness
) -> None:
    known = {
        lemma
        for lemma, frequency in counts.frequency.items()
        if (frequency >= _LEAST_WORD_FREQUENCY or lemma in lexicon.marks) and lemma.split() == [lemma]
    }
    words = sorted(
        (*word, count) for word, count in counts.words.items() if _is_worth_listing(word, count, counts)
    )
    write_rows(folder, "words", (row for row in words if row[0] in known))
    write_rows(folder, "pairs", _pairs(counts, set(map(kana.fold, lexicon.expressions)), known))
    write_rows(folder, "loose", _loose(counts, known, set(likeness.vectors.nouns)))
    write_rows(folder, "triples", sorted(_triples(counts)))
    write_rows(folder, "traits", _traits(counts, lexicon, likeness, known))
    write_rows(folder, "vectors", _vectors(likeness.vectors))
    write_rows(folder, "relations", _relations(likeness))
    (folder / "DICTIONARY").write_text(f"sudachidict-core {version('sudachidict-core')}\n", encoding="utf-8")


def _is_worth_listing(word: Word, count: int, counts: FoldedCounts) -> bool:
    return (count > 1 or counts.frequency[word.lemma] < 20) and word.spelling.split() == [word.spelling]


def _pairs(counts: FoldedCounts, expressions: set[Collocation], known: set[str]) -> Iterator[Row]:
    for pair in sorted({*counts.pairs, *expressions}, key=lambda pair: (pair.pattern, pair)):
        is_place = pair.first in POSITION_NOUNS or pair.second in POSITION_NOUNS
        is_noise = pair.pattern is Pattern.NOUN_NOUN and counts.pairs[pair] < 3 and not is_place
        if pair.first in known and pair.second in known and not is_noise:
            by_register = (counts.by_register[register][pair] or "" for register in REGISTERS)
            spellings = counts.spellings.get(pair, ())
            listed = "1" if pair in expressions else ""
            yield (
                pair.pattern,
                pair.first,
                pair.second,
                *by_register,
                listed,
                counts.cut[pair] or "",
                *(spellings if any(spellings) else ()),
            )


def _loose(counts: FoldedCounts, known: set[str], nouns: set[str]) -> Iterator[Row]:
    loose = Counter(counts.loose)
    for (first, pattern, second), count in counts.pairs.items():
        if pattern is Pattern.NOUN_NOUN:
            loose[first, second + "する"] += count
    for (noun, head), count in sorted(loose.items()):
        if noun in known and head in known and noun in nouns:
            yield noun, head, count


def _triples(counts: FoldedCounts) -> Iterator[Row]:
    variants: dict[str, list[Word]] = {}
    for word, _ in counts.words.most_common():
        variants.setdefault(word.lemma, []).append(word)

    def words(pair: Collocation) -> Iterator[Word]:
        for slot in Slot:
            fitting = [w for w in variants.get(pair.word(slot), ()) if w.kind in kinds_in(pair.pattern, slot)]
            usual = counts.spellings.get(pair, ("", ""))[slot]
            yield from sorted(fitting, key=lambda word: word.spelling != usual)[:1]

    for (before, pair), count in counts.triples.items():
        if count >= _LEAST_TRIPLE_COUNT and len(found := [*words(before), *words(pair)]) == 4:
            opening = spell_out(found[0], before.pattern, found[1]).removesuffix(found[1].spelling)
            phrase = opening + spell_out(found[2], pair.pattern, found[3])
            yield phrase, count, *dict.fromkeys((before.first, pair.first, pair.second))


def _traits(counts: FoldedCounts, lexicon: Lexicon, likeness: Likeness, known: set[str]) -> Iterator[Row]:
    for lemma in sorted(known):
        marks = set(lexicon.marks.get(lemma, ()))
        with_na = counts.joins[lemma, "な"]
        if with_na >= 5:
            others = {"b": counts.joins[lemma, ""], "n": counts.joins[lemma, "の"]}
            marks |= {"a", *(mark for mark, count in others.items() if count > with_na / 25)}
        neighbours = " ".join(likeness.neighbours.get(lemma, ())) or lexicon.classes.get(lemma, "")
        if marks or neighbours:
            yield lemma, "".join(sorted(marks)), neighbours
    for noun, general in sorted(lexicon.classes.items()):
        if noun not in known:
            yield noun, "", general


def _vectors(vectors: Vectors) -> Iterator[Row]:
    keys = vectors.nouns + vectors.contexts
    offsets = [*vectors.noun_offsets, *np.zeros(len(vectors.contexts))]
    components = np.vstack([vectors.noun_vectors, vectors.context_vectors]) * VECTOR_SCALE
    for key, offset, row in zip(
        keys, offsets, np.clip(components.round(), -127, 127).astype(np.int8), strict=True
    ):
        yield key, f"{offset:.1f}", row.tobytes().hex()


def _relations(likeness: Likeness) -> Iterator[Row]:
    for lemma, related in sorted(likeness.relations.items()):
        yield (
            lemma,
            " ".join("".join(map(str, relation)) + other for other, relation in sorted(related.items())),
        )
