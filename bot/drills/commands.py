"""/drill daily, off, status, now and writing."""

import re
from collections.abc import Sequence
from dataclasses import replace
from datetime import timedelta

from bot.drills.calendar import local_day
from bot.drills.items.pool import pool_of
from bot.drills.rounds import prepare_round
from bot.drills.setup import current_schedule, default_schedule, describe_time, set_schedule, with_wishes
from bot.drills.times import MOST_QUESTIONS, read_wishes
from bot.events import ChatClosed, ChatMoved
from bot.features import RefusalError, Request
from bot.replies import Placement, Reply, bold, counted, say
from bot.services import Services
from bot.typed import folded
from corpus_db.learner.drills_schedules import (
    Schedule,
    ScheduleKind,
    find_schedule,
    move_chat,
    note_asker,
    save_schedule,
    stop_schedules,
    was_asked,
)

SETUP_BUTTON = "drillset"
_QUESTION_LIFE = timedelta(hours=1)
_WORDS = ("daily", "on", "start", "now", "off", "stop", "writing", "write")
_USAGE = (
    "/drill daily 09:00 Tokyo – a question every day\n"
    f"/drill daily 9pm UTC+9 N4 3 – with a level (N5 to N1) and up to {MOST_QUESTIONS} questions\n"
    "/drill writing on – add a pair to write a sentence with\n"
    "/drill now – a drill at once\n"
    "/drill status – when the next one comes\n"
    "/drill off – stop"
)


async def drill(request: Request) -> Sequence[Reply]:
    typed = folded(request.argument)
    word, rest = re.split("(?![a-z])", typed, maxsplit=1)
    if not typed or word in ("status", "help"):
        return [await _status(request, with_usage=word != "status")]
    if word not in _WORDS and not re.search("[0-9時]|noon", typed):
        raise RefusalError(f"I didn't understand that. Try:\n{_USAGE}")
    if request.user.admin_check_failed:
        raise RefusalError("I couldn't check whether you are an admin here. Please try again in a moment.")
    if not (request.user.is_admin or request.chat.is_private):
        raise RefusalError("Only this chat's admins can do that. /drill now works in a private chat with me.")
    if word in ("off", "stop"):
        return [await _stop(request)]
    if word in ("writing", "write"):
        return [await _set_writing(request, rest.strip())]
    if word == "now":
        return [await _drill_now(request, rest)]
    if word in ("daily", "on", "start"):
        return [await _set_daily(request, rest)]
    wishes = read_wishes(typed)
    if not wishes.times and not await current_schedule(request, ScheduleKind.DRILL):
        raise RefusalError(f"Now, or every day? Try:\n{_USAGE}")
    return [await _set_daily(request, typed)]


async def choose_setting(request: Request) -> Sequence[Reply]:
    since = request.services.clock.now() - _QUESTION_LIFE
    if not await was_asked(request.services.database, request.learner.id, request.chat.id, since):
        raise RefusalError("That is for the admin who has just asked. An admin can send /drill daily again.")
    return [replace(await _set_daily(request, request.argument), placement=Placement.EDIT)]


async def follow_chat(services: Services, change: ChatClosed | ChatMoved) -> None:
    database, chat = services.database, change.chat
    if isinstance(change, ChatMoved):
        await move_chat(database, chat.platform, chat.id, change.new_id)
        return
    schedule = await find_schedule(database, ScheduleKind.DRILL, chat.platform, chat.id)
    if chat.thread is None or (schedule and schedule.thread == chat.thread):
        await stop_schedules(database, chat.platform, chat.id)


async def _set_daily(request: Request, typed: str) -> Reply:
    pool_of(request.services).require_examples()
    result = await set_schedule(request, ScheduleKind.DRILL, read_wishes(typed), SETUP_BUTTON)
    if isinstance(result, Schedule):
        return _described(request, result)
    if request.user.is_anonymous:
        # Their tap would come under their own name, which nothing ties to this request.
        labels = ", ".join(button.label for row in result.buttons for button in row)
        return say(result.text, f"\nPlease send the command again, in full. The choices: {labels}.")
    if request.user.is_admin or request.chat.is_private:
        await note_asker(
            request.services.database, request.learner.id, request.chat.id, request.services.clock.now()
        )
    return result


async def _set_writing(request: Request, typed: str) -> Reply:
    if typed not in ("on", "off"):
        raise RefusalError("Send /drill writing on, or /drill writing off.")
    async with request.services.database.transaction():
        schedule = await current_schedule(request, ScheduleKind.DRILL)
        if not schedule or not schedule.next_at:
            raise RefusalError(
                "The pair comes with the daily drill, so start that first: /drill daily 09:00 Tokyo"
            )
        schedule = replace(schedule, has_writing=typed == "on")
        await save_schedule(request.services.database, schedule)
    return _described(request, schedule)


def _described(request: Request, schedule: Schedule) -> Reply:
    level = f"level N{schedule.level}" if schedule.level else "mixed levels"
    questions = counted(schedule.questions, "question") + " and a pair to write with" * schedule.has_writing
    elsewhere = "\nIt goes to the topic where it was set." if schedule.thread != request.chat.thread else ""
    when = describe_time(schedule, request.services.clock.now())
    return say(bold("The daily drill is on"), f": {questions}, {level}, {when}{elsewhere}")


async def _status(request: Request, *, with_usage: bool) -> Reply:
    schedule = await current_schedule(request, ScheduleKind.DRILL)
    if not schedule or not schedule.next_at:
        return say(f"There is no daily drill here.\n\n{_USAGE}")
    return say(_described(request, schedule).text, _trouble(schedule), f"\n\n{_USAGE}" if with_usage else "")


def _trouble(schedule: Schedule) -> str:
    if not schedule.failures:
        return ""
    return (
        f"\n\n⚠️ I could not post it, after {counted(schedule.failures, 'attempt')}, and will keep trying. "
        "Check that I may see this chat and write in it, and that its topic is open. "
        "/drill daily moves the drill to where you send it."
    )


async def _stop(request: Request) -> Reply:
    if await stop_schedules(
        request.services.database, request.chat.platform, request.chat.id, ScheduleKind.DRILL
    ):
        return say("The daily drill is off. /drill daily starts it again at the same time.")
    return say("There is no daily drill here.")


async def _drill_now(request: Request, typed: str) -> Reply:
    usual = await current_schedule(request, ScheduleKind.DRILL) or default_schedule(
        request, ScheduleKind.DRILL
    )
    schedule = with_wishes(usual, read_wishes(typed, with_time=False))
    today = local_day(request.services.clock.now(), schedule.zone)
    publish = await prepare_round(request.services, schedule, today, is_daily=False)
    post = await publish()
    assert post
    return post.reply
