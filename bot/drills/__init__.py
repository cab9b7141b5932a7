"""The daily drill: its items, its schedule and its scores."""

from functools import partial

from bot.drills.commands import SETUP_BUTTON, choose_setting, drill, follow_chat
from bot.drills.items.pool import warm_up
from bot.drills.leaderboard import leaderboard
from bot.drills.rounds import prepare_round, take_answer
from bot.drills.scheduler import run_schedules
from bot.drills.views import ANSWER_BUTTON
from bot.features import Command, Feature
from corpus_db.learner.drills_schedules import ScheduleKind

FEATURE = Feature(
    "Daily drill",
    commands=(
        Command(
            "drill",
            "Set up a daily quiz, or take one now",
            drill,
            argument="daily TIME ZONE | now | writing on | status | off",
            needs_admin=True,
        ),
        Command("leaderboard", "Show the week's scores and streaks", leaderboard, "hide | show"),
    ),
    buttons={ANSWER_BUTTON: take_answer, SETUP_BUTTON: choose_setting},
    on_chat_change=follow_chat,
    background=partial(run_schedules, ScheduleKind.DRILL, prepare_round),
    warm_up=warm_up,
)
