"""`drill`: questions on paper or as JSON."""

from collections.abc import Sequence
from pathlib import Path

from adapters.cli.errors import CommandError, warn
from adapters.cli.output import print_json
from adapters.cli.wiring import with_services
from bot.checking.undressing import plain_text
from bot.drills.items.item import Item
from bot.drills.worksheet import items_from_text, printable_test, sample_items
from bot.replies import counted
from corpus_db.textfiles import MEGABYTE, read_prose

LARGEST_TEXT = 10 * MEGABYTE
_LONGEST_PASSAGE = 2000


def sample(count: int, level: int | None, seed: int | None, *, as_json: bool) -> None:
    items = with_services(lambda services: sample_items(services, count, level, seed))
    _print(items, count, as_json=as_json)


def from_file(
    path: Path, encoding: str | None, count: int | None, seed: int | None, *, as_json: bool
) -> None:
    passages = read_prose(path, encoding, largest=LARGEST_TEXT, split_at=_LONGEST_PASSAGE)
    lines = [line for passage in passages for line in plain_text(passage).split("\n")]
    items = with_services(lambda services: items_from_text(services, lines, count, seed))
    if not items:
        raise CommandError(f"{path} has no collocation with exactly one right answer. Try a longer text.")
    _print(items, count, as_json=as_json)


def _print(items: Sequence[Item], wanted: int | None, *, as_json: bool) -> None:
    if as_json:
        for item in items:
            print_json(item.as_json())
    else:
        print(printable_test(items))
    if wanted and len(items) < wanted:
        warn(f"Only {counted(len(items), 'question')} could be made.")
