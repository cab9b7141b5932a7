"""Finds the example sentences that suit a level, in grammar as in words."""

import re
from collections.abc import AsyncIterator, Iterable
from typing import NamedTuple

from bot.drills.items.choices import is_expression, level_of
from bot.drills.items.grading import grammar_level
from bot.drills.items.sentences import blanked_slot, is_short_and_plain
from bot.drills.items.tables import awkward_sentences
from bot.services import Services
from corpus_db.japanese.datatypes import Collocation, Word
from corpus_db.japanese.parsing.pairs import Pair, extract_pairs
from corpus_db.reference.dictionary import english_key
from corpus_db.reference.store import Example

_SENTENCES_TRIED = 12
_IDIOMS_FROM = 3
_IRREGULAR = {"feet": "foot", "teeth": "tooth", "children": "child", "men": "man", "women": "woman"}


class Suited(NamedTuple):
    example: Example
    pair: Pair
    level: int
    is_literal: bool
    """The translation names the pair's noun, which "I washed my hands of it" does not for 足を洗う."""


def hardest_allowed(services: Services, collocation: Collocation, level: int | None) -> int:
    """With no level, a sentence may be one step harder than its pair. N1 reaches beyond the lists."""
    own = level_of(services, collocation)
    hardest = min(level, own) if level else own - 1
    return hardest if hardest > 1 else 0


async def suited(
    services: Services,
    collocation: Collocation,
    words: tuple[Word, Word],
    examples: Iterable[Example],
    hardest: int = 0,
) -> AsyncIterator[Suited]:
    slot = blanked_slot(collocation)
    fit = [e for e in examples if e.is_plain and e.level >= hardest and is_short_and_plain(e.ja, e.en)]
    fit = [example for example in fit if example.id not in awkward_sentences()]
    if not fit:
        return
    noun = await services.reference.dictionary.define(words[slot.other])
    glosses = (gloss for meaning in (noun.meanings[:3] if noun else ()) for gloss in meaning.glosses)
    names = [stems for gloss in glosses if (stems := _stems(english_key(gloss)))]
    may_be_idiom = bool(names) and await is_expression(services, collocation)
    for example in fit[:_SENTENCES_TRIED]:
        for pair in extract_pairs(example.ja):
            # An unusual spelling would be hard to read, or stand out among the options.
            is_usual = pair.mention(slot).spelling == words[slot].spelling
            if is_usual and pair.spans == tuple(example.spans) and pair.collocation[1] is collocation[1]:
                is_literal = any(name <= _stems(example.en) for name in names)
                level = min(example.level, grammar_level(example.ja, pair.tokens))
                level = min(level, _IDIOMS_FROM) if may_be_idiom and not is_literal else level
                if level >= hardest:
                    yield Suited(example, pair, level, is_literal)


def _stems(english: str) -> set[str]:
    return {_IRREGULAR.get(word, word).rstrip("es")[:4] for word in re.findall("[a-z]{2,}", english.lower())}
