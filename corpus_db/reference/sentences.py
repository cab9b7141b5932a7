"""Turns Tatoeba's sentences into examples, on all cores."""

import multiprocessing
import os
import signal
import sqlite3
import threading
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from concurrent.futures import ProcessPoolExecutor
from contextlib import closing, contextmanager
from pathlib import Path
from typing import NamedTuple

from corpus_db.japanese.model import Collocation, Slot
from corpus_db.japanese.pairs import Link, Pair, extract_pairs
from corpus_db.japanese.readings import reading_of
from corpus_db.japanese.words import has_kanji
from corpus_db.reference.archive import SENTENCES, read_members
from corpus_db.reference.classroom import is_suitable
from corpus_db.reference.levels import sentence_level
from corpus_db.reference.progress import Progress
from corpus_db.usage.reader import Usage

_LONGEST_JAPANESE = 60
_LONGEST_ENGLISH = 160
_MOST_EXAMPLES = 50
_BATCH = 4000
# Each worker holds its own caches; more of them would save seconds and cost the memory limit.
_MOST_WORKERS = 4

Row = tuple[int, str, str]
"""Tatoeba's id, Japanese, English."""


class _Use(NamedTuple):
    """A row of the examples table, after its collocation."""

    sentence: int
    level: int
    effort: int
    is_plain: bool
    first_start: int
    first_end: int
    second_start: int
    second_end: int


class Analysed(NamedTuple):
    row: Row
    reading: str
    uses: Mapping[Collocation, _Use]


@contextmanager
def analysing_sentences(
    archive: Path, counts: Path, levels: Mapping[str, int], progress: Progress
) -> Iterator[Iterator[Analysed]]:
    """Workers start at once, so the caller can do other work before it reads their results."""
    rows = _read_rows(archive)
    if len(rows) <= _BATCH:
        yield iter(_analyse(rows, counts, levels))
        return
    workers = min(os.cpu_count() or 1, _MOST_WORKERS)
    pool = ProcessPoolExecutor(workers, multiprocessing.get_context("spawn"), _follow_parent)
    try:
        batches = [
            pool.submit(_analyse, rows[start : start + _BATCH], counts, levels)
            for start in range(0, len(rows), _BATCH)
        ]

        def results() -> Iterator[Analysed]:
            for done, batch in enumerate(batches):
                progress("Reading example sentences", done, len(batches))
                yield from batch.result()
            progress("Reading example sentences", len(batches), len(batches))

        yield results()
    finally:
        pool.shutdown(cancel_futures=True)


def install_examples(connection: sqlite3.Connection, sentences: Iterable[Analysed]) -> None:
    texts = {}
    uses: defaultdict[Collocation, list[_Use]] = defaultdict(list)
    for row, reading, found in sentences:
        texts[row[0]] = (*row, reading)
        for collocation, use in found.items():
            uses[collocation].append(use)
    shown = set()
    for collocation in sorted(uses):
        best = sorted(uses[collocation], key=lambda use: use.effort - 2 * use.level)[:_MOST_EXAMPLES]
        shown.update(use.sentence for use in best)
        connection.executemany(
            "INSERT INTO examples VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
            [(*collocation, *use) for use in sorted(best)],
        )
    connection.executemany("INSERT INTO sentences VALUES (?, ?, ?, ?)", map(texts.__getitem__, sorted(shown)))


def _follow_parent() -> None:
    """The parent handles Ctrl-C, and no worker outlives it, even if it is killed."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)

    def wait() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    threading.Thread(target=wait, daemon=True).start()


def _read_rows(archive: Path) -> list[Row]:
    """Short sentences that have a translation, each once."""
    rows: list[Row] = []
    seen: set[str] = set()
    for _, member in read_members(archive, SENTENCES):
        for line in member:
            number, ja, en, *_ = line.decode().rstrip("\n").split("\t")
            if en != "-" and len(ja) <= _LONGEST_JAPANESE and len(en) <= _LONGEST_ENGLISH and ja not in seen:
                seen.add(ja)
                rows.append((int(number), ja, en))
    return rows


def _analyse(rows: Sequence[Row], counts: Path, levels: Mapping[str, int]) -> list[Analysed]:
    analysed = []
    with closing(Usage(counts)) as usage:
        for number, ja, en in rows:
            pairs = [pair for pair in extract_pairs(ja) if _shows_its_words(pair)]
            if not pairs or not is_suitable(en) or not is_suitable(ja, tokens := pairs[0].tokens):
                continue
            reading = reading_of(ja, tokens)
            if has_kanji(reading):
                continue
            level = sentence_level(tokens, levels)
            uses = {}
            for pair in pairs:
                collocation = usage.resolve(pair)
                if collocation not in uses and usage.count(collocation):
                    effort = _effort(ja, pair, collocation, usage)
                    spans = (*pair.first_span, *pair.second_span)
                    uses[collocation] = _Use(number, level, effort, pair.is_plain, *spans)
            if uses:
                analysed.append(Analysed((number, ja, en), reading, uses))
    return analysed


def _shows_its_words(pair: Pair) -> bool:
    """A wrong match would teach a wrong pair, so guesses are left out."""
    return pair.is_certain and pair.link is not Link.GRAMMAR


def _effort(sentence: str, pair: Pair, collocation: Collocation, usage: Usage) -> int:
    """Length, plus whatever makes the pair harder to recognise."""
    (_, gap_start), (gap_end, _) = pair.spans
    words = usage.words(collocation)
    respelt = sum(pair.mention(slot).spelling != words[slot].spelling for slot in Slot)
    return (
        len(sentence) + gap_end - gap_start + 6 * respelt + 12 * pair.is_compound + 30 * (not pair.is_plain)
    )
