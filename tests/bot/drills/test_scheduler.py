import asyncio
from datetime import UTC, datetime, time, timedelta
from zoneinfo import ZoneInfo

import pytest

from bot.access import Access
from bot.admission import GuardedOutbox
from bot.drills import scheduler
from bot.drills.rounds import prepare_round
from bot.drills.scheduler import Post, Scheduler
from bot.events import Chat, ChatClosed, ChatMoved
from bot.outbox import ChatGoneError, ChatMovedError, MaybeSentError, NotSentError
from bot.replies import plain, say
from bot.tutor import Tutor
from corpus_db.learner.drills_schedules import Schedule, ScheduleKind, save_schedule
from tests.bot.chatting import GROUP, rows_in
from tests.bot.drills.drilling import Outbox, admin, last_items, member, tick, until


@pytest.fixture
async def outbox(tutor):
    """The group's first drill is due in nine hours."""
    await admin(tutor).send("/drill daily 09:00 UTC")
    return Outbox()


async def test_one_post_a_day_however_often_it_restarts(services, outbox):
    await tick(services, outbox, hours=8, minutes=59)
    assert outbox.posts == []
    for minutes in (1, 0, 1, 23 * 60):
        await tick(services, outbox, minutes=minutes)
    assert outbox.chat_ids == ["group"]
    await tick(services, outbox, hours=1)
    assert plain(outbox.posts[1][1].text).startswith("Last drill")


async def test_the_tutor_runs_the_schedule_in_the_background(tutor, services, outbox):
    services.clock.moment += timedelta(hours=9)
    background = asyncio.create_task(tutor.run_background({"test": outbox}))
    await until(lambda: outbox.posts)
    background.cancel()
    await asyncio.wait([background])
    [item] = await last_items(services)
    assert "✅" in await member(tutor, "aki", outbox.posts[0][1]).tap(item.right.text)


@pytest.mark.parametrize("start", [datetime(2030, 3, 8, tzinfo=UTC), datetime(2030, 11, 1, tzinfo=UTC)])
async def test_it_keeps_local_time_through_daylight_saving(tutor, services, start):
    services.clock.moment, outbox, hours = start, Outbox(), []
    await admin(tutor).send("/drill daily 9am New York")
    for _ in range(4 * 24):
        await tick(services, outbox, hours=1)
        if len(outbox.posts) > len(hours):
            hours.append(services.clock.now().astimezone(ZoneInfo("America/New_York")).hour)
    assert hours == [9] * 4


async def test_after_downtime_it_posts_todays_only(services, outbox):
    await tick(services, outbox, days=5, hours=8)
    assert outbox.posts == []
    await tick(services, outbox, days=5, hours=7)
    await tick(services, outbox, minutes=1)
    assert len(outbox.posts) == 1


async def test_a_later_time_or_a_restart_of_the_drill_gives_no_second_post_that_day(tutor, services, outbox):
    await tick(services, outbox, hours=9)
    await admin(tutor).send("/drill off")
    assert "Tue 2 Apr at 10:00" in await admin(tutor).send("/drill daily 10:00")
    await tick(services, outbox, hours=2)
    assert len(outbox.posts) == 1


class Crashing(Outbox):
    async def post(self, chat, reply, key):
        await super().post(chat, reply, key)
        raise asyncio.CancelledError


async def test_a_post_cut_short_by_a_crash_goes_out_late_as_the_same_round(services, outbox):
    await tick(services, outbox, hours=9)
    await tick(services, crashed := Crashing(), days=1)
    for _ in range(2):
        await tick(services, outbox, hours=3)
    assert outbox.posts[1:] == crashed.posts
    assert await rows_in(services, "drill_rounds") == 2


async def test_a_post_that_was_answered_is_not_repeated_after_a_crash(tutor, services, outbox):
    await tick(services, crashed := Crashing(), hours=9)
    [(_, post)], [item] = crashed.posts, await last_items(services)
    assert "✅" in await member(tutor, "aki", post).tap(item.right.text)
    await tick(services, outbox, minutes=5)
    assert outbox.posts == []
    await tick(services, outbox, days=1)
    assert len(outbox.posts) == 1


async def test_a_refused_post_is_logged_and_shown_until_one_goes_through(tutor, services, outbox, caplog):
    outbox.troubles["group"] = NotSentError("topic closed")
    for hours in (9, 1, 15):
        await tick(services, outbox, hours=hours)
    assert "chat group) was not taken, on attempt 2: topic closed" in caplog.text
    assert "could not post it, after 2 attempts" in await admin(tutor).send("/drill status")
    outbox.troubles.clear()
    await tick(services, outbox, hours=12)
    assert len(outbox.posts) == 1
    assert "could not" not in await admin(tutor).send("/drill status")


