"""/lookup: decides what kind of query was typed."""

import re
import unicodedata
from collections.abc import Sequence

from bot.features import RefusalError, Request
from bot.lookup.actions import word_buttons
from bot.lookup.pair_view import pair_view
from bot.lookup.partner_view import partner_view
from bot.lookup.partners import Frame, frames_of
from bot.lookup.word_view import word_view
from bot.lookup.wording import NO_DOWNLOAD, refuse_obscene, source, usage_for, with_reading
from bot.lookup.words import Headword, from_english, from_japanese, from_romaji, romaji_to_kana
from bot.replies import Button, Reply, Text, in_rows, keyboard, lines, text
from bot.typed import has_japanese
from corpus_db.japanese.model import Slot
from corpus_db.reference.stated import phrase_of, stated_pairs

LONGEST_QUERY = 40
_QUOTES = "「」『』\"“”'‘’。.?!、, "
_WILDCARD = re.compile(r"\s*[*~〜]+\s*")
_PARTICLES = "をがにでとの"
_HOW = (
    "Give me a word in Japanese, romaji or English:\n"
    "/lookup 薬\n/lookup nomu\n/lookup medicine\n"
    "A * stands for any word:\n/lookup シャワーを*\n/lookup *を弾く"
)


def cleaned(typed: str) -> str:
    return " ".join(unicodedata.normalize("NFKC", typed).split()).strip(_QUOTES)


async def look_up(request: Request) -> Sequence[Reply]:
    query = cleaned(request.argument or request.quoted or "")
    if not _WILDCARD.sub("", query):
        raise RefusalError(_HOW)
    if len(query) > LONGEST_QUERY:
        raise RefusalError("I look up a word or a short phrase. For a longer text, use /read or /check.")
    refuse_obscene(query)
    if _WILDCARD.search(query):
        return [await _wildcard(request, query)]
    if has_japanese(query):
        return [await _japanese(request, query.replace(" ", ""))]
    return [await _latin(request, query.lower())]


async def _japanese(request: Request, query: str) -> Reply:
    usage = usage_for(request)
    pairs = [] if usage.lemmas_for(query) else stated_pairs(query)
    if pairs and usage.count(pair := usage.resolve(pairs[-1])):
        return await pair_view(request, pair)
    if words := await from_japanese(request, query):
        return await word_view(request, words[0], words[1:])
    if pairs:
        return await pair_view(request, usage.resolve(pairs[-1]), phrase_of(usage, pairs[-1]))
    raise _unknown(request, query)


async def _latin(request: Request, query: str) -> Reply:
    english = await from_english(request, query)
    japanese = await from_romaji(request, query)
    if japanese and not english:
        return await word_view(request, japanese[0], japanese[1:])
    if not english:
        if " " in query and (kana := _phrase_in_kana(query)) and stated_pairs(kana):
            return await _japanese(request, kana)
        raise _unknown(request, query)
    # "take" is also たけ, and "sake" is both.
    listed = {form for word in english for form in (word.lemma, word.spelling)}
    japanese = [word for word in japanese if listed.isdisjoint((word.lemma, word.spelling))][:2]
    if len(english) == 1 and not japanese:
        return await word_view(request, english[0])
    rows: list[str | Text] = [f"“{query}” in Japanese:", *map(_listed, english)]
    if japanese:
        rows += ["", "As romaji:", *map(_listed, japanese)]
    buttons: list[Button] = []
    for word in (*english, *japanese):
        buttons += word_buttons(word.spelling, word.lemma)
    rows += ["", f"{'Tap' if request.chat.has_buttons else 'Look up'} a word to see what it goes with."]
    return Reply(lines(*rows), keyboard(*in_rows(buttons, 3)))


def _listed(word: Headword) -> Text:
    meaning = f" – {word.meanings[0].brief()}" if word.meanings else ""
    return text(with_reading(word.spelling, word.reading), meaning)


def _phrase_in_kana(romaji: str) -> str | None:
    return romaji_to_kana(re.sub(r"(?<![a-z])o(?![a-z-])", "wo", romaji))


async def _wildcard(request: Request, query: str) -> Reply:
    before, *_, after = _WILDCARD.split(query)
    if bool(before) == bool(after):
        raise RefusalError("Put one * at the start or the end, like シャワーを* or *を弾く.")
    typed, slot = (before, Slot.FIRST) if before else (after, Slot.SECOND)
    typed = typed.replace(" ", "") if has_japanese(typed) else _phrase_in_kana(typed.lower()) or typed
    edge, rest = (typed[-1], typed[:-1]) if before else (typed[0], typed[1:])
    # The particle may be part of the word: *のむ, かに*.
    readings = [(rest, edge), (typed, "")] if edge in _PARTICLES and rest else [(typed, "")]
    if request.services.usage.lemmas_for(typed):
        readings.reverse()
    known = ""
    for written, particle in readings:
        words = await from_japanese(request, written)
        known = known or (words[0].spelling if words else "")
        frames = [frame for word in words if (frame := _frame(request, word, particle, slot))]
        if frames and (reply := await partner_view(request, frames[0])):
            return reply
    if known:
        raise RefusalError(f"Nothing matches {query} in {source(request)}. Try /lookup {known}")
    raise _unknown(request, readings[0][0])


def _frame(request: Request, word: Headword, particle: str, slot: Slot) -> Frame | None:
    frames = frames_of(usage_for(request), word.lemma)
    return next((f for f in frames if f.slot is slot and particle in ("", f.pattern.particle)), None)


def _unknown(request: Request, query: str) -> RefusalError:
    hint = "Try its dictionary form, or another spelling."
    if not has_japanese(query):
        hint = "I tried it as romaji and as English. /help shows what I can do."
    return RefusalError(
        f"I can't find “{query}”. {hint if request.services.reference.has_examples else NO_DOWNLOAD}"
    )
