"""Both real chat libraries against their fakes on loopback, with the rate limits lifted."""

import asyncio
import subprocess

import psutil

from bot.access import UNLIMITED
from bot.services import open_services
from bot.tutor import Tutor
from tests.benchmarks.bench import SHIKKURI, Row
from tests.fakes.load import measure
from tests.fakes.platform import Person
from tests.fakes.serving import FAKES, environ_for

_CHATS = 200
_MOST_PRIVATE_MEGABYTES = 220
_FLAT = 1.05
"""The most that memory may grow over the second half, by when the caches are full."""


async def _load(home, platform, texts):
    async with open_services(home) as services:
        tutor = Tutor(services, UNLIMITED)
        await tutor.warm_up()  # As `shikkuri serve` does.
        return await measure(platform, tutor, texts, _CHATS)


def load(bench):
    texts = bench.messages(bench.size(2000, least=_CHATS))
    for platform in FAKES:
        found = asyncio.run(_load(bench.home(), platform, texts))
        yield Row(
            f"{len(texts):,} messages in {_CHATS} {platform.title()} chats at once",
            f"{found.replies_per_second:.0f} replies a second, {found.lost} lost, "
            f"{found.out_of_order} out of order, longest stall {1000 * found.longest_stall:.0f} ms",
            "at least 100, 0, 0, under 50 ms",
            found.replies_per_second >= 100
            and not found.lost + found.out_of_order
            and found.longest_stall < 0.05,
        )


async def _resident_megabytes(bench, texts):
    """Of `shikkuri serve`, with and without mapped files, after each round of a message from every chat."""
    async with FAKES["telegram"]() as telegram, FAKES["discord"]() as discord:
        fakes, samples = (telegram, discord), []
        options = bench.process_options(bench.home(), SHIKKURI_PER_MINUTE="0", **environ_for(*fakes))
        server = await asyncio.create_subprocess_exec(
            *SHIKKURI, "serve", stderr=subprocess.DEVNULL, **options
        )
        try:
            for fake in fakes:
                await fake.until(lambda fake=fake: fake.is_ready)
            for turn, start in enumerate(range(0, len(texts), _CHATS)):
                fake, batch = fakes[turn % 2], texts[start : start + _CHATS]
                for number, text in enumerate(batch, 1):
                    fake.say(Person(number), text)
                await fake.wait_for(len(batch))
                fake.shown.clear()
                fake.messages.clear()
                memory = psutil.Process(server.pid).memory_info()
                samples.append((memory.rss / 1e6, (memory.rss - getattr(memory, "shared", 0)) / 1e6))
        finally:
            if server.returncode is None:
                server.terminate()
            await server.wait()
    return samples


def memory(bench):
    number = bench.size(50_000, least=4 * _CHATS)
    samples = asyncio.run(_resident_megabytes(bench, bench.messages(number)))
    resident, private = zip(*samples, strict=True)
    tenth, half, last = private[len(private) // 10], private[len(private) // 2], private[-1]
    yield Row(
        f"private memory of `serve` on both platforms over {number:,} messages",
        f"at most {max(private):.0f} MB: {tenth:.0f} MB after a tenth, "
        f"{half:.0f} MB after half, {last:.0f} MB at the end",
        f"at most {_MOST_PRIVATE_MEGABYTES} MB, within 5% over the second half",
        max(private) <= _MOST_PRIVATE_MEGABYTES and last <= _FLAT * half,
    )
    yield Row("its resident memory, which includes mapped files", f"at most {max(resident):.0f} MB")
