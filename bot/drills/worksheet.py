"""Items for teachers: a sample, or a test made from their own text."""

import asyncio
import random
import re
from collections.abc import Iterable, Sequence

from bot.drills.items.choices import choices_for
from bot.drills.items.item import Blank, Item
from bot.drills.items.pool import pool_of
from bot.drills.items.writer import write_item
from bot.drills.views import KANA_FROM, kana_lines
from bot.services import Services
from corpus_db.japanese.datatypes import Collocation
from corpus_db.japanese.parsing.pairs import Pair, extract_pairs
from corpus_db.usage.reader import Usage

# A full stop inside quotation marks does not end the sentence.
_SENTENCE = re.compile(r"(?:「[^「」]{0,200}」|[^。！？!?])+[。！？!?]*")
_LONGEST_SENTENCE = 120
_LETTERS = "ABCD"


async def sample_items(
    services: Services, count: int, level: int | None = None, seed: int | None = None
) -> list[Item]:
    """Each on a different collocation; fewer than `count` only if there are no more."""
    return await pool_of(services).pick(count, level, random.Random(seed))


async def items_from_text(
    services: Services, lines: Iterable[str], count: int | None = None, seed: int | None = None
) -> list[Item]:
    """In the text's order: at most one a sentence, on its strongest pair, and one a collocation."""
    rng = random.Random(seed)
    items: dict[Collocation, Item] = {}
    for sentence in (match.group().strip() for line in lines for match in _SENTENCE.finditer(line)):
        if len(sentence) > _LONGEST_SENTENCE:
            continue
        for collocation, pair in await asyncio.to_thread(_strongest_first, services.usage, sentence):
            if collocation in items:
                continue
            choices = await choices_for(services, collocation, Blank.WORD, is_requested=True)
            if choices and (item := await write_item(services, sentence, pair, choices)):
                items[collocation] = item.shuffled(rng)
                break
    kept = set(items if count is None else rng.sample(list(items), min(count, len(items))))
    return [item for collocation, item in items.items() if collocation in kept]


def _strongest_first(usage: Usage, sentence: str) -> list[tuple[Collocation, Pair]]:
    pairs = {usage.resolve(pair): pair for pair in extract_pairs(sentence)}
    return [
        (each, pairs[each]) for each in sorted(pairs, key=usage.strength, reverse=True) if usage.count(each)
    ]


def printable_test(items: Sequence[Item]) -> str:
    rows = ["Choose the word that fits.", "", "Name: ____________________", ""]
    for number, item in enumerate(items, 1):
        options = "   ".join(
            f"{letter}. {option.text}" for letter, option in zip(_LETTERS, item.options, strict=True)
        )
        kana = kana_lines(item) if item.level >= KANA_FROM else ("", "")
        rows += [
            f"{number}. {item.sentence}",
            *(f"   {row}" for row in (kana[0], item.translation, options, kana[1]) if row),
            "",
        ]
    # The form feed puts the key on a sheet of its own.
    rows += ["\f", "Answer key", ""]
    for number, item in enumerate(items, 1):
        source = f"; Tatoeba #{item.example_id}" if item.example_id else ""
        rows.append(f"{number}. {_LETTERS[item.answer]}. {item.right.text} ({item.phrase}{source})")
    if any(item.example_id for item in items):
        rows += ["", "Sentences from Tatoeba, CC BY 2.0 FR."]
    return "\n".join(rows)
