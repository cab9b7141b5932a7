"""Writes a new reference store."""

import shutil
import sqlite3
from collections import deque
from collections.abc import Sequence
from contextlib import closing
from pathlib import Path

from corpus_db.reference.building.condition import Stamp, current_stamp, seal, write_stamp
from corpus_db.reference.building.dictionary_aside import DictionaryAside
from corpus_db.reference.building.entries import install_entries
from corpus_db.reference.building.sentences import analysing_sentences, install_examples
from corpus_db.reference.building.style_files import StyleFile, read_counts
from corpus_db.reference.errors import StyleError
from corpus_db.reference.progress import Progress, silent
from corpus_db.reference.sources.jmdict import read_entries
from corpus_db.reference.sources.levels import read_levels
from corpus_db.reference.store import read_only_uri, schema
from corpus_db.usage.tables import install_figures, install_style

_DICTIONARY = ("entries", "entry_forms", "entry_english")
_FROM_ARCHIVE = ("sentences", "examples", "levels", *_DICTIONARY)


def assemble(
    path: Path,
    archive: Path | None,
    styles: Sequence[StyleFile] = (),
    previous: Path | None = None,
    progress: Progress = silent,
) -> list[str]:
    """Takes examples and dictionary from the archive or a previous store, if any. Returns warnings."""
    warnings = []
    with (
        closing(_connect(path)) as connection,
        closing(DictionaryAside(archive, path.with_name(f"{path.name}.dictionary"))) as aside,
    ):
        progress("Installing counts", 0, None)
        install_figures(connection)
        connection.executescript(schema())
        progress("Installing counts", 1, 1)
        if archive:
            connection.commit()
            # Workers read the counts from a copy, while this process goes on writing.
            counts = shutil.copyfile(path, path.with_name(f"{path.name}.counts"))
            try:
                _install_archive(connection, counts, archive, progress, aside)
            finally:
                counts.unlink()
        elif previous:
            _copy(connection, previous, _FROM_ARCHIVE)
        for done, style in enumerate(styles):
            progress("Installing styles", done, len(styles))
            try:
                deque(read_counts(style.path), maxlen=0)  # Damage must show before half is installed.
                install_style(connection, style.summary.name, read_counts(style.path))
            except StyleError as error:
                warnings.append(str(error))
        write_stamp(connection, current_stamp(styles, has_examples=bool(archive or previous)))
        connection.commit()
    seal(path)
    return warnings


def add_examples(path: Path, counts: Path, archive: Path, stamp: Stamp, progress: Progress) -> None:
    """Writes a whole store, from one that lacks only examples and dictionary."""
    shutil.copyfile(counts, path)
    with closing(_connect(path)) as connection:
        _install_archive(connection, counts, archive, progress)
        write_stamp(connection, stamp)
        connection.commit()
    seal(path)


def _connect(path: Path) -> sqlite3.Connection:
    connection = sqlite3.connect(path.absolute().as_uri(), uri=True)
    # A store that fails halfway is thrown away, so it needs no journal.
    connection.executescript(
        "PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF; PRAGMA cache_size = -32000"
    )
    return connection


def _copy(connection: sqlite3.Connection, source: Path, tables: Sequence[str]) -> None:
    connection.execute("ATTACH ? AS source", (read_only_uri(source),))
    for table in tables:
        connection.execute(f"INSERT INTO main.{table} SELECT * FROM source.{table}")
    connection.commit()
    connection.execute("DETACH source")


def _install_archive(
    connection: sqlite3.Connection,
    counts: Path,
    archive: Path,
    progress: Progress,
    aside: DictionaryAside | None = None,
) -> None:
    levels = read_levels(archive)
    connection.executemany("INSERT INTO levels VALUES (?, ?)", sorted(levels.items()))
    connection.commit()
    with analysing_sentences(archive, counts, levels, progress) as analysed:
        if aside and (written := aside.finished(progress)):
            _copy(connection, written, _DICTIONARY)
        else:
            install_entries(connection, read_entries(archive, english_only=True), progress)
        install_examples(connection, analysed)
