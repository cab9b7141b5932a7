"""Reads the reference corpus, and sets aside the part on which the detector is trained."""

import csv
import lzma
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from corpus_db.usage.counting import TextCounts, count_in_parallel
from corpus_db.usage.figures import REGISTERS

# Whole small sources and the tails of large ones, so that the text set aside is as new to the
# remaining counts as a learner's is to the shipped ones.
_SHARE_SET_ASIDE = {
    "ami": 1.0,
    "common-voice": 1.0,
    "dcsg-ja": 1.0,
    "jethics": 1.0,
    "quasi-reviews": 1.0,
    "real-persona-chat": 0.06,
    "tatoeba": 0.05,
    "wikinews": 0.08,
    "wikipedia-annotated": 0.3,
}


@dataclass(frozen=True)
class Source:
    name: str
    register: str
    kept: list[str]
    set_aside: list[str]


def read_sources(corpus: Path) -> Iterator[Source]:
    with (corpus / "SOURCES.tsv").open(encoding="utf-8") as listing:
        rows = list(csv.DictReader(listing, delimiter="\t"))
    for row in rows:
        with lzma.open(corpus / row["file"], "rt", encoding="utf-8") as file:
            lines = list(dict.fromkeys(line.strip() for line in file))
        name = row["file"].partition(".")[0]
        cut = round(len(lines) * (1 - _SHARE_SET_ASIDE.get(name, 0)))
        yield Source(name, row["register"], lines[:cut], lines[cut:])


@dataclass(frozen=True)
class CorpusCounts:
    kept: dict[str, TextCounts]
    """By register."""
    set_aside: dict[str, TextCounts]


def count_corpus(sources: Sequence[Source]) -> CorpusCounts:
    counts = CorpusCounts({}, {})
    for register in REGISTERS:
        own = [source for source in sources if source.register == register]
        counts.kept[register] = _total(line for source in own for line in source.kept)
        counts.set_aside[register] = _total(line for source in own for line in source.set_aside)
    return counts


def _total(lines: Iterator[str]) -> TextCounts:
    total = TextCounts()
    for tally in count_in_parallel(lines):
        total.add(tally)
    return total
