"""Loads what the first look-ups would otherwise load on the event loop."""

import asyncio

from bot.lookup.partners import frames_of
from bot.services import Services

# They have the most partners. Listing those also loads the classroom filter.
_COMMONEST = ("為る", "有る", "居る", "成る")


async def warm_up(services: Services) -> None:
    for lemma in _COMMONEST:
        await asyncio.to_thread(frames_of, services.usage, lemma)
