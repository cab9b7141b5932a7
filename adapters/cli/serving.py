"""`serve`."""

import asyncio
import logging
import os

from adapters.cli import settings
from adapters.cli.errors import CommandError, warn
from adapters.cli.instance import only_instance
from adapters.cli.wiring import in_background, opening_services
from adapters.connections import connections
from adapters.shared.allocator import share_one_heap
from bot.tutor import Tutor
from corpus_db.home import Home


def serve() -> None:
    for misspelling in settings.misspellings():
        warn(misspelling)
    platforms, access = connections(os.environ), settings.access()
    if not platforms:
        raise CommandError("Set TELEGRAM_BOT_TOKEN or DISCORD_BOT_TOKEN, in the environment or in .env.")
    logging.basicConfig(level=logging.INFO, format="%(asctime)s %(levelname)s %(message)s")
    share_one_heap()
    home = Home.locate()
    with only_instance(home, platforms):
        opening = opening_services()

        async def run() -> None:
            import adapters.serve  # Slow to load, which a refusal need not wait for.

            async with opening as services:
                tutor = Tutor(services, access)
                async with in_background(tutor.warm_up()):
                    await adapters.serve.serve(tutor, platforms, home.path)

        asyncio.run(run())
