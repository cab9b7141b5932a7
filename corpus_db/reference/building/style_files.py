"""An operator's style on disk: a gzipped line of JSON, then one tab-separated line for each collocation."""

import gzip
import json
import uuid
import zlib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple, TextIO

from corpus_db.home import Home
from corpus_db.japanese.datatypes import Collocation, Pattern
from corpus_db.reference.errors import StyleError

STYLE_FORMAT = 1
_SUFFIX = ".tsv.gz"


class StyleSummary(NamedTuple):
    name: str
    sentences: int
    """Lines of text that were counted."""
    pairs: int
    distinct: int


class StyleFile(NamedTuple):
    path: Path
    summary: StyleSummary
    identity: str
    """New each time the style is counted."""


class Survey(NamedTuple):
    readable: list[StyleFile]
    problems: list[str]


def style_path(home: Home, name: str) -> Path:
    return home.styles / f"{name}{_SUFFIX}"


def write_style(path: Path, summary: StyleSummary, counts: Iterable[tuple[str, str, str, int]]) -> None:
    header = {"format": STYLE_FORMAT, "identity": uuid.uuid4().hex, **summary._asdict()}
    del header["name"]
    with gzip.open(path, "wt", compresslevel=6, encoding="utf-8", newline="\n") as file:
        file.write(json.dumps(header) + "\n")
        file.writelines(
            f"{first}\t{pattern}\t{second}\t{count}\n"
            for first, pattern, second, count in counts
            if (first + second).isprintable()
        )


def survey_styles(home: Home) -> Survey:
    """Reads only headers. A file that cannot be read is reported and left untouched."""
    survey = Survey([], [])
    for path in sorted(home.styles.glob(f"[!.]*{_SUFFIX}")):
        try:
            with _reading(path) as file:
                header = json.loads(file.readline())
                if header["format"] > STYLE_FORMAT:
                    raise StyleError(f"The style {path} is from a newer Shikkuri. Upgrade to use it.")
                name = path.name.removesuffix(_SUFFIX)
                summary = StyleSummary(name, header["sentences"], header["pairs"], header["distinct"])
                survey.readable.append(StyleFile(path, summary, header["identity"]))
        except StyleError as error:
            survey.problems.append(str(error))
    return survey


def read_counts(path: Path) -> Iterator[tuple[Collocation, int]]:
    with _reading(path) as file:
        file.readline()
        for line in file:
            first, pattern, second, count = line.split("\t")
            yield Collocation(first, Pattern(pattern), second), int(count)


@contextmanager
def _reading(path: Path) -> Iterator[TextIO]:
    try:
        with gzip.open(path, "rt", encoding="utf-8", newline="\n") as file:
            yield file
    except (OSError, EOFError, zlib.error, ValueError, KeyError, TypeError) as error:
        raise StyleError(f"The style {path} cannot be read. Restore it, or add the style again.") from error
