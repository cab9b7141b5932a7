"""Items for teachers: a sample, or a test made from their own text."""

import random
import re
from collections.abc import Iterable, Sequence

from bot.drills.items.item import Item
from bot.drills.items.pool import pool_of
from bot.drills.items.writer import is_strong, write_item
from bot.services import Services
from corpus_db.japanese.model import Collocation
from corpus_db.japanese.pairs import extract_pairs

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
    rng, usage = random.Random(seed), services.usage
    items: dict[Collocation, Item] = {}
    for sentence in (match.group().strip() for line in lines for match in _SENTENCE.finditer(line)):
        if len(sentence) > _LONGEST_SENTENCE:
            continue
        pairs = {usage.resolve(pair): pair for pair in extract_pairs(sentence)}
        for collocation in sorted(pairs, key=usage.strength, reverse=True):
            is_wanted = collocation not in items and is_strong(services, collocation)
            if is_wanted and (item := await write_item(services, sentence, pairs[collocation])):
                items[collocation] = item.shuffled(rng)
                break
    kept = set(items if count is None else rng.sample(list(items), min(count, len(items))))
    return [item for collocation, item in items.items() if collocation in kept]


def printable_test(items: Sequence[Item]) -> str:
    rows = ["Choose the word that fits.", "", "Name: ____________________", ""]
    for number, item in enumerate(items, 1):
        options = "   ".join(
            f"{letter}. {option.text}" for letter, option in zip(_LETTERS, item.options, strict=True)
        )
        rows += [
            f"{number}. {item.sentence}",
            *(f"   {row}" for row in (item.translation, options) if row),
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
