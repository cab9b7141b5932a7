"""Running text, from a plain file, a Word document, a web page or subtitles."""

import re
from collections.abc import Generator, Iterable, Iterator
from io import BufferedReader, BytesIO
from itertools import chain
from pathlib import Path

from corpus_db.textfiles.containers import is_package, refuse_other_kinds, streams
from corpus_db.textfiles.lines import divided, lines_in, stream_text
from corpus_db.textfiles.markup import is_page, is_subtitles, page_paragraphs, subtitle_lines
from corpus_db.textfiles.office import paragraphs

_OPENING = 500
_CLOSED = re.compile(r"[。．.！？!?][」』）)\s]*\Z")


def read_prose(
    path: Path, encoding: str | None = None, *, largest: int | None = None, split_at: int | None = None
) -> Generator[str, None, None]:
    """As `read_lines`, giving a document's paragraphs as its lines. One may hold line breaks of its own."""
    for name, stream in streams(path, largest):
        yield from _prose(stream, name, encoding, largest, split_at)


def prose_in(content: bytes, name: str, *, largest: int, split_at: int) -> Iterator[str]:
    """Of one file in memory. Archives are not opened."""
    refuse_other_kinds(name, content, "Save it as .docx or plain text.")
    return _prose(BufferedReader(BytesIO(content)), name, None, largest, split_at)


def _prose(
    stream: BufferedReader, name: str, encoding: str | None, largest: int | None, split_at: int | None
) -> Iterator[str]:
    whole: Iterable[str]
    if is_package(name, stream):
        whole = paragraphs(stream, name, largest)
    else:
        pieces = stream_text(stream, name, encoding, largest)
        opening = next(filter(None, pieces), "")
        start, pieces = opening[:_OPENING].lstrip("\ufeff"), chain([opening], pieces)
        if is_subtitles(start):
            whole = subtitle_lines(lines_in(pieces))
        elif is_page(name, start):
            whole = page_paragraphs(pieces)
        else:
            yield from lines_in(pieces, split_at)
            return
    for paragraph in whole:
        yield from divided(paragraph, split_at)


def passages(lines: Iterable[str], longest: int) -> Iterator[str]:
    """Lines together, with their breaks, up to one that ends a sentence. A blank line stays by itself."""
    held: list[str] = []
    size = 0
    for line in lines:
        if held and (not line.strip() or size + len(line) > longest):
            yield "\n".join(held)
            held, size = [], 0
        held.append(line)
        size += len(line) + 1
        if not line.strip() or _CLOSED.search(line[-_OPENING:]):
            yield "\n".join(held)
            held, size = [], 0
    if held:
        yield "\n".join(held)
