"""Many chats at once through a real library. The fake has its own process, so its work is not counted."""

import asyncio
import json
import sys
import time
from dataclasses import dataclass, replace
from itertools import pairwise
from pathlib import Path
from tempfile import TemporaryDirectory

from adapters.serve import serve
from bot.replies import text
from tests.fakes.platform import Person
from tests.fakes.serving import FAKES, checked_connections, environ_for

_TICK = 0.002


@dataclass(frozen=True)
class LoadResult:
    replies_per_second: float
    lost: int
    out_of_order: int
    longest_stall: float
    """Seconds for which the event loop did not turn."""


class _Numbering:
    """Starts each answer with the number of the message that it answers, which ends every event's id."""

    def __init__(self, tutor):
        self._tutor = tutor
        self.commands = tutor.commands
        self.run_background = tutor.run_background

    async def handle(self, event):
        number = event.id.rpartition(":")[2]
        replies = await self._tutor.handle(event)
        return [replace(reply, text=text(f"№{number} ", reply.text)) for reply in replies[:1]]


async def measure(platform, tutor, texts, chats=200):
    """Sends all of `texts` at once, dealt out over `chats` private chats, with rate limits lifted."""
    crowd = await asyncio.create_subprocess_exec(
        *(sys.executable, "-m", "tests.fakes.load"),
        cwd=Path(__file__).parents[2],
        stdin=asyncio.subprocess.PIPE,
        stdout=asyncio.subprocess.PIPE,
    )
    crowd.stdin.write(json.dumps([platform, list(texts), chats]).encode() + b"\n")
    settings = json.loads(await crowd.stdout.readline())
    stop, folder = asyncio.Event(), TemporaryDirectory()
    server = asyncio.create_task(
        serve(_Numbering(tutor), checked_connections(settings), Path(folder.name), stop)
    )
    try:
        await crowd.stdout.readline()
        report = asyncio.create_task(crowd.stdout.readline())
        longest_stall = 0.0
        while not report.done():
            before = time.perf_counter()
            await asyncio.sleep(_TICK)
            longest_stall = max(longest_stall, time.perf_counter() - before - _TICK)
        return LoadResult(**json.loads(report.result()), longest_stall=longest_stall)
    finally:
        stop.set()
        with folder:
            await server
        crowd.stdin.close()
        await crowd.wait()


async def _be_the_crowd(platform, texts, chats):
    async with FAKES[platform]() as fake:
        print(json.dumps(environ_for(fake)), flush=True)
        await fake.until(lambda: fake.is_ready)
        print("connected", flush=True)
        started = finished = time.perf_counter()
        asked = {fake.say(Person(index % chats + 1), each).id for index, each in enumerate(texts)}
        answers = {}
        try:
            while asked:
                await fake.until(lambda: fake.shown)
                finished = time.perf_counter()
                for answer in (each for each in fake.shown if each.text.startswith("№")):
                    number = int(answer.text[1:].split()[0])
                    answers.setdefault(answer.place, []).append(number)
                    asked.discard(number)
                fake.shown.clear()
        except TimeoutError:
            pass  # Whatever is still unanswered is lost.
        report = {
            "replies_per_second": (len(texts) - len(asked)) / max(finished - started, _TICK),
            "lost": len(asked),
            "out_of_order": sum(a >= b for numbers in answers.values() for a, b in pairwise(numbers)),
        }
        print(json.dumps(report), flush=True)
        await asyncio.to_thread(sys.stdin.read)


if __name__ == "__main__":
    asyncio.run(_be_the_crowd(*json.loads(sys.stdin.readline())))
