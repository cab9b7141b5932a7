from datetime import timedelta

from bot.retention import sweep
from bot.services import open_services
from bot.tutor import Tutor
from tests.bot.chatting import GROUP, MEDICINE, Person, StoppedClock, rows_in, stored_bytes

SECRET = "私は毎朝".encode()


async def test_privacy_says_what_is_kept(tutor):
    answer = await Person(tutor).send("/privacy")
    assert all(fact in answer for fact in ("30 days", "never logged", "3 learners", "/forget"))


async def test_after_thirty_days_the_sentence_is_gone_from_the_disk_and_the_pair_stays(home):
    clock = StoppedClock()
    async with open_services(home, clock) as services:
        aki = Person(Tutor(services))
        await aki.send(MEDICINE)
        clock.moment += timedelta(days=29)
        await aki.tap("薬を飲む")
        await sweep(services.database, clock.now())
        assert SECRET in stored_bytes(home)
        await sweep(services.database, clock.now() + timedelta(days=1))
        assert SECRET not in stored_bytes(home)
        assert await rows_in(services, "choices") == 1


async def test_old_sentences_are_erased_at_start_up_too(home):
    clock = StoppedClock()
    async with open_services(home, clock) as services:
        await Person(Tutor(services)).send(MEDICINE)
    clock.moment += timedelta(days=30)
    async with open_services(home, clock):
        assert SECRET not in stored_bytes(home)


async def test_forget_leaves_no_trace_on_the_disk(tutor, home):
    aki = Person(tutor, "user-24680")
    await aki.send(MEDICINE)
    await aki.tap("薬を飲む")
    undo = aki.action("Undo")
    await aki.send("/forget")
    assert "Erased" in await aki.tap("Erase everything")
    assert not any(trace in stored_bytes(home) for trace in (SECRET, b"user-24680", "薬".encode()))
    assert "no longer works" in await aki.press(undo)


async def test_forget_needs_its_owners_confirmation(tutor, services):
    aki, ben = Person(tutor, chat=GROUP), Person(tutor, "ben", GROUP)
    await aki.send(f"/check {MEDICINE}")
    await aki.send("/forget")
    assert "someone else's" in await ben.press(aki.action("Erase everything"))
    assert "Nothing was erased" in await aki.tap("Cancel")
    assert await rows_in(services, "drafts") == 1
