"""Finds the pair for an English phrase, through glosses and the examples' translations."""

from asyncio import to_thread
from collections.abc import Iterable, Sequence
from itertools import chain, islice, product, zip_longest
from math import log2

from bot.features import Request
from bot.lookup.english import content_words, plain_forms, stems, stems_in_order, without_articles
from bot.lookup.partners import phrase_to_show
from bot.lookup.phrases import typed_pairs
from bot.lookup.words import Headword, from_english
from corpus_db.japanese.datatypes import Collocation, Slot
from corpus_db.japanese.inflecting.words import noun_slot

_MOST_WORDS = 4
_MOST_MEANT = 20
_NOUNS_TRIED = 3
_VERBS_TRIED = 2
_PARTNERS_TRIED = 30
_TRANSLATIONS_READ = 30
_WORDS_BETWEEN = 1
_LEAST_COUNT = 3
_LEAST_SHARE = 0.3
_LISTED_SCORE = 8
_GLOSSED_SCORE = 0.5
_RUNNER_UP = 0.4


async def pairs_for(request: Request, english: str, listed: Sequence[Headword]) -> list[Collocation]:
    """Likeliest first. `listed` is what the dictionary has for the whole phrase."""
    words = content_words(english)
    if " " not in english or not words or len(without_articles(english)) > _MOST_WORDS:
        return []
    usage, counts = request.services.usage, request.services.reference.counts
    # A phrase that the dictionary lists, such as "good morning", need not be the sum of its words.
    scores = await _matching(request, english, trusts_glosses=not listed) if len(words) > 1 else {}
    for word in listed:
        pairs = await to_thread(typed_pairs, usage, word.spelling)
        if len(pairs) == 1 and await _is_used_for(request, pair := pairs[0].collocation, english):
            scores[pair] = scores.get(pair, 0) + min(await counts.count(pair), _LISTED_SCORE)
    least = _RUNNER_UP * max(scores.values(), default=0)
    ranked = sorted((pair for pair in scores if scores[pair] > least), key=lambda pair: -scores[pair])
    return await to_thread(
        lambda: [p for p in ranked if all(phrase_to_show(usage, p, slot) for slot in Slot)]
    )


async def _is_used_for(request: Request, pair: Collocation, english: str) -> bool:
    """The dictionary has 桜が咲く for passing an exam, but its examples are all about blossom."""
    translations = (await request.services.reference.translations([pair], _TRANSLATIONS_READ))[pair]
    return not translations or any(stems(english) & stems(translation) for translation in translations)


async def _matching(request: Request, english: str, trusts_glosses: bool) -> dict[Collocation, float]:
    """Scores the pairs whose translations say the phrase, or whose two glosses make it: get on + train."""
    words, wanted = without_articles(english), stems_in_order(english)
    halves = [(" ".join(words[:at]), " ".join(words[at:])) for at in range(1, len(words))]
    parts = dict.fromkeys([*content_words(english), *chain(*halves)])
    meant = {part: await _meant_by(request, part) for part in parts}
    glossed = {
        frozenset((one.lemma, other.lemma))
        for first, second in halves
        for one, other in product(meant[first], meant[second])
    }
    nouns = {word.lemma for word in meant[words[-1]][:1]}
    candidates = await _candidates(request, meant.values())
    translated = await request.services.reference.translations(list(candidates), _TRANSLATIONS_READ)

    def score(pair: Collocation) -> float:
        translations, count = translated[pair], candidates[pair]
        hits = sum(_says(translation, wanted) for translation in translations)
        share = hits / (len(translations) + 1)
        if (
            frozenset((pair.first, pair.second)) in glossed
            and count >= _LEAST_COUNT
            and (hits or trusts_glosses)
        ):
            return hits * share + _GLOSSED_SCORE * log2(count) / (1 if hits else 2)
        if hits < _LEAST_SHARE * len(translations) and pair.word(noun_slot(pair.pattern)) in nouns:
            # The translations may have another word for the noun: a bicycle, for a bike.
            hits = sum(_says(translation, wanted[:-1]) for translation in translations)
            share = hits / (len(translations) + 1) / 2
        # In "he took a hot shower", 熱いシャワー only stands beside the phrase.
        return hits * share / 4 if hits > 1 and share >= _LEAST_SHARE else 0

    return await to_thread(lambda: {pair: found for pair in candidates if (found := score(pair))})


async def _meant_by(request: Request, word: str) -> list[Headword]:
    """The dictionary has "teeth", but 歯 is under "tooth"."""
    found = [await from_english(request, form, _MOST_MEANT) for form in plain_forms(word)[:2]]
    return list({each.lemma: each for row in zip_longest(*found) for each in row if each}.values())


async def _candidates(request: Request, meant: Iterable[Sequence[Headword]]) -> dict[Collocation, int]:
    """The commonest pairs of each noun that a word may mean, and the adverbs of each verb."""
    counts = request.services.reference.counts
    candidates: dict[Collocation, int] = {}
    for words in meant:
        verbs = [word for word in words if word.meanings[0].glosses[0].startswith("to ")]
        for word in [word for word in words if word not in verbs][:_NOUNS_TRIED] + verbs[:_VERBS_TRIED]:
            for frame in await counts.frames(word.lemma):
                if frame.slot is noun_slot(frame.pattern):
                    commonest = islice((await counts.partners(frame)).items(), _PARTNERS_TRIED)
                    candidates |= {frame.filled(partner): count for partner, count in commonest}
    return candidates


def _says(translation: str, wanted: Sequence[str]) -> bool:
    said = stems_in_order(translation)
    length = len(wanted) + _WORDS_BETWEEN
    return any(stem in wanted and set(wanted) <= set(said[at : at + length]) for at, stem in enumerate(said))
