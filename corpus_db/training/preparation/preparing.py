"""Writes the corpus folder: a compressed file for each source, and `SOURCES.tsv`."""

import csv
import logging
import lzma
import zlib
from collections.abc import Collection, Iterator, Sequence
from pathlib import Path
from xml.etree.ElementTree import ParseError

from corpus_db.training.preparation.cleaning import sentences
from corpus_db.training.preparation.clones import fetch_clone, read_files
from corpus_db.training.preparation.formats import passages
from corpus_db.training.preparation.origins import PreparationError, SourceRepository

log = logging.getLogger(__name__)

_COLUMNS = ("file", "register", "sentences", "licence", "github", "commit")
# Heavier presets take several times as long, for files that are read a few times and never shipped.
_XZ_PRESET = 1


def prepare_corpus(
    origins: Sequence[SourceRepository],
    clones: Path,
    corpus: Path,
    *,
    only: Collection[str] | None = None,
    host: str | None = None,
) -> list[str]:
    """Returns the sources that failed. With a `host`, clones that are missing are fetched from it."""
    corpus.mkdir(parents=True, exist_ok=True)
    failed = []
    for origin in origins:
        if only and origin.name not in only:
            continue
        try:
            if host:
                fetch_clone(origin, clones / origin.name, host)
            lines = dict.fromkeys(_sentences_in(origin, clones / origin.name))
            if not lines:
                raise PreparationError(f"no sentence was found in {' '.join(origin.files)}")
        except PreparationError as error:
            log.error("%s: %s", origin.name, error)
            failed.append(origin.name)
            continue
        _write(_file(corpus, origin), lines)
        log.info("%s: %s sentences", origin.name, f"{len(lines):,}")
    _write_listing(origins, corpus)
    return failed


def _sentences_in(origin: SourceRepository, clone: Path) -> Iterator[str]:
    for path, content in read_files(origin, clone):
        try:
            for passage in passages(path, content, origin.fields):
                yield from sentences(origin.name, passage)
        except (ValueError, ParseError, csv.Error, OSError, EOFError, zlib.error) as error:
            log.warning("%s: %s cannot be read to its end (%s).", origin.name, path, error)


def _file(corpus: Path, origin: SourceRepository) -> Path:
    return corpus / f"{origin.name}.txt.xz"


def _write(path: Path, lines: Collection[str]) -> None:
    unfinished = path.with_suffix(".part")
    text = "".join(f"{line}\n" for line in lines)
    unfinished.write_bytes(lzma.compress(text.encode(errors="replace"), preset=_XZ_PRESET))
    unfinished.replace(path)


def _write_listing(origins: Sequence[SourceRepository], corpus: Path) -> None:
    """Lists the files of earlier runs too."""
    with (corpus / "SOURCES.tsv").open("w", encoding="utf-8", newline="") as listing:
        writer = csv.writer(listing, delimiter="\t", lineterminator="\n")
        writer.writerow(_COLUMNS)
        for origin in origins:
            if (path := _file(corpus, origin)).exists():
                count = lzma.decompress(path.read_bytes()).count(b"\n")
                writer.writerow(
                    (path.name, origin.register, count, origin.licence, origin.github, origin.commit)
                )
