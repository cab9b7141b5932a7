"""/compare: two phrases side by side, or the partners that tell two words apart."""

import math
import re
from asyncio import to_thread
from collections.abc import Sequence
from itertools import islice
from typing import NamedTuple

from bot.features import RefusalError, Request
from bot.lookup.actions import word_buttons
from bot.lookup.doubts import better_than, doubt
from bot.lookup.examples import examples_button, render_example
from bot.lookup.particles import particle_named, particles_view
from bot.lookup.partners import Shown, phrase_to_show, stands_alone
from bot.lookup.phrases import TypedPair, typed_pairs
from bot.lookup.queries import LONGEST_QUERY, cleaned
from bot.lookup.ranking import frames_of
from bot.lookup.spelling import in_japanese_forms
from bot.lookup.wording import bar, counts_for, refuse_obscene, seen, source, usage_for, with_reading
from bot.lookup.words import Headword, from_japanese, from_romaji
from bot.replies import Button, Reply, Text, bold, in_rows, italic, keyboard, lines, text
from bot.typed import has_japanese
from corpus_db.japanese.datatypes import Collocation, Pattern
from corpus_db.japanese.inflecting.words import noun_slot
from corpus_db.reference.dictionary_pairs import stated_pairs

_SEPARATOR = re.compile(
    r"\s*(?:[,、/|;・]|」と?「|(?<![a-z])(?:vs\.?|or|and)(?![a-z])|\sと\s|\sか\s)\s*", re.I
)
_TELLING_SHOWN = 4
_FRAMES = 3
_TELLING_RATIO = 2
_HOW = (
    "Give me two phrases, words or particles:\n/compare 濃いお茶 強いお茶\n/compare 習う 学ぶ\n/compare に で"
)


class _Telling(NamedTuple):
    pair: Collocation
    phrase: str
    ours: int
    theirs: int


@in_japanese_forms
async def compare(request: Request) -> Sequence[Reply]:
    typed = cleaned(request.argument)
    sides = _sides(typed) if len(typed) <= 2 * LONGEST_QUERY else []
    if len(sides) != 2:
        raise RefusalError(_HOW)
    refuse_obscene(typed)
    if all(particles := [particle_named(side) or "" for side in sides]):
        return [await particles_view(request, particles)]
    one, other = [await to_thread(typed_pairs, usage_for(request), side) for side in sides]
    if bool(one) != bool(other):
        raise RefusalError(f"One of those is a phrase and the other is not. {_HOW}")
    if one:
        return [await _phrases(request, [_differing(one, other), _differing(other, one)])]
    return [await _words(request, [await _word(request, side) for side in sides])]


def _differing(pairs: Sequence[TypedPair], others: Sequence[TypedPair]) -> TypedPair:
    """In whole sentences, what matters is the pair in which they differ."""
    shared = {other.collocation for other in others}
    return next((pair for pair in reversed(pairs) if pair.collocation not in shared), pairs[-1])


def _sides(typed: str) -> list[str]:
    sides = [side for part in _SEPARATOR.split(typed) if (side := cleaned(part).replace(" ", ""))]
    if len(sides) != 1:
        return sides
    words = typed.split()
    if len(words) == 1:
        # 習うと学ぶ
        return typed.split("と") if typed.count("と") == 1 and "と" not in (typed[0], typed[-1]) else []
    # Spaces may also stand inside the phrases: 薬を 飲む 薬を 食べる.
    halves = (["".join(words[:at]), "".join(words[at:])] for at in range(1, len(words)))
    return next((two for two in halves if len(words) == 2 or all(map(stated_pairs, two))), [])


