"""Posts a round of questions, and takes the answers."""

import random
from collections.abc import Sequence
from dataclasses import replace
from datetime import date, timedelta
from functools import partial

from bot.drills.items.item import OPTIONS, Item
from bot.drills.items.pool import pool_of
from bot.drills.items.prompts import Prompt, new_prompt
from bot.drills.leaderboard import scored_name
from bot.drills.scheduler import Post, Publish
from bot.drills.views import KANA_FROM, drill_post, invitation, verdict
from bot.features import RefusalError, Request, numbers_in
from bot.replies import Reply, lines, notice, say
from bot.services import Services
from corpus_db.learner import drills
from corpus_db.learner.cards import add_card
from corpus_db.learner.drills_schedules import Schedule
from corpus_db.learner.learners import learner_by_id
from corpus_db.learner.writing import add_daily_prompt, daily_prompt

NO_REPEAT = timedelta(days=90)
_TROUBLES_CONSIDERED = 50


async def prepare_round(
    services: Services, schedule: Schedule, day: date, *, is_daily: bool = True
) -> Publish:
    database, now = services.database, services.clock.now()
    chat = (schedule.platform, schedule.chat_id)
    if is_daily and (recorded := await drills.daily_round(database, chat, day)):
        return partial(_post_again, services, schedule, recorded)
    # A day's margin, since a post's hour moves with daylight saving.
    oldest = now - NO_REPEAT - timedelta(days=1)
    asked = await drills.asked_since(database, chat, oldest)
    items = await pool_of(services).pick(
        schedule.questions,
        schedule.level,
        random.Random(),
        avoid=asked,
        troubles=await drills.troubles(database, chat, _TROUBLES_CONSIDERED),
    )
    if not items:
        raise RefusalError("This chat has had every question I know in the last 90 days.")

    prompt = None
    if is_daily and schedule.has_writing:
        prompt = await new_prompt(services, schedule.level, {*asked, *(item.collocation for item in items)})

    async def publish() -> Post:
        async with database.transaction():
            await drills.drop_questions_before(database, chat, oldest)
            stored = [(item.collocation, item.dumps()) for item in items]
            round_id = await drills.add_round(
                database, chat, schedule.owner_id, day, now, stored, is_daily=is_daily
            )
            if prompt:
                await add_daily_prompt(database, round_id, prompt.collocation, prompt.dumps())
            reply = await _post_of(services, schedule, round_id)
        return Post(reply, partial(drills.remove_round, database, round_id))

    return publish


async def _post_again(services: Services, schedule: Schedule, recorded: drills.Round) -> Post | None:
    """After a crash. It may have arrived all the same, so the round stays, and both copies' buttons work."""
    return Post(await _post_of(services, schedule, recorded.id)) if recorded.is_untouched else None


async def _post_of(services: Services, schedule: Schedule, round_id: int) -> Reply:
    database, chat = services.database, (schedule.platform, schedule.chat_id)
    items = [Item.loads(outcome.item) for outcome in await drills.outcomes_of(database, round_id)]
    earlier = await drills.round_before(database, chat, round_id)
    last = await drills.outcomes_of(database, earlier) if earlier else []
    owner = await learner_by_id(database, schedule.owner_id) if schedule.owner_id else None
    post = drill_post(round_id, items, last, schedule.level, owner)
    if not (question := await daily_prompt(database, chat, round_id)):
        return post
    with_kana = owner.readings if owner else (schedule.level or KANA_FROM) >= KANA_FROM
    return replace(
        post, text=lines(post.text, "", invitation(Prompt.loads(question.item), with_kana=with_kana))
    )


async def take_answer(request: Request) -> Sequence[Reply]:
    round_id, position, choice = numbers_in(request.argument, 3)
    if request.user.is_anonymous:
        raise RefusalError("I can't tell anonymous members apart, so please answer as yourself.")
    database, chat = request.services.database, request.chat
    async with database.transaction():
        question = await drills.find_question(database, (chat.platform, chat.id), round_id, position)
        if not question or choice >= OPTIONS:
            raise RefusalError("That drill is over.")
        item = Item.loads(question.item)
        earlier = await drills.earlier_choice(database, round_id, position, request.learner.id)
        if earlier is not None:
            words = f"Your first answer counts. {verdict(item, earlier)}"
        elif question.is_open:
            await _record(request, item, round_id, position, choice)
            words = verdict(item, choice)
        else:
            words = f"Too late to score. {verdict(item, choice)}"
    # A notice fades, which only a group has reason to put up with.
    return [say(words) if chat.is_private else notice(words)]


async def _record(request: Request, item: Item, round_id: int, position: int, choice: int) -> None:
    database, now, learner_id = request.services.database, request.services.clock.now(), request.learner.id
    is_right = choice == item.answer
    await drills.add_answer(
        database,
        round_id,
        position,
        learner_id,
        name=scored_name(request),
        choice=choice,
        correct=is_right,
        now=now,
    )
    if not is_right:
        mistake = item.written_as(choice)
        await add_card(database, learner_id, item.collocation, f"drill:{round_id}:{position}", now, mistake)
