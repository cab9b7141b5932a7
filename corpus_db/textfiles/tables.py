"""Tables as spreadsheets save them."""

import csv
import re
import unicodedata
from collections import Counter
from collections.abc import Iterable, Sequence
from contextlib import suppress
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from corpus_db.textfiles.containers import is_package, streams
from corpus_db.textfiles.errors import TextFileError
from corpus_db.textfiles.lines import stream_lines
from corpus_db.textfiles.office import sheets

Row = tuple[int, list[str]]
"""The line that it starts on, and its cells."""

_DELIMITERS = "\t;,"
_HEADER_WITHIN = 10
_SAMPLED_ROWS = 1000
_JAPANESE = re.compile("[ぁ-ヺｦ-ﾝ㐀-鿿]")
_SENTENCE_LIKE = re.compile("[ぁ-んｦ-ﾝ]")
_NOUN = r"('?s'?)?( ?(sentence|text|version|answer|response|writing|japanese|form|correction)s?)?"
_WRITTEN_TITLE = re.compile(
    r"(learner|student|pupil|original|wrong|incorrect|error|mistake|written|before|source|draft|submitted)"
    + _NOUN
    + r"|sentence|submission|ng|×|✕"
    r"|(学習者|学生|生徒|留学生|児童)の?(作?文|[解回]答|答え|答案|原文|誤用)|元の?作?文|学習者|原文|作文|答案"
    r"|誤[文用り答]?[文例]?|誤った文|間違(い|った文|えた文)|(修正|訂正|添削)前の?文?|病句|错句|原句"
)
_CORRECTED_TITLE = re.compile(
    r"(correct(ed|ion)?|right|fix(ed)?|revis(ed|ion)|after|target|teacher|model|suggest(ed|ion)|edited|native)"
    + _NOUN
    + r"|answer key|ok|○|〇"
    r"|(修正|訂正|添削)後?の?[文例案]?|正しい(文|答え|表現|言い方)|正[文用解答]?[文例]?|模範([解回]答|文)|[解回]答例"
    r"|(先生|教師)の(文|[解回]答|添削|訂正|修正)|改正|正确句子?"
)
_FORMULA = re.compile(r"\s*[=+\-@＝＋－＠]|[\t\r\n]")


class Corrections(NamedTuple):
    name: str
    rows: list[tuple[int, str, str]]
    """Each row's line number, learner's sentence and correction, without title, header and blank rows."""
    columns: tuple[int, int]
    is_order_stated: bool
    """If not, the learner's sentence is only assumed to come first."""


def read_corrections(
    path: Path,
    encoding: str | None = None,
    columns: tuple[int, int] | None = None,
    largest: int | None = None,
) -> list[Corrections]:
    """The file's table, or that of each sheet of a workbook or file in an archive.

    `columns` count from 0. Without them a header says which they are, or else they are the only two
    that hold Japanese sentences.
    """
    tables: list[tuple[str, list[Row]]] = []
    for name, stream in streams(path, largest):
        if is_package(name, stream):
            tables += sheets(stream, name, largest)
        else:
            tables.append((name, _parse(list(stream_lines(stream, name, encoding, largest=largest)), name)))
    # A workbook often has an empty sheet, or one of notes.
    filled = [(name, rows) for name, rows in tables if any(_is_data(cells) for _, cells in rows)]
    nearest = max(tables, key=lambda table: len(table[1]), default=(str(path), []))
    return [_corrections(name, rows, columns) for name, rows in filled or [nearest]]


def _corrections(name: str, rows: list[Row], columns: tuple[int, int] | None) -> Corrections:
    for index, (_, cells) in enumerate(rows[:_HEADER_WITHIN]):
        if titled := _titled_columns(cells):
            rows, columns = rows[index + 1 :], columns or titled
            break
    else:
        # A title fills one cell, and a header that we do not know has no kana.
        rows = rows[next((index for index, (_, cells) in enumerate(rows) if _is_data(cells)), 0) :]
    if not rows:
        raise TextFileError(f"{name} has no rows of sentences.")
    written, corrected = columns or _sentence_columns(rows, name)
    if max(written, corrected) >= (width := max(len(cells) for _, cells in rows)):
        raise TextFileError(f"{name} has only {width} columns.")
    pairs = [(number, _cell(cells, written), _cell(cells, corrected)) for number, cells in rows]
    return Corrections(name, pairs, (written, corrected), columns is not None)


def _cell(cells: Sequence[str], column: int) -> str:
    return cells[column] if column < len(cells) else ""


def _is_data(cells: Sequence[str]) -> bool:
    return sum(bool(_SENTENCE_LIKE.search(cell)) for cell in cells) >= 2


