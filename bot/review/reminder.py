"""/remind: a daily nudge, on days when something is due."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import date

from bot.drills.scheduler import Post, Publish
from bot.drills.setup import current_schedule, describe_time, set_schedule
from bot.drills.times import read_wishes
from bot.features import RefusalError, Request
from bot.replies import Button, Placement, Reply, counted, say, text
from bot.review.session import NEXT_BUTTON, due_cards
from bot.services import Services
from bot.typed import folded
from corpus_db.learner.cards import cards_of
from corpus_db.learner.drills_schedules import Schedule, ScheduleKind, stop_schedules

SETUP_BUTTON = "remind"


async def remind(request: Request) -> Sequence[Reply]:
    typed = folded(request.argument)
    if typed in ("off", "stop"):
        await stop_schedules(
            request.services.database, request.chat.platform, request.chat.id, ScheduleKind.REMINDER
        )
        return [say("Your reminder is off.")]
    if typed not in ("", "status"):
        return [await _set(request, typed.removeprefix("on").removeprefix("me "))]
    schedule = await current_schedule(request, ScheduleKind.REMINDER)
    if schedule and schedule.next_at:
        return [_described(request, schedule)]
    return [say("You have no reminder. For one on days when cards are due, send: /remind 20:00 Tokyo")]


async def choose_setting(request: Request) -> Sequence[Reply]:
    if not request.chat.is_private:
        raise RefusalError("Send me /remind in a private chat.")
    return [replace(await _set(request, request.argument), placement=Placement.EDIT)]


async def prepare_reminder(services: Services, schedule: Schedule, day: date) -> Publish:
    due = due_cards(await cards_of(services.database, schedule.owner_id or 0), services.clock.now())

    async def publish() -> Post | None:
        words = text(f"You have {counted(len(due), 'card')} to review. (/remind off stops these.)")
        return Post(Reply(words, ((Button("Review now", f"{NEXT_BUTTON}:"),),))) if due else None

    return publish


async def _set(request: Request, typed: str) -> Reply:
    wishes = read_wishes(typed)
    if wishes.level or wishes.questions:
        raise RefusalError("A reminder takes only a time and a zone: /remind 20:00 Tokyo")
    result = await set_schedule(request, ScheduleKind.REMINDER, wishes, SETUP_BUTTON)
    return _described(request, result) if isinstance(result, Schedule) else result


def _described(request: Request, schedule: Schedule) -> Reply:
    when = describe_time(schedule, request.services.clock.now())
    return say(f"If cards are due, I'll remind you {when}\n/remind off stops it.")
