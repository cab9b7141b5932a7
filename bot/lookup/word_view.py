"""A word's card: reading, meaning, level, partners and the words it is confused with."""

from asyncio import to_thread
from collections.abc import Sequence
from dataclasses import replace
from itertools import islice

from bot.features import Request
from bot.lookup.actions import stale, word_buttons
from bot.lookup.examples import examples_button
from bot.lookup.negatives import lacks_its_negative
from bot.lookup.partner_view import frame_buttons, frame_title, partner_line
from bot.lookup.partners import is_often_a_part
from bot.lookup.ranking import first_page
from bot.lookup.wording import NO_DOWNLOAD, counts_note, refuse_obscene, source, with_reading
from bot.lookup.words import Headword, headword
from bot.replies import Button, Placement, Reply, Text, bold, in_rows, keyboard, lines, text
from corpus_db.japanese.inflecting.words import has_kanji
from corpus_db.reference.classroom import is_suitable
from corpus_db.reference.dictionary import without_notes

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
    others = others[:2]
    rows = _heading(request, word)
    partner_rows, buttons = await _partners(request, word)
    is_part = await to_thread(is_often_a_part, request.services.usage, word.lemma)
    triples = [] if is_part else await request.services.reference.counts.triples(word.lemma)
    longer = (
        f"{phrase} {count:,}"
        for phrase, count in triples
        if is_suitable(phrase) and not lacks_its_negative(phrase)
    )
    confusable = await _confusable(request, word, others)
    notes = {
        "Longer": await to_thread(list, islice(longer, _LONGER_SHOWN)),
        "Also read": await _other_readings(request, word),
        "Check also": [other.spelling for other in confusable],
        "Or did you mean": [other.labelled for other in others],
    }
    noted = [text(bold(f"{title}: "), " · ".join(items)) for title, items in notes.items() if items]
    rows += ["", *partner_rows]
    if noted:
        rows += ["", *noted]
    if buttons:
        rows.append(counts_note(request))
    related = [*others, *confusable]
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


async def _other_readings(request: Request, word: Headword) -> list[str]:
    """辛い is both つらい and からい."""
    if not has_kanji(word.spelling):
        return []
    others = {
        found.reading: f"{found.reading} ({without_notes(found.meanings[0].glosses[0])})"
        for found in reversed(await request.services.reference.dictionary.find(word.spelling))
        if found.is_common and found.reading != word.reading and found.meanings[:1] != word.meanings[:1]
    }
    return [other for other in reversed(others.values()) if is_suitable(other)][:_WORDS_SHOWN]


async def _partners(request: Request, word: Headword) -> tuple[list[str | Text], list[Sequence[Button]]]:
    if not (found := await first_page(request, word.lemma)):
        if any("exp" in meaning.parts_of_speech for meaning in word.meanings):
            return ["It is a set phrase."], []
        return [f"I have seen no collocations of it in {source(request)}."], []
    best = max(group[0].worth for group in found.values())
    rows: list[str | Text] = []
    pairs = []
    for frame, group in found.items():
        rows.append(text(bold(frame_title(word.spelling, frame))))
        rows += [partner_line(partner, best) for partner in group]
        pairs += [examples_button(partner.collocation, partner.phrase) for partner in group]
    # A word paired with itself comes up in both of its places.
    return rows, [*in_rows(list(dict.fromkeys(pairs)), 3), frame_buttons("More partners", next(iter(found)))]


async def _confusable(request: Request, word: Headword, shown: Sequence[Headword]) -> list[Headword]:
    taken = {word.spelling, *(other.spelling for other in shown)}
    lemmas = {word.lemma, *(other.lemma for other in shown)}
    found = []
    verb = await to_thread(request.services.usage.lemmas_for, f"{word.lemma}する")
    confused = await to_thread(request.services.checker.collocations.confusable, word.lemma)
    for lemma in [*verb, *confused[: 3 * _WORDS_SHOWN]]:
        other = await headword(request, lemma)
        if other and other.spelling not in taken and lemma not in lemmas and is_suitable(other.spelling):
            taken.add(other.spelling)
            lemmas.add(lemma)
            found.append(other)
    return found[:_WORDS_SHOWN]
