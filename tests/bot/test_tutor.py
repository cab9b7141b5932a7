import asyncio
import logging

import pytest

from bot.access import LONGEST_MESSAGE, UNLIMITED, Access
from bot.events import Chat, Message, User
from bot.features import Command, Feature
from bot.replies import plain, say
from bot.services import open_services
from bot.tutor import FEATURES, Tutor
from tests.bot.chatting import GROUP, MEDICINE, Person, StoppedClock, rows_in


def tutor_with(services, handler, **feature):
    return Tutor(services, UNLIMITED, [Feature("Test", (Command("try", "Try it", handler),), **feature)])


async def test_help_lists_every_command_and_warns_that_it_can_be_wrong(tutor):
    aki = Person(tutor)
    introduction = await aki.send("/start")
    assert "can be wrong" in introduction
    assert "can be wrong" in introduction
    listing = await aki.tap("All commands")
    assert listing == await aki.send("/help")
    assert len(listing) < 2000
    for command in tutor.commands:
        assert f"/{command.name}" in listing or command.name in ("help", "start")


def test_commands_fit_both_platforms_menus_and_are_declared_once(tutor):
    for command in tutor.commands:
        assert command.name.isascii() and command.name.islower() and len(command.name) <= 32
        assert 0 < len(command.summary) <= 100


@pytest.mark.parametrize(
    "typed",
    ["/check {}", "／ｃｈｅｃｋ　{}", "  /CHECK\n{} ", "/check{}", "/ check {}", "/check@some_bot {}"],
)
async def test_commands_as_people_type_them(tutor, typed):
    aki = Person(tutor, chat=GROUP)
    assert (await aki.send(typed.format(MEDICINE))).startswith(MEDICINE)
    assert aki.labels[0] == "薬を飲む"


async def test_an_unknown_command_gets_a_guess_in_private_and_silence_in_a_group(tutor):
    assert "Did you mean /check?" in await Person(tutor).send("/chek 薬")
    assert await Person(tutor, chat=GROUP).send("/chek 薬") == ""


async def test_group_chatter_is_neither_answered_nor_stored(tutor, services):
    assert await Person(tutor, chat=GROUP).send(MEDICINE) == ""
    assert await rows_in(services, "learners") == 0


async def test_the_length_limit_is_stated_and_exact(tutor):
    aki = Person(tutor)
    longest = (MEDICINE * LONGEST_MESSAGE)[:LONGEST_MESSAGE]
    assert "looks unusual" in await aki.send(longest)
    assert "2,000 characters" in await aki.send(longest + "。")
    assert "2,000 characters" in await aki.send("/check", quoted=longest + "。")


async def test_a_redelivered_event_is_answered_once_even_across_a_restart(home):
    message = Message("1", User("test", "aki"), Chat("test", "aki"), MEDICINE)
    async with open_services(home) as services:
        tutor = Tutor(services)
        answers = await asyncio.gather(tutor.handle(message), tutor.handle(message))
        assert [len(replies) for replies in answers] == [1, 0]
    async with open_services(home) as services:
        assert await Tutor(services).handle(message) == []


async def test_a_chat_is_answered_in_order_without_holding_up_others(services):
    release, order = asyncio.Event(), []

    async def handler(request):
        if request.argument == "slow":
            await release.wait()
        order.append(request.argument)
        return [say("done")]

    tutor = tutor_with(services, handler)
    aki = Person(tutor)
    waiting = asyncio.gather(aki.send("/try slow"), aki.send("/try next"))
    await Person(tutor, "ben").send("/try other")
    release.set()
    await waiting
    assert order == ["other", "slow", "next"]


