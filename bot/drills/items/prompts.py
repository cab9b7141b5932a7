"""A pair to write a sentence with, and a native sentence to compare that with."""

import asyncio
import json
import random
from collections.abc import Collection
from typing import NamedTuple, Self

from bot.drills.items.choices import is_strong
from bot.drills.items.pool import pool_of
from bot.drills.items.suiting import Suited, hardest_allowed, suited
from bot.lookup.meanings import explain
from bot.lookup.partners import phrase_to_show
from bot.services import Services
from corpus_db.japanese.datatypes import Collocation, Pattern, Slot
from corpus_db.japanese.inflecting.words import noun_slot
from corpus_db.reference.store import Example


class Prompt(NamedTuple):
    collocation: Collocation
    phrase: str
    reading: str
    meaning: str
    example: Example

    def dumps(self) -> str:
        return json.dumps(self, ensure_ascii=False, separators=(",", ":"))

    @classmethod
    def loads(cls, stored: str) -> Self:
        (first, pattern, second), phrase, reading, meaning, (number, ja, en, one, other, *rest) = json.loads(
            stored
        )
        example = Example(number, ja, en, tuple(one), tuple(other), *rest)
        return cls(Collocation(first, Pattern(pattern), second), phrase, reading, meaning, example)


async def prompt_on(
    services: Services, pair: Collocation, level: int | None, seen: Collection[int]
) -> Prompt | None:
    """For a pair that must be practised, in the best sentence there is: a new one, literally translated."""
    examples = await services.reference.examples(pair, level)
    words = await asyncio.to_thread(services.usage.words, pair)
    found = [each async for each in suited(services, pair, words, examples)]
    found.sort(
        key=lambda each: (
            each.example.id in seen,
            not each.is_literal,
            not _is_the_point(each),
            each.level < (level or 0),
        )
    )
    return await _prompt(services, pair, found[0].example) if found else None


async def new_prompt(services: Services, level: int | None, avoid: Collection[Collocation]) -> Prompt | None:
    """A strong pair, in a sentence that suits the level and whose English leads to it."""
    for pair in await pool_of(services).pairs(level, random.Random()):
        if pair in avoid or not await is_strong(services, pair):
            continue
        # 何をやる is common, but no pair to learn.
        if not await asyncio.to_thread(phrase_to_show, services.usage, pair, noun_slot(pair.pattern)):
            continue
        examples = await services.reference.examples(pair, level)
        words = await asyncio.to_thread(services.usage.words, pair)
        async for each in suited(services, pair, words, examples, hardest_allowed(services, pair, level)):
            if each.is_literal and _is_the_point(each):
                if (prompt := await _prompt(services, pair, each.example)).meaning:
                    return prompt
                break
    return None


def _is_the_point(found: Suited) -> bool:
    """Whether the pair's verb ends the sentence. A translation often leaves out that of an inner clause."""
    pair = found.pair
    if noun_slot(pair.collocation.pattern) is Slot.SECOND or pair.collocation.pattern is Pattern.NOUN_NOUN:
        return True
    rest = (token.pos for token in pair.tokens if token.start >= pair.second_span[1])
    return not any(pos.major in ("名詞", "動詞", "形容詞") and pos.minor != "非自立可能" for pos in rest)


async def _prompt(services: Services, pair: Collocation, example: Example) -> Prompt:
    explained = await explain(services, pair)
    return Prompt(pair, explained.phrase, explained.reading, explained.meaning, example)
