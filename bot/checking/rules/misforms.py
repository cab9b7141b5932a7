"""Matches the rules of endings.toml against the characters of a text.

Sudachi cuts a form that does not exist into arbitrary pieces, so only the start of a word is taken from it.
"""

import re
from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from functools import cache, cached_property, lru_cache
from itertools import chain, takewhile
from os.path import commonprefix
from typing import Any, NamedTuple, TypeVar, cast

from bot.checking.rules.table import EndingPattern, misforms_of
from corpus_db.japanese.datatypes import Edit, Token, Word, WordKind
from corpus_db.japanese.inflecting.adjectives import i_stem
from corpus_db.japanese.inflecting.conjugation import is_irregular
from corpus_db.japanese.inflecting.forms import forms_of, inflecting_word
from corpus_db.japanese.inflecting.words import has_kanji
from corpus_db.japanese.wordlists import lexicon
from corpus_db.usage.connection import remembered
from corpus_db.usage.vocabulary import Vocabulary

_LEAST_FREQUENCY, _LEAST_FOR_KANA = 3, 25
_LEAST_SHARE = 0.04
_KANJI = re.compile("[一-鿿]+")
_STAND_IN = "〇"
_ANY_NOUN = Word("", _STAND_IN, _STAND_IN, WordKind.NOUN)
_AFTER_POTENTIAL = ("", "て", "た", "な", "ま")
_SHARED: dict[Hashable, Hashable] = {}
_T = TypeVar("_T", bound=Hashable)


class Match(NamedTuple):
    word: Word
    pattern: EndingPattern
    edits: tuple[Edit, ...]
    reach: int
    """Where the text that the pattern looked ahead at ends."""

    @property
    def end(self) -> int:
        return self.edits[0].end


class _Tail(NamedTuple):
    wrong: str
    pattern: EndingPattern
    right: tuple[str, ...]
    is_real: bool
    """The form exists, and only what follows it is at odds with it."""


class _Tails(NamedTuple):
    """All that are spelt alike."""

    wrong: str
    tails: Sequence[_Tail]
    followings: tuple[str, ...]


@cache
def _any_of(followings: tuple[str, ...]) -> re.Pattern[str]:
    return re.compile("|".join(followings))


class _Shape(NamedTuple):
    """What follows the root, for all words that inflect alike."""

    tails: Mapping[str, Sequence[_Tails]]
    """By their first two characters."""
    real: frozenset[str]
    right: frozenset[tuple[EndingPattern, str]]


class _ShapedWord(NamedTuple):
    word: Word
    shape: _Shape


def _root(word: Word) -> str:
    """What all its forms, right and wrong, begin with."""
    spelling = word.spelling
    if word.kind is WordKind.NA_ADJECTIVE:
        return spelling.removesuffix("い")
    if word.kind is WordKind.I_ADJECTIVE:
        return commonprefix([spelling[:-1], i_stem(word)])
    return spelling[: -2 if word.conjugation.endswith("変格") or word.lemma == lexicon.ARU else -1]


@lru_cache(4000)
def _entry(word: Word) -> _ShapedWord:
    """Only the end of a word and a few lemmas decide how it inflects, so most words share a shape."""
    root = _root(word)
    stand_in = "" if word.lemma in (lexicon.ARU, "ない", "無い") else _STAND_IN
    spelling = stand_in + word.spelling[len(root) :] if stand_in else word.spelling
    is_regular = word.kind is not WordKind.VERB or not is_irregular(word)
    model = Word("" if is_regular else word.lemma, spelling, spelling, word.kind, word.conjugation)
    return _ShapedWord(word, _shape(model, stand_in or root))


def _shared(value: _T) -> _T:
    """One copy of equal values. Shapes have most of their parts in common, and would take 11 MB."""
    return cast(_T, _SHARED.setdefault(value, value))


@lru_cache(500)
def _shape(model: Word, root: str) -> _Shape:
    forms = forms_of(model)
    named = {form for name, form in forms.items() if name not in ("root", "sound")}
    real = _real_forms(forms, model.conjugation)
    tails: dict[str, list[_Tail]] = defaultdict(list)
    rights = set()
    for pattern, wrongs, right in misforms_of(model):
        right = _shared(tuple(each.removeprefix(root) for each in right))
        rights |= {_shared((pattern, each)) for each in right}
        for wrong in wrongs:
            is_real = wrong in named and any(
                template.count("{") == 1 and template.endswith("}") and template.format_map(forms) == wrong
                for template in pattern.wrong
                if "potential" not in template
            )
            if is_real or wrong not in real:
                tail = _shared(wrong.removeprefix(root))
                tails[tail].append(_shared(_Tail(tail, pattern, right, is_real)))
    by_opening = defaultdict(list)
    for tail, alike in tails.items():
        followings = _shared(tuple(each.pattern.following for each in alike))
        by_opening[_shared(tail[:2])].append(_shared(_Tails(tail, tuple(alike), followings)))
    openings = {opening: _shared(tuple(alike)) for opening, alike in by_opening.items()}
    return _Shape(openings, frozenset(form.removeprefix(root) for form in real), frozenset(rights))


