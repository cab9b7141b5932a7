"""Counts the textbook pairs that stand on the first page of their noun."""

import argparse
import asyncio
from pathlib import Path
from tempfile import TemporaryDirectory

from bot.access import UNLIMITED
from bot.events import Chat, Message, User
from bot.lookup.examples import examples_button
from bot.services import open_services
from bot.tutor import Tutor
from corpus_db.home import Home
from corpus_db.reference.dictionary_pairs import stated_pairs
from corpus_db.textfiles import read_lines


async def missing(reference: Path, rows: list[list[str]]) -> list[str]:
    with TemporaryDirectory() as folder:
        home = Home(Path(folder))
        home.reference.symlink_to(reference)
        async with open_services(home) as services:
            tutor, user, chat = Tutor(services, UNLIMITED), User("test", "1", ""), Chat("test", "1")
            missed = []
            for noun, phrase in rows:
                (card,) = await tutor.handle(Message(phrase, user, chat, f"/lookup {noun}"))
                wanted = [examples_button(services.usage.resolve(pair)) for pair in stated_pairs(phrase)]
                shown = {button.action for row in card.buttons for button in row}
                if not any(button.action in shown for button in wanted):
                    missed.append(phrase)
            return missed


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("pairs", type=Path, help="a table of a noun and a phrase on each line")
    options = parser.parse_args()
    reference = Home.locate().reference.absolute()
    if not reference.exists():
        parser.error("there is no reference store yet: any shikkuri command builds it")
    rows = [line.split("\t") for line in read_lines(options.pairs) if line and not line.startswith("#")]
    missed = asyncio.run(missing(reference, rows))
    print(f"{len(rows) - len(missed)} of {len(rows)} are on the first page. Missing:", *missed)


if __name__ == "__main__":
    main()
