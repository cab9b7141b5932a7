"""The tutor without a platform. Each measure has a new process, so that its caches start empty."""

import asyncio
import multiprocessing
import time
from concurrent.futures import ProcessPoolExecutor
from itertools import islice
from statistics import quantiles

import psutil

from bot.access import UNLIMITED
from bot.events import Chat, Message, User
from bot.services import open_services
from bot.tutor import Tutor
from corpus_db.japanese.datatypes import Pattern, Slot
from corpus_db.japanese.keys import Lesson
from corpus_db.learner.learners import find_or_add_learner
from corpus_db.learner.lessons import record_choice
from tests.benchmarks.bench import Cost, Row, growth

_PLATFORM = "benchmark"
_LEARNERS = 200
_CHOOSERS_OF_A_FIX = 4


def _run(job, *arguments):
    return asyncio.run(job(*arguments))


def _apart(job, *arguments):
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        return pool.submit(_run, job, *arguments).result()


async def _answer(home, texts):
    """Milliseconds for each text, and the cost of opening the stores and answering them all."""
    milliseconds, opened = [], time.perf_counter()
    async with open_services(home) as services:
        tutor = Tutor(services, UNLIMITED)
        for number, text in enumerate(texts):
            learner = str(number % _LEARNERS)
            message = Message(str(number), User(_PLATFORM, learner), Chat(_PLATFORM, learner), text)
            started = time.perf_counter()
            await tutor.handle(message)
            milliseconds.append(1000 * (time.perf_counter() - started))
        return milliseconds, Cost(time.perf_counter() - opened, psutil.Process().memory_info().rss / 1e6)


def latency(bench):
    number = bench.size(2000)
    for kind, texts in (("native", bench.sentences(number)), ("mistaken", bench.mistakes()[:number])):
        milliseconds, _ = _apart(_answer, bench.home(), texts)
        percentiles = quantiles(milliseconds, n=100, method="inclusive")
        p50, p99 = percentiles[49], percentiles[98]
        yield Row(
            f"one {kind} sentence through the tutor ({len(texts):,} of them)",
            f"p50 {p50:.1f} ms, p99 {p99:.1f} ms",
            "under 8 ms and 40 ms",
            p50 < 8 and p99 < 40,
        )


def _fixes(usage):
    """A noun's rarer verbs, each corrected to its commonest."""
    for written, _ in usage.collocations(3):
        if written.pattern is Pattern.WO:
            meant = written._replace(second=next(iter(usage.partners(written.first, Pattern.WO, Slot.FIRST))))
            if meant != written:
                yield Lesson(written, meant, usage.phrase(written), usage.phrase(meant))


async def _store_fixes(home, number):
    async with open_services(home) as services, services.database.transaction():
        database = services.database
        learners = [await find_or_add_learner(database, _PLATFORM, str(each)) for each in range(_LEARNERS)]
        fixes = list(islice(_fixes(services.usage), number // _CHOOSERS_OF_A_FIX))
        for index in range(len(fixes) * _CHOOSERS_OF_A_FIX):
            await record_choice(
                database, learners[index % _LEARNERS].id, fixes[index // _CHOOSERS_OF_A_FIX], None
            )
    return len(fixes) * _CHOOSERS_OF_A_FIX


def more_fixes(bench):
    number, texts = bench.size(5000, least=40), bench.messages(bench.size(1000))
    homes = bench.home(), bench.home()
    few, many = _apart(_store_fixes, homes[0], number), _apart(_store_fixes, homes[1], 10 * number)
    costs = (_apart(_answer, home, texts)[1] for home in homes)
    yield growth(f"start and {len(texts):,} messages with {few:,} → {many:,} stored fixes", *costs)