@pytest.mark.parametrize(
    ("users", "chats", "posts"), [("", "group", 1), ("sensei", "other", 1), ("aki", "other", 0)]
)
async def test_posts_go_only_to_a_listed_chat_or_for_a_listed_user(services, outbox, users, chats, posts):
    access = Access(frozenset(users.split()), frozenset(chats.split()))
    await tick(services, GuardedOutbox(outbox, access, services.database), hours=9)
    assert len(outbox.posts) == await rows_in(services, "drill_rounds") == posts


async def test_admission_follows_a_group_that_becomes_a_supergroup(services, outbox):
    access = Access(chats=frozenset({"group"}))
    tutor = Tutor(services, access)
    assert "private" in await admin(tutor, "super").send("/drill status")
    await tutor.handle(ChatMoved(GROUP, "super"))
    await tick(services, GuardedOutbox(outbox, access, services.database), hours=9)
    assert outbox.chat_ids == ["super"]
    assert "is off" in await admin(tutor, "super").send("/drill off")
    assert "private" in await admin(Tutor(services, Access(chats=frozenset({"x"}))), "super").send("/drill")


@pytest.mark.parametrize(("error", "posts"), [(NotSentError, 1), (MaybeSentError, 0), (RuntimeError, 0)])
async def test_only_a_post_that_surely_failed_is_sent_again(services, outbox, error, posts):
    outbox.troubles["group"] = error()
    await tick(services, outbox, hours=9)
    outbox.troubles.clear()
    await tick(services, outbox, minutes=2)
    assert (len(outbox.posts), await rows_in(services, "drill_rounds")) == (posts, 1)
    await tick(services, outbox, days=1)
    assert len(outbox.posts) == posts + 1


async def test_a_chat_that_is_gone_is_stopped(tutor, services, outbox):
    outbox.troubles["group"] = ChatGoneError()
    await tick(services, outbox, hours=9)
    assert "no daily drill" in await admin(tutor).send("/drill status")


async def test_it_posts_in_its_topic_and_stops_when_that_topic_closes(tutor, services, outbox):
    await admin(tutor, thread="7").send("/drill daily")
    for closed in ("8", "7"):
        await tutor.handle(ChatClosed(Chat("test", "group", is_private=False, thread=closed)))
        await tick(services, outbox, days=1, hours=9)
    assert [chat.thread for chat, _ in outbox.posts] == ["7"]


@pytest.mark.parametrize("is_announced", [True, False])
async def test_a_supergroup_keeps_its_schedule_and_history(tutor, services, outbox, is_announced):
    await tick(services, outbox, hours=9)
    outbox.troubles["group"] = ChatMovedError("super")
    for _ in range(2 * is_announced):
        await tutor.handle(ChatMoved(GROUP, "super"))
    await tick(services, outbox, days=1)
    assert outbox.chat_ids == ["group", "super"]
    assert plain(outbox.posts[1][1].text).startswith("Last drill")


async def test_turning_it_off_during_a_failing_send_is_not_undone(tutor, services, outbox):
    class Failing(Outbox):
        async def post(self, chat, reply, key):
            await admin(tutor).send("/drill off")
            raise NotSentError

    await tick(services, Failing(), hours=9)
    await tick(services, outbox, days=1)
    assert outbox.posts == []


async def add_chats(services, number):
    async with services.database.transaction():
        for chat in range(number):
            schedule = Schedule(
                ScheduleKind.DRILL, "test", str(chat), time(), "UTC", next_at=services.clock.now()
            )
            await save_schedule(services.database, schedule)


async def test_chats_that_hang_or_fail_hold_up_no_other(services, monkeypatch):
    monkeypatch.setattr(scheduler, "_PATIENCE_SECONDS", 0.01)
    outbox, release = Outbox(), asyncio.Event()
    outbox.troubles = {str(chat): release if chat < 20 else NotSentError() for chat in range(25)}
    await add_chats(services, 30)
    running = Scheduler(services, ScheduleKind.DRILL, prepare_round, "test", outbox)
    await running.start_due()
    await until(lambda: len(outbox.posts) == 5)
    await running.start_due()
    release.set()
    await running.finish()
    assert sorted(map(int, outbox.chat_ids)) == [*range(20), *range(25, 30)]


async def test_a_crowd_is_served_once_each_while_live_requests_get_through(tutor, services):
    async def prepare(*_):
        async def publish():
            return Post(say("drill"))

        return publish

    outbox = Outbox()
    await add_chats(services, 500)
    sending = asyncio.create_task(tick(services, outbox, prepare=prepare))
    await until(lambda: outbox.posts)
    await admin(tutor).send("/drill status")
    assert len(outbox.posts) < 500
    await sending
    assert sorted(map(int, outbox.chat_ids)) == list(range(500))
