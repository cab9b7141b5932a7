"""The collocations that can be drilled. They are listed at first use, and an item is written when picked."""

import asyncio
import random
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import takewhile
from weakref import WeakKeyDictionary, proxy

from bot.drills.items.choices import (
    FEWEST_SIGHTINGS,
    FEWEST_TEMPTING,
    Choices,
    choices_for,
    differ_in_particle,
    level_of,
)
from bot.drills.items.item import Blank, Item
from bot.drills.items.particles import verbs_with_tricky_particles
from bot.drills.items.sentences import PATTERNS
from bot.drills.items.suiting import hardest_allowed, suited
from bot.drills.items.tables import lookalikes
from bot.drills.items.writer import write_item
from bot.features import RefusalError
from bot.services import Services
from corpus_db.japanese.datatypes import VERB_PATTERNS, Collocation, Pattern
from corpus_db.japanese.inflecting.words import noun_slot
from corpus_db.reference.counts import Frame
from corpus_db.reference.store import Example
from corpus_db.usage.vocabulary import kinds_in

LEVELS = (5, 4, 3, 2, 1)
_PARTICLE_SHARE = 0.2
_SENTENCES_VARIED = 3

Troubles = Mapping[Collocation, Sequence[Collocation]]
"""Pairs that people got wrong, each with what they wrote instead."""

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
        self._listed: dict[Blank, dict[int, list[Collocation]]] = {}
        self._written: dict[tuple[Collocation, Blank, int], tuple[str, ...]] = {}

    def require_examples(self) -> None:
        if not self._services.reference.has_examples:
            raise RefusalError("That needs the example sentences, which the tutor has not downloaded yet.")

    async def pick(
        self,
        count: int,
        level: int | None,
        rng: random.Random,
        avoid: Collection[Collocation] = (),
        troubles: Troubles | None = None,
    ) -> list[Item]:
        """Up to half come from `troubles`. A level that runs out borrows from easier ones, then harder."""
        self.require_examples()
        items: list[Item] = []
        for pair, mistakes in (troubles or {}).items():
            is_wanted = 2 * len(items) < count and pair not in avoid
            if is_wanted and level_of(self._services, pair) >= (level or 0):
                items += await self._on_trouble(pair, mistakes, level, rng)
        taken = {*avoid, *(item.collocation for item in items)}
        listed = await self._candidates()
        for levels in _in_order(level):
            queues = {kind: _shuffled(listed[kind], levels, rng) for kind in Blank}
            while queues and len(items) < count:
                kind = Blank.PARTICLE if rng.random() < _PARTICLE_SHARE else Blank.WORD
                kind = kind if kind in queues else next(iter(queues))
                if item := await self._first(queues[kind], kind, level, rng, taken):
                    items.append(item)
                    taken.add(item.collocation)
                else:
                    del queues[kind]
        rng.shuffle(items)
        return items

    async def pairs(self, level: int | None, rng: random.Random) -> Iterator[Collocation]:
        """Every common pair that has an example, in a random order with the level's own first."""
        self.require_examples()
        listed = (await self._candidates())[Blank.WORD]
        return (pair for levels in _in_order(level) for pair in _shuffled(listed, levels, rng))

    async def item_in(
        self, collocation: Collocation, examples: Iterable[Example], mistakes: Sequence[Collocation] = ()
    ) -> Item | None:
        """For a learner's card, from the first example that will do. Their own error is temptation enough."""
        choices = await choices_for(self._services, collocation, Blank.WORD, mistakes, tempting=1)
        return next(iter(await self._items(choices, examples, most=1, tempting=1)), None) if choices else None

    async def _on_trouble(
        self, pair: Collocation, mistakes: Sequence[Collocation], level: int | None, rng: random.Random
    ) -> list[Item]:
        was_particle = any(differ_in_particle(mistake, pair) for mistake in mistakes)
        for kind in reversed(Blank) if was_particle else Blank:
            if item := await self._item(pair, kind, level, rng, mistakes):
                return [item]
        return []

    async def _first(
        self,
        pairs: Iterator[Collocation],
        kind: Blank,
        level: int | None,
        rng: random.Random,
        avoid: Collection[Collocation],
    ) -> Item | None:
        for pair in pairs:
            if pair not in avoid and (item := await self._item(pair, kind, level, rng)):
                return item
        return None

    async def _item(
        self,
        pair: Collocation,
        kind: Blank,
        level: int | None,
        rng: random.Random,
        mistakes: Sequence[Collocation] = (),
    ) -> Item | None:
        key = (pair, kind, hardest_allowed(self._services, pair, level))
        written = None if mistakes else self._written.get(key)
        if written is None:
            # One at a time, so that a crowd of chats never takes every worker thread.
            async with self._turn:
                written = tuple(item.dumps() for item in await self._write(*key, mistakes))
            if not mistakes:
                self._written[key] = written
        return Item.loads(rng.choice(written)).shuffled(rng) if written else None

    async def _write(
        self, pair: Collocation, kind: Blank, hardest: int, mistakes: Sequence[Collocation]
    ) -> list[Item]:
        if not (choices := await choices_for(self._services, pair, kind, mistakes)):
            return []
        examples = await self._services.reference.examples(pair, max(level_of(self._services, pair), 3))
        return await self._items(choices, examples, _SENTENCES_VARIED, hardest=hardest)

    async def _items(
        self,
        choices: Choices,
        examples: Iterable[Example],
        most: int,
        *,
        hardest: int = 0,
        tempting: int = FEWEST_TEMPTING,
    ) -> list[Item]:
        services, items = self._services, []
        async for example, pair, level, _ in suited(
            services, choices.collocation, choices.words, examples, hardest
        ):
            if item := await write_item(services, example.ja, pair, choices, tempting):
                items.append(replace(item, translation=example.en, example_id=example.id, level=level))
            if len(items) == most:
                break
        return items

    async def _candidates(self) -> Mapping[Blank, Mapping[int, Sequence[Collocation]]]:
        if not self._listed:
            async with self._turn:
                self._listed = self._listed or {
                    Blank.WORD: await self._list(lookalikes(), PATTERNS),
                    Blank.PARTICLE: await self._list(verbs_with_tricky_particles(), VERB_PATTERNS.values()),
                }
        return self._listed

    async def _list(
        self, spellings: Iterable[str], patterns: Collection[Pattern]
    ) -> dict[int, list[Collocation]]:
        reference = self._services.reference
        levels: dict[Collocation, int] = {}
        for frame in await asyncio.to_thread(list, self._frames(spellings, patterns)):
            partners = (await reference.counts.partners(frame)).items()
            common = takewhile(lambda partner: partner[1] >= FEWEST_SIGHTINGS, partners)
            if pairs := [frame.filled(noun) for noun, _ in common]:
                levels |= {p: level_of(self._services, p) for p in await reference.with_plain_examples(pairs)}
        return {level: [pair for pair in levels if levels[pair] == level] for level in LEVELS}

    def _frames(self, spellings: Iterable[str], patterns: Collection[Pattern]) -> Iterator[Frame]:
        vocabulary = self._services.usage.vocabulary
        for spelling in spellings:
            for pattern in patterns:
                slot = noun_slot(pattern).other
                for lemma in vocabulary.lemmas_for(spelling, kinds_in(pattern, slot)):
                    yield Frame(lemma, pattern, slot)


def _in_order(level: int | None) -> list[Sequence[int]]:
    return [[each] for each in (*range(level, 6), *range(level - 1, 0, -1))] if level else [LEVELS]


def _shuffled(
    by_level: Mapping[int, Sequence[Collocation]], levels: Iterable[int], rng: random.Random
) -> Iterator[Collocation]:
    pairs = [pair for level in levels for pair in by_level[level]]
    while pairs:
        yield pairs.pop(rng.randrange(len(pairs)))
