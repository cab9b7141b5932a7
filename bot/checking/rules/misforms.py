"""Matches the rules of endings.toml against the characters of a text.

Sudachi cuts a form that does not exist into arbitrary pieces, so only the start of a word is taken from it.
"""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cached_property, lru_cache
from itertools import chain, takewhile
from typing import Any, NamedTuple

from bot.checking.rules.shapes import Shape, Spelling, Tail, root_of, shape_of
from bot.checking.rules.table import EndingPattern
from corpus_db.japanese.datatypes import Edit, Token, Word, WordKind
from corpus_db.japanese.inflecting.forms import forms_of, inflecting_word
from corpus_db.japanese.inflecting.words import has_kanji
from corpus_db.usage.connection import remembered
from corpus_db.usage.vocabulary import Vocabulary

_LEAST_FREQUENCY, _LEAST_FOR_KANA = 3, 25
_LEAST_SHARE = 0.04
_KANJI = re.compile("[一-鿿]+")


class Match(NamedTuple):
    word: Word
    pattern: EndingPattern
    edits: tuple[Edit, ...]
    reach: int
    """Where the text that the pattern looked ahead at ends."""

    @property
    def end(self) -> int:
        return self.edits[0].end


class _ShapedWord(NamedTuple):
    word: Word
    root_length: int
    shape: Shape


def _shaped(word: Word) -> _ShapedWord:
    return _ShapedWord(word, len(root_of(word)), shape_of(word))


@lru_cache(500)
def _by_opening(shapes: tuple[Shape, ...]) -> Mapping[str, Sequence[int]]:
    """Which of them may go wrong, by the first two characters of the wrong tail."""
    by_opening = defaultdict(list)
    for at, shape in enumerate(shapes):
        for opening in shape.spellings:
            by_opening[opening].append(at)
    return dict(by_opening)


