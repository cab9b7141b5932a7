"""The shipped figures: xz-compressed, tab-separated files. docs/data.md describes the columns."""

import hashlib
import lzma
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

DATA = Path(__file__).parent.parent / "data"
FIGURES = DATA / "figures"
CONFUSIONS = DATA / "confusions"
ACCEPTABLE = DATA / "acceptable.txt"

REGISTERS = ("everyday", "written")
VECTOR_SCALE = 16
"""Vector components are whole numbers: the true value times this."""

_TABLES_VERSION = b"3"


def read_rows(folder: Path, name: str) -> Iterator[list[str]]:
    with lzma.open(folder / f"{name}.tsv.xz", "rt", encoding="utf-8", newline="\n") as file:
        for line in file:
            yield line[:-1].split("\t")


def write_rows(folder: Path, name: str, rows: Iterable[Sequence[object]]) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    content = "".join("\t".join(map(str, row)) + "\n" for row in rows)
    unfinished = folder / f"{name}.unfinished"
    unfinished.write_bytes(lzma.compress(content.encode(), preset=6 if folder == FIGURES else 0))
    unfinished.replace(folder / f"{name}.tsv.xz")


def figures_fingerprint() -> str:
    """Changes whenever the tables made from the shipped data would."""
    digest = hashlib.sha256(_TABLES_VERSION)
    for path in sorted([*FIGURES.glob("*.xz"), *CONFUSIONS.glob("*.tsv"), ACCEPTABLE]):
        digest.update(path.read_bytes())
    return digest.hexdigest()
