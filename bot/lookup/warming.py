"""Loads what the first look-up would otherwise load on the event loop."""

import asyncio

from bot.services import Services
from corpus_db.reference.classroom import is_obscene, is_suitable


async def warm_up(_: Services) -> None:
    for classroom_filter in (is_obscene, is_suitable):
        await asyncio.to_thread(classroom_filter, "薬")
