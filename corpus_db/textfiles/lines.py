"""Streams lines of text in bounded memory."""

import codecs
from collections.abc import Generator, Iterable, Iterator
from io import BufferedIOBase, IncrementalNewlineDecoder
from itertools import chain
from pathlib import Path

from corpus_db.textfiles import encodings
from corpus_db.textfiles.containers import check_size, explained, is_package, streams
from corpus_db.textfiles.errors import TextFileError

_BLOCK = 1 << 16
_LONGEST_KEPT = 1_000_000
"""Characters of one line. The rest of a longer one is dropped, unless lines are split."""


def read_lines(
    path: Path, encoding: str | None = None, *, largest: int | None = None, split_at: int | None = None
) -> Generator[str, None, None]:
    """Every line, blank ones too, without its end.

    `largest` limits the bytes after decompression. With `split_at`, longer lines are divided between
    sentences. Raises `TextFileError`.
    """
    for name, stream in streams(path, largest):
        if is_package(name, stream):
            raise TextFileError(f"{name} is a spreadsheet or a formatted document. Save it as plain text.")
        yield from stream_lines(stream, name, encoding, largest=largest, split_at=split_at)


def stream_lines(
    stream: BufferedIOBase,
    name: str,
    encoding: str | None = None,
    *,
    largest: int | None = None,
    split_at: int | None = None,
) -> Iterator[str]:
    """As `read_lines`, giving each line of a pipe as soon as it has arrived."""
    return lines_in(stream_text(stream, name, encoding, largest), split_at)


def stream_text(
    stream: BufferedIOBase, name: str, encoding: str | None, largest: int | None
) -> Iterator[str]:
    """In pieces of any length."""
    yield from _decoded(_blocks(stream, name, largest), name, encoding and encodings.named(encoding))


def lines_in(pieces: Iterable[str], split_at: int | None = None) -> Iterator[str]:
    pending = ""
    for text in pieces:
        *whole, pending = (pending + text).split("\n")
        for line in whole:
            # Joined files have a byte-order mark in the middle.
            yield from divided(line.lstrip("\ufeff"), split_at)
        *whole, pending = divided(pending, split_at)
        yield from whole
    if pending := pending.lstrip("\ufeff").rstrip("\x1a"):
        yield pending


def divided(line: str, split_at: int | None) -> Iterator[str]:
    start = 0
    while split_at and len(line) - start > split_at:
        end = line.rfind("。", start, start + split_at) + 1 or start + split_at
        yield line[start:end]
        start = end
    yield line[start : start + _LONGEST_KEPT]


def _blocks(stream: BufferedIOBase, name: str, largest: int | None) -> Iterator[bytes]:
    size = 0
    with explained(name):
        while block := stream.read1(_BLOCK):
            size += len(block)
            check_size(name, size, largest)
            yield block


def _decoded(blocks: Iterator[bytes], name: str, encoding: str | None) -> Iterator[str]:
    """Text with every line end as a newline. The encoding is chosen at the first bytes that depend on it."""
    newlines = IncrementalNewlineDecoder(None, translate=True)
    number = 1
    try:
        for piece in _pieces(blocks, name, encoding):
            text = newlines.decode(piece)
            number += text.count("\n")
            yield text
    except UnicodeError as error:
        raise TextFileError(
            f"Line {number:,} of {name} is not valid {error}. "
            "The file may be damaged or mix encodings: save it again as UTF-8."
        ) from error
    yield newlines.decode("", final=True)


def _pieces(blocks: Iterator[bytes], name: str, encoding: str | None) -> Iterator[str]:
    sample = b""
    if not encoding:
        for block in blocks:
            if not sample and encodings.is_undecided(block):
                yield block.decode("ascii")
                continue
            sample += block
            if len(sample) >= _BLOCK or (len(sample) > 3 and encodings.evident(sample)):
                break
        if not sample:
            return
        encoding = encodings.detect(sample, name)
    yield from _strictly(chain([sample], blocks), encoding)


def _strictly(blocks: Iterable[bytes], encoding: str) -> Iterator[str]:
    decoder = codecs.getincrementaldecoder(encoding)()
    try:
        for block in blocks:
            state = decoder.getstate()
            try:
                yield decoder.decode(block)
            except UnicodeError:
                # Give the lines before the fault, so that the message can name its line.
                decoder.setstate(state)
                yield from (decoder.decode(block[at : at + 1]) for at in range(len(block)))
        yield decoder.decode(b"", final=True)
    except UnicodeError as error:
        raise UnicodeError(encodings.name_of(encoding)) from error
