"""Estimates the word model that divides text written in hiragana, and measures it."""

import json
import lzma
import math
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cache
from itertools import accumulate, pairwise
from pathlib import Path
from typing import Any, NamedTuple

import jaconv

from corpus_db.japanese.datatypes import PartOfSpeech, Pattern, Span, Token
from corpus_db.japanese.inflecting.words import base_reading, is_hiragana
from corpus_db.japanese.parsing.chunks import chunk
from corpus_db.japanese.parsing.pairs import Link, find_pairs
from corpus_db.japanese.reading.readings import reading_of
from corpus_db.japanese.tokenizing.hiragana_model import BOUNDARY, COST_PER_NAT, MODEL_FILE, class_name
from corpus_db.japanese.tokenizing.tokens import sudachi_tokens, tokenize
from corpus_db.training.sources import read_sources

_LINES_PER_SOURCE = 220_000
# Hotel bookings would crowd out the words that beginners use.
_NARROW_SOURCES = {"asdc": 20_000}
_OWN_CLASSES = 1200
_LEAST_COUNT = 4
_LEAST_FOLLOWING = 2
_LEAST_SHARE_OF_READING = 0.002
_USUALLY_KANA = 0.15
_SHORT = 30


class _Word(NamedTuple):
    reading: str
    lemma: str
    base: str
    pos: PartOfSpeech


_EDGE = _Word("", "", "", PartOfSpeech())


@dataclass
class WordCounts:
    words: Counter[_Word] = field(default_factory=Counter)
    in_kana: Counter[_Word] = field(default_factory=Counter)
    neighbours: Counter[tuple[_Word, _Word]] = field(default_factory=Counter)


def train_hiragana_model(corpus: Path, destination: Path = MODEL_FILE) -> None:
    model = estimate(count_words(_training_lines(corpus)))
    content = json.dumps(model, ensure_ascii=False, separators=(",", ":"))
    destination.write_bytes(lzma.compress(content.encode()))


def _training_lines(corpus: Path) -> Iterator[str]:
    for source in read_sources(corpus):
        if source.register == "everyday":
            yield from source.kept[: _NARROW_SOURCES.get(source.name, _LINES_PER_SOURCE)]


def count_words(lines: Iterable[str]) -> WordCounts:
    counts = WordCounts()
    for line in lines:
        tokens = sudachi_tokens(line)
        words = [_word(token[:5]) for token in tokens]
        counts.words.update([*words, _EDGE])
        counts.in_kana.update(
            word for word, token in zip(words, tokens, strict=True) if word.reading == token.surface
        )
        counts.neighbours.update(pairwise([_EDGE, *words, _EDGE]))
    return counts


@cache
def _word(fields: tuple[str, str, str, str, PartOfSpeech]) -> _Word:
    token = Token(*fields, 0, len(fields[0]))
    if token.pos.major in ("補助記号", "空白"):
        return _Word(token.surface, token.lemma, token.surface, token.pos)
    reading = jaconv.kata2hira(reading_of(token.surface, [token]))
    base = (
        reading
        if token.pos.conjugation == "*"
        else jaconv.kata2hira(base_reading(token._replace(reading=reading)))
    )
    return _Word(reading, token.lemma, base, token.pos)


def estimate(counts: WordCounts) -> dict[str, Any]:
    """A class bigram model, in the form that `HiraganaModel` reads."""
    common = [word for word, _ in counts.words.most_common(_OWN_CLASSES) if word != _EDGE]
    own = {_EDGE: BOUNDARY} | {word: number for number, word in enumerate(common, 1)}
    names = sorted({class_name(word.pos) for word in counts.words if word not in own})
    shared = {name: number for number, name in enumerate(names, len(own))}
    classes = {word: own[word] if word in own else shared[class_name(word.pos)] for word in counts.words}
    sizes: Counter[int] = Counter()
    for word, count in counts.words.items():
        sizes[classes[word]] += count
    parts = {pos: number for number, pos in enumerate(sorted({word.pos for word in counts.words}))}
    rows: dict[str, list[str]] = defaultdict(list)
    for word in _shipped_words(counts, own):
        count = counts.words[word]
        base = "" if word.base == word.reading else word.base
        is_kana = int(counts.in_kana[word] >= _USUALLY_KANA * count)
        cells = (
            word.lemma,
            base,
            parts[word.pos],
            classes[word],
            _cost(count / sizes[classes[word]]),
            is_kana,
        )
        rows[word.reading].append("\t".join(map(str, cells)))
    return {
        "parts": list(parts),
        "shared": shared,
        "classes": list(_transitions(counts, classes, sizes)),
        "words": {reading: "\n".join(rows[reading]) for reading in sorted(rows)},
    }


