"""/compare: two phrases side by side, or the partners that tell two words apart."""

import math
import re
from collections.abc import Sequence
from itertools import islice

from bot.features import RefusalError, Request
from bot.lookup.actions import word_buttons
from bot.lookup.examples import examples_button, render_example
from bot.lookup.partners import commonest_in, frames_of, phrase_to_show
from bot.lookup.queries import LONGEST_QUERY, cleaned
from bot.lookup.wording import bar, refuse_obscene, seen, source, usage_for, with_reading
from bot.lookup.words import Headword, from_japanese, from_romaji
from bot.replies import Button, Reply, Text, bold, in_rows, italic, keyboard, lines, text
from bot.typed import has_japanese
from corpus_db.japanese.model import Collocation, Pattern
from corpus_db.japanese.words import noun_slot
from corpus_db.reference.stated import phrase_of, stated_pairs

_SEPARATOR = re.compile(
    r"\s*(?:[,、/|;・]|」と?「|(?<![a-z])(?:vs\.?|or|and)(?![a-z])|\sと\s|\sか\s)\s*", re.I
)
_TELLING_SHOWN = 4
_FRAMES = 3
_TELLING_RATIO = 2
_HOW = "Give me two phrases or two words:\n/compare 濃いお茶 強いお茶\n/compare 習う 学ぶ"


async def compare(request: Request) -> Sequence[Reply]:
    typed = cleaned(request.argument)
    sides = _sides(typed) if len(typed) <= 2 * LONGEST_QUERY else []
    if len(sides) != 2:
        raise RefusalError(_HOW)
    refuse_obscene(typed)
    usage = usage_for(request)
    found = [[] if usage.lemmas_for(side) else stated_pairs(side) for side in sides]
    if any(found) and not all(found):
        raise RefusalError(f"One of those is a phrase and the other is not. {_HOW}")
    if all(found):
        one, other = ([(usage.resolve(pair), phrase_of(usage, pair)) for pair in pairs] for pairs in found)
        # In whole sentences, what matters is the pair in which they differ.
        pairs = [next((p for p in reversed(a) if p not in b), a[-1]) for a, b in ((one, other), (other, one))]
        return [await _phrases(request, pairs)]
    return [_words(request, [await _word(request, side) for side in sides])]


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


async def _phrases(request: Request, pairs: Sequence[tuple[Collocation, str]]) -> Reply:
    if pairs[0][0] == pairs[1][0]:
        raise RefusalError("I count those as the same pair, whatever their spelling or inflection.")
    usage, learner = usage_for(request), request.learner
    counts = [usage.count(pair) for pair, _ in pairs]
    rows: list[str | Text] = []
    buttons = []
    for (pair, phrase), count in zip(pairs, counts, strict=True):
        rows.append(text(f"{bar(count, max(counts))} ", bold(phrase), f" – {seen(count)}"))
        if example := await request.services.reference.example(pair, learner.level):
            rows.append(render_example(example, learner.readings))
            buttons.append(examples_button(pair, phrase))
        elif not count and (near := _with_similar_nouns(request, pair)):
            rows.append(
                "With similar nouns: " + " · ".join(f"{usage.phrase(p)} {usage.count(p):,}" for p in near)
            )
            if example := await request.services.reference.example(near[0], learner.level):
                rows.append(render_example(example, learner.readings))
            buttons += [examples_button(each, usage.phrase(each)) for each in near]
        rows.append("")
    caution = "Both may be right, with different meanings." if all(counts) else "Rare is not always wrong."
    return Reply(
        lines(*rows, italic(f"Counted in {source(request)}. {caution}")),
        keyboard(*in_rows(list(dict.fromkeys(buttons)), 2)),
    )


def _with_similar_nouns(request: Request, pair: Collocation) -> list[Collocation]:
    """Evidence for a pair that the corpus lacks: 濃いコーヒー speaks for 濃いお茶."""
    usage, slot = usage_for(request), noun_slot(pair.pattern)
    similar = (pair.with_word(slot, noun) for noun in usage.similarity.traits(pair.word(slot)).neighbours)
    return [each for each in similar if usage.count(each) > 2 and phrase_to_show(usage, each, slot)][:2]


async def _word(request: Request, typed: str) -> Headword:
    words = await (
        from_japanese(request, typed) if has_japanese(typed) else from_romaji(request, typed.lower())
    )
    if not words:
        raise RefusalError(f"I can't find “{typed}”. {_HOW}")
    return words[0]


def _words(request: Request, words: Sequence[Headword]) -> Reply:
    if words[0].lemma == words[1].lemma:
        raise RefusalError("I count those as the same word, whatever their spelling or inflection.")
    usage = usage_for(request)
    rows: list[str | Text] = []
    buttons: list[Button] = []
    for word, other in (words, words[::-1]):
        meaning = f" – {word.meanings[0].brief()}" if word.meanings else ""
        rows.append(text(with_reading(word.spelling, word.reading, request.learner.readings), meaning))
        telling = _telling(request, word.lemma, other.lemma)
        for pair, theirs in telling:
            rows.append(f"{usage.phrase(pair)} {usage.count(pair):,} ({other.spelling} {theirs:,})")
            buttons.append(examples_button(pair, usage.phrase(pair)))
        rows += [""] if telling else ["No partner clearly prefers it.", ""]
    rows.append(text(italic(f"Times seen in {source(request)}; in brackets, with the other word.")))
    about = [button for word in words for button in word_buttons(f"About {word.spelling}", word.lemma)]
    return Reply(lines(*rows), keyboard(*in_rows(buttons, 2), about))


def _telling(request: Request, lemma: str, other: str) -> list[tuple[Collocation, int]]:
    """Pairs that the word has far more often than the other would, with the other's count."""
    usage, level = usage_for(request), request.services.reference.level
    # A common word would otherwise claim every partner, and a rare one is allowed only so much credit.
    handicap = math.sqrt((usage.frequency(other) + 1) / (usage.frequency(lemma) + 1))
    scored = []
    for frame in [each for each in frames_of(usage, lemma) if each.pattern is not Pattern.NOUN_NOUN][
        :_FRAMES
    ]:
        rivals = usage.partners(other, frame.pattern, frame.slot)
        for partner, ours, strength in commonest_in(usage, frame):
            theirs = rivals.get(partner, 0)
            if ours > max(theirs, 1) and (ratio := handicap * ours / (theirs + 0.5)) >= _TELLING_RATIO:
                # A difference is easiest to see with words that learners know.
                score = strength * math.log(ratio) * (1 + 2 * (level(partner) or 0))
                scored.append((score, frame.filled(partner), theirs, frame.slot.other))
    ranked = sorted(scored, reverse=True)
    shown = ((pair, theirs) for _, pair, theirs, slot in ranked if phrase_to_show(usage, pair, slot))
    return list(islice(shown, _TELLING_SHOWN))
