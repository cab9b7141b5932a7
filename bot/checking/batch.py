"""Checks a long file on all cores."""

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
from corpus_db.usage.reader import Usage
from corpus_db.workers import follow_parent

Checked = tuple[str, Report | None]
"""A line and its report; None if it is too long."""

OBJECTS_BETWEEN_COLLECTIONS = 200_000
"""Checking makes no cycles, and looking for them at the usual pace takes 6% of its time."""

_BATCH = 50
_FEWEST_FOR_WORKERS = 1000
_MOST_WORKERS = 3
_MOST_WAITING = 40

_worker_checker: Checker


def check_line(checker: Checker, line: str, preferences: Preferences, longest: int) -> Checked:
    return line, checker.check(line, preferences) if len(line) <= longest else None


def check_in_parallel(
    checker: Checker, store: Path, lines: Iterable[str], preferences: Preferences, longest: int
) -> Iterator[Checked]:
    """In order. It reads ahead, so is not for lines that somebody is waiting on."""
    remaining = iter(lines)
    opening = list(islice(remaining, _FEWEST_FOR_WORKERS))
    workers = min((os.cpu_count() or 1) - 1, _MOST_WORKERS)
    if len(opening) < _FEWEST_FOR_WORKERS or not workers:
        yield from (check_line(checker, line, preferences, longest) for line in chain(opening, remaining))
        return
    remaining, spawning = chain(opening, remaining), multiprocessing.get_context("spawn")
    waiting: deque[Future[list[Checked]]] = deque()
    with ProcessPoolExecutor(workers, spawning, _start_worker, (store, *checker.taught)) as pool:
        while batch := list(islice(remaining, _BATCH)):
            # This process takes a batch itself whenever the workers have enough to go on with.
            if sum(not each.done() for each in waiting) < 3 * workers:
                waiting.append(pool.submit(_check_in_worker, batch, preferences, longest))
            else:
                waiting.append(Future())
                waiting[-1].set_result([check_line(checker, line, preferences, longest) for line in batch])
            while waiting and (waiting[0].done() or len(waiting) > _MOST_WAITING):
                yield from waiting.popleft().result()
        for each in waiting:
            yield from each.result()


def _start_worker(store: Path, lessons: Iterable[Lesson], disputed: Iterable[Key]) -> None:
    global _worker_checker
    follow_parent()
    gc.set_threshold(OBJECTS_BETWEEN_COLLECTIONS)
    _worker_checker = PastedTextChecker(Usage(store))
    _worker_checker.teach(lessons, disputed)


def _check_in_worker(lines: Sequence[str], preferences: Preferences, longest: int) -> list[Checked]:
    return [check_line(_worker_checker, line, preferences, longest) for line in lines]