async def _phrases(request: Request, pairs: Sequence[TypedPair]) -> Reply:
    if pairs[0].collocation == pairs[1].collocation:
        if pairs[0].particle != pairs[1].particle and all(particle_named(pair.particle) for pair in pairs):
            return await particles_view(request, [pair.particle for pair in pairs])
        raise RefusalError("I count those as the same pair, whatever their spelling or inflection.")
    learner = request.learner
    counts = [await counts_for(request).count(pair.collocation) for pair in pairs]
    rows: list[str | Text] = []
    buttons = []
    are_both_used = all(counts)
    for (pair, phrase, _, note), count in zip(pairs, counts, strict=True):
        rows.append(text(f"{bar(count, max(counts))} ", bold(phrase), f" – {seen(count)}"))
        rows += [text(italic(note))] if note else []
        if example := await request.services.reference.example(pair, learner.level):
            rows.append(render_example(example, learner.readings))
            buttons.append(examples_button(pair, phrase))
        elif better := await better_than(request, pair, phrase):
            rows.append(doubt(better))
            are_both_used = False
        elif not count and (near := await to_thread(_with_similar_nouns, request, pair)):
            listed = [f"{shown} {await counts_for(request).count(each):,}" for each, shown in near]
            rows.append(f"With similar nouns: {' · '.join(listed)}")
            if example := await request.services.reference.example(near[0][0], learner.level):
                rows.append(render_example(example, learner.readings))
            buttons += [examples_button(*each) for each in near]
        rows.append("")
    caution = "Both may be right, with different meanings." if are_both_used else "Rare is not always wrong."
    return Reply(
        lines(*rows, italic(f"Counted in {source(request)}. {caution}")),
        keyboard(*in_rows(list(dict.fromkeys(buttons)), 2)),
    )


def _with_similar_nouns(request: Request, pair: Collocation) -> list[tuple[Collocation, str]]:
    """Evidence for a pair that the corpus lacks: 濃いコーヒー speaks for 濃いお茶."""
    usage, slot = usage_for(request), noun_slot(pair.pattern)
    similar = (pair.with_word(slot, noun) for noun in usage.similarity.traits(pair.word(slot)).neighbours)
    attested = (each for each in similar if usage.count(each) > 2)
    return [(each, phrase) for each in attested if (phrase := phrase_to_show(usage, each, slot))][:2]


async def _word(request: Request, typed: str) -> Headword:
    words = await (
        from_japanese(request, typed) if has_japanese(typed) else from_romaji(request, typed.lower())
    )
    if not words:
        advice = "" if has_japanese(typed) else f" I compare Japanese; if it is English, try /lookup {typed}"
        raise RefusalError(f"I can't find “{typed}”.{advice}\n{_HOW}")
    return words[0]


async def _words(request: Request, words: Sequence[Headword]) -> Reply:
    if words[0].lemma == words[1].lemma:
        raise RefusalError("I count those as the same word, whatever their spelling or inflection.")
    rows: list[str | Text] = []
    buttons: list[Button] = []
    for word, other in (words, words[::-1]):
        meaning = f" – {word.meanings[0].brief()}" if word.meanings else ""
        rows.append(text(with_reading(word.spelling, word.reading, request.learner.readings), meaning))
        telling = await _telling(request, word.lemma, other.lemma)
        for pair, phrase, ours, theirs in telling:
            rows.append(f"{phrase} {ours:,} ({other.spelling} {theirs:,})")
            buttons.append(examples_button(pair, phrase))
        rows += [""] if telling else ["No partner clearly prefers it.", ""]
    rows.append(text(italic(f"Times seen in {source(request)}; in brackets, with the other word.")))
    about = [button for word in words for button in word_buttons(f"About {word.spelling}", word.lemma)]
    return Reply(lines(*rows), keyboard(*in_rows(buttons, 2), about))


async def _telling(request: Request, lemma: str, other: str) -> list[_Telling]:
    """Pairs that the word has far more often than the other would."""
    usage, counts, level = usage_for(request), counts_for(request), request.services.reference.level
    # A common word would otherwise claim every partner, and a rare one is allowed only so much credit.
    handicap = await to_thread(lambda: math.sqrt((usage.frequency(other) + 1) / (usage.frequency(lemma) + 1)))
    frames = [frame for frame in await frames_of(request, lemma) if frame.pattern is not Pattern.NOUN_NOUN]
    scored = []
    for frame in frames[:_FRAMES]:
        rivals, slot = await counts.partners(frame._replace(lemma=other)), frame.slot.other
        for found in await counts.attested(frame):
            partner = found.collocation.word(slot)
            ours, theirs = found.times, rivals.get(partner, 0)
            if ours > max(theirs, 1) and (ratio := handicap * ours / (theirs + 0.5)) >= _TELLING_RATIO:
                # A difference is easiest to see with words that learners know.
                scored.append(
                    (found.strength * math.log(ratio) * (1 + 2 * (level(partner) or 0)), found, theirs, slot)
                )
    shown = Shown(usage)
    telling = (
        _Telling(found.collocation, phrase, found.times, theirs)
        for _, found, theirs, slot in sorted(scored, reverse=True)
        if stands_alone(usage, found) and (phrase := shown.add(found.collocation, slot))
    )
    return await to_thread(list, islice(telling, _TELLING_SHOWN))
