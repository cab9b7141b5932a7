"""What a collocation means as a whole, and which sense each of its words has there."""

import re
from collections.abc import Sequence

from bot.features import Request
from bot.lookup.wording import usage_for
from corpus_db.japanese.model import Collocation, Slot
from corpus_db.japanese.readings import reading_of
from corpus_db.reference.classroom import is_suitable
from corpus_db.reference.dictionary import Definition, english_key, without_notes

_TRANSLATIONS_READ = 20
_LONGEST_GLOSS = 32
_WORD = re.compile("[a-z]+")
_FILLER = re.compile("an?|the|to|be|of|[io]n|at|i[ts]|one|[seg]|etc|or|and|for|with|some(?:thing|one)")
_IRREGULAR_VERBS = """
take took taken, make made, have had has, do did done does, go went gone goes, get got, give gave given,
wear wore worn, catch caught, tell told, keep kept, break broke broken, drink drank drunk, eat ate eaten,
see saw seen, come came, draw drew drawn, pay paid, hold held, leave left, lose lost, fall fell, meet met,
ride rode, write wrote written, blow blew, run ran, feel felt, find found, buy bought, bring brought
"""
_INFINITIVES = {form: forms.split()[0] for forms in _IRREGULAR_VERBS.split(",") for form in forms.split()}


async def meaning_of(request: Request, pair: Collocation) -> str:
    """The dictionary's meaning for a set phrase; otherwise the two words' own, joined by a plus sign."""
    parts = [await meaning_in_pair(request, pair, slot) for slot in Slot]
    literal = " + ".join(parts) if all(parts) else ""
    if not (phrase := await set_phrase(request, pair)):
        return literal
    whole = "; ".join(meaning.brief(_LONGEST_GLOSS) for meaning in phrase.meanings[:2])
    # An idiom may be meant literally: 手を切る is both to break off with someone and to cut one's hand.
    is_idiom = literal and _stems(whole).isdisjoint(_stems(parts[0]))
    return f"{whole} (literally: {literal})" if is_idiom else whole


async def set_phrase(request: Request, pair: Collocation) -> Definition | None:
    usage = usage_for(request)
    phrase, (first, second) = usage.phrase(pair), usage.words(pair)
    joint = phrase.removeprefix(first.spelling).removesuffix(second.spelling)
    spellings = [
        noun + joint + verb
        for noun in (first.spelling, first.lemma.replace("御", "お"), f"お{first.spelling}")
        for verb in (second.spelling, second.lemma, second.reading)
    ]
    for found in await request.services.reference.dictionary.find(phrase, *spellings):
        if any("exp" in meaning.parts_of_speech for meaning in found.meanings):
            return found
    return None


async def phrase_reading(request: Request, pair: Collocation, phrase: str) -> str:
    found = await set_phrase(request, pair)
    return found.reading if found and found.spelling == phrase else reading_of(phrase).replace(" ", "")


async def meaning_in_pair(request: Request, pair: Collocation, slot: Slot) -> str:
    """飲む is "to take (medicine)" in 薬を飲む: the gloss that the pair's translations bear out."""
    reference, words = request.services.reference, usage_for(request).words(pair)
    if not (definition := await reference.dictionary.define(words[slot])):
        return ""
    partner = _stems(await reference.dictionary.gloss(words[slot.other]))
    translations = [
        _stems(example.en) for example in await reference.examples(pair, limit=_TRANSLATIONS_READ)
    ]
    scores = {
        gloss: _support(gloss, partner, translations) - 0.02 * min(later, 5) - 0.01 * order
        for later, meaning in reversed(list(enumerate(definition.meanings)))
        for order, gloss in enumerate(meaning.glosses)
    }
    ranked = sorted(scores, key=scores.__getitem__, reverse=True)
    best = next(filter(is_suitable, ranked), ranked[0])
    # A note such as "(e.g. a coat)" helps only if it is about this partner.
    return best if partner & _stems(best) and len(best) <= _LONGEST_GLOSS else without_notes(best)


def _support(gloss: str, partner: frozenset[str], translations: Sequence[frozenset[str]]) -> float:
    own = _stems(english_key(gloss))
    note = _stems(gloss) - own
    borne_out = sum(own <= translation for translation in translations) if own - partner else 0
    return borne_out / (len(translations) + 1) + 0.5 * bool(note & partner)


def _stems(english: str) -> frozenset[str]:
    words = (
        _INFINITIVES.get(word, word) for word in _WORD.findall(english.lower()) if not _FILLER.fullmatch(word)
    )
    return frozenset(re.sub(r"(?<=...)(ing|ed|es|s|e|y|ie[sd])$", "", word)[:5] for word in words)
