"""Word and Excel files, read in memory."""

import warnings
import zipfile
from collections.abc import Iterator
from contextlib import closing, contextmanager
from io import BufferedIOBase, BytesIO
from shutil import copyfileobj
from typing import Any

from corpus_db.textfiles.containers import MEGABYTE, check_size, explained
from corpus_db.textfiles.errors import TextFileError

LARGEST_PACKAGE = 100 * MEGABYTE
LARGEST_MARKUP = 50 * MEGABYTE
"""Unpacked, and without pictures. Its tree takes about ten times as much memory."""

_MOST_PARTS = 5000
_MOST_COLUMNS = 100
_MOST_ROWS = 1_048_576
_MARKUP = (".xml", ".rels")
_KINDS = {"word/": "a Word document", "xl/": "a spreadsheet", "ppt/": "a presentation"}
_WORD = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"
_MARKS = {f"{_WORD}tab": "\t", f"{_WORD}br": "\n", f"{_WORD}cr": "\n"}
_FALLBACK = "{http://schemas.openxmlformats.org/markup-compatibility/2006}Fallback"
# Readings, tab stops, text that was moved or struck out under review, and a second copy of each text box.
_NOT_READ = {f"{_WORD}{name}" for name in ("rt", "pPr", "moveFrom", "del")} | {_FALLBACK}


def paragraphs(stream: BufferedIOBase, name: str, largest: int | None) -> list[str]:
    """In order, with those of tables and text boxes, and as if all tracked changes were accepted."""
    from docx import Document

    package = _unpacked(stream, name, largest, "word/", "Save it as .docx or plain text.")
    with _damage_explained(name):
        return [
            "".join(_text_of(paragraph))
            for paragraph in Document(package).element.body.iter(f"{_WORD}p")
            if not any(each.tag in _NOT_READ for each in paragraph.iterancestors())
        ]


def _text_of(element: Any) -> Iterator[str]:  # noqa: ANN401
    # python-docx's own text lacks words that have furigana, and tracked insertions.
    for child in element:
        if child.tag == f"{_WORD}t":
            yield child.text or ""
        elif child.tag in _MARKS:
            yield _MARKS[child.tag]
        elif child.tag not in _NOT_READ and child.tag != f"{_WORD}p":
            yield from _text_of(child)


def sheets(
    stream: BufferedIOBase, name: str, largest: int | None
) -> list[tuple[str, list[tuple[int, list[str]]]]]:
    """Each visible sheet's name, and the number and cells of each row that is not blank."""
    from openpyxl import load_workbook

    package = _unpacked(stream, name, largest, "xl/", "Save the table as .xlsx or CSV.")
    # Its warnings are about formatting that it would not be able to save.
    with (
        _damage_explained(name),
        warnings.catch_warnings(action="ignore"),
        closing(load_workbook(package, read_only=True, data_only=True, keep_links=False)) as book,
    ):
        visible = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
        return [
            (f"sheet {sheet.title} of {name}" if visible[1:] else name, list(_rows(sheet)))
            for sheet in visible
        ]


def _rows(sheet: Any) -> Iterator[tuple[int, list[str]]]:  # noqa: ANN401
    sheet.reset_dimensions()  # Some programs state them wrongly.
    for number, values in zip(range(1, _MOST_ROWS + 1), sheet.iter_rows(values_only=True), strict=False):
        if any(cells := ["" if value is None else str(value).strip() for value in values[:_MOST_COLUMNS]]):
            yield number, cells


@contextmanager
def _damage_explained(name: str) -> Iterator[None]:
    try:
        yield
    except Exception as error:  # Neither library has an error of its own for a bad file.
        raise TextFileError(
            f"{name} is damaged, or in a format that I cannot read. Save it again."
        ) from error


def _unpacked(stream: BufferedIOBase, name: str, largest: int | None, folder: str, remedy: str) -> BytesIO:
    """A copy without compression or pictures, so that no part can outgrow the size that it states."""
    largest = min(largest or LARGEST_MARKUP, LARGEST_MARKUP)
    with explained(name):
        content = stream.read(LARGEST_PACKAGE + 1)
        check_size(name, len(content), LARGEST_PACKAGE)
        with zipfile.ZipFile(BytesIO(content)) as package:
            parts = {part.filename: part for part in package.infolist()}
            if not any(part.startswith(folder) for part in parts):
                kinds = (kind for start, kind in _KINDS.items() if any(p.startswith(start) for p in parts))
                raise TextFileError(
                    f"{name} is {next(kinds, 'an archive or another kind of document')}. {remedy}"
                )
            markup = [part for part in parts.values() if part.filename.lower().endswith(_MARKUP)]
            if sum(part.file_size for part in markup) > largest or len(parts) > _MOST_PARTS:
                limit = f"{largest / MEGABYTE:g} MB when unpacked"
                raise TextFileError(f"{name} is over the limit of {limit}. Split it into parts.")
            if any(part.compress_type > zipfile.ZIP_DEFLATED or part.flag_bits & 1 for part in markup):
                raise TextFileError(f"{name} is encrypted or packed unusually. Save it again.")
            with zipfile.ZipFile(copy := BytesIO(), "w") as stored:
                for part in parts.values():
                    with stored.open(part.filename, "w") as target:
                        if part.filename.lower().endswith(_MARKUP):
                            with package.open(part) as source:
                                copyfileobj(source, target)
    return copy
