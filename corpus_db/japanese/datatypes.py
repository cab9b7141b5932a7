"""The plain data that analysis produces."""

from collections.abc import Iterable
from enum import IntEnum, StrEnum
from functools import cached_property
from typing import NamedTuple

Span = tuple[int, int]
"""Code-point offsets into the text as typed, end excluded."""


class Pattern(StrEnum):
    WO = "noun-を-verb"
    GA = "noun-が-verb"
    NI = "noun-に-verb"
    DE = "noun-で-verb"
    TO = "noun-と-verb"
    GA_ADJECTIVE = "noun-が-adjective"
    ADJECTIVE_NOUN = "adjective-noun"
    ADVERB_VERB = "adverb-verb"
    NOUN_NOUN = "noun-の-noun"

    @cached_property
    def particle(self) -> str:
        return self[5] if self.startswith("noun-") else ""


VERB_PATTERNS = {
    pattern.particle: pattern for pattern in (Pattern.WO, Pattern.GA, Pattern.NI, Pattern.DE, Pattern.TO)
}


class Slot(IntEnum):
    FIRST = 0
    SECOND = 1

    @cached_property
    def other(self) -> "Slot":
        return Slot.FIRST if self else Slot.SECOND


class Collocation(NamedTuple):
    """Two lemmas in phrase order. Lemmas are keys (為る, 勉強する): show `Usage.phrase` instead."""

    first: str
    pattern: Pattern
    second: str

    def word(self, slot: Slot) -> str:
        return self.second if slot else self.first

    def with_word(self, slot: Slot, lemma: str) -> "Collocation":
        if slot:
            return Collocation(self.first, self.pattern, lemma)
        return Collocation(lemma, self.pattern, self.second)


class WordKind(StrEnum):
    NOUN = "noun"
    VERB = "verb"
    I_ADJECTIVE = "i-adjective"
    NA_ADJECTIVE = "na-adjective"
    PRENOMINAL = "prenominal"
    """大きな, 小さな: adjectives that stand only before a noun."""
    ADVERB = "adverb"
    """Also an adjective in its adverbial form: 強く, 静かに."""


class Word(NamedTuple):
    lemma: str
    spelling: str
    """The dictionary form to show: 飲む, 勉強する, 静か."""
    reading: str
    """Of the spelling, in hiragana."""
    kind: WordKind
    conjugation: str = ""
    """Sudachi's class for verbs: 五段-マ行, 下一段-バ行, サ行変格, カ行変格."""


class PartOfSpeech(NamedTuple):
    """Sudachi's six fields; one that does not apply is *."""

    major: str = ""
    """名詞, 動詞, 助詞."""
    minor: str = ""
    """普通名詞, 非自立可能, 格助詞."""
    detail: str = ""
    """サ変可能, 副詞可能, 人名."""
    subdetail: str = ""
    conjugation: str = ""
    """五段-マ行, 助動詞-タ."""
    form: str = ""
    """連用形-一般."""

    @property
    def is_nominal(self) -> bool:
        """What a noun phrase can end in."""
        return self.major in ("名詞", "代名詞", "接尾辞")

    @property
    def is_common_noun(self) -> bool:
        return self.minor == "普通名詞"

    @property
    def is_only_na_adjective(self) -> bool:
        """静か, unlike 元気, which is a noun too."""
        return self.major == "形状詞" and self.minor == "一般"


class Token(NamedTuple):
    surface: str
    lemma: str
    """Sudachi's normalized form, which folds spellings and potential verbs: 書け gives 書く."""
    base: str
    """The dictionary form in the writer's spelling: 書け gives 書ける."""
    reading: str
    """Of the surface, in katakana."""
    pos: PartOfSpeech
    start: int
    end: int


class Edit(NamedTuple):
    start: int
    end: int
    replacement: str


def apply_edits(text: str, edits: Iterable[Edit]) -> str:
    for start, end, replacement in sorted(edits, reverse=True):
        text = text[:start] + replacement + text[end:]
    return text
