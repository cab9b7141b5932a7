"""The wrong endings that may follow a word's root, worked out once for all words that inflect alike."""

import re
from collections import defaultdict
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from os.path import commonprefix
from typing import NamedTuple

from bot.checking.rules.table import EndingPattern, misforms_of
from corpus_db.japanese.datatypes import Word, WordKind
from corpus_db.japanese.inflecting.adjectives import i_stem
from corpus_db.japanese.inflecting.conjugation import is_irregular
from corpus_db.japanese.inflecting.forms import forms_of
from corpus_db.japanese.wordlists import lexicon

_STAND_IN = "〇"
_AFTER_POTENTIAL = ("", "て", "た", "な", "ま")


class Tail(NamedTuple):
    wrong: str
    pattern: EndingPattern
    right: tuple[str, ...]
    is_real: bool
    """The form exists, and only what follows it is at odds with it."""


@dataclass(frozen=True, eq=False)
class Spelling:
    """All the tails that are spelt alike."""

    wrong: str
    tails: Sequence[Tail]

    @cached_property
    def following(self) -> re.Pattern[str]:
        """What any of their patterns wants after it."""
        return re.compile("|".join(tail.pattern.following for tail in self.tails))


@dataclass(frozen=True, eq=False)
class Shape:
    spellings: Mapping[str, Sequence[Spelling]]
    """By their first two characters, each followed by those that are shorter still."""
    real: frozenset[str]
    right: frozenset[tuple[EndingPattern, str]]

    def spelt_at(self, text: str, at: int) -> list[Spelling]:
        known = self.spellings
        likely = known.get(text[at : at + 2]) or known.get(text[at : at + 1]) or known.get("", ())
        return [
            each
            for each in likely
            if text.startswith(each.wrong, at) and each.following.match(text, at + len(each.wrong))
        ]


_SHAPES: dict[Hashable, Shape] = {}


def root_of(word: Word) -> str:
    """What all its forms, right and wrong, begin with."""
    spelling = word.spelling
    if word.kind is WordKind.NOUN:
        return spelling
    if word.kind is WordKind.NA_ADJECTIVE:
        return spelling.removesuffix("い")
    if word.kind is WordKind.I_ADJECTIVE:
        return commonprefix([spelling[:-1], i_stem(word)])
    return spelling[: -2 if word.conjugation.endswith("変格") or word.lemma == lexicon.ARU else -1]


def shape_of(word: Word) -> Shape:
    """Only the end of a word and a few lemmas decide how it inflects."""
    root = root_of(word)
    stand_in = "" if word.lemma in (lexicon.ARU, "ない", "無い") else _STAND_IN
    spelling = stand_in + word.spelling[len(root) :] if stand_in else word.spelling
    lemma = word.lemma if word.kind is WordKind.VERB and is_irregular(word) else ""
    return _shape_of_model(lemma, spelling, word.kind, word.conjugation, stand_in or root)


@lru_cache(500)
def _shape_of_model(lemma: str, spelling: str, kind: WordKind, conjugation: str, root: str) -> Shape:
    """Sudachi's hundreds of classes and irregular lemmas come to some thirty sets of forms."""
    model = Word(lemma, spelling, spelling, kind, conjugation)
    key = kind, root, conjugation.startswith("五段"), *forms_of(model).items()
    if key not in _SHAPES:
        _SHAPES[key] = _worked_out(model, root)
    return _SHAPES[key]


def _worked_out(model: Word, root: str) -> Shape:
    forms = forms_of(model)
    named = {form for name, form in forms.items() if name not in ("root", "sound")}
    real = _real_forms(forms, model.conjugation)
    tails: dict[str, list[Tail]] = defaultdict(list)
    rights = set()
    for pattern, wrongs, right in misforms_of(model):
        right = tuple(each.removeprefix(root) for each in right)
        rights |= {(pattern, each) for each in right}
        for wrong in wrongs:
            is_real = wrong in named and any(
                template.count("{") == 1 and template.endswith("}") and template.format_map(forms) == wrong
                for template in pattern.wrong
                if "potential" not in template
            )
            if is_real or wrong not in real:
                tail = wrong.removeprefix(root)
                tails[tail].append(Tail(tail, pattern, right, is_real))
    own: dict[str, list[Spelling]] = defaultdict(list)
    for tail, alike in tails.items():
        own[tail[:2]].append(Spelling(tail, alike))
    spellings = {
        opening: [each for length in range(len(opening), -1, -1) for each in own.get(opening[:length], ())]
        for opening in own
    }
    return Shape(spellings, frozenset(form.removeprefix(root) for form in real), frozenset(rights))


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