def _titled_columns(cells: Sequence[str]) -> tuple[int, int] | None:
    titles = [unicodedata.normalize("NFKC", cell).casefold().replace("_", " ").strip("#: ") for cell in cells]
    written = [index for index, title in enumerate(titles) if _WRITTEN_TITLE.fullmatch(title)]
    corrected = [index for index, title in enumerate(titles) if _CORRECTED_TITLE.fullmatch(title)]
    if not written or len(corrected) != 1:
        return None
    # "Student" beside "Sentence" is a column of names.
    sentences = [index for index in written if not re.fullmatch("learner|student|学習者", titles[index])]
    written = sentences or written
    return (written[0], corrected[0]) if len(written) == 1 else None


def _sentence_columns(rows: Sequence[Row], name: str) -> tuple[int, int]:
    filled = Counter(
        index for _, cells in rows for index, cell in enumerate(cells) if _SENTENCE_LIKE.search(cell)
    )
    found = sorted(filled)
    if len(found) > 2:
        found = [index for index in found if 2 * filled[index] > max(filled.values())]
    if len(found) == 2:
        return found[0], found[1]
    if len(found) > 2:
        listed = ", ".join(str(index + 1) for index in found)
        raise TextFileError(
            f"Columns {listed} of {name} all hold Japanese. Head two of them 'learner' and 'corrected', "
            "or name them, as in --columns 2,3."
        )
    if not any(_JAPANESE.search(cell) for _, cells in rows for cell in cells):
        raise TextFileError(f"{name} holds no Japanese. If it came from Excel, save it as 'CSV UTF-8'.")
    raise TextFileError(
        f"{name} needs two columns, the learner's sentence and its correction, "
        "divided by a tab, comma or semicolon."
    )


def _parse(lines: list[str], name: str) -> list[Row]:
    delimiters = _DELIMITERS
    if lines and (declared := re.fullmatch("sep=(.)", lines[0])):
        delimiters, lines[0] = declared[1], ""
    delimiter = _delimiter(lines, delimiters)
    if delimiter != "\t":
        return _rows(lines, name, delimiter)
    with suppress(TextFileError):
        return _rows(lines, name, delimiter)
    # Tab-separated files are often typed by hand, where a quotation mark is only text.
    return _rows(lines, name, delimiter, are_quoted=False)


def _delimiter(lines: Iterable[str], candidates: str) -> str:
    """The one that divides the most rows into two sentences or two titles; on a tie, the earlier."""
    sample = [
        re.sub('"([^"]*)"', lambda quoted: re.sub("[\t;,]", "", quoted[1]), line)
        for line in islice(filter(str.strip, lines), _SAMPLED_ROWS)
    ]

    def rows_divided(delimiter: str) -> int:
        rows = (line.split(delimiter) for line in sample)
        return sum(_is_data(cells) or bool(_titled_columns(cells)) for cells in rows)

    return max(candidates, key=rows_divided)


def _rows(lines: Iterable[str], name: str, delimiter: str, *, are_quoted: bool = True) -> list[Row]:
    reader = csv.reader(
        (line.rstrip(" ") + "\n" for line in lines),
        delimiter=delimiter,
        quoting=csv.QUOTE_MINIMAL if are_quoted else csv.QUOTE_NONE,
        skipinitialspace=True,
        strict=True,
    )
    rows: list[Row] = []
    number = 1
    try:
        for cells in reader:
            if any(stripped := [cell.strip() for cell in cells]):
                rows.append((number, stripped))
            number = reader.line_num + 1
    except csv.Error as error:
        raise TextFileError(
            f"The row at line {number:,} of {name} cannot be read ({error}). Check its quotation marks."
        ) from error
    return rows


def safe_cell(cell: object) -> str:
    """Text that a spreadsheet will not run as a formula."""
    return f"'{cell}" if isinstance(cell, str) and _FORMULA.match(cell) else str(cell)


def write_table(path: Path, rows: Iterable[Iterable[object]]) -> None:
    """TSV if the name ends in .tsv, else CSV, with the byte-order mark that Excel needs. Never replaces."""
    try:
        with path.open("x", encoding="utf-8-sig", newline="") as file:
            writer = csv.writer(file, delimiter="\t" if path.suffix.lower() == ".tsv" else ",")
            writer.writerows(map(safe_cell, row) for row in rows)
    except FileExistsError as error:
        raise TextFileError(f"{path} already exists. Choose another name.") from error
    except OSError as error:
        raise TextFileError(f"Cannot write {path}: {error.strerror}.") from error
