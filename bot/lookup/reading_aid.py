"""/read: the collocations in a native text, with what each means."""

from asyncio import to_thread
from collections.abc import Sequence
from typing import NamedTuple

from bot.access import LONGEST_MESSAGE, TOO_LONG
from bot.checking.undressing import plain_text
from bot.features import RefusalError, Request
from bot.lookup.examples import credit, examples_button
from bot.lookup.meanings import explain, meaning_as_a_whole, set_phrase
from bot.lookup.phrases import set_phrases_in, with_particle
from bot.lookup.spelling import in_japanese_forms
from bot.lookup.wording import NO_DOWNLOAD, usage_for, with_reading
from bot.replies import Reply, Text, in_rows, italic, keyboard, lines, text
from bot.typed import has_japanese
from corpus_db.japanese.datatypes import Collocation, Pattern
from corpus_db.japanese.parsing.pairs import Link, NounClass, Pair, extract_pairs
from corpus_db.reference.classroom import is_obscene
from corpus_db.reference.dictionary import Definition

_PER_MESSAGE = 6
_MOST_MESSAGES = 3
_LEAST_STRENGTH = 0.005
_LISTED_STRENGTH = 0.2
_HOW = "Send /read with some Japanese text, or as a reply to it:\n/read 母がお茶を入れてくれた。"


class _Note(NamedTuple):
    start: int
    strength: float
    found: Collocation | Definition


@in_japanese_forms
async def read(request: Request) -> Sequence[Reply]:
    typed = request.argument if has_japanese(request.argument) else request.quoted or ""
    if not has_japanese(typed):
        raise RefusalError(_HOW)
    if len(typed) > LONGEST_MESSAGE:
        raise RefusalError(TOO_LONG)
    found = await _entries(request, await to_thread(plain_text, typed))
    if not found:
        raise RefusalError("I found no collocations that I know in that text. /lookup explains single words.")
    strongest = sorted(found, key=lambda entry: -entry.strength)[: _PER_MESSAGE * _MOST_MESSAGES]
    shown = sorted(strongest, key=lambda entry: entry.start)
    notes = [] if request.services.reference.has_examples else [NO_DOWNLOAD]
    if len(found) > len(shown):
        notes.append(f"These are the {len(shown)} strongest of {len(found)}. Send less text to see the rest.")
    return [
        await _page(request, shown[start:end], notes if end >= len(shown) else [])
        for start in range(0, len(shown), _PER_MESSAGE)
        for end in [start + _PER_MESSAGE]
    ]


async def _entries(request: Request, typed: str) -> list[_Note]:
    """A pair counts if natives favour it or the dictionary lists it, unless it is part of a longer phrase."""
    services = request.services
    phrases = dict(await set_phrases_in(services, typed))
    entries: dict[Collocation | Definition, _Note] = {}
    for collocation, pair, strength in await to_thread(_telling_pairs, request, typed):
        (start, _), (second, _) = pair.spans
        around = next((span for span in phrases if span[0] <= start and second < span[1]), None)
        listed = await set_phrase(services, collocation)
        if around and not (listed and listed.meanings == phrases[around].meanings):
            continue
        if listed or _is_strong(pair, collocation, strength):
            entries.setdefault(
                collocation, _Note(start, max(strength, _LISTED_STRENGTH * bool(listed)), collocation)
            )
        if around:
            del phrases[around]
    for (start, _), phrase in phrases.items():
        entries.setdefault(phrase, _Note(start, _LISTED_STRENGTH, phrase))
    return list(entries.values())


def _telling_pairs(request: Request, typed: str) -> list[tuple[Collocation, Pair, float]]:
    """In 母がお茶を入れる it is the tea that goes with the verb, not whoever makes it."""
    usage = usage_for(request)
    found = [
        (usage.resolve(pair), pair)
        for pair in extract_pairs(with_particle(typed, "へ", "に"))
        if pair.link is not Link.GRAMMAR and pair.noun_class is not NounClass.NUMBER
    ]
    with_object = {pair.second_span for key, pair in found if key.pattern is Pattern.WO}
    return [
        (key, pair, max(usage.strength(key), request.services.usage.strength(key)))
        for key, pair in found
        if (key.pattern is not Pattern.GA or pair.second_span not in with_object)
        and not is_obscene(usage.phrase(key))
    ]


def _is_strong(pair: Pair, collocation: Collocation, strength: float) -> bool:
    # Nearly any verb takes nearly any subject, so those must clear a higher bar.
    least = _LEAST_STRENGTH * (5 if collocation.pattern is Pattern.GA else 1)
    return pair.noun_class is NounClass.COMMON and strength >= least


async def _page(request: Request, entries: Sequence[_Note], notes: Sequence[str]) -> Reply:
    rows: list[str | Text] = []
    buttons = []
    for _, _, found in entries:
        if isinstance(found, Definition):
            phrase, reading, meaning = found.spelling, found.reading, meaning_as_a_whole(found)
        else:
            phrase, reading, meaning = await explain(request.services, found)
            if example := await request.services.reference.example(found, request.learner.level):
                buttons.append(examples_button(found, phrase))
                # Where the sense is unsure, a translator's sentence is safer than a guess.
                meaning = meaning or f"as in {example.ja} {example.en} ({credit(example)})"
        rows.append(with_reading(phrase, reading, request.learner.readings))
        rows += [f"　{meaning}"] if meaning else []
    notes = [*notes, *(["Tap a pair for examples."] if buttons else [])]
    rows += [text(italic(" ".join(notes)))] if notes else []
    return Reply(lines(*rows), keyboard(*in_rows(buttons, 2)))
