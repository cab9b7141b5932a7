"""Where each source of the corpus comes from."""

import csv
from dataclasses import dataclass
from pathlib import Path

_LISTING = Path(__file__).with_name("origins.tsv")


class PreparationError(Exception):
    """The message is one line, for whoever runs the script."""


@dataclass(frozen=True)
class SourceRepository:
    name: str
    register: str
    files: tuple[str, ...]
    """Patterns of paths in the repository. `*` also matches `/`."""
    fields: tuple[str, ...]
    """The JSON keys, table columns or XML paths that hold the text."""
    licence: str
    github: str
    commit: str


def read_origins() -> list[SourceRepository]:
    with _LISTING.open(encoding="utf-8", newline="") as listing:
        return [
            SourceRepository(
                row["name"],
                row["register"],
                tuple(row["files"].split()),
                tuple(row["fields"].split()),
                row["licence"],
                row["github"],
                row["commit"],
            )
            for row in csv.DictReader(listing, delimiter="\t")
        ]
