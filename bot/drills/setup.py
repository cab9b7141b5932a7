"""Sets the time of a daily post, asking about whatever is missing or ambiguous."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import datetime, time

from bot.drills.calendar import in_words, next_run
from bot.drills.times import Wishes
from bot.drills.zones import zone_named
from bot.features import RefusalError, Request
from bot.replies import Button, Reply, in_rows, keyboard, text
from corpus_db.learner.drills_schedules import Schedule, ScheduleKind, find_schedule, save_schedule

_USUAL_TIMES = (time(8), time(12), time(18), time(21))
_USUAL_ZONES = ("Asia/Tokyo", "Europe/London", "America/New_York", "UTC")
_MOST_CHOICES = 8
_EXAMPLES = {ScheduleKind.DRILL: "/drill daily", ScheduleKind.REMINDER: "/remind"}


async def current_schedule(request: Request, kind: ScheduleKind) -> Schedule | None:
    return await find_schedule(request.services.database, kind, request.chat.platform, request.chat.id)


async def chat_zone(request: Request) -> str | None:
    """The zone that the chat has already named."""
    for kind in ScheduleKind:
        if schedule := await current_schedule(request, kind):
            return schedule.zone
    return None


def default_schedule(request: Request, kind: ScheduleKind) -> Schedule:
    chat, learner = request.chat, request.learner
    schedule = Schedule(kind, chat.platform, chat.id, time(), "UTC")
    return replace(schedule, owner_id=learner.id, level=learner.level) if chat.is_private else schedule


def with_wishes(schedule: Schedule, wishes: Wishes) -> Schedule:
    level = None if wishes.any_level else wishes.level or schedule.level
    return replace(schedule, level=level, questions=wishes.questions or schedule.questions)


async def set_schedule(request: Request, kind: ScheduleKind, wishes: Wishes, button: str) -> Schedule | Reply:
    """What is not mentioned stays as it was. A reply is a question, whose answers come to `button`."""
    if not request.chat.can_post:
        raise RefusalError("I can't start a conversation here, so I can't post daily.")
    database, chat = request.services.database, request.chat
    async with database.transaction():
        current = await current_schedule(request, kind)
        if not wishes.times and current:
            wishes = replace(wishes, times=(current.at,))
        if not wishes.zones and (zone := await chat_zone(request)):
            wishes = replace(wishes, zones=(zone,))
        if asking := _question(wishes, _EXAMPLES[kind], button):
            return asking
        schedule = with_wishes(current or default_schedule(request, kind), wishes)
        at, zone = wishes.times[0], wishes.zones[0]
        next_at = next_run(at, zone, request.services.clock.now(), schedule.last_day)
        schedule = replace(
            schedule, at=at, zone=zone, thread=chat.thread, server=chat.server, next_at=next_at, failures=0
        )
        schedule = replace(schedule, set_by=request.learner.id)
        await save_schedule(database, schedule)
    return schedule


def describe_time(schedule: Schedule, now: datetime) -> str:
    words = f"every day at {schedule.at:%H:%M} ({schedule.zone})."
    if schedule.next_at is None:
        return words
    local = schedule.next_at.astimezone(zone_named(schedule.zone))
    wait = f"in {in_words(schedule.next_at - now)}" if schedule.next_at > now else "due now"
    return f"{words}\nNext: {local:%a} {local.day} {local:%b at %H:%M}, {wait}."


def _question(wishes: Wishes, command: str, button: str) -> Reply | None:
    def choice(label: str, chosen: Wishes) -> Button:
        return Button(label, f"{button}:{_typed(chosen)}")

    if len(wishes.zones) > 1 or wishes.zone_is_guessed or (wishes.times and not wishes.zones):
        zones = wishes.zones[:_MOST_CHOICES] or _USUAL_ZONES
        asked = "Which time zone do you mean?" if wishes.zones else "In which time zone?"
        at = f"{wishes.times[0]:%H:%M}" if len(wishes.times) == 1 else "09:00"
        return _ask(
            f"{asked} For another, name a large city: {command} {at} Berlin",
            [choice(zone, replace(wishes, zones=(zone,))) for zone in zones],
        )
    if len(wishes.times) != 1:
        asked = f"At what time? For another, send: {command} 07:30 Tokyo"
        return _ask(
            "Before or after noon?" if wishes.times else asked,
            [choice(f"{at:%H:%M}", replace(wishes, times=(at,))) for at in wishes.times or _USUAL_TIMES],
        )
    return None


def _ask(words: str, buttons: Sequence[Button]) -> Reply:
    return Reply(text(words), keyboard(*in_rows(buttons, 2)))


def _typed(wishes: Wishes) -> str:
    """Words that read back as the same wishes, ambiguous times included."""
    parts = [f"N{wishes.level}" if wishes.level else "any" if wishes.any_level else ""]
    if len(wishes.times) == 1:
        parts.append(f"{wishes.times[0]:%H:%M}")
    elif wishes.times:
        at = wishes.times[0]
        parts.append(f"{at.hour}:{at.minute:02}" if at.minute else f"{at.hour} o'clock")
    parts += [*wishes.zones, f"x{wishes.questions}" if wishes.questions else ""]
    return " ".join(filter(None, parts))
