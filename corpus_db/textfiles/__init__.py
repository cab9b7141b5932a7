"""Reads text and tables as people save them, and writes tables that are safe to open."""

from corpus_db.textfiles.containers import MEGABYTE
from corpus_db.textfiles.errors import TextFileError
from corpus_db.textfiles.lines import read_lines, stream_lines
from corpus_db.textfiles.prose import passages, prose_in, read_prose
from corpus_db.textfiles.tables import Corrections, read_corrections, safe_cell, write_table

__all__ = [
    "MEGABYTE",
    "Corrections",
    "TextFileError",
    "passages",
    "prose_in",
    "read_corrections",
    "read_lines",
    "read_prose",
    "safe_cell",
    "stream_lines",
    "write_table",
]
