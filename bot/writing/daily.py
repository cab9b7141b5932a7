"""Sentences sent in reply to a daily post that carries a pair."""

from collections.abc import Sequence

from bot.drills.items.prompts import Prompt
from bot.drills.leaderboard import scored_name
from bot.drills.views import ANSWER_BUTTON
from bot.events import Message
from bot.features import Request, is_number
from bot.replies import Reply, lines
from bot.writing.marking import Result, mark
from corpus_db.learner.writing import daily_prompt, score_sentence


async def take_sentence(request: Request, message: Message) -> Sequence[Reply] | None:
    chat, round_id = (request.chat.platform, request.chat.id), _round_of(message.quoted_buttons)
    if not (round_id and (question := await daily_prompt(request.services.database, chat, round_id))):
        return None
    if not (marked := await mark(request, Prompt.loads(question.item))):
        return None
    score = await _score(request, round_id, marked.result) if question.is_open else "Too late to score."
    return [Reply(lines(marked.text, "", score)), *marked.corrections]


def _round_of(actions: Sequence[str]) -> int | None:
    name, _, fields = (actions[0] if actions else "").partition(":")
    number = fields.partition(":")[0]
    return int(number) if name == ANSWER_BUTTON and is_number(number) else None


async def _score(request: Request, round_id: int, result: Result) -> str:
    if request.user.is_anonymous:
        return "I can't tell anonymous members apart, so this does not score."
    if result is Result.NATIVE:
        return "To score, reply to the day's post with a sentence of your own."
    if result is not Result.USED:
        return "No point for this one. You can reply to the day's post with another try."
    database, now = request.services.database, request.services.clock.now()
    if await score_sentence(database, round_id, request.learner.id, scored_name(request), now):
        return "That is today's writing point. See /leaderboard."
    return "You already have today's writing point."
