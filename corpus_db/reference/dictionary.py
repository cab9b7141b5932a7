"""Finds what words and phrases mean."""

import json
import re
from collections.abc import Iterable, Sequence
from operator import itemgetter
from typing import NamedTuple

import aiosqlite

from corpus_db.japanese.datatypes import Word, WordKind
from corpus_db.japanese.inflecting.words import has_kanji

UNCOMMON = 20
"""The rarity of a form that is in none of JMdict's lists of common words."""

_BOUND = frozenset({"suf", "pref", "n-suf", "n-pref", "ctr", "aux", "aux-v", "aux-adj"})
_FREE = frozenset({"n", "vt", "vi", "adj-na", "adv"})
_NOTE = re.compile(r"\s*\([^()]*\)")
_LEAD_IN = re.compile(r"^(to be |to |an? |the )")
_PARTS_OF_SPEECH = {
    WordKind.NOUN: ("n", "pn"),
    WordKind.VERB: ("v",),
    WordKind.I_ADJECTIVE: ("adj-i",),
    WordKind.NA_ADJECTIVE: ("adj-na",),
    WordKind.PRENOMINAL: ("adj-pn",),
    WordKind.ADVERB: ("ad",),
}


class Meaning(NamedTuple):
    glosses: tuple[str, ...]
    parts_of_speech: tuple[str, ...]
    """JMdict's codes: n, v5m, vt, adj-i."""

    def suits(self, kind: WordKind) -> bool:
        """Not a sense that it has only as part of another word: 出す as in 走り出す."""
        if not _BOUND.isdisjoint(self.parts_of_speech) and _FREE.isdisjoint(self.parts_of_speech):
            return False
        return any(code.startswith(_PARTS_OF_SPEECH[kind]) for code in self.parts_of_speech)

    def brief(self, length: int = 40) -> str:
        """The first gloss, and as many of the next two as fit."""
        shown = self.glosses[0]
        if len(shown) > length:
            shown = without_notes(shown)
        for gloss in self.glosses[1:3]:
            if len(shown) + len(gloss) + 2 > length:
                break
            shown += f", {gloss}"
        return shown


class Definition(NamedTuple):
    spelling: str
    reading: str
    meanings: tuple[Meaning, ...]
    """Never empty."""
    is_common: bool = False

    @property
    def is_expression(self) -> bool:
        return any("exp" in meaning.parts_of_speech for meaning in self.meanings)


def _notes_cut(gloss: str) -> str:
    """A note may hold another."""
    return _NOTE.sub("", _NOTE.sub("", gloss))


def without_notes(gloss: str) -> str:
    return _notes_cut(gloss).strip() or gloss


def english_key(gloss: str) -> str:
    """What "To take (medicine)" and "take" have in common."""
    return _LEAD_IN.sub("", " ".join(_notes_cut(gloss).lower().split()))


class Dictionary:
    def __init__(self, connection: aiosqlite.Connection) -> None:
        self._connection = connection

    async def find(self, *forms: str) -> list[Definition]:
        """Entries with any of these spellings or readings: in the forms' order, then commonest first."""
        return _definitions(await self._rows(forms))

    async def expressions(self, forms: Sequence[str]) -> dict[str, Definition]:
        """Those of the forms that are set phrases."""
        rows = list(await self._rows(forms))
        return {
            row[0]: found for row in reversed(rows) for found in _definitions([row]) if found.is_expression
        }

    async def _rows(self, forms: Sequence[str]) -> Iterable[aiosqlite.Row]:
        return await self._connection.execute_fetchall(
            "SELECT form, spelling, reading, senses, rarity FROM json_each(?) AS wanted"
            " JOIN entry_forms ON form = wanted.value JOIN entries ON entries.id = entry"
            " ORDER BY wanted.key, rarity, entry",
            (json.dumps(forms),),
        )

    async def from_english(self, english: str, limit: int = 30) -> list[Definition]:
        rows = await self._connection.execute_fetchall(
            "SELECT spelling, spelling, reading, senses, entry_forms.rarity FROM entry_english"
            " JOIN entries ON id = entry_english.entry"
            " JOIN entry_forms ON form = spelling AND entry_forms.entry = id"
            " WHERE gloss = ? ORDER BY entry_english.rarity, id, entry_forms.rarity LIMIT ?",
            (english_key(english), limit),
        )
        first: dict[str, Definition] = {}
        for found in _definitions(rows):
            first.setdefault(found.spelling, found)
        return list(first.values())

    async def possible(self, word: Word) -> list[Definition]:
        """The entries that a word may be, with their senses of its kind. Likeliest first."""
        # Kanji tell 挙げる from 上げる, where kana leave it to the lemma.
        forms = [word.spelling, word.lemma] if has_kanji(word.spelling) else [word.lemma, word.spelling]
        readings = [word.reading]
        if word.kind in (WordKind.VERB, WordKind.ADVERB):
            forms += [_as_listed(form, word.kind) for form in forms]
            readings.append(_as_listed(word.reading, word.kind))
        ranked = []
        for found in await self.find(*forms):
            suitable = tuple(meaning for meaning in found.meanings if meaning.suits(word.kind))
            agreement = (found.reading in readings, bool(suitable), found.is_common)
            ranked.append((agreement, found._replace(meanings=suitable or found.meanings)))
        ranked.sort(key=itemgetter(0), reverse=True)
        return [found for at, ((_, suits, _), found) in enumerate(ranked) if suits or not at]

    async def define(self, word: Word) -> Definition | None:
        return next(iter(await self.possible(word)), None)

    async def gloss(self, word: Word, length: int = 40) -> str:
        """A word's main meaning in a few words, or nothing."""
        definition = await self.define(word)
        return definition.meanings[0].brief(length) if definition else ""


def _as_listed(form: str, kind: WordKind) -> str:
    """勉強する is listed as 勉強, 強く as 強い, and 静かに as 静か."""
    if kind is WordKind.VERB:
        return form.removesuffix("する") or form
    return re.sub("く$", "い", form).removesuffix("に")


def _definitions(rows: Iterable[aiosqlite.Row]) -> list[Definition]:
    found = []
    for form, spelling, reading, senses, rarity in rows:
        meanings = tuple(
            Meaning(tuple(glosses), tuple(parts_of_speech))
            for glosses, parts_of_speech, only_for in json.loads(senses)
            if not only_for or form in only_for or reading in only_for
        )
        if meanings:
            found.append(Definition(spelling, reading, meanings, rarity < UNCOMMON))
    return list(dict.fromkeys(found))
