"""Common words by their readings, and how likely each is to follow another."""

import json
import lzma
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

MODEL_FILE = Path(__file__).parent.parent / "data" / "hiragana.json.xz"
BOUNDARY = 0
"""The class before the first word and after the last."""
COST_PER_NAT = 10
"""A cost is a negative log probability, scaled to a whole number."""


class Entry(NamedTuple):
    lemma: str
    base: str
    """The dictionary form, in hiragana."""
    pos: tuple[str, ...]
    word_class: int
    cost: int
    """Of this word among its class."""
    is_usually_kana: bool


class WordClass(NamedTuple):
    """A very common word, or all the rarer words of one part of speech and form."""

    cost: int
    unseen_cost: int
    """Added to the cost of a class that was never seen after this one."""
    following: dict[int, int]


def class_name(pos: tuple[str, ...]) -> str:
    return ",".join((*pos[:3], pos[5]))


class HiraganaModel:
    def __init__(self, data: dict[str, Any]) -> None:
        self._parts = [tuple(pos) for pos in data["parts"]]
        self._shared: dict[str, int] = data["shared"]
        self._words: dict[str, str] = data["words"]
        self.classes = [
            WordClass(cost, unseen, dict(zip(following, costs, strict=True)))
            for cost, unseen, following, costs in data["classes"]
        ]
        self.beginnings = {reading[:end] for reading in self._words for end in range(1, len(reading) + 1)}
        self._entries: dict[str, list[Entry]] = {}

    def entries(self, reading: str) -> list[Entry]:
        if reading not in self._words:
            return []
        if reading not in self._entries:
            rows = (row.split("\t") for row in self._words[reading].split("\n"))
            self._entries[reading] = [
                Entry(lemma, base or reading, self._parts[int(part)], int(word_class), int(cost), kana == "1")
                for lemma, base, part, word_class, cost, kana in rows
            ]
        return self._entries[reading]

    def shared_class(self, pos: tuple[str, ...]) -> int:
        return self._shared.get(class_name(pos), BOUNDARY)


@cache
def shipped_model() -> HiraganaModel:
    return HiraganaModel(json.loads(lzma.decompress(MODEL_FILE.read_bytes())))
