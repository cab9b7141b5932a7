"""What both platforms must survive."""

import asyncio
import logging

import pytest

from adapters.connections import PlatformError
from adapters.shared.logs import redact
from bot.events import ChatClosed
from tests.fakes.platform import CLASSMATE, LEARNER, Person, eventually
from tests.fakes.proxy import FakeProxy
from tests.fakes.serving import serving
from tests.fakes.tutors import ScriptedTutor, echo

WRONG_TOKENS = {"telegram": "4242:not-the-token", "discord": "not.the.token"}


def wrong_token(fake):
    return {f"{fake.name.upper()}_BOT_TOKEN": WRONG_TOKENS[fake.name]}


@pytest.mark.parametrize("fault", [429, 502, 503, "hang"])
async def test_a_failed_send_is_repeated_in_its_place(fake, fault, request):
    if fault == "hang":
        request.getfixturevalue("short_timeouts")
    fake.fail("send", fault)
    async with serving(ScriptedTutor(), fake):
        fake.say(LEARNER, "one")
        fake.say(LEARNER, "two")
        await fake.until(lambda: fake.shown and fake.shown[-1].text == "two")
    assert list(dict.fromkeys(each.text for each in fake.shown)) == ["one", "two"]
    assert fake.requests["send"] >= 3


async def test_a_stuck_chat_delays_no_other(fake):
    fake.fail("send", "hang", place=fake.private(LEARNER), times=99)
    async with serving(ScriptedTutor(), fake):
        fake.say(LEARNER, "stuck")
        for turn in range(3):
            fake.say(CLASSMATE, "free")
            await fake.wait_for(turn + 1)
        fake.release()
    assert [each.text for each in fake.shown] == ["free", "free", "free", "stuck"]


async def test_a_redelivered_message_keeps_its_id(fake):
    tutor = ScriptedTutor()
    async with serving(tutor, fake):
        fake.say(LEARNER, "same")
        fake.redeliver()
        fake.say(LEARNER, "same")
        first, again, other = await tutor.heard(3)
    assert first == again
    assert first.id != other.id


async def test_a_tap_under_a_deleted_message_is_answered_in_a_new_one(fake):
    async with serving(ScriptedTutor(), fake):
        fake.say(LEARNER, "go")
        (answer,) = await fake.wait_for(1)
        fake.delete(answer)
        fake.tap(LEARNER, answer, answer.button("Press"))
        _, new = await fake.wait_for(2)
    assert (new.text, new.edited) == ("tapped pressed:1", False)


async def test_a_double_tap_is_acknowledged_twice_and_shows_no_error(fake, caplog):
    async with serving(ScriptedTutor(), fake):
        fake.say(LEARNER, "go")
        (answer,) = await fake.wait_for(1)
        for _ in range(2):
            fake.tap(LEARNER, answer, answer.button("Press"))
        await fake.until(lambda: not fake.unacknowledged)
    assert [each.text for each in fake.messages.values()] == ["tapped pressed:1"]
    assert not [record for record in caplog.records if record.levelno >= logging.WARNING]


async def test_the_tutor_hears_that_it_is_blocked(fake):
    tutor = ScriptedTutor()
    fake.shut_out(fake.private(LEARNER))
    async with serving(tutor, fake):
        fake.say(LEARNER, "bye")
        message, closed = await tutor.heard(2)
    assert closed == ChatClosed(message.chat)
    assert fake.requests["send"] == 1


async def test_the_tutor_hears_that_it_was_removed(fake):
    tutor = ScriptedTutor()
    async with serving(tutor, fake):
        fake.command(LEARNER, "/check x", fake.group())
        await fake.wait_for(1)
        fake.shut_out(fake.group(), announce=True)
        message, closed, *_ = await tutor.heard(2)
    assert closed == ChatClosed(message.chat)


async def test_a_crash_in_one_event_is_logged_and_spoils_no_other(fake, caplog):
    tutor = ScriptedTutor(lambda event: 1 / 0 if event.text == "crash" else echo(event))
    async with serving(tutor, fake):
        fake.say(LEARNER, "crash")
        fake.say(LEARNER, "fine")
        (answer,) = await fake.wait_for(1)
    assert answer.text == "fine"
    assert "Traceback" in caplog.text


async def test_stopping_finishes_the_work_in_hand(fake):
    async def slow(event):
        await stop.wait()
        await asyncio.sleep(0.2)
        return echo(event)

    tutor = ScriptedTutor(slow)
    async with serving(tutor, fake) as stop:
        fake.say(LEARNER, "one")
        fake.say(CLASSMATE, "two")
        await tutor.heard(2)
    assert sorted(each.text for each in fake.shown) == ["one", "two"]


async def test_stopping_does_not_wait_for_ever(fake, monkeypatch, caplog):
    monkeypatch.setattr("adapters.serve.SHUTDOWN_SECONDS", 0.1)
    fake.fail("send", "hang", times=99)
    async with serving(ScriptedTutor(), fake):
        fake.say(LEARNER, "stuck")
        await fake.until(lambda: fake.requests["send"])
    assert "Stopping with 1 replies unsent" in caplog.text


