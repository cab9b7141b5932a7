"""The collocations that can be drilled. They are listed at first use, and an item is written when picked."""

import asyncio
import random
from collections.abc import Collection, Iterable, Iterator
from dataclasses import replace
from itertools import chain
from weakref import WeakKeyDictionary, proxy

from bot.drills.items.distractors import Distractors, lookalikes
from bot.drills.items.item import Item
from bot.drills.items.sentences import PATTERNS, blanked_slot, is_short_and_plain
from bot.drills.items.writer import FEWEST_SIGHTINGS, is_strong, write_item
from bot.features import RefusalError
from bot.services import Services
from corpus_db.japanese.model import Collocation, Slot
from corpus_db.japanese.pairs import extract_pairs
from corpus_db.japanese.words import noun_slot
from corpus_db.reference.store import Example
from corpus_db.usage.vocabulary import kinds_in

LEVELS = (5, 4, 3, 2, 1)
_SENTENCES_TRIED = 12
_SENTENCES_VARIED = 3

_pools: WeakKeyDictionary[Services, "Pool"] = WeakKeyDictionary()


def pool_of(services: Services) -> "Pool":
    if services not in _pools:
        _pools[services] = Pool(proxy(services))
    return _pools[services]


async def warm_up(services: Services) -> None:
    if services.reference.has_examples:
        await pool_of(services).pick(1, None, random.Random())


class Pool:
    def __init__(self, services: Services) -> None:
        self._services = services
        self._turn = asyncio.Lock()
        self._by_level: dict[int, list[Collocation]] = {}
        self._barren: set[Collocation] = set()
        self._written: dict[tuple[Collocation, int], str] = {}

    def require_examples(self) -> None:
        if not self._services.reference.has_examples:
            raise RefusalError("Drills need the example sentences, which the tutor has not downloaded yet.")

    def level_of(self, collocation: Collocation) -> int:
        """That of its harder word. A word in no JLPT list counts as N1."""
        return min(self._services.reference.level(collocation.word(slot)) or 1 for slot in Slot)

    async def pick(
        self,
        count: int,
        level: int | None,
        rng: random.Random,
        avoid: Collection[Collocation] = (),
        troubles: Iterable[Collocation] = (),
    ) -> list[Item]:
        """Up to half come from `troubles`. A level that runs out borrows from easier ones, then harder."""
        self.require_examples()
        by_level = await self._candidates()
        favoured = [pair for pair in troubles if not level or self.level_of(pair) >= level - 1]
        items = await self._first((count + 1) // 2, favoured, rng, {*avoid})
        taken = {*avoid, *(item.collocation for item in items)}
        items += await self._first(count - len(items), _in_order(by_level, level, rng), rng, taken)
        rng.shuffle(items)
        return items

    async def item_in(self, collocation: Collocation, examples: Iterable[Example]) -> Item | None:
        """From the first of the examples that will do."""
        slot = blanked_slot(collocation)
        spelling = self._services.usage.words(collocation)[slot].spelling
        for example in [example for example in examples if _is_fit(example)][:_SENTENCES_TRIED]:
            for pair in extract_pairs(example.ja):
                # An unusual spelling would be hard to read, or stand out among the options.
                if pair.spans == tuple(example.spans) and pair.mention(slot).spelling == spelling:
                    item = await write_item(self._services, example.ja, pair)
                    if item and item.collocation == collocation:
                        return replace(item, translation=example.en, example_id=example.id)
        return None

    async def _first(
        self, count: int, collocations: Iterable[Collocation], rng: random.Random, avoid: set[Collocation]
    ) -> list[Item]:
        items: list[Item] = []
        for collocation in collocations:
            if len(items) >= count:
                break
            if collocation not in avoid and (item := await self._item(collocation, rng)):
                items.append(item)
        return items

    async def _item(self, collocation: Collocation, rng: random.Random) -> Item | None:
        key = (collocation, rng.randrange(_SENTENCES_VARIED))
        if collocation in self._barren:
            return None
        if key not in self._written:
            # One at a time, so that a crowd of chats never holds the event loop for long.
            async with self._turn:
                await asyncio.sleep(0)
                if not (item := await self._write(*key)):
                    self._barren.add(collocation)
                    return None
                self._written[key] = item.dumps()
        return Item.loads(self._written[key]).shuffled(rng)

    async def _write(self, collocation: Collocation, skipped: int) -> Item | None:
        if not self._is_worth_asking(collocation):
            return None
        level = self.level_of(collocation)
        examples = await self._services.reference.examples(collocation, max(level, 3))
        examples = [example for example in examples if _is_fit(example) and example.level >= level - 1]
        best = examples[:_SENTENCES_TRIED]
        return await self.item_in(collocation, best[skipped:] + best[:skipped])

    def _is_worth_asking(self, collocation: Collocation) -> bool:
        """It is strong, and at least one wrong option comes from the confusion set."""
        return (
            is_strong(self._services, collocation)
            and Distractors(
                self._services.usage, self._services.checker.collocations, collocation
            ).has_known_confusion()
        )

    async def _candidates(self) -> dict[int, list[Collocation]]:
        if not self._by_level:
            async with self._turn:
                self._by_level = self._by_level or await self._list()
        return self._by_level

    async def _list(self) -> dict[int, list[Collocation]]:
        levels: dict[Collocation, int] = {}
        for spelling in lookalikes():
            common = await asyncio.to_thread(list, self._common_pairs(spelling))
            pairs = await self._services.reference.with_plain_examples(common)
            levels |= {pair: self.level_of(pair) for pair in pairs}
        return {level: [pair for pair in levels if levels[pair] == level] for level in LEVELS}

    def _common_pairs(self, spelling: str) -> Iterator[Collocation]:
        usage = self._services.usage
        for pattern in PATTERNS:
            slot = noun_slot(pattern).other
            for lemma in usage.vocabulary.lemmas_for(spelling, kinds_in(pattern, slot)):
                for noun, count in usage.partners(lemma, pattern, slot).items():
                    if count < FEWEST_SIGHTINGS:
                        break
                    yield Collocation(noun, pattern, noun).with_word(slot, lemma)


def _is_fit(example: Example) -> bool:
    return example.is_plain and is_short_and_plain(example.ja, example.en)


def _in_order(
    by_level: dict[int, list[Collocation]], level: int | None, rng: random.Random
) -> Iterator[Collocation]:
    groups = (
        [[*by_level[each]] for each in (*range(level, 6), *range(level - 1, 0, -1))]
        if level
        else [[*chain(*by_level.values())]]
    )
    for group in groups:
        while group:
            yield group.pop(rng.randrange(len(group)))
