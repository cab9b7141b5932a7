"""Common words by their readings, and how likely each is to follow another."""

import json
import lzma
from array import array
from bisect import bisect_left
from collections.abc import Sequence
from functools import cache, lru_cache
from itertools import accumulate
from pathlib import Path
from typing import Any, NamedTuple

from corpus_db.japanese.datatypes import PartOfSpeech
from corpus_db.japanese.wordlists.counting import changed_counts

MODEL_FILE = Path(__file__).parents[2] / "data" / "hiragana.json.xz"
BOUNDARY = 0
"""The class before the first word and after the last."""
UNSEEN = 255
"""In place of a cost, which is kept in a byte. No corpus is large enough to give one so high."""
COST_PER_NAT = 10
"""A cost is a negative log probability, scaled to a whole number."""
_COST_OF_A_COUNT = 30


class KanaWord(NamedTuple):
    lemma: str
    base: str
    """The dictionary form, in hiragana."""
    pos: PartOfSpeech
    word_class: int
    cost: int
    """Of this word among its class."""
    is_usually_kana: bool


class WordClass(NamedTuple):
    """A very common word, or all the rarer words of one part of speech and form."""

    cost: int
    unseen_cost: int
    """Added to the cost of a class that was never seen after this one."""
    following: Sequence[int]
    """The cost of each class after this one, or `UNSEEN`."""


def class_name(pos: PartOfSpeech) -> str:
    return ",".join((pos.major, pos.minor, pos.detail, pos.form))


class HiraganaModel:
    def __init__(self, data: dict[str, Any]) -> None:
        self._parts = [PartOfSpeech(*pos) for pos in data["parts"]]
        self._shared: dict[str, int] = data["shared"]
        # Packed, because as plain dictionaries these would take a serving process 10 MB more.
        self._readings: list[str] = sorted(data["words"])
        rows = [data["words"][reading] for reading in self._readings]
        self._rows, self._starts = "".join(rows), array("I", accumulate(map(len, rows), initial=0))
        self.classes = []
        for cost, unseen, following, costs in data["classes"]:
            self.classes.append(WordClass(cost, unseen, after := array("B", [UNSEEN]) * len(data["classes"])))
            for word_class, own_cost in zip(following, costs, strict=True):
                after[word_class] = own_cost
        self.entries = lru_cache(4000)(self._entries)
        self.begins_a_word = lru_cache(4000)(self._begins_a_word)

    @property
    def readings(self) -> Sequence[str]:
        return self._readings

    def _begins_a_word(self, text: str) -> bool:
        at = bisect_left(self._readings, text)
        return at < len(self._readings) and self._readings[at].startswith(text)

    def _entries(self, reading: str) -> list[KanaWord]:
        at = bisect_left(self._readings, reading)
        if self._readings[at : at + 1] != [reading]:
            return []
        rows = (row.split("\t") for row in self._rows[self._starts[at] : self._starts[at + 1]].split("\n"))
        return [
            KanaWord(lemma, base or reading, self._parts[int(part)], int(word_class), int(cost), kana == "1")
            for lemma, base, part, word_class, cost, kana in rows
        ]

    def shared_class(self, pos: PartOfSpeech) -> int:
        return self._shared.get(class_name(pos), BOUNDARY)


@cache
def shipped_model() -> HiraganaModel:
    data = json.loads(lzma.decompress(MODEL_FILE.read_bytes()))
    _add_counts(data["words"])
    return HiraganaModel(data)


def _add_counts(rows: dict[str, str]) -> None:
    """The corpus has 一 and 匹, but never いっぴき. Each such word stands where ふたり does."""
    _, _, part, word_class, *_ = rows["ふたり"].split("\n")[0].split("\t")
    for written, said, _ in changed_counts():
        rows.setdefault(said, "\t".join((written, "", part, word_class, str(_COST_OF_A_COUNT), "0")))
