import asyncio
from dataclasses import replace
from datetime import timedelta

import pytest

from bot.access import UNLIMITED
from bot.replies import Emphasis, Placement
from bot.services import open_services
from bot.tutor import Tutor
from tests.bot.chatting import GROUP, MEDICINE, MEDICINE_FIXED, Person, StoppedClock, rows_in

TWO_ERRORS = "薬を食べてから、靴を着ました。"


@pytest.fixture
def aki(services):
    return Person(Tutor(services, UNLIMITED))


async def test_a_doubtful_pair_is_marked_with_counts_and_an_example(aki):
    answer = await aki.send(MEDICINE)
    assert aki.marked == ["薬", "食べました"]
    assert aki.labels[0] == "薬を飲む"
    assert aki.labels[-4:] == ["More", "Examples", "Why?", "Mine is fine"]
    assert len(aki.labels) <= 7
    assert "1. 薬を飲む – seen " in answer
    assert "times; yours: " in answer
    assert "Tatoeba #" in answer
    assert "薬" in [run.text for run in aki.screen.text if run.emphasis is Emphasis.BOLD]


async def test_a_tap_edits_the_message_and_undo_takes_everything_back(aki, services):
    original = await aki.send(MEDICINE)
    assert (await aki.tap("薬を飲む")).splitlines()[0] == MEDICINE_FIXED
    assert aki.screen.placement is Placement.EDIT
    assert [await rows_in(services, table) for table in ("choices", "lessons", "cards")] == [1, 1, 1]
    assert await aki.tap("Undo") == original
    assert [await rows_in(services, table) for table in ("choices", "lessons", "cards")] == [0, 0, 0]


async def test_fixes_compose_and_undo_goes_back_one_step(aki):
    assert "1 more" in await aki.send(TWO_ERRORS)
    second = await aki.tap("薬を飲む")
    assert second.startswith("薬を飲んでから、靴を着ました。")
    assert aki.marked == ["靴", "着ました"]
    assert (await aki.tap(aki.labels[0])).splitlines()[0] in {
        "薬を飲んでから、靴を履きました。",
        "薬を飲んでから、靴をはきました。",
    }
    undo = aki.action("Undo")
    assert await aki.press(undo) == second


async def test_a_double_tap_on_undo_takes_back_one_step(aki, services):
    await aki.send(TWO_ERRORS)
    second = await aki.tap("薬を飲む")
    await aki.tap(aki.labels[0])
    undo = aki.action("Undo")
    assert [await aki.press(undo), await aki.press(undo)] == [second, second]
    assert await rows_in(services, "choices") == 1


async def test_the_same_error_twice_is_fixed_twice(aki):
    await aki.send("朝、薬を食べた。夜も薬を食べます。")
    await aki.tap("薬を飲む")
    assert (await aki.tap("薬を飲む")).startswith("朝、薬を飲んだ。夜も薬を飲みます。\n")


async def test_a_fix_is_stored_once_however_often_it_is_tapped(aki, services):
    await aki.send(MEDICINE)
    fix = aki.action("薬を飲む")
    assert len(set(await asyncio.gather(*(aki.press(fix) for _ in range(5))))) == 1
    assert await rows_in(services, "choices") == 1


async def test_a_late_repeat_of_a_tap_keeps_later_fixes(aki):
    await aki.send(TWO_ERRORS)
    first = aki.action("薬を飲む")
    await aki.press(first)
    finished = await aki.tap(aki.labels[0])
    assert await aki.press(first) == finished


async def test_a_tap_on_another_button_of_the_same_view_replaces_the_first(aki, services):
    await aki.send(MEDICINE)
    fix, keep = aki.action("薬を飲む"), aki.action("Mine is fine")
    await aki.press(keep)
    assert (await aki.press(fix)).startswith(MEDICINE_FIXED)
    assert await rows_in(services, "choices") == 1
    assert "looks unusual" in await aki.send(MEDICINE)


async def test_a_long_text_shows_one_sentence_at_a_time_and_all_at_the_end(aki):
    filler = "今日は本を読みました。" * 30
    answer = await aki.send(filler + MEDICINE + filler)
    assert answer.startswith(f"…{MEDICINE}…\n")
    assert (await aki.tap("薬を飲む")).startswith(filler + MEDICINE_FIXED + filler)


async def test_a_button_applies_what_it_showed_after_a_restart_with_other_counts(home, monkeypatch):
    async with open_services(home) as services:
        aki = Person(Tutor(services))
        await aki.send(MEDICINE)
    async with open_services(home) as services:
        check = services.checker.check
        monkeypatch.setattr(services.checker, "check", lambda *given: replace(check(*given), findings=()))
        aki.tutor = Tutor(services)
        assert (await aki.tap("薬を飲む")).startswith(MEDICINE_FIXED)


async def test_buttons_live_thirty_days(home):
    clock = StoppedClock()
    async with open_services(home, clock) as services:
        aki = Person(Tutor(services, UNLIMITED))
        await aki.send(MEDICINE)
        clock.moment += timedelta(days=29, hours=23)
        assert (await aki.tap("薬を飲む")).startswith(MEDICINE_FIXED)
        clock.moment += timedelta(hours=1)
        assert "no longer works" in await aki.tap("Undo")


async def test_only_the_owner_can_use_any_button(tutor, services):
    aki, ben = Person(tutor, chat=GROUP), Person(tutor, "ben", GROUP)
    await aki.send("/check", quoted=MEDICINE)
    for label in aki.labels:
        assert "for the person who asked" in await ben.press(aki.action(label))
    assert ben.screen is None
    assert await rows_in(services, "choices") == 0


async def test_an_anonymous_text_can_be_fixed_in_its_chat_but_teaches_nothing(tutor, services):
    anonymous = Person(tutor, "admins", GROUP, is_anonymous=True)
    await anonymous.send(f"/check {MEDICINE}")
    fix = anonymous.action("薬を飲む")
    assert "for the person who asked" in await Person(tutor, "ben").press(fix)
    assert (await Person(tutor, "ben", GROUP).press(fix)).startswith(MEDICINE_FIXED)
    assert await rows_in(services, "choices") == 0


async def test_forged_buttons_are_turned_down_and_change_nothing(aki, services, caplog):
    await aki.send(MEDICINE)
    draft = aki.action("Why?").split(":")[1]
    endings = ["", "x", "-1", "²", "9" * 40, "1:1", f"{draft}:zzz", f"{draft}:99:0:0", f"{draft}:\0\ud800:"]
    for name in ("fix", "keep", "reveal", "more", "why", "uses", "rule", "set", "nothing", ""):
        for ending in endings:
            if (name, ending) != ("set", "1:1"):
                assert "button" in await aki.press(f"{name}:{ending}"), (name, ending)
    assert await rows_in(services, "choices") == 0
    assert not caplog.records
