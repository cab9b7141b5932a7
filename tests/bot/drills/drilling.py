"""A class, a clock and an outbox for trying drills."""

import asyncio
from datetime import timedelta

import pytest

from bot.drills.items.item import Item
from bot.drills.rounds import prepare_round
from bot.drills.scheduler import Scheduler
from bot.events import Chat
from bot.services import open_services
from corpus_db.learner.drills_schedules import ScheduleKind
from tests.bot.chatting import GROUP, Person, StoppedClock, assert_within_limits


@pytest.fixture
async def services(home):
    async with open_services(home, StoppedClock()) as services:
        yield services


class Outbox:
    def __init__(self):
        self.posts = []
        self.troubles = {}
        """By chat id: an error to raise, or an event to wait for."""

    async def post(self, chat, reply, key):
        assert_within_limits(reply)
        assert len(key) <= 25
        trouble = self.troubles.get(chat.id)
        if isinstance(trouble, asyncio.Event):
            await trouble.wait()
        elif trouble:
            raise trouble
        self.posts.append((chat, reply))

    @property
    def chat_ids(self):
        return [chat.id for chat, _ in self.posts]


def admin(tutor, chat_id=GROUP.id, **place):
    return Person(tutor, "sensei", Chat("test", chat_id, is_private=False, **place), is_admin=True)


def member(tutor, name, screen=None, **traits):
    person = Person(tutor, name, GROUP, **traits)
    person.screen = screen
    return person


async def tick(services, outbox, kind=ScheduleKind.DRILL, prepare=prepare_round, **later):
    """Moves the clock, then lets a newly started scheduler send what is due."""
    services.clock.moment += timedelta(**later)
    scheduler = Scheduler(services, kind, prepare, "test", outbox)
    await scheduler.resume()
    await scheduler.start_due()
    await scheduler.finish()


async def last_items(services):
    rows = await services.database.rows(
        "SELECT item FROM drill_questions WHERE round_id = (SELECT max(id) FROM drill_rounds) ORDER BY rowid"
    )
    return [Item.loads(row["item"]) for row in rows]


def wrong(item):
    return item.options[item.answer - 1].text


async def until(condition):
    async with asyncio.timeout(60):
        while not condition():  # noqa: ASYNC110
            await asyncio.sleep(0.01)
