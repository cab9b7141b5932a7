"""Writes a new reference store."""

import shutil
import sqlite3
from collections import deque
from collections.abc import Sequence
from contextlib import AbstractContextManager, closing, nullcontext
from functools import partial
from pathlib import Path

from corpus_db.reference.building.condition import Stamp, current_stamp, seal, write_stamp
from corpus_db.reference.building.entries import install_entries
from corpus_db.reference.building.sentences import analysing_sentences, install_examples
from corpus_db.reference.building.style_files import StyleFile, read_counts
from corpus_db.reference.errors import StyleError
from corpus_db.reference.progress import Progress, silent
from corpus_db.reference.sources.jmdict import read_entries
from corpus_db.reference.sources.levels import read_levels
from corpus_db.reference.store import read_only_uri, schema
from corpus_db.usage.aside import UNJOURNALLED, TablesAside, copy_tables
from corpus_db.usage.partner_tables import install_style
from corpus_db.usage.tables import install_figures

_BYTES_WORTH_A_PROCESS = 1_000_000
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
    with closing(_connect(path)) as connection, _dictionary_aside(archive, path.parent) as aside:
        progress("Installing counts", 0, None)
        install_figures(connection, path.parent)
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
            copy_tables(connection, read_only_uri(previous), _FROM_ARCHIVE)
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
    connection.executescript(UNJOURNALLED)
    return connection


def _dictionary_aside(archive: Path | None, scratch: Path) -> AbstractContextManager[TablesAside | None]:
    if not archive or archive.stat().st_size < _BYTES_WORTH_A_PROCESS:
        return nullcontext()
    return closing(TablesAside(partial(_write_dictionary, archive), scratch / "dictionary"))


def _write_dictionary(archive: Path, connection: sqlite3.Connection) -> None:
    connection.executescript(schema())
    install_entries(connection, read_entries(archive, english_only=True), silent)


def _install_archive(
    connection: sqlite3.Connection,
    counts: Path,
    archive: Path,
    progress: Progress,
    aside: TablesAside | None = None,
) -> None:
    levels = read_levels(archive)
    connection.executemany("INSERT INTO levels VALUES (?, ?)", sorted(levels.items()))
    connection.commit()
    with analysing_sentences(archive, counts, levels, progress) as analysed:
        progress("Reading the dictionary", 0, 1)
        if aside and aside.copy_into(connection, _DICTIONARY):
            progress("Reading the dictionary", 1, 1)
        else:
            install_entries(connection, read_entries(archive, english_only=True), progress)
        install_examples(connection, analysed)
