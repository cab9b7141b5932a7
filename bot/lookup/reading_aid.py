"""/read: the collocations in a native text, with what each means."""

import asyncio
from collections.abc import Sequence

from bot.access import LONGEST_MESSAGE, TOO_LONG
from bot.features import RefusalError, Request
from bot.lookup.examples import examples_button
from bot.lookup.meanings import meaning_of, phrase_reading, set_phrase
from bot.lookup.wording import NO_DOWNLOAD, usage_for, with_reading
from bot.replies import Reply, Text, in_rows, italic, keyboard, lines, text
from bot.typed import has_japanese
from corpus_db.japanese.model import Collocation, Pattern
from corpus_db.japanese.pairs import Link, NounClass, Pair, extract_pairs
from corpus_db.reference.classroom import is_obscene
from corpus_db.usage.reader import Usage

_PER_MESSAGE = 6
_MOST_MESSAGES = 3
_LEAST_STRENGTH = 0.005
_HOW = "Send /read with some Japanese text, or as a reply to it:\n/read 母がお茶を入れてくれた。"


async def read(request: Request) -> Sequence[Reply]:
    typed = request.argument if has_japanese(request.argument) else request.quoted or ""
    if not has_japanese(typed):
        raise RefusalError(_HOW)
    if len(typed) > LONGEST_MESSAGE:
        raise RefusalError(TOO_LONG)
    found = await _collocations(request, typed)
    if not found:
        raise RefusalError("I found no collocations that I know in that text. /lookup explains single words.")
    usage = usage_for(request)
    strongest = set(sorted(found, key=usage.strength, reverse=True)[: _PER_MESSAGE * _MOST_MESSAGES])
    shown = [pair for pair in found if pair in strongest]
    notes = [] if request.services.reference.has_examples else [NO_DOWNLOAD]
    if len(found) > len(shown):
        notes.append(f"These are the {len(shown)} strongest of {len(found)}. Send less text to see the rest.")
    return [
        await _page(request, shown[start:end], notes if end >= len(shown) else [])
        for start in range(0, len(shown), _PER_MESSAGE)
        for end in [start + _PER_MESSAGE]
    ]


async def _collocations(request: Request, typed: str) -> list[Collocation]:
    """In the order of the text. A pair counts if natives favour it or the dictionary lists it."""
    usage = usage_for(request)
    pairs = await asyncio.to_thread(_telling_pairs, usage, typed)
    return [
        collocation
        for collocation, pair in pairs.items()
        if (
            (pair.noun_class is NounClass.COMMON and _is_strong(request, collocation))
            or await set_phrase(request, collocation)
        )
        and not is_obscene(usage.phrase(collocation))
    ]


def _telling_pairs(usage: Usage, typed: str) -> dict[Collocation, Pair]:
    """In 母がお茶を入れる it is the tea that goes with the verb, not whoever makes it."""
    found = [(usage.resolve(pair), pair) for pair in extract_pairs(typed) if pair.link is not Link.GRAMMAR]
    with_object = {pair.second_span for key, pair in found if key.pattern is Pattern.WO}
    return {
        key: pair
        for key, pair in found
        if key.pattern is not Pattern.GA or pair.second_span not in with_object
    }


def _is_strong(request: Request, pair: Collocation) -> bool:
    # Nearly any verb takes nearly any subject, so those must clear a higher bar.
    least = _LEAST_STRENGTH * (5 if pair.pattern is Pattern.GA else 1)
    return max(usage_for(request).strength(pair), request.services.usage.strength(pair)) >= least


async def _page(request: Request, pairs: Sequence[Collocation], notes: Sequence[str]) -> Reply:
    usage = usage_for(request)
    rows: list[str | Text] = []
    buttons = []
    for pair in pairs:
        phrase, meaning = usage.phrase(pair), await meaning_of(request, pair)
        rows.append(
            with_reading(phrase, await phrase_reading(request, pair, phrase), request.learner.readings)
        )
        rows += [f"　{meaning}"] if meaning else []
        if await request.services.reference.example(pair):
            buttons.append(examples_button(pair, phrase))
    notes = [*notes, *(["Tap a pair for examples."] if buttons else [])]
    rows += [text(italic(" ".join(notes)))] if notes else []
    return Reply(lines(*rows), keyboard(*in_rows(buttons, 2)))
