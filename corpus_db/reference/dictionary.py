"""Finds what words and phrases mean."""

import json
import re
from collections.abc import Iterable
from typing import NamedTuple

import aiosqlite

from corpus_db.japanese.model import Word, WordKind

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


def without_notes(gloss: str) -> str:
    return _NOTE.sub("", _NOTE.sub("", gloss)).strip() or gloss


def english_key(gloss: str) -> str:
    """What "To take (medicine)" and "take" have in common."""
    return _LEAD_IN.sub("", " ".join(_NOTE.sub("", gloss).lower().split()))


class Dictionary:
    def __init__(self, connection: aiosqlite.Connection) -> None:
        self._connection = connection

    async def find(self, *forms: str) -> list[Definition]:
        """Entries with any of these spellings or readings: in the forms' order, then commonest first."""
        rows = await self._connection.execute_fetchall(
            "SELECT form, spelling, reading, senses FROM json_each(?) AS wanted"
            " JOIN entry_forms ON form = wanted.value JOIN entries ON entries.id = entry"
            " ORDER BY wanted.key, rarity, entry",
            (json.dumps(forms),),
        )
        return _definitions(rows)

    async def from_english(self, english: str, limit: int = 30) -> list[Definition]:
        rows = await self._connection.execute_fetchall(
            "SELECT spelling, spelling, reading, senses FROM entry_english"
            " JOIN entries ON id = entry_english.entry"
            " JOIN entry_forms ON form = spelling AND entry_forms.entry = id"
            " WHERE gloss = ? ORDER BY entry_english.rarity, id, entry_forms.rarity LIMIT ?",
            (english_key(english), limit),
        )
        return list({found.spelling: found for found in reversed(_definitions(rows))}.values())[::-1]

    async def define(self, word: Word) -> Definition | None:
        """The entry that agrees best with a word's spelling, reading and kind."""
        forms = [word.lemma, word.spelling]
        if word.kind is WordKind.VERB:
            forms += [form[:-2] for form in forms if form.endswith("する")]
        if word.kind is WordKind.ADVERB:
            forms += [re.sub("く$", "い", form).removesuffix("に") for form in forms]
        readings = (word.reading, word.reading.removesuffix("する"))
        best = max(
            await self.find(*forms),
            key=lambda found: (
                found.reading in readings,
                any(meaning.suits(word.kind) for meaning in found.meanings),
            ),
            default=None,
        )
        if best is None:
            return None
        suitable = tuple(meaning for meaning in best.meanings if meaning.suits(word.kind))
        return best._replace(meanings=suitable or best.meanings)

    async def gloss(self, word: Word, length: int = 40) -> str:
        """A word's main meaning in a few words, or nothing."""
        definition = await self.define(word)
        return definition.meanings[0].brief(length) if definition else ""


def _definitions(rows: Iterable[aiosqlite.Row]) -> list[Definition]:
    found = []
    for form, spelling, reading, senses in rows:
        meanings = tuple(
            Meaning(tuple(glosses), tuple(parts_of_speech))
            for glosses, parts_of_speech, only_for in json.loads(senses)
            if not only_for or form in only_for or reading in only_for
        )
        if meanings:
            found.append(Definition(spelling, reading, meanings))
    return list(dict.fromkeys(found))
