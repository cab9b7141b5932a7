"""A pair to write a sentence with, and a native sentence to compare that with."""

import asyncio
import json
import random
from collections.abc import Collection
from typing import NamedTuple, Self

from bot.drills.items.choices import is_strong
from bot.drills.items.pool import pool_of
from bot.drills.items.suiting import Suited, hardest_allowed, suited
from bot.lookup.meanings import explain, says
from bot.lookup.partners import phrase_to_show
from bot.services import Services
from corpus_db.japanese.datatypes import Collocation, Pattern
from corpus_db.japanese.inflecting.words import noun_slot
from corpus_db.japanese.parsing.pairs import NounClass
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
    explained = await explain(services, pair)

    def faults(each: Suited) -> tuple[bool, ...]:
        is_said = says(each.example.en, explained.meaning)
        return each.example.id in seen, not each.is_literal, not is_said, each.level < (level or 0)

    return Prompt(pair, *explained, min(found, key=faults).example) if found else None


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
        explained = None
        async for each in suited(services, pair, words, examples, hardest_allowed(services, pair, level)):
            # A time takes に whatever the verb, so 夏に行く is no pair either.
            if pair.pattern is Pattern.NI and each.pair.noun_class is NounClass.TIME:
                break
            if each.is_literal:
                explained = explained or await explain(services, pair)
                if says(each.example.en, explained.meaning):
                    return Prompt(pair, *explained, each.example)
    return None