def _shipped_words(counts: WordCounts, own: dict[_Word, int]) -> Iterator[_Word]:
    """Leaves out rare words, and homophones that could never win."""
    commonest: dict[tuple[str, str], int] = {}
    seen: set[tuple[str, str, PartOfSpeech]] = set()
    for word, count in counts.words.most_common():
        if word == _EDGE or word.pos.major == "空白":
            continue
        rival = commonest.setdefault((word.reading, word.pos.major), count)
        is_common = count >= max(_LEAST_COUNT, _LEAST_SHARE_OF_READING * rival)
        if word in own:
            yield word
        elif (
            is_common
            and is_hiragana(word.reading)
            and (key := (word.reading, word.base, word.pos)) not in seen
        ):
            seen.add(key)
            yield word


def _transitions(
    counts: WordCounts, classes: dict[_Word, int], sizes: Counter[int]
) -> Iterator[tuple[int, int, list[int], list[int]]]:
    """Witten-Bell smoothing."""
    following: dict[int, Counter[int]] = defaultdict(Counter)
    for (first, second), count in counts.neighbours.items():
        following[classes[first]][classes[second]] += count
    total = sizes.total()
    for number in range(len(sizes)):
        seen = following[number]
        kept = sorted(after for after, count in seen.items() if count >= _LEAST_FOLLOWING)
        whole = seen.total() + len(seen)
        spare = 1 - sum(seen[after] for after in kept) / whole
        costs = [_cost(seen[after] / whole + spare * sizes[after] / total) for after in kept]
        yield _cost(sizes[number] / total), _cost(spare), kept, costs


def _cost(probability: float) -> int:
    return round(-COST_PER_NAT * math.log(probability))


def held_out_sentences(corpus: Path) -> list[str]:
    """Short sentences of the kind that beginners write, on which the model is not trained."""
    tatoeba = next(source for source in read_sources(corpus) if source.name == "tatoeba")
    return [line for line in tatoeba.set_aside if len(line) <= _SHORT]


def measure_hiragana(
    lines: Iterable[str], spaced: bool = False, read: Callable[[str], list[Token]] = tokenize
) -> tuple[int, int, int]:
    """How many pairs are the same, found and expected when sentences are respelt in hiragana."""
    same = found = expected = 0
    for line in lines:
        if respelt := respell(line, spaced):
            text, wanted = respelt
            got = pair_places(read(text))
            same, found, expected = same + len(wanted & got), found + len(got), expected + len(wanted)
    return same, found, expected


_Place = tuple[Span, Pattern, Span]


def respell(line: str, spaced: bool) -> tuple[str, set[_Place]] | None:
    """The sentence in hiragana and where its pairs then lie; None if its words cannot be read one by one."""
    tokens = sudachi_tokens(line)
    sounds = [_word(token[:5]).reading for token in tokens]
    spoken = jaconv.kata2hira(reading_of(line, tokens)).replace(" ", "")
    if "".join(sounds) != spoken or not is_hiragana("".join(filter(str.isalnum, spoken))):
        return None
    starts = {phrase.start for phrase in chunk(tokens)[1:]} if spaced else set()
    pieces = [" " * (at in starts) + sound for at, sound in enumerate(sounds)]
    ends = list(accumulate(map(len, pieces)))
    begin = {token.start: end - len(sound) for token, sound, end in zip(tokens, sounds, ends, strict=True)}
    finish = {token.end: end for token, end in zip(tokens, ends, strict=True)}
    return "".join(pieces), {
        ((begin[first[0]], finish[first[1]]), pattern, (begin[second[0]], finish[second[1]]))
        for first, pattern, second in pair_places(tokens)
    }


def pair_places(tokens: Sequence[Token]) -> set[_Place]:
    return {
        (pair.first_span, pair.collocation.pattern, pair.second_span)
        for pair in find_pairs(tokens, chunk(tokens))
        if pair.link not in (Link.RELATIVE, Link.GRAMMAR)
        and pair.collocation.pattern is not Pattern.NOUN_NOUN
    }