def _real_forms(forms: Mapping[str, str], conjugation: str) -> set[str]:
    if "nai" not in forms:
        return {forms[name] for name in ("plain", "ku", "te", "past") if name in forms}
    derived = [forms[name] for name in ("potential", "passive", "causative", "te") if name in forms]
    if not conjugation.startswith("五段"):
        derived.append(forms["nai"] + "れ")  # 食べれる
    return {
        *(forms[name] for name in ("past", "volitional")),
        *(forms["nai"] + "な", forms["masu"] + "ま", forms["ba"] + "ば"),
        *(form + ending for form in derived for ending in _AFTER_POTENTIAL),
    }


class Misforms:
    def __init__(self, vocabulary: Vocabulary) -> None:
        self._vocabulary = vocabulary
        self._by_opening = remembered(self._gather, 2000)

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
                root = _root(spelt)
                by_root.setdefault(root, {}).setdefault((spelt.spelling, spelt.lemma), spelt)
                for length in range(len(root)):
                    by_root.setdefault(root[:length], {})
        return {root: tuple(words.values()) for root, words in by_root.items()}

    def _gather(self, root: str) -> Mapping[str, Sequence[_ShapedWord]]:
        """The words with this root, by the first two characters of what may go wrong after it."""
        by_opening = defaultdict(list)
        for entry in map(_entry, self._by_root[root]):
            for opening in entry.shape.tails:
                by_opening[opening].append(entry)
        return dict(by_opening)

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
        start, by_root, own = token.start, self._by_root, _own_entry(token[:5])
        is_ending = index > 0 and token.pos.major == "助動詞" and tokens[index - 1].pos.conjugation != "*"
        suspects = [(start + own[0], own[1])] if own else []
        end = start
        while not is_ending and end < len(text) and (root := text[start:end]) in by_root:
            if by_root[root]:
                by_opening = self._by_opening(root)
                for opening in (text[end : end + 2], text[end]):
                    suspects += [(end, entry) for entry in by_opening.get(opening, ())]
            end += 1
        matches: list[Match] = []
        for at, entry in suspects:
            tails = entry.shape.tails
            for opening in (text[at : at + 2], text[at : at + 1], "")[max(at + 2 - len(text), 0) :]:
                for wrong, alike, followings in tails.get(opening, ()):
                    if text.startswith(wrong, at) and _any_of(followings).match(text, at + len(wrong)):
                        matches += self._matches(text, token, at, entry.word, alike, is_suspected)
        return matches

    def _matches(
        self, text: str, token: Token, at: int, word: Word, tails: Sequence[_Tail], is_suspected: bool
    ) -> Iterator[Match]:
        may_be_another = is_suspected and not has_kanji(word.spelling)
        for tail in tails:
            end = at + len(tail.wrong)
            ahead = tail.pattern.before.match(text, end)
            if not ahead or not tail.pattern.may_start(text, token.start):
                continue
            if may_be_another or not self._is_another_word(text, token, end, tail, word):
                yield Match(word, tail.pattern, _edits(text, token.start, at, tail), ahead.end())

    def _is_another_word(self, text: str, token: Token, end: int, tail: _Tail, word: Word) -> bool:
        """降りて is no form of 降る, but it is one of 降りる."""
        start, own = token.start, _own_entry(token[:5])
        others = [
            (at, _entry(other))
            for at in range(start, end + 1)
            for other in self._by_root.get(text[start:at], ())
        ]
        may_be_a_verb = not has_kanji(word.spelling) or word.spelling.endswith("め")
        if word.kind is WordKind.NA_ADJECTIVE and may_be_a_verb and tail.wrong[:1] == "ま":
            end -= len(tail.wrong) - 1  # すきます may be 空きます, and 高めます is from 高める.
        return any(
            (tail.pattern, text[at:end]) in other.shape.right
            or (not tail.is_real and text[at:end] in other.shape.real)
            for at, other in [*others, *([(start + own[0], own[1])] if own else [])]
            if other.word.lemma != word.lemma
            or (other.word[1:] != word[1:] and not _is_potential(other.word, word))
        )


@lru_cache(3000)
def _own_entry(fields: tuple[Any, ...]) -> tuple[int, _ShapedWord] | None:
    """The length of a token's root, and its word. Sudachi also knows rare words, nouns and endings."""
    token = Token._make((*fields, 0, 0))
    word = inflecting_word(token)
    if not word and token.pos.is_common_noun:
        is_a_word = len(token.surface) > 1 or has_kanji(token.surface)
        noun = Word("", token.surface, "", WordKind.NOUN)
        return (len(token.surface), _ShapedWord(noun, _shape(_ANY_NOUN, _STAND_IN))) if is_a_word else None
    # A word of one kana is more likely a piece of something else.
    if not word or not forms_of(word) or (len(word.spelling) < 2 and not has_kanji(word.spelling)):
        return None
    root = _root(word)
    return (len(root), _entry(word)) if token.surface.startswith(root) else None


def _is_potential(one: Word, other: Word) -> bool:
    return one.spelling == forms_of(other).get("potential", "") + "る"


def _edits(text: str, start: int, root_end: int, tail: _Tail) -> tuple[Edit, ...]:
    return tuple(Edit(start, root_end + len(tail.wrong), text[start:root_end] + each) for each in tail.right)