class Misforms:
    def __init__(self, vocabulary: Vocabulary) -> None:
        self._vocabulary = vocabulary
        self._with_root = remembered(self._gather, 2000)
        self._of_no_other_word = remembered(self._find_of_no_other_word, 1000)

    @cached_property
    def _by_root(self) -> Mapping[str, Iterable[Word]]:
        """Commonest first. Every beginning of a root is a key too, so that a search can stop early."""
        by_root: dict[str, dict[tuple[str, str], Word]] = {}
        commonest: dict[tuple[str, WordKind], int] = {}
        for word, frequency in self._vocabulary.inflecting(_LEAST_FREQUENCY):
            # A rare variant is an odd spelling (始る), or a misreading of the word's class.
            if frequency < _LEAST_SHARE * commonest.setdefault((word.lemma, word.kind), frequency):
                continue
            in_kana = [word._replace(spelling=word.reading)] if frequency >= _LEAST_FOR_KANA else []
            for spelt in (word, *in_kana):
                root = root_of(spelt)
                by_root.setdefault(root, {}).setdefault((spelt.spelling, spelt.lemma), spelt)
                for length in range(len(root)):
                    by_root.setdefault(root[:length], {})
        return {root: tuple(words.values()) for root, words in by_root.items()}

    def _gather(self, root: str) -> tuple[Sequence[_ShapedWord], Mapping[str, Sequence[int]]]:
        words = [_ShapedWord(word, len(root), shape_of(word)) for word in self._by_root[root]]
        return words, _by_opening(tuple(each.shape for each in words))

    @cached_property
    def _by_kanji(self) -> Mapping[str, Sequence[Word]]:
        by_kanji = defaultdict(list)
        for word in chain.from_iterable(self._by_root.values()):
            if (kanji := _KANJI.match(word.spelling)) and not has_kanji(word.spelling[kanji.end() :]):
                by_kanji[kanji[0]].append(word)
        return dict(by_kanji)

    def words_at(self, text: str, start: int) -> Sequence[Word]:
        """Those with the kanji that are written there, or else with the root, longest root first."""
        if kanji := _KANJI.match(text, start):
            return self._by_kanji.get(kanji[0], ())
        roots = takewhile(self._by_root.__contains__, (text[start:end] for end in range(start, len(text))))
        words = (word for root in reversed(list(roots)) for word in self._by_root[root])
        return [word for word in words if not has_kanji(word.spelling)]

    def at(
        self, text: str, tokens: Sequence[Token], index: int, *, is_suspected: bool = False
    ) -> list[Match]:
        """The errors that may start at this token. Unless it is suspected, no word can be written so."""
        token = tokens[index]
        start, by_root, own = token.start, self._by_root, _own_word(token[:5])
        suspects = [own] if own else []
        if not (index and token.pos.major == "助動詞" and tokens[index - 1].pos.conjugation != "*"):
            for end in range(start, len(text)):
                if (words := by_root.get(root := text[start:end])) is None:
                    break
                if words:
                    shaped, by_opening = self._with_root(root)
                    for opening in (text[end : end + 2], text[end]):
                        if opening in by_opening:
                            suspects += map(shaped.__getitem__, by_opening[opening])
        matches: list[Match] = []
        for word, root_length, shape in suspects:
            at = start + root_length
            for each in shape.spelt_at(text, at):
                may_be_another = is_suspected and not has_kanji(word.spelling)
                tails = each.tails if may_be_another else self._of_no_other_word(word, each, token[:5])
                matches += _matches(text, start, at, word, tails) if tails else ()
        return matches

    def _find_of_no_other_word(self, word: Word, spelling: Spelling, token: tuple[Any, ...]) -> list[Tail]:
        """降りて is no form of 降る, but it is one of 降りる."""
        written = root_of(word) + spelling.wrong
        roots = (written[:length] for length in range(len(written) + 1))
        known = [other for root in roots if root in self._by_root for other in self._with_root(root)[0]]
        others = [
            other
            for other in filter(None, [*known, _own_word(token)])
            if other.word.lemma != word.lemma
            or (other.word[1:] != word[1:] and not _is_potential(other.word, word))
        ]
        may_be_a_verb = not has_kanji(word.spelling) or word.spelling.endswith("め")
        if word.kind is WordKind.NA_ADJECTIVE and may_be_a_verb and spelling.wrong[:1] == "ま":
            written = root_of(word) + "ま"  # すきます may be 空きます, and 高めます is from 高める.
        return [
            tail
            for tail in spelling.tails
            if not any(
                (tail.pattern, written[at:]) in shape.right
                or (not tail.is_real and written[at:] in shape.real)
                for _, at, shape in others
            )
        ]


def _matches(text: str, start: int, root_end: int, word: Word, tails: Sequence[Tail]) -> Iterator[Match]:
    for tail in tails:
        end = root_end + len(tail.wrong)
        if (ahead := tail.pattern.before.match(text, end)) and tail.pattern.may_start(text, start):
            edits = tuple(Edit(start, end, text[start:root_end] + each) for each in tail.right)
            yield Match(word, tail.pattern, edits, ahead.end())


@lru_cache(6000)
def _own_word(fields: tuple[Any, ...]) -> _ShapedWord | None:
    """Of a token without its offsets. Sudachi also knows rare words, nouns and endings."""
    token = Token._make((*fields, 0, 0))
    word = inflecting_word(token)
    if not word and token.pos.is_common_noun:
        is_a_word = len(token.surface) > 1 or has_kanji(token.surface)
        return _shaped(Word("", token.surface, "", WordKind.NOUN)) if is_a_word else None
    # A word of one kana is more likely a piece of something else.
    if not word or (len(word.spelling) < 2 and not has_kanji(word.spelling)):
        return None
    shaped = _shaped(word)
    return shaped if shaped.shape.spellings and token.surface.startswith(root_of(word)) else None


def _is_potential(one: Word, other: Word) -> bool:
    return one.spelling == forms_of(other).get("potential", "") + "る"
