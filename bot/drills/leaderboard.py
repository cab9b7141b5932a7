"""/leaderboard."""

from collections.abc import Sequence
from datetime import timedelta
from itertools import takewhile

from bot.account.ownership import refuse_anonymous
from bot.features import Request
from bot.replies import Reply, Text, bold, lines, say, text
from bot.typed import folded
from corpus_db.learner.drills import Score, attendance, scores_since
from corpus_db.learner.learners import set_scored_name

_WEEK = timedelta(days=7)
_SHOWN = 10
_LONGEST_NAME = 24


def streak(days: Sequence[bool]) -> int:
    """How many days in a row, given the latest first. That one is not over, so does not break it."""
    return sum(days[:1]) + sum(takewhile(bool, days[1:]))


def scored_name(request: Request) -> str:
    return "" if request.learner.hides_name else request.user.name


async def leaderboard(request: Request) -> Sequence[Reply]:
    if (typed := folded(request.argument)).startswith(("hide", "show")):
        return [await _hide_or_show(request, hides=typed.startswith("hide"))]
    database, chat = request.services.database, (request.chat.platform, request.chat.id)
    scores = await scores_since(database, chat, request.services.clock.now() - _WEEK)
    if not scores:
        return [say("Nobody has answered a drill here in the last 7 days. See /drill.")]
    rows: list[str | Text] = [text(bold("Leaderboard"), " · last 7 days")]
    for place, score in enumerate(scores):
        if place < _SHOWN or score.learner_id == request.learner.id:
            rank = 1 + sum(other.correct > score.correct for other in scores)
            rows.append(_row(rank, score, streak(await attendance(database, chat, score.learner_id))))
    if len(scores) > _SHOWN:
        rows.append(f"{len(scores)} members took part.")
    return [Reply(lines(*rows))]


async def _hide_or_show(request: Request, *, hides: bool) -> Reply:
    refuse_anonymous(request)
    await set_scored_name(request.services.database, request.learner.id, None if hides else request.user.name)
    if hides:
        return say("✓ Every leaderboard now shows you as “Someone”. /leaderboard show undoes this.")
    return say("✓ Leaderboards show your name. /leaderboard hide hides it.")


def _row(rank: int, score: Score, days: int) -> Text:
    name = " ".join(score.name.split())[:_LONGEST_NAME] or "Someone"
    run = f" · 🔥 {days}-day streak" if days > 1 else ""
    return text(f"{rank}. ", bold(name), f": {score.correct} of {score.answered} right{run}")
