"""Loads what the first messages would otherwise wait for."""

import asyncio

from bot.conversation.intents import readings_of
from bot.services import Services
from corpus_db.japanese.reading.readings import reading_of

# Between them these need the kana model and the verbs with the most partners.
_TEXT = (
    "まいあさ くすりをたべます。将棋を遊ぶ。会を持つ。声をあげる。猫がある。夢をする。宿題を作る。雪に来る。"
    "がこうで書きて。"
)


async def warm_up(services: Services) -> None:
    await asyncio.to_thread(services.checker.check, _TEXT)
    await asyncio.to_thread(reading_of, _TEXT)
    await asyncio.to_thread(readings_of, "what is 薬")
