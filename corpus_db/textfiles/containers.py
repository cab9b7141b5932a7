"""Opens a file by what it holds, whatever it is called."""

import bz2
import gzip
import lzma
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from io import BufferedIOBase, BufferedReader
from pathlib import Path
from typing import cast

from corpus_db.textfiles.errors import TextFileError

_NOT_TEXT = {
    b"%PDF-": "a PDF",
    b"\xd0\xcf\x11\xe0": "a Word or Excel file",
    b"{\\rtf": "rich text",
    b"\x28\xb5\x2f\xfd": "compressed with Zstandard",
    b"7z\xbc\xaf": "a 7-Zip archive",
    b"Rar!\x1a": "a RAR archive",
    b"\x89PNG": "a picture",
    b"\xff\xd8\xff": "a picture",
}
_OFFICE_MEMBERS = {"[Content_Types].xml", "mimetype"}
_REMEDY = "Save it as plain text or CSV (gzip, bzip2, xz and zip are fine)."


@contextmanager
def explained(name: str) -> Iterator[None]:
    try:
        yield
    except (EOFError, lzma.LZMAError, zlib.error, zipfile.BadZipFile, gzip.BadGzipFile) as error:
        raise TextFileError(f"{name} is damaged or cut short ({error}).") from error
    except OSError as error:
        raise TextFileError(f"Cannot read {name}: {error.strerror or error}.") from error


def streams(path: Path) -> Iterator[tuple[str, BufferedIOBase]]:
    """The name and uncompressed bytes of the file, or of each file in a zip archive."""
    with explained(str(path)), path.open("rb") as file:
        start = file.peek(8)
        if start.startswith(b"PK\x03\x04"):
            yield from _members(path, file)
            return
        for magic, kind in _NOT_TEXT.items():
            if start.startswith(magic):
                raise TextFileError(f"{path} is {kind}. {_REMEDY}")
        with _uncompressed(file, start) as stream:
            if stream.peek(512)[257:263] in (b"ustar\0", b"ustar "):
                raise TextFileError(f"{path} is a tar archive. Unpack it first.")
            yield str(path), stream


def _uncompressed(
    file: BufferedReader, start: bytes
) -> BufferedReader | gzip.GzipFile | bz2.BZ2File | lzma.LZMAFile:
    if start.startswith(b"\x1f\x8b"):
        return gzip.GzipFile(fileobj=file)
    if start.startswith(b"BZh") and start[4:10] in (b"1AY&SY", b"\x17rE8P\x90"):
        return bz2.BZ2File(file)
    return lzma.LZMAFile(file) if start.startswith(b"\xfd7zXZ") else file


def _members(path: Path, file: BufferedReader) -> Iterator[tuple[str, BufferedIOBase]]:
    with zipfile.ZipFile(file) as archive:
        if _OFFICE_MEMBERS & set(archive.namelist()):
            raise TextFileError(f"{path} is a spreadsheet or a formatted document. {_REMEDY}")
        for member in archive.infolist():
            if member.is_dir() or Path(member.filename).name.startswith("."):
                continue
            try:
                stream = archive.open(member)
            except RuntimeError as error:
                raise TextFileError(f"{path} is encrypted or packed unusually. Unpack it first.") from error
            with stream:
                yield f"{member.filename} in {path}", cast(BufferedIOBase, stream)
