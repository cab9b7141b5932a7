"""Hands a plain question to the feature that answers it."""

import re
from collections.abc import Sequence
from dataclasses import replace

from bot.conversation.actions import ASK, expired, numbers
from bot.conversation.checked import open_draft
from bot.conversation.checking import check_text, new_draft
from bot.conversation.intents import Intent, Reading, readings_of
from bot.conversation.wording import short
from bot.features import RefusalError, Request
from bot.lookup import look_up
from bot.lookup.compare import compare
from bot.replies import Button, Reply, keyboard, text
from corpus_db.learner.drafts import add_draft


async def answer_question(request: Request, readings: Sequence[Reading]) -> Sequence[Reply]:
    if len(readings) == 1:
        try:
            return await _follow(request, readings[0])
        except RefusalError:
            # Japanese that names nothing in the dictionary was a sentence after all.
            if re.search("[A-Za-z「『]", request.argument):
                raise
            return [await check_text(request, request.argument)]
    draft = new_draft(request, request.argument)
    draft = await add_draft(request.services.database, draft, draft.sent_at)
    buttons = (
        [Button(_label(reading, draft.text), f"{ASK}:{draft.id}:{at}")] for at, reading in enumerate(readings)
    )
    return [Reply(text("I'm not sure what you are asking. Which shall I do?"), keyboard(*buttons))]


async def choose_reading(request: Request) -> Sequence[Reply]:
    draft_id, index = numbers(request.argument, 2)
    readings = readings_of((await open_draft(request, draft_id)).text)
    if index >= len(readings):
        raise expired()
    return await _follow(request, readings[index])


def _label(reading: Reading, typed: str) -> str:
    subjects = short(" and ".join(reading.subjects).replace("\n", " and "))
    if reading.intent is Intent.CHECK:
        return "Check my sentence" if reading.subjects == (typed,) else f"Check {subjects}"
    return f"Compare {subjects}" if reading.intent is Intent.COMPARE else f"Look up {subjects}"


async def _follow(request: Request, reading: Reading) -> Sequence[Reply]:
    request = replace(request, argument=" vs ".join(reading.subjects), quoted=None)
    if reading.intent is Intent.CHECK:
        return [await check_text(request, request.argument)]
    return await (compare if reading.intent is Intent.COMPARE else look_up)(request)
