"""Fills the reference store's usage tables from the shipped figures."""

import sqlite3
from array import array
from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import groupby
from operator import itemgetter
from pathlib import Path

from corpus_db.japanese.model import Collocation, Pattern, Slot
from corpus_db.usage.confusions import place_confusions, read_confusion_set
from corpus_db.usage.figures import FIGURES, REGISTERS, figures_fingerprint, read_rows
from corpus_db.usage.reader import ALL, DICTIONARY, LOOSE, Usage

__all__ = ["figures_fingerprint", "install_figures", "install_style"]

_SCHEMA = (
    "CREATE TABLE usage_styles (name TEXT PRIMARY KEY)",
    """CREATE TABLE usage_words (lemma TEXT, spelling TEXT, reading TEXT, kind TEXT, conjugation TEXT,
        frequency INTEGER)""",
    "CREATE TABLE usage_traits (lemma TEXT PRIMARY KEY, traits TEXT, neighbours TEXT) WITHOUT ROWID",
    # One row holds all of a word's partners, so that checking a pair takes few reads.
    """CREATE TABLE usage_partners (style TEXT, lemma TEXT, pattern TEXT, slot INTEGER, total INTEGER,
        partners TEXT, counts BLOB)""",
    "CREATE UNIQUE INDEX usage_partners_key ON usage_partners (style, lemma, pattern, slot, total)",
    """CREATE TABLE usage_spellings (first TEXT, pattern TEXT, second TEXT, first_spelling TEXT,
        second_spelling TEXT, PRIMARY KEY (first, pattern, second)) WITHOUT ROWID""",
    "CREATE TABLE usage_triples (lemma TEXT, phrase TEXT, count INTEGER)",
    "CREATE TABLE usage_vectors (key TEXT PRIMARY KEY, offset REAL, vector BLOB) WITHOUT ROWID",
    "CREATE TABLE usage_relations (lemma TEXT PRIMARY KEY, relations TEXT)",
    """CREATE TABLE usage_confusions (written TEXT, meant TEXT, slot INTEGER, written_pattern TEXT,
        meant_pattern TEXT, kind TEXT, weight INTEGER, partners TEXT, reason TEXT, spelling TEXT)""",
)
_INDEXES = (
    ("usage_words", "lemma"),
    ("usage_words", "spelling"),
    ("usage_words", "reading"),
    ("usage_triples", "lemma"),
    ("usage_confusions", "written"),
    ("usage_confusions", "meant"),
)


def install_figures(connection: sqlite3.Connection, folder: Path = FIGURES) -> None:
    for statement in _SCHEMA:
        connection.execute(statement)
    _insert(connection, "usage_words", 6, read_rows(folder, "words"))
    _insert(connection, "usage_traits", 3, read_rows(folder, "traits"))
    _insert(connection, "usage_relations", 2, read_rows(folder, "relations"))
    _insert(connection, "usage_vectors", 3, _vectors(folder))
    _insert(connection, "usage_triples", 3, _triples(folder))
    _install_pairs(connection, folder)
    loose = ((noun, head, int(count)) for noun, head, count in read_rows(folder, "loose"))
    _insert_partners(connection, LOOSE, "", Slot.FIRST, loose)
    for table, column in _INDEXES:
        connection.execute(f"CREATE INDEX {table}_{column} ON {table} ({column})")
    confusions = place_confusions(read_confusion_set(), Usage(connection))
    _insert(connection, "usage_confusions", 10, [confusion.as_row() for confusion in confusions])


def install_style(
    connection: sqlite3.Connection, name: str, counts: Iterable[tuple[Collocation, int]]
) -> None:
    """Adds an operator's counts. They are sorted in SQLite, so they need not fit in memory."""
    connection.execute("INSERT INTO usage_styles VALUES (?)", (name,))
    connection.execute("CREATE TEMP TABLE new_style (first TEXT, pattern TEXT, second TEXT, count INTEGER)")
    _insert(connection, "new_style", 4, ((*collocation, count) for collocation, count in counts))
    for slot, columns in ((Slot.FIRST, "first, second"), (Slot.SECOND, "second, first")):
        rows = connection.execute(
            f"SELECT pattern, {columns}, sum(count) FROM new_style GROUP BY pattern, {columns}"
            f" ORDER BY pattern, {columns}"
        )
        for pattern, group in groupby(rows, itemgetter(0)):
            _insert_partners(connection, name, pattern, slot, (row[1:] for row in group))
    connection.execute("DROP TABLE new_style")


def _insert(
    connection: sqlite3.Connection, table: str, columns: int, rows: Iterable[Iterable[object]]
) -> None:
    connection.executemany(f"INSERT INTO {table} VALUES ({', '.join('?' * columns)})", map(tuple, rows))


def _vectors(folder: Path) -> Iterator[tuple[str, float, bytes]]:
    for key, offset, components in read_rows(folder, "vectors"):
        yield key, float(offset), bytes.fromhex(components)


def _triples(folder: Path) -> Iterator[tuple[str, str, int]]:
    for phrase, count, *lemmas in read_rows(folder, "triples"):
        yield from ((lemma, phrase, int(count)) for lemma in lemmas)


def _install_pairs(connection: sqlite3.Connection, folder: Path) -> None:
    _insert(connection, "usage_styles", 1, [(name,) for name in (ALL, *REGISTERS)])
    for pattern, rows in groupby(read_rows(folder, "pairs"), itemgetter(0)):
        by_style: dict[str, list[tuple[str, str, int]]] = defaultdict(list)
        spellings = []
        for _, first, second, everyday, written, is_listed, *spelt in rows:
            counts = int(everyday or 0), int(written or 0)
            for style, count in zip(
                (*REGISTERS, ALL, DICTIONARY), (*counts, sum(counts), is_listed), strict=True
            ):
                if count:
                    by_style[style].append((first, second, int(count)))
            if spelt:
                spellings.append((first, pattern, second, *spelt))
        _insert(connection, "usage_spellings", 5, spellings)
        for style, counted in by_style.items():
            _insert_partners(connection, style, Pattern(pattern), Slot.FIRST, counted)
            turned = sorted(((second, first, count) for first, second, count in counted), key=itemgetter(0))
            _insert_partners(connection, style, Pattern(pattern), Slot.SECOND, turned)


def _insert_partners(
    connection: sqlite3.Connection,
    style: str,
    pattern: str,
    slot: Slot,
    counts: Iterable[tuple[str, str, int]],
) -> None:
    """`counts` holds lemma, partner and count, with each lemma's rows together."""

    def rows() -> Iterator[tuple[object, ...]]:
        for lemma, group in groupby(counts, itemgetter(0)):
            _, partners, numbers = zip(*sorted(group, key=itemgetter(2), reverse=True), strict=True)
            packed = array("I", numbers).tobytes()
            yield style, lemma, str(pattern), int(slot), sum(numbers), "\t".join(partners), packed

    _insert(connection, "usage_partners", 7, rows())
