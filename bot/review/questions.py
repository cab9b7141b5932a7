"""Turns a card into a question, in a sentence that the learner has not met it in."""

import asyncio
import json
import random
from collections.abc import Sequence
from dataclasses import asdict, dataclass
from os.path import commonprefix
from typing import NamedTuple, Self

from bot.drills.items.item import BLANK, Item
from bot.drills.items.pool import pool_of
from bot.drills.items.sentences import blanked_slot
from bot.replies import Text, bold, text
from bot.services import Services
from corpus_db.japanese.datatypes import Collocation, Slot, Span
from corpus_db.japanese.keys import FormKey, Key, Kind
from corpus_db.learner.cards import Card
from corpus_db.reference.store import Example


@dataclass(frozen=True, slots=True)
class Recall:
    """For a pair that has no three safely wrong options: the learner thinks, looks, and marks themselves."""

    phrase: str
    before: str
    hidden: str
    after: str
    hint: str
    translation: str | None = None
    example_id: int | None = None
    reason: str = ""

    @property
    def sentence(self) -> str:
        return f"{self.before}{BLANK}{self.after}"

    @property
    def solution(self) -> Text:
        return text(self.before, bold(self.hidden), self.after)


Question = Item | Recall


def dumps(question: Question) -> str:
    return (
        question.dumps() if isinstance(question, Item) else json.dumps(asdict(question), ensure_ascii=False)
    )


def loads(stored: str) -> Question:
    fields = json.loads(stored)
    return Item.loads(stored) if "options" in fields else Recall(**fields)


class _PairCard(NamedTuple):
    collocation: Collocation
    mistake: Collocation | None

    @classmethod
    def of(cls, collocation: Collocation, mistake: Key | None) -> Self:
        return cls(collocation, mistake if isinstance(mistake, Collocation) else None)


async def phrase_of(services: Services, key: Key) -> str:
    return key.form if isinstance(key, FormKey) else await asyncio.to_thread(services.usage.phrase, key)


async def question_for(services: Services, card: Card, level: int | None, seen: Sequence[int]) -> Question:
    """`seen` holds the sentences that it has been asked in, earliest first."""
    if isinstance(card.key, FormKey):
        return await recall_in(services, card, ())
    pair = _PairCard.of(card.key, card.mistake)
    examples = await services.reference.examples(pair.collocation, level)
    # The first example is the one that a fix is shown with.
    examples = _least_recent(examples, [*(example.id for example in examples[:1]), *seen])
    tests_the_mistake = not pair.mistake or (
        _slot_to_hide(pair) is blanked_slot(pair.collocation) and not _hides_particle(pair)
    )
    mistakes = [pair.mistake] if pair.mistake else []
    if tests_the_mistake and (item := await pool_of(services).item_in(pair.collocation, examples, mistakes)):
        return item.shuffled(random.Random())
    return await recall_in(services, card, examples)


async def recall_in(services: Services, card: Card, examples: Sequence[Example]) -> Recall:
    if isinstance(card.key, FormKey):
        return _recall_of_form(
            card.key, await phrase_of(services, card.mistake) if card.mistake else "", card.reason
        )
    pair = _PairCard.of(card.key, card.mistake)
    return await _recall_of_pair(services, pair, examples)


def _recall_of_form(key: FormKey, written: str, reason: str) -> Recall:
    """A particle is asked for in its place. Anything else is hidden whole, as a part gives it away."""
    form, (start, end) = key.form, (0, len(key.form))
    if key.kind is Kind.PARTICLE and len(form) >= len(written):
        start = len(commonprefix([form, written]))
        end = max(len(form) - len(commonprefix([form[start:][::-1], written[start:][::-1]])), start + 1)
    return Recall(form, *_cut(form, (start, end)), f"Not {written}, but…?", reason=reason)


async def _recall_of_pair(services: Services, card: _PairCard, examples: Sequence[Example]) -> Recall:
    slot, phrase = _slot_to_hide(card), await phrase_of(services, card.collocation)
    words = await asyncio.to_thread(services.usage.words, card.collocation)
    gloss = await services.reference.dictionary.gloss(words[slot])
    hint = f"The missing word means “{gloss}”." if gloss else ""
    if card.mistake:
        hint = f"Not {await phrase_of(services, card.mistake)}, but…?"
    for example in examples:
        if example.is_plain and (span := _span_to_hide(card, example.first_span, example.second_span)):
            return Recall(phrase, *_cut(example.ja, span), hint, example.en, example.id)
    first, second = (0, len(words[0].spelling)), (len(phrase) - len(words[1].spelling), len(phrase))
    return Recall(phrase, *_cut(phrase, _span_to_hide(card, first, second) or second), hint)


def _least_recent(examples: Sequence[Example], seen: Sequence[int]) -> list[Example]:
    """The new ones, or failing that the one met longest ago."""
    last_met = {example_id: turn for turn, example_id in enumerate(seen)}
    usable = [example for example in examples if example.is_plain]
    new = [example for example in usable if example.id not in last_met]
    return new or sorted(usable, key=lambda example: last_met[example.id])[:1]


def _slot_to_hide(card: _PairCard) -> Slot:
    usual = blanked_slot(card.collocation)
    changed = [
        slot for slot in Slot if card.mistake and card.mistake.word(slot) != card.collocation.word(slot)
    ]
    return changed[0] if len(changed) == 1 else usual


def _hides_particle(card: _PairCard) -> bool:
    return card.mistake is not None and card.mistake.pattern != card.collocation.pattern


def _span_to_hide(card: _PairCard, first: Span, second: Span) -> Span | None:
    slot = _slot_to_hide(card)
    if not _hides_particle(card):
        return second if slot else first
    if not 0 <= second[0] - first[1] <= 1:
        return None
    return (first[1], second[1]) if slot else (first[0], second[0])


def _cut(sentence: str, span: Span) -> tuple[str, str, str]:
    return sentence[: span[0]], sentence[span[0] : span[1]], sentence[span[1] :]
