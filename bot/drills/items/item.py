"""One question."""

import json
import random
from dataclasses import dataclass, replace
from enum import StrEnum
from typing import NamedTuple, Self

from bot.replies import Text, bold, text
from corpus_db.japanese.datatypes import VERB_PATTERNS, Collocation, Pattern
from corpus_db.japanese.inflecting.words import noun_slot

BLANK = "＿＿＿"
OPTIONS = 4


class Blank(StrEnum):
    WORD = "word"
    PARTICLE = "particle"


class Option(NamedTuple):
    text: str
    """As it would stand in the blank."""
    lemma: str
    reason: str
    """Why it is right, or why not."""
    reading: str = ""
    particle: str = ""
    """Empty where it is the pair's own."""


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
    kind: Blank = Blank.WORD
    reading: str = ""
    """The sentence in kana, with its blank."""
    level: int = 0
    trap: str = ""
    """The text of the most tempting wrong option."""

    @property
    def sentence(self) -> str:
        return f"{self.before}{BLANK}{self.after}"

    @property
    def right(self) -> Option:
        return self.options[self.answer]

    @property
    def solution(self) -> Text:
        return text(self.before, bold(self.right.text), self.after)

    def written_as(self, choice: int) -> Collocation | None:
        """The pair that an option makes; None if it makes none."""
        option, pattern = self.options[choice], self.collocation.pattern
        if option.particle and option.particle not in VERB_PATTERNS:
            return None
        written = self.collocation.with_word(noun_slot(pattern).other, option.lemma)
        return written._replace(pattern=VERB_PATTERNS.get(option.particle, pattern))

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
            "kind": self.kind.value,
            "reading": self.reading,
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
        fields["kind"] = Blank(fields.get("kind", Blank.WORD))
        return cls(**fields)
