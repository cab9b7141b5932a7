"""Counts an operator's own text into a style. `ensure_reference` then installs it."""

import re
import sqlite3
import unicodedata
from collections.abc import Iterable, Iterator
from contextlib import closing

from corpus_db.home import Home
from corpus_db.reference.building.atomic_files import put_in_place, scratch_folder
from corpus_db.reference.building.style_files import StyleSummary, style_path, survey_styles, write_style
from corpus_db.reference.errors import StyleError
from corpus_db.reference.progress import Progress, silent
from corpus_db.usage.counting import count_in_parallel

_SHIPPED = ("all", "everyday", "written")
_NAME = re.compile(r"\w[\w-]*")
_LONGEST_NAME = 36  # Bytes: the name has to fit in a button.
_ADD = "INSERT INTO counts VALUES (?, ?, ?, ?) ON CONFLICT DO UPDATE SET count = count + excluded.count"


def add_style(home: Home, name: str, lines: Iterable[str], progress: Progress | None = None) -> StyleSummary:
    """A style of the same name is replaced, but only once the new one is complete."""
    name = _checked(name)
    report = progress or silent
    sentences = 0

    def counted() -> Iterator[str]:
        nonlocal sentences
        for line in lines:
            if line.strip():
                sentences += 1
                if sentences % 1000 == 1:
                    report("Counting", sentences, None)
                yield line

    try:
        # Totals gather on disk, so memory does not grow with the text.
        with (
            scratch_folder(home.styles, report) as folder,
            closing(sqlite3.connect(folder / "counts")) as totals,
        ):
            totals.executescript(
                "PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF; PRAGMA cache_size = -64000;"
                "CREATE TABLE counts (first, pattern, second, count, PRIMARY KEY (first, pattern, second))"
                " WITHOUT ROWID"
            )
            for tally in count_in_parallel(counted()):
                totals.executemany(_ADD, ((*pair, count) for pair, count in tally.pairs.items()))
            pairs, distinct = totals.execute("SELECT sum(count), count(*) FROM counts").fetchone()
            if not distinct:
                raise StyleError("No Japanese collocations were found in that text, so nothing was changed.")
            summary = StyleSummary(name, sentences, pairs, distinct)
            write_style(folder / "style", summary, totals.execute("SELECT * FROM counts"))
            put_in_place(folder / "style", style_path(home, name))
    except (OSError, sqlite3.Error) as error:
        raise StyleError(f"Cannot make the style {name}: {error}. Nothing was changed.") from error
    return summary


def list_styles(home: Home) -> list[StyleSummary]:
    return [style.summary for style in survey_styles(home).readable]


def remove_style(home: Home, name: str) -> None:
    try:
        style_path(home, _checked(name)).unlink()
    except FileNotFoundError:
        added = ", ".join(style.name for style in list_styles(home)) or "none"
        raise StyleError(f"There is no style called {name}. Added styles: {added}.") from None
    except OSError as error:
        raise StyleError(f"Cannot remove the style {name}: {error}.") from error


def _checked(name: str) -> str:
    name = unicodedata.normalize("NFKC", name).strip().lower()
    if name in _SHIPPED:
        raise StyleError(f"The style {name} comes with Shikkuri and cannot be changed. Choose another name.")
    if not _NAME.fullmatch(name) or len(name.encode()) > _LONGEST_NAME:
        raise StyleError(
            f"A style's name is one word of letters, digits, - and _: at most {_LONGEST_NAME} characters, "
            f"or {_LONGEST_NAME // 3} in Japanese."
        )
    return name
