"""One question."""

import json
import random
from dataclasses import dataclass, replace
from typing import NamedTuple, Self

from bot.replies import Text, bold, text
from corpus_db.japanese.model import Collocation, Pattern

BLANK = "＿＿＿"
OPTIONS = 4


class Option(NamedTuple):
    text: str
    """As it would stand in the blank."""
    lemma: str
    reason: str
    """Why it is right, or why not."""


@dataclass(frozen=True, slots=True)
class Item:
    collocation: Collocation
    phrase: str
    before: str
    after: str
    options: tuple[Option, ...]
    answer: int
    translation: str | None = None
    example_id: int | None = None

    @property
    def sentence(self) -> str:
        return f"{self.before}{BLANK}{self.after}"

    @property
    def right(self) -> Option:
        return self.options[self.answer]

    @property
    def solution(self) -> Text:
        return text(self.before, bold(self.right.text), self.after)

    def shuffled(self, rng: random.Random) -> Self:
        options = tuple(rng.sample(self.options, OPTIONS))
        return replace(self, options=options, answer=options.index(self.right))

    def as_json(self) -> dict[str, object]:
        return {
            "phrase": self.phrase,
            "sentence": self.sentence,
            "translation": self.translation,
            "options": [option.text for option in self.options],
            "answer": self.right.text,
            "id": self.example_id,
        }

    def dumps(self) -> str:
        return json.dumps(
            {name: getattr(self, name) for name in self.__slots__}, ensure_ascii=False, separators=(",", ":")
        )

    @classmethod
    def loads(cls, stored: str) -> Self:
        fields = json.loads(stored)
        first, pattern, second = fields["collocation"]
        fields["collocation"] = Collocation(first, Pattern(pattern), second)
        fields["options"] = tuple(Option(*option) for option in fields["options"])
        return cls(**fields)
