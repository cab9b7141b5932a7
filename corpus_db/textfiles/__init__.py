"""Reads text and tables as people save them, and writes tables that are safe to open."""

from corpus_db.textfiles.errors import TextFileError
from corpus_db.textfiles.lines import MEGABYTE, read_lines, stream_lines
from corpus_db.textfiles.tables import read_corrections, safe_cell, write_table

__all__ = [
    "MEGABYTE",
    "TextFileError",
    "read_corrections",
    "read_lines",
    "safe_cell",
    "stream_lines",
    "write_table",
]
