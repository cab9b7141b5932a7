import asyncio

from adapters.shared.admission import Admission
from adapters.shared.dispatch import Dispatcher, Exchange
from bot.events import Chat, Tap, User
from tests.fakes.tutors import ScriptedTutor


def tap_in(chat):
    return Exchange(Tap("1", User("test", "1"), Chat("test", chat), "action"))


async def test_a_busy_group_is_not_overtaken_by_everything_that_comes_later():
    async def slow(_):
        for _ in range(5):
            await asyncio.sleep(0)
        return []

    tutor = ScriptedTutor(slow)
    dispatcher = Dispatcher(tutor)
    for chat in ["group"] * 50 + [str(number) for number in range(1000)]:
        dispatcher.submit(tap_in(chat))
    await dispatcher.finish(60)
    assert len(tutor.events) == 1050
    assert sum(event.chat.id == "group" for event in tutor.events[:500]) == 50


async def test_a_cancelled_waiter_costs_no_place():
    admission = Admission(1)

    async def enter(arrival):
        async with admission.place(arrival):
            return arrival

    async with admission.place(0):
        waiting, admitted, last = (asyncio.create_task(enter(arrival)) for arrival in (1, 2, 3))
        await asyncio.sleep(0)
        waiting.cancel()
    admitted.cancel()
    assert await asyncio.wait_for(last, 60) == 3
