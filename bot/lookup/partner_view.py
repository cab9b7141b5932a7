"""One pattern of a word, page by page: the answer to シャワーを*."""

from asyncio import to_thread
from collections.abc import Sequence
from dataclasses import replace

from bot.features import Request
from bot.lookup.actions import LookupAction, number, pattern_code, pattern_from, stale, word_buttons
from bot.lookup.examples import examples_button
from bot.lookup.partners import Frame, Partner
from bot.lookup.ranking import best_partners, frames_of, frames_with_partners
from bot.lookup.senses import senses_in
from bot.lookup.wording import bar, counts_note, refuse_obscene, usage_for
from bot.replies import Button, Placement, Reply, Text, bold, in_rows, keyboard, lines, page_turns, text
from corpus_db.japanese.datatypes import Pattern, Slot
from corpus_db.japanese.inflecting.words import has_kanji, word_class

_PER_PAGE = 6
_MOST_PAGES = 20
_OTHER_FRAMES = 6


def frame_title(spelling: str, frame: Frame) -> str:
    """薬を + verb, adjective + 薬."""
    particle = frame.pattern.particle
    partner = "noun" if frame.pattern is Pattern.NOUN_NOUN else word_class(frame.pattern, frame.slot.other)
    return f"{partner} + {particle}{spelling}" if frame.slot else f"{spelling}{particle} + {partner}"


def frame_buttons(label: str, frame: Frame, page: int = 0) -> list[Button]:
    prefix = f"{LookupAction.TURN_PARTNERS}:{page}:{pattern_code(frame.pattern)}:{frame.slot.value}"
    return word_buttons(label, frame.lemma, prefix)


def partner_line(partner: Partner, best: float) -> str:
    return f"{bar(partner.worth, best)} {partner.phrase} {partner.count:,}"


async def turn_partners(request: Request) -> Sequence[Reply]:
    fields = request.argument.split(":", 3)
    if len(fields) != 4:
        raise stale()
    frame = Frame(fields[3], pattern_from(fields[1]), Slot(number(fields[2], len(Slot))))
    reply = await partner_view(request, frame, number(fields[0], _MOST_PAGES))
    if reply is None:
        raise stale()
    return [replace(reply, placement=Placement.EDIT)]


async def partner_view(request: Request, frame: Frame, page: int = 0) -> Reply | None:
    """None if there is nothing on that page."""
    usage, first = usage_for(request), page * _PER_PAGE
    partners = await best_partners(request, frame, first + _PER_PAGE + 1)
    if not (shown := partners[first : first + _PER_PAGE]):
        return None
    spelling = (await to_thread(usage.word, frame.lemma)).spelling
    refuse_obscene(spelling)
    rows: list[str | Text] = [text(bold(frame_title(spelling, frame)))]
    for partner in shown:
        rows.append(partner_line(partner, partners[0].worth))
        rows += await _partner_note(request, partner, frame.slot.other)
    rows.append(counts_note(request))
    others = [other for other in await frames_of(request, frame.lemma) if other != frame]
    others = await frames_with_partners(request, others[:_OTHER_FRAMES])
    tabs = [button for other in others for button in frame_buttons(frame_title("〜", other), other)]
    turns = page_turns(page, has_more=len(partners) > first + _PER_PAGE)
    turning = [
        *(button for label, to in turns for button in frame_buttons(label, frame, to)),
        *word_buttons(f"About {spelling}", frame.lemma, LookupAction.RETURN_TO_WORD),
    ]
    pairs = [examples_button(partner.collocation, partner.phrase) for partner in shown]
    return Reply(lines(*rows), keyboard(*in_rows(pairs, 3), turning, *in_rows(tabs, 3)))


async def _partner_note(request: Request, partner: Partner, slot: Slot) -> list[str]:
    word = (await senses_in(request.services, partner.collocation))[slot]
    reading = word.reading if request.learner.readings and has_kanji(word.spelling) else ""
    return [f"　　{note}"] if (note := " · ".join(filter(None, (reading, word.gloss)))) else []
