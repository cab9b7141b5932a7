"""What a collocation means as a whole, and how it is read."""

import re
from asyncio import to_thread
from typing import NamedTuple

from bot.lookup.english import stems
from bot.lookup.negatives import phrase_as_said
from bot.lookup.senses import senses_in
from bot.services import Services
from corpus_db.japanese.datatypes import Collocation
from corpus_db.japanese.reading.readings import reading_of
from corpus_db.reference.dictionary import Definition, without_notes

_LONGEST_GLOSS = 32


class Explained(NamedTuple):
    phrase: str
    reading: str
    meaning: str
    """The dictionary's for a set phrase; else the two words' own, joined by a plus sign; else nothing."""


async def explain(services: Services, pair: Collocation) -> Explained:
    phrase = await to_thread(services.usage.phrase, pair)
    first, second = await senses_in(services, pair)
    joint = phrase.removeprefix(first.spelling).removesuffix(second.spelling)
    reading = first.reading + joint + second.reading if first.reading and second.reading else ""
    literal = f"{first.gloss} + {second.gloss}" if first.gloss and second.gloss else ""
    if (said := await to_thread(phrase_as_said, services.usage, pair)) != phrase:
        return Explained(said, reading_of(said).replace(" ", ""), literal and f"{literal}, with a negative")
    if not (listed := await set_phrase(services, pair, reading)):
        return Explained(phrase, reading, literal)
    whole = meaning_as_a_whole(listed)
    # An idiom may be meant literally: 手を切る is both to break off with someone and to cut one's hand.
    is_idiom = literal and stems(whole).isdisjoint(stems(literal))
    # 札 is ふだ in the listed 札を付ける, however the verb is spelt.
    is_said_alike = listed.spelling.startswith(first.spelling + joint) and listed.reading.endswith(
        second.reading
    )
    return Explained(
        phrase,
        listed.reading if listed.spelling == phrase or is_said_alike else reading,
        f"{whole} (literally: {literal})" if is_idiom else whole,
    )


def says(english: str, meaning: str) -> bool:
    """Whether a sentence has the words of an explained meaning, or of one of its wordings."""
    wordings = (stems(wording) for wording in re.split("[,;]", without_notes(meaning)))
    return any(wording and wording <= stems(english) for wording in wordings)


def meaning_as_a_whole(listed: Definition) -> str:
    return "; ".join(meaning.brief(_LONGEST_GLOSS) for meaning in listed.meanings[:2])


async def set_phrase(services: Services, pair: Collocation, reading: str = "") -> Definition | None:
    """Of the dictionary's expressions that are spelt like the pair, the one read so if there is one."""
    phrase, (first, second) = await to_thread(
        lambda: (services.usage.phrase(pair), services.usage.words(pair))
    )
    joint = phrase.removeprefix(first.spelling).removesuffix(second.spelling)
    spellings = [
        noun + joint + verb
        for noun in (first.spelling, first.lemma.replace("御", "お"), f"お{first.spelling}")
        for verb in (second.spelling, second.lemma, second.reading)
    ]
    found = [
        each for each in await services.reference.dictionary.find(phrase, *spellings) if each.is_expression
    ]
    return next((each for each in found if each.reading == reading), found[0] if found else None)
