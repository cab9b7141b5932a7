"""The pacer on a simulated clock."""

import asyncio
import selectors

import pytest

from adapters.discord.sending import LIMITS as DISCORD
from adapters.shared.pacing import Pacer
from adapters.telegram.sending import LIMITS as TELEGRAM
from bot.events import Chat


class SkippingSelector(selectors.DefaultSelector):
    now = 0.0

    def select(self, timeout=None):
        assert timeout is not None, "everything is waiting, and no timer is set"
        self.now += timeout + 1e-9
        return []


def simulate(scenario):
    selector = SkippingSelector()
    loop = asyncio.SelectorEventLoop(selector)
    loop.time = lambda: selector.now
    with asyncio.Runner(loop_factory=lambda: loop) as runner:
        return runner.run(scenario())


async def sent_at(pacer, number, *, live, after=0):
    await asyncio.sleep(after)
    await pacer.turn(Chat("test", str(number), is_private=False), live=live)
    return asyncio.get_running_loop().time()


def keeps_to(times, limit, seconds):
    times = sorted(times)
    return all(later - earlier >= seconds for earlier, later in zip(times, times[limit:], strict=False))


@pytest.mark.parametrize(("limits", "allowed"), [(TELEGRAM, 30), (DISCORD, 50)])
def test_five_thousand_posts_use_the_allowance_and_yield_to_live_replies(limits, allowed):
    async def scenario():
        pacer = Pacer(limits)
        posts = asyncio.gather(*(sent_at(pacer, number, live=False) for number in range(5000)))
        # Each is in a chat whose own post is still waiting.
        replies = await asyncio.gather(*(sent_at(pacer, 4999 - at, live=True, after=at) for at in range(100)))
        return await posts, replies

    posts, replies = simulate(scenario)
    assert keeps_to(posts + replies, allowed, 1)
    assert max(posts) < 5100 / allowed * 1.15
    assert max(sent - asked for asked, sent in enumerate(replies)) < 0.05


def test_a_busy_group_keeps_to_its_own_limit_and_delays_no_other():
    async def scenario():
        pacer = Pacer(TELEGRAM)
        busy = asyncio.gather(*(sent_at(pacer, 1, live=True) for _ in range(70)))
        return await sent_at(pacer, 2, live=True, after=10), await busy

    other, busy = simulate(scenario)
    assert keeps_to(busy, 20, 60)
    assert max(busy) < 200
    assert other < 10.05


def test_a_hold_delays_posts_only():
    async def scenario():
        pacer = Pacer(TELEGRAM)
        pacer.hold_posts(1)
        return await asyncio.gather(sent_at(pacer, 1, live=False), sent_at(pacer, 2, live=True))

    post, reply = simulate(scenario)
    assert reply < 0.05
    assert 1 <= post < 1.05


def test_a_cancelled_waiter_takes_no_slot():
    async def scenario():
        pacer = Pacer(TELEGRAM)
        waiters = [asyncio.create_task(sent_at(pacer, number, live=False)) for number in range(100)]
        await asyncio.sleep(0.001)
        for waiter in waiters[:-1]:
            waiter.cancel()
        return await waiters[-1]

    assert simulate(scenario) < 0.05
