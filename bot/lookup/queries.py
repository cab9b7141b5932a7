"""/lookup: decides what kind of query was typed."""

import re
import unicodedata
from asyncio import to_thread
from collections.abc import Sequence
from dataclasses import replace

from bot.checking.undressing import plain_text
from bot.features import RefusalError, Request
from bot.lookup.actions import word_buttons
from bot.lookup.examples import examples_button
from bot.lookup.pair_view import pair_view
from bot.lookup.particles import particle_named, particles_view
from bot.lookup.partner_view import partner_view
from bot.lookup.phrases import COUNTED_AS, typed_pairs
from bot.lookup.ranking import frames_of
from bot.lookup.spelling import in_japanese_forms
from bot.lookup.translating import pairs_for
from bot.lookup.word_view import word_view
from bot.lookup.wording import NO_DOWNLOAD, counts_for, noted, refuse_obscene, source, usage_for, with_reading
from bot.lookup.words import Headword, from_english, from_japanese, from_romaji, gloss_for, romaji_to_kana
from bot.replies import Button, Reply, Text, bold, in_rows, keyboard, lines, text
from bot.typed import has_japanese
from corpus_db.japanese.datatypes import Collocation, Slot
from corpus_db.reference.dictionary import without_notes

LONGEST_QUERY = 40
_QUOTES = "「」『』\"“”'‘’。.?!、, "
_WILDCARD = re.compile(r"\s*[*~〜]+\s*")
_RUBY = re.compile(r"[《\[［]|<ruby>")
_PARTICLES = "をがにでとのへは"
_PARTICLES_AS_SPELT = {"o": "wo", "e": "he", "wa": "ha"}
_ROMAJI_PARTICLES = frozenset({"wo", "ga", "ni", "de", "to", "no", *_PARTICLES_AS_SPELT})
_ALSO_ENGLISH = ("no", "to", "made")
_ALSO_SHOWN = 3
_WORD_ADVANTAGE = 5
"""A word is counted with all its partners, and a pair with one."""
_HOW = (
    "Give me a word in Japanese, romaji or English:\n"
    "/lookup 薬\n/lookup nomu\n/lookup medicine\n/lookup take a shower\n"
    "A * stands for any word:\n/lookup シャワーを*\n/lookup *を弾く"
)


def cleaned(typed: str) -> str:
    plain = " ".join(plain_text(word) if _RUBY.search(word) else word for word in typed.split())
    return " ".join(unicodedata.normalize("NFKC", plain).split()).strip(_QUOTES)


@in_japanese_forms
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
    if particle := particle_named(query):
        return await _particle(request, particle)
    pairs = await to_thread(typed_pairs, usage_for(request), query)
    if pairs and await counts_for(request).count(pairs[-1].collocation):
        # A set phrase is better explained whole than by a pair within it.
        is_whole = len(pairs) > 1 or bool(pairs[-1].note)
        if not (is_whole and await request.services.reference.dictionary.find(query)):
            return noted(await pair_view(request, pairs[-1].collocation), pairs[-1].note)
    if words := await from_japanese(request, query):
        return await word_view(request, words[0], words[1:])
    if pairs:
        return noted(await pair_view(request, pairs[-1].collocation, pairs[-1].phrase), pairs[-1].note)
    raise _unknown(request, query)


async def _particle(request: Request, particle: str) -> Reply:
    """With a way on to 歯, for whoever meant that by は."""
    reply, words = await particles_view(request, [particle]), (await from_japanese(request, particle))[:3]
    words = [word for word in words if word.spelling != particle]
    buttons = [button for word in words for button in word_buttons(word.labelled, word.lemma)]
    return replace(reply, buttons=keyboard(buttons))


async def _english_phrase(
    request: Request, pairs: Sequence[Collocation], listed: Sequence[Headword]
) -> Reply:
    """The best pair's page, unless one word says it more often: 駅, for a train station."""
    usage, count = request.services.usage, await request.services.reference.counts.count(pairs[0])
    frequencies = await to_thread(lambda: {word: usage.frequency(word.lemma) for word in listed})
    words = [word for word in listed if frequencies[word]]
    if words and frequencies[words[0]] > _WORD_ADVANTAGE * count:
        reply, pairs, words = await word_view(request, words[0]), pairs[:1], words[1:]
    else:
        reply, pairs = await pair_view(request, pairs[0]), pairs[1:]
    others = await to_thread(lambda: [examples_button(pair, usage.phrase(pair)) for pair in pairs[:2]])
    others += [button for word in words for button in word_buttons(word.spelling, word.lemma)]
    taken = {button.action for row in reply.buttons for button in row}
    if not (others := list({b.action: b for b in others if b.action not in taken}.values())[:_ALSO_SHOWN]):
        return reply
    also = text(bold("Also: "), " · ".join(button.label for button in others))
    return Reply(lines(reply.text, "", also), keyboard(*reply.buttons, others))


