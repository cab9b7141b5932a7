"""A word's card: reading, meaning, level, partners and the words it is confused with."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import islice

from bot.features import Request
from bot.lookup.actions import stale, word_buttons
from bot.lookup.examples import examples_button
from bot.lookup.partner_view import frame_buttons, frame_title, partner_line
from bot.lookup.partners import frames_of, partners_in
from bot.lookup.wording import NO_DOWNLOAD, refuse_obscene, source, usage_for, with_reading
from bot.lookup.words import Headword, headword
from bot.replies import Button, Placement, Reply, Text, bold, in_rows, italic, keyboard, lines, text
from corpus_db.reference.classroom import is_suitable

_FRAMES_SHOWN = 3
_PARTNERS_SHOWN = 9
_LONGER_SHOWN = 2
_WORDS_SHOWN = 3
_MEANINGS_SHOWN = 3


async def open_word(request: Request) -> Sequence[Reply]:
    if not (word := await headword(request, request.argument)):
        raise stale()
    return [await word_view(request, word)]


async def return_to_word(request: Request) -> Sequence[Reply]:
    return [replace(reply, placement=Placement.EDIT) for reply in await open_word(request)]


async def word_view(request: Request, word: Headword, others: Sequence[Headword] = ()) -> Reply:
    """`others` are further words that the query might have meant."""
    refuse_obscene(word.spelling)
    usage = usage_for(request)
    rows = _heading(request, word)
    partner_rows, buttons = _partners(request, word)
    longer = (f"{phrase} {count:,}" for phrase, count in usage.triples(word.lemma) if is_suitable(phrase))
    confusable = await _confusable(request, word, others)
    notes = {
        "Longer": list(islice(longer, _LONGER_SHOWN)),
        "Check also": [other.spelling for other in confusable],
        "Or did you mean": [other.labelled for other in others[:_WORDS_SHOWN]],
    }
    noted = [text(bold(f"{title}: "), " · ".join(items)) for title, items in notes.items() if items]
    rows += ["", *partner_rows, *(["", *noted] if noted else [])]
    if buttons:
        rows.append(text(italic(f"Times seen in {source(request)}. Tap a pair for examples.")))
    related = [*others[:_WORDS_SHOWN], *confusable][:5]
    links = [button for other in related for button in word_buttons(other.spelling, other.lemma)]
    return Reply(lines(*rows), keyboard(*buttons, links))


def _heading(request: Request, word: Headword) -> list[str | Text]:
    reference = request.services.reference
    level = reference.level(word.lemma) or reference.level(word.spelling)
    # The reading is what one looks a word up for, so it shows whatever the setting.
    heading = text(with_reading(word.spelling, word.reading), f" · JLPT N{level}" if level else "")
    meanings = [meaning.brief(32) for meaning in word.meanings[:_MEANINGS_SHOWN]]
    if meanings:
        return [heading, "; ".join(meanings)]
    return [heading] if reference.has_examples else [heading, NO_DOWNLOAD]


def _partners(request: Request, word: Headword) -> tuple[list[str | Text], list[Sequence[Button]]]:
    usage = usage_for(request)
    frames = frames_of(usage, word.lemma)[:_FRAMES_SHOWN]
    if not frames:
        return [f"I have seen no collocations of it in {source(request)}."], []
    found = {frame: list(islice(partners_in(usage, frame), _PARTNERS_SHOWN)) for frame in frames}
    # Each pattern shows its best; the rest of the room goes to the strongest, whatever their pattern.
    rest = sorted((each for group in found.values() for each in group[1:]), key=lambda each: -each.strength)
    chosen = {*(group[0] for group in found.values()), *rest[: _PARTNERS_SHOWN - len(frames)]}
    strongest = max(partner.strength for partner in chosen)
    rows: list[str | Text] = []
    pairs = []
    for frame, group in found.items():
        rows.append(text(bold(frame_title(word.spelling, frame))))
        for partner in filter(chosen.__contains__, group):
            rows.append(partner_line(partner, strongest))
            pairs.append(examples_button(partner.collocation, partner.phrase))
    return rows, [*in_rows(pairs, 3), frame_buttons("More partners", frames[0])]


async def _confusable(request: Request, word: Headword, shown: Sequence[Headword]) -> list[Headword]:
    taken = {word.spelling, *(other.spelling for other in shown[:_WORDS_SHOWN])}
    found = []
    for lemma in request.services.checker.confusable(word.lemma)[: 3 * _WORDS_SHOWN]:
        other = await headword(request, lemma)
        if other and other.spelling not in taken and is_suitable(other.spelling):
            taken.add(other.spelling)
            found.append(other)
    return found[:_WORDS_SHOWN]
