"""Personal review of accepted fixes and missed drill items."""

from collections.abc import Sequence
from functools import partial

from bot.drills.scheduler import run_schedules
from bot.features import Command, Feature, Request
from bot.replies import Reply
from bot.review import reminder, session
from bot.review.export import export
from bot.review.stats import stats
from corpus_db.learner.drills_schedules import ScheduleKind
from corpus_db.learner.writing import close_prompt


async def _review(request: Request) -> Sequence[Reply]:
    """What is typed next is no longer an answer to /write."""
    await close_prompt(request.services.database, request.learner.id)
    return await session.review(request)


FEATURE = Feature(
    "Review",
    commands=(
        Command("review", "Practise what you got wrong", _review, private_only=True),
        Command(
            "remind", "Get a daily reminder to review", reminder.remind, "TIME ZONE | off", private_only=True
        ),
        Command("stats", "Show your streak, accuracy and errors by kind", stats, private_only=True),
        Command("export", "Get your cards as an Anki deck", export, private_only=True),
    ),
    buttons={
        session.NEXT_BUTTON: _review,
        session.ANSWER_BUTTON: session.take_answer,
        session.SHOW_BUTTON: session.show_answer,
        reminder.SETUP_BUTTON: reminder.choose_setting,
    },
    background=partial(run_schedules, ScheduleKind.REMINDER, reminder.prepare_reminder),
)