async def test_a_platform_that_is_down_at_the_start_is_tried_again(fake, caplog):
    fake.fail("login", 503)
    async with serving(ScriptedTutor(), fake):
        fake.say(LEARNER, "go")
        await fake.wait_for(1)
    assert "cannot be reached" in caplog.text
    assert "Traceback" not in caplog.text


async def test_a_wrong_token_is_one_clear_line(fake, caplog):
    caplog.set_level(logging.DEBUG)
    with pytest.raises(PlatformError, match=f"rejected {fake.name.upper()}_BOT_TOKEN") as raised:
        async with serving(ScriptedTutor(), fake, **wrong_token(fake)):
            pass
    assert "\n" not in str(raised.value)
    assert WRONG_TOKENS[fake.name] not in caplog.text + str(raised.value)
    assert not [record for record in caplog.records if record.levelno >= logging.WARNING]


@pytest.mark.parametrize("broken", ["telegram", "discord"])
@pytest.mark.parametrize("cause", ["wrong token", "malformed token", "outage"])
async def test_one_platform_failing_leaves_the_other_running(
    telegram, discord, broken, cause, caplog, tmp_path
):
    failing, working = (telegram, discord) if broken == "telegram" else (discord, telegram)
    settings = {"wrong token": wrong_token(failing), "malformed token": {f"{broken.upper()}_BOT_TOKEN": "ト"}}
    if cause == "outage":
        failing.fail("login", 503, times=999)
    failures = tmp_path / "serve.failed"
    failures.write_text("from the last run")
    async with serving(
        ScriptedTutor(), failing, working, wait_for=[working], folder=tmp_path, **settings.get(cause, {})
    ):
        await eventually(lambda: "_BOT_TOKEN" in caplog.text or "cannot be reached" in caplog.text)
        working.say(LEARNER, "still here")
        (answer,) = await working.wait_for(1)
        if cause == "outage":
            assert not failures.exists()
        else:
            assert failures.read_text("utf-8").count("\n") == 1
            assert f"{broken.upper()}_BOT_TOKEN" in failures.read_text("utf-8")
    assert answer.text == "still here"


@pytest.mark.parametrize("fault", [429, "hang"])
async def test_the_bot_answers_while_its_menu_is_held_up(fake, fault):
    fake.fail("commands", fault, retry_after=3600)
    async with serving(ScriptedTutor(), fake, wait_for=[]):
        await fake.until(lambda: fake.connected and fake.requests["commands"])
        fake.say(LEARNER, "go")
        await fake.wait_for(1)
    assert (fake.menu, fake.requests["commands"]) == ({}, 1)


async def test_a_menu_that_fails_is_set_later(fake, caplog):
    fake.fail("commands", 503)
    async with serving(ScriptedTutor(), fake):
        assert fake.menu["group"] == ["check", "drill"]
    assert "command menu was not updated" in caplog.text


async def test_everything_goes_through_the_proxy_that_the_environment_names(fake, monkeypatch):
    tutor = ScriptedTutor()
    with FakeProxy() as proxy:
        monkeypatch.setenv("http_proxy", proxy.url)
        monkeypatch.setenv("no_proxy", "")
        async with serving(tutor, fake):
            fake.upload(LEARNER, "essay.txt", b"essay")
            await fake.wait_for(1)
            assert await tutor.events[0].upload.read() == b"essay"
    ways = {"telegram": {f"bot{fake.token}", "file"}, "discord": {"api", "gateway", "file"}}
    assert {path.split("/")[1] for path in proxy.paths} == ways[fake.name]


def test_a_proxys_password_is_kept_out_of_the_log():
    assert redact("407, url='http://me:secret@127.0.0.1:3128'", []) == "407, url='http://127.0.0.1:3128'"


async def test_the_log_holds_no_token_and_no_sentence(fake, caplog):
    def careless(event):
        logging.getLogger("careless").error("%s", fake.token, exc_info=ValueError(fake.token))
        return echo(event)

    caplog.set_level(logging.DEBUG)
    fake.fail("send", 503)
    async with serving(ScriptedTutor(careless), fake):
        fake.say(LEARNER, "my secret sentence")
        await fake.wait_for(1)
    assert "ValueError: [token]" in caplog.text
    assert fake.token not in caplog.text
    assert "my secret sentence" not in caplog.text


async def test_slow_events_delay_no_other_chat_and_are_handled_once(fake):
    async def script(event):
        if event.text == "slow":
            await release.wait()
        return echo(event)

    release, tutor = asyncio.Event(), ScriptedTutor(script)
    async with serving(tutor, fake):
        for number in range(1, 6):
            fake.say(Person(900 + number), "slow")
        await tutor.heard(5)
        for turn in range(2):
            fake.say(CLASSMATE, "quick")
            await fake.wait_for(turn + 1)
        release.set()
    assert [each.text for each in fake.shown] == ["quick"] * 2 + ["slow"] * 5
    assert len(tutor.events) == 7
