"""Sends each chat its post for the day.

A post is recorded before it is sent, and the record is taken back only if it certainly did not arrive.
One that was in hand when the process ended is sent at the next start.
"""

import asyncio
import logging
from collections.abc import Awaitable, Callable, Mapping
from dataclasses import dataclass, replace
from datetime import date, timedelta

from bot.drills.calendar import day_owed, next_run
from bot.events import Chat
from bot.outbox import ChatGoneError, ChatMovedError, MaybeSentError, NotAdmittedError, NotSentError, Outbox
from bot.replies import Reply
from bot.services import Services
from corpus_db.learner.drills_schedules import (
    Schedule,
    ScheduleKind,
    due_schedule_ids,
    move_chat,
    note_sent,
    resume_sending,
    save_schedule,
    schedule_by_id,
)

log = logging.getLogger(__name__)

_POLL_SECONDS = 10
# Posts that are recorded but not yet sent are what a crash can repeat, so there are few at a time.
_AT_ONCE = 8
_PATIENCE_SECONDS = 2
_SHUTDOWN_SECONDS = 5
_LONGEST_RETRY_MINUTES = 30


@dataclass(frozen=True, slots=True)
class Post:
    reply: Reply
    take_back: Callable[[], Awaitable[None]] | None = None


Publish = Callable[[], Awaitable[Post | None]]
"""Runs inside the transaction that records the day as served, so does only database work."""
Prepare = Callable[[Services, Schedule, date], Awaitable[Publish]]


async def run_schedules(
    kind: ScheduleKind, prepare: Prepare, services: Services, outboxes: Mapping[str, Outbox]
) -> None:
    """Runs until cancelled. Platforms do not wait for each other."""
    async with asyncio.TaskGroup() as platforms:
        for platform, outbox in outboxes.items():
            platforms.create_task(Scheduler(services, kind, prepare, platform, outbox).run())


class Scheduler:
    def __init__(
        self, services: Services, kind: ScheduleKind, prepare: Prepare, platform: str, outbox: Outbox
    ) -> None:
        self._services = services
        self._database = services.database
        self._kind = kind
        self._prepare = prepare
        self._platform = platform
        self._outbox = outbox
        self._sending: dict[int, asyncio.Task[None]] = {}

    async def run(self) -> None:
        clock = self._services.clock
        await self.resume()
        try:
            while True:
                await self.start_due()
                await clock.sleep(_POLL_SECONDS - clock.now().second % _POLL_SECONDS)
        finally:
            await self.finish(_SHUTDOWN_SECONDS)

    async def resume(self) -> None:
        now = self._services.clock.now()
        if cut_short := await resume_sending(self._database, self._kind, self._platform, now):
            log.warning("Daily %s posts cut short by the last stop, and due again: %d", self._kind, cut_short)

    async def start_due(self) -> None:
        """Starts every post that is due. One that hangs gives up its place to the next."""
        now = self._services.clock.now()
        places: set[asyncio.Task[None]] = set()
        for schedule_id in await due_schedule_ids(self._database, self._kind, self._platform, now):
            if schedule_id in self._sending:
                continue
            if len(places) >= _AT_ONCE:
                done, places = await asyncio.wait(
                    places, timeout=_PATIENCE_SECONDS, return_when=asyncio.FIRST_COMPLETED
                )
                if not done:
                    places.clear()
            self._sending[schedule_id] = asyncio.create_task(self._serve(schedule_id))
            places.add(self._sending[schedule_id])
            await asyncio.sleep(0)

    async def finish(self, seconds: float | None = None) -> None:
        """Waits for the posts in hand, and cancels those that take longer."""
        if tasks := list(self._sending.values()):
            await asyncio.wait(tasks, timeout=seconds)
            for task in tasks:
                task.cancel()
            await asyncio.wait(tasks)

    async def _serve(self, schedule_id: int) -> None:
        try:
            while await self._attempt(schedule_id):
                pass
        except Exception:
            log.exception("The daily %s failed for schedule %d", self._kind, schedule_id)
        finally:
            del self._sending[schedule_id]

    async def _attempt(self, schedule_id: int) -> bool:
        """True if it should be tried again at once."""
        now = self._services.clock.now()
        schedule = await schedule_by_id(self._database, schedule_id)
        if not schedule or not schedule.next_at or schedule.next_at > now:
            return False
        day = day_owed(schedule.at, schedule.zone, now, schedule.last_day)
        last_day = day or schedule.last_day
        served = replace(
            schedule,
            last_day=last_day,
            next_at=next_run(schedule.at, schedule.zone, now, last_day),
            failures=0 if day else schedule.failures,
        )
        try:
            publish = await self._prepare(self._services, schedule, day) if day else None
        except Exception:
            await self._try_later(schedule, schedule)
            raise
        async with self._database.transaction():
            if await schedule_by_id(self._database, schedule_id) != schedule:
                return True
            post = await publish() if publish else None
            served = replace(served, is_sending=post is not None)
            await save_schedule(self._database, served)
        return bool(post and await self._send(post, schedule, served))

    async def _send(self, post: Post, schedule: Schedule, served: Schedule) -> bool:
        is_private = schedule.owner_id is not None
        chat = Chat(schedule.platform, schedule.chat_id, is_private, schedule.thread, schedule.server)
        try:
            await self._outbox.post(chat, post.reply, f"{schedule.id}-{served.last_day:%Y%m%d}")
        except MaybeSentError:
            log.warning("The daily %s for schedule %d may not have arrived", self._kind, schedule.id)
        except NotAdmittedError:
            log.info("Skipped the daily %s for schedule %d: the chat is not allowed", self._kind, schedule.id)
            await _take_back(post)
        except NotSentError as error:
            log.warning(
                "The daily %s for schedule %d (%s chat %s) was not taken, on attempt %d: %s",
                *(self._kind, schedule.id, schedule.platform, schedule.chat_id, schedule.failures + 1),
                str(error) or "no reason was given",
            )
            async with self._database.transaction():
                await _take_back(post)
                await self._try_later(schedule, served)
        except ChatGoneError:
            log.info("Stopped the daily %s for schedule %d: the chat is gone", self._kind, schedule.id)
            async with self._database.transaction():
                await _take_back(post)
                await self._replace(served, replace(schedule, next_at=None))
        except ChatMovedError as moved:
            async with self._database.transaction():
                await _take_back(post)
                await self._replace(served, schedule)
                await move_chat(self._database, schedule.platform, schedule.chat_id, moved.new_id)
            return moved.new_id != schedule.chat_id
        except Exception:
            await note_sent(self._database, schedule.id)
            raise
        await note_sent(self._database, schedule.id)
        return False

    async def _try_later(self, schedule: Schedule, stored: Schedule) -> None:
        wait = timedelta(minutes=min(2**schedule.failures, _LONGEST_RETRY_MINUTES))
        now = self._services.clock.now()
        next_at = min(now + wait, next_run(schedule.at, schedule.zone, now, None))
        await self._replace(stored, replace(schedule, next_at=next_at, failures=schedule.failures + 1))

    async def _replace(self, stored: Schedule, wanted: Schedule) -> None:
        """Keeps a move of the chat, and gives way to an admin's change, that came in the meantime."""
        async with self._database.transaction():
            current = await schedule_by_id(self._database, stored.id)
            if current and replace(current, chat_id=stored.chat_id) == stored:
                await save_schedule(self._database, replace(wanted, chat_id=current.chat_id))


async def _take_back(post: Post) -> None:
    if post.take_back:
        await post.take_back()
