"""Opens a file by what it holds, whatever it is called."""

import bz2
import gzip
import lzma
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from io import BufferedReader
from pathlib import Path
from typing import cast

from corpus_db.textfiles.errors import TextFileError

MEGABYTE = 1_000_000

_NOT_TEXT = {
    b"%PDF-": "a PDF",
    b"\xd0\xcf\x11\xe0": "a Word or Excel file in the old format, or one with a password",
    b"{\\rtf": "rich text",
    b"\x28\xb5\x2f\xfd": "compressed with Zstandard",
    b"7z\xbc\xaf": "a 7-Zip archive",
    b"Rar!\x1a": "a RAR archive",
    b"\x89PNG": "a picture",
    b"\xff\xd8\xff": "a picture",
}
_OFFICE_MEMBERS = {"[Content_Types].xml", "mimetype"}
REMEDY = "Save it as plain text, .docx, .xlsx or CSV."
ZIP = b"PK\x03\x04"


@contextmanager
def explained(name: str) -> Iterator[None]:
    try:
        yield
    except (EOFError, lzma.LZMAError, zlib.error, zipfile.BadZipFile, gzip.BadGzipFile) as error:
        raise TextFileError(f"{name} is damaged or cut short ({error}).") from error
    except OSError as error:
        raise TextFileError(f"Cannot read {name}: {error.strerror or error}.") from error


def check_size(name: str, size: int, largest: int | None) -> None:
    if largest is not None and size > largest:
        raise TextFileError(f"{name} is over the limit of {largest / MEGABYTE:g} MB. Split it into parts.")


def streams(path: Path, largest: int | None = None) -> Iterator[tuple[str, BufferedReader]]:
    """The name and uncompressed bytes of the file, or of each file in a zip archive.

    A Word or Excel file is a zip archive too, but is given whole.
    """
    with explained(str(path)), path.open("rb") as file:
        check_size(str(path), path.stat().st_size, largest)
        start = file.peek(8)
        if start.startswith(ZIP):
            yield from _members(path, file)
            return
        refuse_other_kinds(str(path), start)
        with _uncompressed(file, start) as stream:
            if stream.peek(512)[257:263] in (b"ustar\0", b"ustar "):
                raise TextFileError(f"{path} is a tar archive. Unpack it first.")
            yield str(path), cast(BufferedReader, stream)


def refuse_other_kinds(name: str, start: bytes, remedy: str = REMEDY) -> None:
    for magic, kind in _NOT_TEXT.items():
        if start.startswith(magic):
            raise TextFileError(f"{name} is {kind}. {remedy}")


def is_package(name: str, stream: BufferedReader) -> bool:
    with explained(name):
        return stream.peek(len(ZIP)).startswith(ZIP)


def _uncompressed(
    file: BufferedReader, start: bytes
) -> BufferedReader | gzip.GzipFile | bz2.BZ2File | lzma.LZMAFile:
    if start.startswith(b"\x1f\x8b"):
        return gzip.GzipFile(fileobj=file)
    if start.startswith(b"BZh") and start[4:10] in (b"1AY&SY", b"\x17rE8P\x90"):
        return bz2.BZ2File(file)
    return lzma.LZMAFile(file) if start.startswith(b"\xfd7zXZ") else file


def _members(path: Path, file: BufferedReader) -> Iterator[tuple[str, BufferedReader]]:
    with zipfile.ZipFile(file) as archive:
        if _OFFICE_MEMBERS & set(archive.namelist()):
            file.seek(0)
            yield str(path), file
            return
        for member in archive.infolist():
            if member.is_dir() or Path(member.filename).name.startswith("."):
                continue
            try:
                stream = archive.open(member)
            except RuntimeError as error:
                raise TextFileError(f"{path} is encrypted or packed unusually. Unpack it first.") from error
            with stream:
                yield f"{member.filename} in {path}", cast(BufferedReader, stream)
