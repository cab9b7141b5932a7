"""A collocation with its count, meaning and examples."""

from asyncio import to_thread
from collections.abc import Sequence
from dataclasses import replace

from bot.features import RefusalError, Request
from bot.lookup.actions import LookupAction, number, pack_pair, stale, unpack_pair, word_buttons
from bot.lookup.doubts import better_than, doubt
from bot.lookup.examples import examples_button, render_example
from bot.lookup.meanings import explain, set_phrase
from bot.lookup.wording import NO_DOWNLOAD, counts_for, refuse_obscene, seen, usage_for, with_reading
from bot.replies import Button, Placement, Reply, Text, keyboard, lines, page_turns, text
from corpus_db.japanese.datatypes import Collocation
from corpus_db.japanese.reading.readings import reading_of

_PER_PAGE = 2
_MOST_PAGES = 100


async def open_examples(request: Request) -> Sequence[Reply]:
    return [await pair_view(request, await _known_pair(request, request.argument))]


async def turn_examples(request: Request) -> Sequence[Reply]:
    page, _, packed = request.argument.partition(":")
    reply = await pair_view(request, await _known_pair(request, packed), page=number(page, _MOST_PAGES))
    return [replace(reply, placement=Placement.EDIT)]


async def _known_pair(request: Request, packed: str) -> Collocation:
    """Only attested pairs, or a forged button could put any words in the tutor's mouth."""
    pair = await to_thread(unpack_pair, packed, request.services.usage)
    if not (await request.services.reference.counts.count(pair) or await counts_for(request).count(pair)):
        raise RefusalError("I have no examples of that pair.")
    return pair


async def pair_view(request: Request, pair: Collocation, phrase: str = "", page: int = 0) -> Reply:
    usage, reference, learner = usage_for(request), request.services.reference, request.learner
    explained, count = await explain(request.services, pair), await counts_for(request).count(pair)
    phrase = phrase or explained.phrase
    refuse_obscene(phrase)
    examples = await reference.examples(pair, learner.level)
    first = page * _PER_PAGE
    shown = examples[first : first + _PER_PAGE]
    if page and not shown:
        raise stale()
    reading = explained.reading if phrase == explained.phrase else ""
    heading = with_reading(phrase, reading or reading_of(phrase).replace(" ", ""), learner.readings)
    rows: list[str | Text] = [text(heading, f" – {seen(count)}")]
    better = None if examples else await better_than(request, pair, phrase)
    # A meaning under a pair that nobody uses would make it look like Japanese.
    is_used = examples or (count and not better)
    if explained.meaning and (is_used or await set_phrase(request.services, pair)):
        rows.append(explained.meaning)
    for example in shown:
        rows += ["", render_example(example, learner.readings)]
    if len(examples) > _PER_PAGE:
        rows += ["", f"Page {page + 1} of {-(-len(examples) // _PER_PAGE)}"]
    elif not examples:
        rows += ["", doubt(better) if better else _without_examples(request, phrase, count)]
    turns = page_turns(page, has_more=len(examples) > first + _PER_PAGE)
    turning = [Button(label, pack_pair(f"{LookupAction.TURN_EXAMPLES}:{to}", pair)) for label, to in turns]
    known = await to_thread(lambda: [word for word in usage.words(pair) if usage.frequency(word.lemma)])
    words = [
        button
        for word in dict.fromkeys(known)
        for button in word_buttons(f"About {word.spelling}", word.lemma)
    ]
    instead = [examples_button(better.pair, better.phrase)] if better and better.pair else []
    return Reply(lines(*rows), keyboard(turning, instead, words))


def _without_examples(request: Request, phrase: str, count: int) -> str:
    if not count:
        return f"Rare is not always wrong. For my opinion, send /check {phrase}"
    return "I have no example sentence for it." if request.services.reference.has_examples else NO_DOWNLOAD
