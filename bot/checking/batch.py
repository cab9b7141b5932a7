"""Checks a long file on all cores."""

import atexit
import gc
import multiprocessing
import os
from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from concurrent.futures import Future, ProcessPoolExecutor
from itertools import chain, islice
from pathlib import Path

from bot.checking.checker import Checker
from bot.checking.findings import Lesson, Preferences, Report
from bot.checking.pasted import PastedTextChecker
from corpus_db.japanese.keys import Key
from corpus_db.usage.connection import spend_memory
from corpus_db.usage.reader import Usage
from corpus_db.workers import follow_parent

Checked = tuple[str, Report | None]
"""A line and its report; None if it is too long."""

_OBJECTS_BETWEEN_COLLECTIONS = 200_000
# In characters. A long batch keeps each stage in the processor's cache, and short ones end together.
_LONGEST_BATCH, _SHORTEST_BATCH, _FEWEST_FOR_WORKERS = 10_000, 500, 15_000
_BATCHES_READ_AHEAD = 4
_COST_OF_A_LINE = 5
_MOST_WORKERS = 3
_MOST_WAITING = 16

_worker_checker: Checker


def favour_speed() -> None:
    """Over memory, in this process. Call it before the stores are opened."""
    spend_memory()
    # Checking makes few cycles, and looking for them at the usual pace takes 6% of its time.
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    # Nor are the caches worth freeing at the end, object by object.
    atexit.register(gc.freeze)


def check_lines(
    checker: Checker, lines: Sequence[str], preferences: Preferences, longest: int
) -> list[Checked]:
    reports = iter(checker.check_all([line for line in lines if len(line) <= longest], preferences))
    return [(line, next(reports) if len(line) <= longest else None) for line in lines]


def _size(line: str) -> int:
    return len(line) + _COST_OF_A_LINE


def batches(lines: Iterable[str]) -> Iterator[list[str]]:
    """Shorter and shorter towards the end."""
    ahead: deque[str] = deque()
    size = 0

    def take() -> list[str]:
        nonlocal size
        batch, left = [], size - max(size // _BATCHES_READ_AHEAD, _SHORTEST_BATCH)
        while ahead and size > left:
            batch.append(ahead.popleft())
            size -= _size(batch[-1])
        return batch

    for line in lines:
        ahead.append(line)
        size += _size(line)
        if size >= _BATCHES_READ_AHEAD * _LONGEST_BATCH:
            yield take()
    while ahead:
        yield take()


def check_in_parallel(
    checker: Checker, store: Path, lines: Iterable[str], preferences: Preferences, longest: int
) -> Iterator[Checked]:
    """In order. It reads ahead, so is not for lines that somebody is waiting on."""
    remaining = batches(lines)
    opening = list(islice(remaining, _BATCHES_READ_AHEAD))
    workers, every = min((os.cpu_count() or 1) - 1, _MOST_WORKERS), chain(opening, remaining)
    if sum(map(_size, chain(*opening))) < _FEWEST_FOR_WORKERS or not workers:
        for batch in every:
            yield from check_lines(checker, batch, preferences, longest)
        return
    spawning = multiprocessing.get_context("spawn")
    waiting: deque[Future[list[Checked]]] = deque()
    with ProcessPoolExecutor(workers, spawning, _start_worker, (store, *checker.taught)) as pool:
        for batch in every:
            # This process takes a batch itself whenever the workers have enough to go on with.
            if sum(not each.done() for each in waiting) < 2 * workers:
                waiting.append(pool.submit(_check_in_worker, batch, preferences, longest))
            else:
                waiting.append(Future())
                waiting[-1].set_result(check_lines(checker, batch, preferences, longest))
            while waiting and (waiting[0].done() or len(waiting) > _MOST_WAITING):
                yield from waiting.popleft().result()
        for each in waiting:
            yield from each.result()


def _start_worker(store: Path, lessons: Iterable[Lesson], disputed: Iterable[Key]) -> None:
    global _worker_checker
    follow_parent()
    favour_speed()
    _worker_checker = PastedTextChecker(Usage(store))
    _worker_checker.teach(lessons, disputed)


def _check_in_worker(lines: Sequence[str], preferences: Preferences, longest: int) -> list[Checked]:
    return check_lines(_worker_checker, lines, preferences, longest)
