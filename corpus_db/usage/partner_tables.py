"""Fills the tables that say which words go together. They are half the work of installing the figures."""

import sqlite3
from array import array
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from operator import itemgetter
from pathlib import Path

from corpus_db.japanese.datatypes import Collocation, Pattern, Slot
from corpus_db.japanese.inflecting.words import noun_slot
from corpus_db.usage.figures import REGISTERS, read_rows
from corpus_db.usage.partner_counts import pack, pooled_pattern
from corpus_db.usage.reader import ALL, CUT, DICTIONARY, LABELLED, LOOSE, PATTERNS

PARTNER_TABLES = ("usage_partners", "usage_partner_counts", "usage_spellings")
PARTNER_SCHEMA = """
    -- One row holds all of a word's partners, so that checking a pair takes few reads.
    CREATE TABLE usage_partners (style TEXT, lemma TEXT, pattern TEXT, slot INTEGER, total INTEGER,
        partners TEXT, counts BLOB);
    CREATE UNIQUE INDEX usage_partners_key ON usage_partners (style, lemma, pattern, slot, total);
    CREATE TABLE usage_partner_counts (lemma TEXT, pattern TEXT, total INTEGER, one_offs INTEGER,
        keys BLOB, counts BLOB, PRIMARY KEY (lemma, pattern));
    CREATE TABLE usage_spellings (first TEXT, pattern TEXT, second TEXT, first_spelling TEXT,
        second_spelling TEXT, PRIMARY KEY (first, pattern, second)) WITHOUT ROWID;
"""


def install_partners(folder: Path, connection: sqlite3.Connection) -> None:
    _install_pairs(connection, folder)
    insert_rows(connection, "usage_partner_counts", 6, list(_partner_counts(connection)))


def install_loose(folder: Path, connection: sqlite3.Connection) -> None:
    loose = ((noun, head, int(count)) for noun, head, count in read_rows(folder, "loose"))
    _insert_partners(connection, LOOSE, "", Slot.FIRST, loose)


def install_labelled(connection: sqlite3.Connection, fine: Iterable[Collocation]) -> None:
    for pattern, pairs in groupby(sorted(fine, key=itemgetter(1, 0, 2)), itemgetter(1)):
        _insert_both_ways(connection, LABELLED, pattern, [(first, second, 1) for first, _, second in pairs])


def install_style(
    connection: sqlite3.Connection, name: str, counts: Iterable[tuple[Collocation, int]]
) -> None:
    """Adds an operator's counts. They are sorted in SQLite, so they need not fit in memory."""
    connection.execute("INSERT INTO usage_styles VALUES (?)", (name,))
    connection.execute("CREATE TEMP TABLE new_style (first TEXT, pattern TEXT, second TEXT, count INTEGER)")
    insert_rows(connection, "new_style", 4, ((*collocation, count) for collocation, count in counts))
    for slot, columns in ((Slot.FIRST, "first, second"), (Slot.SECOND, "second, first")):
        rows = connection.execute(
            f"SELECT pattern, {columns}, sum(count) FROM new_style GROUP BY pattern, {columns}"
            f" ORDER BY pattern, {columns}"
        )
        for pattern, group in groupby(rows, itemgetter(0)):
            _insert_partners(connection, name, pattern, slot, (row[1:] for row in group))
    connection.execute("DROP TABLE new_style")


def insert_rows(
    connection: sqlite3.Connection, table: str, columns: int, rows: Iterable[Iterable[object]]
) -> None:
    connection.executemany(f"INSERT INTO {table} VALUES ({', '.join('?' * columns)})", map(tuple, rows))


def _install_pairs(connection: sqlite3.Connection, folder: Path) -> None:
    for pattern, rows in groupby(read_rows(folder, "pairs"), itemgetter(0)):
        by_style: dict[str, list[tuple[str, str, int]]] = {
            style: [] for style in (*REGISTERS, ALL, DICTIONARY, CUT)
        }
        spellings = []
        for _, first, second, everyday, written, is_listed, cut, *spelt in rows:
            in_everyday, in_written = int(everyday or 0), int(written or 0)
            counts = in_everyday, in_written, in_everyday + in_written, len(is_listed), int(cut or 0)
            for counted, count in zip(by_style.values(), counts, strict=True):
                if count:
                    counted.append((first, second, count))
            if spelt:
                spellings.append((first, pattern, second, *spelt))
        insert_rows(connection, "usage_spellings", 5, spellings)
        for style, counted in by_style.items():
            _insert_both_ways(connection, style, Pattern(pattern), counted)


def _insert_both_ways(
    connection: sqlite3.Connection, style: str, pattern: Pattern, counted: Sequence[tuple[str, str, int]]
) -> None:
    """`counted` is in the order of its first words."""
    _insert_partners(connection, style, pattern, Slot.FIRST, counted)
    turned = sorted(((second, first, count) for first, second, count in counted), key=itemgetter(0))
    _insert_partners(connection, style, pattern, Slot.SECOND, turned)


def _partner_counts(connection: sqlite3.Connection) -> Iterator[tuple[object, ...]]:
    """濃いお茶 and お茶が濃い vouch for each other, so an adjective has one set of counts for both."""
    query = "SELECT lemma, pattern, slot, partners, counts FROM usage_partners WHERE style = ? ORDER BY lemma"
    for lemma, rows in groupby(connection.execute(query, (ALL,)), itemgetter(0)):
        by_pattern: dict[Pattern, Counter[str]] = defaultdict(Counter)
        for _, name, slot, partners, counts in rows:
            if slot != noun_slot(pattern := PATTERNS[name]) and pattern is not Pattern.NOUN_NOUN:
                counted = dict(zip(partners.split("\t"), array("I", counts), strict=True))
                by_pattern[pooled_pattern(pattern)].update(counted)
        yield from ((lemma, str(pattern), *pack(counts)) for pattern, counts in by_pattern.items())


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

    insert_rows(connection, "usage_partners", 7, rows())
