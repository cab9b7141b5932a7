"""Fills the dictionary tables from JMdict."""

import json
import re
import sqlite3
from collections.abc import Iterable, Iterator, Sequence
from importlib.resources import files
from itertools import chain, islice

from corpus_db.reference.classroom import is_obscene
from corpus_db.reference.dictionary import UNCOMMON, english_key
from corpus_db.reference.progress import Progress
from corpus_db.reference.sources.jmdict import ENGLISH, Entry, EntryForm, Sense

_ENTRIES_EXPECTED = 193_000
_OFFENSIVE = frozenset({"vulg", "X", "derog", "sens"})
_OUT_OF_USE = frozenset({"arch", "obs", "obsc", "rare"})
_SLANG = frozenset({"sl", "m-sl", "net-sl", "joc", "poet"})
_EVERYDAY_FIELDS = frozenset(
    {"food", "comp", "med", "anat", "sports", "music", "bus", "finc", "econ", "law", "math"}
)
_GAME = re.compile(r"hanafuda|mahjong|shogi|\bsumo\b|\(in go\)")
_MOST_GLOSSES = 6


def install_entries(connection: sqlite3.Connection, entries: Iterator[Entry], progress: Progress) -> None:
    done, entries = 0, chain(_own_phrases(), entries)
    while batch := list(islice(entries, 200)):
        kept = [(entry, senses) for entry in batch if (senses := _senses_to_show(entry))]
        connection.executemany("INSERT INTO entries VALUES (?, ?, ?)", [_row(*each) for each in kept])
        connection.executemany(
            "INSERT OR IGNORE INTO entry_forms VALUES (?, ?, ?, ?)",
            [row for entry, senses in kept for row in _forms(entry, senses)],
        )
        connection.executemany(
            "INSERT OR IGNORE INTO entry_english VALUES (?, ?, ?)",
            [row for entry, senses in kept for row in _english(entry, senses)],
        )
        done += len(batch)
        progress("Reading the dictionary", done, max(done, _ENTRIES_EXPECTED))
    progress("Reading the dictionary", done, done)


def _own_phrases() -> Iterator[Entry]:
    """Numbered below zero, clear of JMdict's."""
    lines = files(__package__).joinpath("set_phrases.tsv").read_text("utf-8").splitlines()
    for number, line in enumerate(lines):
        if not line.startswith("#"):
            spelling, reading, glosses = line.split("\t")
            sense = Sense(tuple(glosses.split("; ")), ENGLISH, ("exp",), ())
            yield Entry(-number, (EntryForm(spelling, ()),), (EntryForm(reading, ()),), (sense,))


def _senses_to_show(entry: Entry) -> list[Sense]:
    decent = [
        sense
        for sense in entry.senses
        if sense.language == ENGLISH
        and _OFFENSIVE.isdisjoint(sense.tags)
        and not is_obscene("; ".join(sense.glosses))
    ]
    current = [sense for sense in decent if _OUT_OF_USE.isdisjoint(sense.tags)] or decent
    return current[:1] + [sense for sense in current[1:] if not _is_jargon(sense)]


def _is_jargon(sense: Sense) -> bool:
    """雨 is also a suit of cards."""
    is_marked = not (_SLANG.isdisjoint(sense.tags) and _EVERYDAY_FIELDS.issuperset(sense.fields))
    return is_marked or bool(_GAME.search(sense.glosses[0]))


def _row(entry: Entry, senses: Sequence[Sense]) -> tuple[int, str, str]:
    usual = entry.spellings if entry.spellings and "uk" not in senses[0].tags else entry.readings
    meanings = [(sense.glosses[:_MOST_GLOSSES], sense.parts_of_speech, sense.only_for) for sense in senses]
    return entry.id, usual[0].text, json.dumps(meanings, ensure_ascii=False, separators=(",", ":"))


def _rarity(form: EntryForm) -> int:
    return (0 if form.is_common else UNCOMMON) + (0 if "ichi1" in form.priorities else 3)


def _forms(entry: Entry, senses: Sequence[Sense]) -> Iterable[tuple[str, str, int, int]]:
    in_kana = not entry.spellings or "uk" in senses[0].tags
    for later, reading in enumerate(entry.readings):
        yield reading.text, reading.text, entry.id, _rarity(reading) + later + (0 if in_kana else 2)
        for order, spelling in enumerate(entry.spellings):
            if not reading.only_for or spelling.text in reading.only_for:
                yield (
                    spelling.text,
                    reading.text,
                    entry.id,
                    _rarity(spelling) + _rarity(reading) + later + order,
                )


def _english(entry: Entry, senses: Sequence[Sense]) -> Iterable[tuple[str, int, int]]:
    rarity = min(map(_rarity, entry.spellings + entry.readings))
    is_common = rarity < UNCOMMON
    for later, sense in enumerate(senses if is_common else senses[:1]):
        for order, gloss in enumerate(sense.glosses[: 6 if is_common else 2]):
            if (key := english_key(gloss)) and key.count(" ") < 3:
                yield key, entry.id, rarity + 4 * later + 2 * order + ("(" in gloss)
