"""Fills the reference store's usage tables from the shipped figures."""

import sqlite3
from collections.abc import Iterator
from contextlib import closing
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

from corpus_db.usage.acceptable import acceptable_readings
from corpus_db.usage.aside import TablesAside
from corpus_db.usage.confusion_files import good_pairs, merge_contexts, read_confusion_set, read_contexts
from corpus_db.usage.figures import FIGURES, REGISTERS, read_rows
from corpus_db.usage.partner_tables import (
    PARTNER_SCHEMA,
    PARTNER_TABLES,
    insert_rows,
    install_labelled,
    install_loose,
    install_partners,
)
from corpus_db.usage.reader import ALL, Usage

_SCHEMA = """
    CREATE TABLE usage_styles (name TEXT PRIMARY KEY);
    CREATE TABLE usage_words (lemma TEXT, spelling TEXT, reading TEXT, kind TEXT, conjugation TEXT,
        frequency INTEGER);
    CREATE TABLE usage_traits (lemma TEXT PRIMARY KEY, traits TEXT, neighbours TEXT) WITHOUT ROWID;
    CREATE TABLE usage_triples (lemma TEXT, phrase TEXT, count INTEGER);
    CREATE TABLE usage_vectors (key TEXT PRIMARY KEY, offset REAL, vector BLOB) WITHOUT ROWID;
    CREATE TABLE usage_relations (lemma TEXT PRIMARY KEY, relations TEXT);
    CREATE TABLE usage_confusions (written TEXT, meant TEXT, slot INTEGER, written_pattern TEXT,
        meant_pattern TEXT, kind TEXT, weight INTEGER, partners TEXT, reason TEXT, spelling TEXT);
"""
_INDEXES = (
    ("usage_words", "lemma"),
    ("usage_words", "spelling"),
    ("usage_words", "reading"),
    ("usage_triples", "lemma"),
    ("usage_confusions", "written"),
    ("usage_confusions", "meant"),
)


def install_figures(connection: sqlite3.Connection, scratch: Path, folder: Path = FIGURES) -> None:
    """Another process installs the pairs, in the `scratch` folder, while this one analyses the phrases."""
    connection.executescript(_SCHEMA + PARTNER_SCHEMA)
    with closing(TablesAside(partial(_write_partners, folder), scratch / "partners")) as aside:
        _install_words(connection, folder)
        usage = Usage(connection)
        acceptable, contexts = (
            list(acceptable_readings(usage)),
            list(read_contexts(read_confusion_set(), usage)),
        )
        if not aside.copy_into(connection, PARTNER_TABLES):
            install_partners(folder, connection)
    install_loose(folder, connection)
    install_labelled(connection, {*map(usage.commonest, acceptable), *good_pairs(contexts, usage)})
    insert_rows(
        connection, "usage_confusions", 10, [each.as_row() for each in merge_contexts(contexts, usage)]
    )


def load_figures(folder: Path = FIGURES) -> Usage:
    """The figures in memory, with no reference store: for training and measuring."""
    connection = sqlite3.connect(":memory:")
    with TemporaryDirectory() as scratch:
        install_figures(connection, Path(scratch), folder)
    return Usage(connection)


def _write_partners(folder: Path, connection: sqlite3.Connection) -> None:
    connection.executescript(PARTNER_SCHEMA)
    install_partners(folder, connection)


def _install_words(connection: sqlite3.Connection, folder: Path) -> None:
    insert_rows(connection, "usage_styles", 1, [(name,) for name in (ALL, *REGISTERS)])
    insert_rows(connection, "usage_words", 6, read_rows(folder, "words"))
    insert_rows(connection, "usage_traits", 3, read_rows(folder, "traits"))
    insert_rows(connection, "usage_relations", 2, read_rows(folder, "relations"))
    insert_rows(connection, "usage_vectors", 3, _vectors(folder))
    insert_rows(connection, "usage_triples", 3, _triples(folder))
    for table, column in _INDEXES:
        connection.execute(f"CREATE INDEX {table}_{column} ON {table} ({column})")


def _vectors(folder: Path) -> Iterator[tuple[str, float, bytes]]:
    for key, offset, components in read_rows(folder, "vectors"):
        yield key, float(offset), bytes.fromhex(components)


def _triples(folder: Path) -> Iterator[tuple[str, str, int]]:
    for phrase, count, *lemmas in read_rows(folder, "triples"):
        yield from ((lemma, phrase, int(count)) for lemma in lemmas)