async def test_a_flood_is_refused_once_and_only_for_its_sender(home):
    clock = StoppedClock()
    async with open_services(home, clock) as services:
        tutor = Tutor(services, Access(per_minute=3))
        aki = Person(tutor)
        answers = [await aki.send("/start") for _ in range(5)]
        assert ["Shikkuri" in answer for answer in answers] == [True, True, True, False, False]
        assert "Wait a few seconds" in answers[3]
        assert answers[4] == ""
        assert "Shikkuri" in await Person(tutor, "ben").send("/start")
        clock.moment = clock.moment.replace(second=20)
        assert "Shikkuri" in await aki.send("/start")


async def test_only_listed_users_and_chats_are_served(services):
    tutor = Tutor(services, Access(frozenset({"test:aki", "other:ben"}), frozenset({"group", "school"})))
    assert "private" in await Person(tutor, "ben").send("/start")
    assert await rows_in(services, "learners") == 0
    channel = Chat("test", "channel", is_private=False, server="school")
    for person in (Person(tutor), Person(tutor, "ben", GROUP), Person(tutor, "ben", channel)):
        assert "Shikkuri" in await person.send("/start")


async def test_someone_who_is_shut_out_can_still_be_forgotten(tutor, services):
    await Person(tutor).send(MEDICINE)
    aki = Person(Tutor(services, Access(frozenset({"ben"}))))
    assert "private" in await aki.send(MEDICINE)
    await aki.send("/forget")
    assert "Erased" in await aki.tap("Erase everything")
    assert "private" in await aki.send("/forget")
    assert await rows_in(services, "learners") == 0


async def test_another_bots_command_gets_no_refusal_in_a_group(services):
    assert await Person(Tutor(services, Access(frozenset({"ben"}))), chat=GROUP).send("/weather") == ""


async def test_warming_up_stores_nothing_and_outlives_a_failure(services, caplog):
    async def broken(_):
        raise RuntimeError

    await Tutor(services, features=[Feature("Broken", warm_up=broken), *FEATURES]).warm_up()
    assert [record.message.splitlines()[-1] for record in caplog.records] == ["RuntimeError: "]
    assert await rows_in(services, "learners") == await rows_in(services, "drill_rounds") == 0


@pytest.mark.parametrize(("typed", "secret"), [(MEDICINE, "薬"), ("my dear diary", "diary")])
async def test_a_bug_gives_an_apology_and_a_traceback_without_the_sentence(services, caplog, typed, secret):
    async def broken_handler(request):
        try:
            return {}[request.argument]
        except KeyError as error:
            raise ValueError(f"code {6 * 7}") from error

    with caplog.at_level(logging.INFO):
        assert "Sorry" in await Person(tutor_with(services, broken_handler)).send(f"/try {typed}")
    assert all(part in caplog.text for part in ("Traceback", "broken_handler", "KeyError", "code 42"))
    assert secret not in caplog.text


async def test_a_background_job_that_fails_is_started_again(home, caplog):
    class Hurried(StoppedClock):
        async def sleep(self, seconds):
            await asyncio.sleep(0)

    starts, running = [], asyncio.Event()

    async def job(services, outboxes):
        starts.append(1)
        if len(starts) == 1:
            raise RuntimeError
        running.set()

    async with open_services(home, Hurried()) as services:
        background = asyncio.create_task(tutor_with(services, None, background=job).run_background({}))
        await running.wait()
        background.cancel()
    assert len(starts) == 2
    assert "RuntimeError" in caplog.text


async def test_with_an_unwritable_disk_it_still_checks_and_confirms_nothing(tutor, services):
    aki = Person(tutor)
    await aki.send(MEDICINE)
    fix = aki.action("薬を飲む")
    await services.database.rows("PRAGMA query_only = ON")
    assert "not saved" in await aki.press(fix)
    assert "not saved" in await aki.send("/level N3")
    answer = await aki.send(MEDICINE)
    assert "薬を飲む" in answer
    assert "disk may be full" in answer
    assert aki.labels == []
    await services.database.rows("PRAGMA query_only = OFF")
    assert await rows_in(services, "choices") == 0
    await aki.press(fix)
    assert "✓" in plain(aki.screen.text)