async def _latin(request: Request, query: str) -> Reply:
    if query not in _ALSO_ENGLISH and (particle := particle_named(query)):
        return await _particle(request, particle)
    english = await from_english(request, query)
    kana = _phrase_in_kana(query) if " " in query and not english else None
    typed = await to_thread(typed_pairs, usage_for(request), kana) if kana else []
    # "Ride a bike" can be spelt in kana too.
    is_seen = bool(typed and await counts_for(request).count(typed[-1].collocation))
    if not is_seen and (pairs := await pairs_for(request, query, english)):
        return await _english_phrase(request, pairs, english)
    if kana and typed and (is_seen or _ROMAJI_PARTICLES.intersection(query.split())):
        return await _japanese(request, kana)
    japanese = await from_romaji(request, query)
    if japanese and not english:
        return await word_view(request, japanese[0], japanese[1:])
    if not english:
        raise _unknown(request, query)
    # "take" is also たけ, and "sake" is both.
    listed = {form for word in english for form in (word.lemma, word.spelling)}
    japanese = [w for w in japanese if w.meanings and listed.isdisjoint((w.lemma, w.spelling))][:2]
    if len(english) == 1 and not japanese:
        return await word_view(request, english[0])
    rows: list[str | Text] = [f"“{query}” in Japanese:", *(_listed(word, query) for word in english)]
    if japanese:
        rows += ["", "As romaji:", *map(_listed, japanese)]
    buttons: list[Button] = []
    for word in (*english, *japanese):
        buttons += word_buttons(word.spelling, word.lemma)
    rows += ["", f"{'Tap' if request.chat.has_buttons else 'Look up'} a word to see what it goes with."]
    return Reply(lines(*rows), keyboard(*in_rows(buttons, 3)))


def _listed(word: Headword, english: str = "") -> Text:
    """With its main meaning, and the one that was asked for if that is another."""
    meaning = f" – {word.meanings[0].brief()}"
    if without_notes(asked := gloss_for(english, word.meanings)) not in meaning:
        meaning += f"; also: {asked}"
    return text(with_reading(word.spelling, word.reading), meaning)


def _phrase_in_kana(romaji: str) -> str | None:
    return romaji_to_kana(" ".join(_PARTICLES_AS_SPELT.get(word, word) for word in romaji.split()))


async def _wildcard(request: Request, query: str) -> Reply:
    before, *_, after = _WILDCARD.split(query)
    if bool(before) == bool(after):
        raise RefusalError("Put one * at the start or the end, like シャワーを* or *を弾く.")
    typed, slot = (before, Slot.FIRST) if before else (after, Slot.SECOND)
    typed = typed.replace(" ", "") if has_japanese(typed) else _phrase_in_kana(typed.lower()) or typed
    edge, rest = (typed[-1], typed[:-1]) if before else (typed[0], typed[1:])
    # The particle may be part of the word: *のむ, かに*.
    readings = [(rest, edge), (typed, "")] if edge in _PARTICLES and rest else [(typed, "")]
    if await to_thread(request.services.usage.lemmas_for, typed):
        readings.reverse()
    known = ""
    for written, particle in readings:
        words = await from_japanese(request, written)
        known = known or (words[0].spelling if words else "")
        for word in words:
            for frame in await frames_of(request, word.lemma):
                is_asked = frame.slot is slot and _stands_for(particle, frame.pattern.particle)
                if is_asked and (reply := await partner_view(request, frame)):
                    return reply
    if known:
        raise RefusalError(f"Nothing matches {query} in {source(request)}. Try /lookup {known}")
    raise _unknown(request, readings[0][0])


def _stands_for(typed: str, particle: str) -> bool:
    return not typed or particle in list(COUNTED_AS.get(typed, typed))


def _unknown(request: Request, query: str) -> RefusalError:
    hint = "Try its dictionary form, or another spelling."
    if not has_japanese(query):
        hint = "I tried it as romaji and as English. /help shows what I can do."
    if not has_japanese(query) and " " in query:
        hint = "I look up short phrases, not sentences. Try its main word, or see /help."
    return RefusalError(
        f"I can't find “{query}”. {hint if request.services.reference.has_examples else NO_DOWNLOAD}"
    )
