"""`learn` and `confusions`: what teachers add to the confusion set, and what they read from it."""

import re
from pathlib import Path

from adapters.cli.errors import CommandError
from adapters.cli.output import print_json, print_table
from adapters.cli.wiring import with_services
from bot.learning import confusions
from bot.learning.importing import ImportSummary, compare_columns, learn_from
from bot.replies import counted
from bot.services import Services
from corpus_db.textfiles import MEGABYTE, Corrections, read_corrections, write_table

LARGEST_TABLE = 20 * MEGABYTE

_LESSONS_LISTED = 20
_LINES_LISTED = 10
_KEPT = "(kept as written)"

Table = tuple[tuple[str, ...], list[tuple[object, ...]]]


def learn(path: Path, encoding: str | None, columns: str | None) -> None:
    tables = read_corrections(path, encoding, _columns(columns) if columns else None, LARGEST_TABLE)

    async def learn_all(services: Services) -> list[ImportSummary]:
        for table in tables:
            if not table.is_order_stated:
                _confirm_order(services, table)
        return [await learn_from(services, table.rows) for table in tables]

    for table, summary in zip(tables, with_services(learn_all), strict=True):
        if len(tables) > 1:
            print(f"{table.name}:")
        _print_summary(summary)


def _confirm_order(services: Services, table: Corrections) -> None:
    order = compare_columns(services, table.rows)
    if order.is_as_given:
        return
    first, second = (column + 1 for column in table.columns)
    problem = "look reversed" if order.is_reversed else "could be either way round"
    raise CommandError(
        f"Nothing was learnt: the columns of {table.name} {problem}, and no header says which is which. "
        f"Of {counted(order.compared, 'row')} compared, column {first} looks like the learner's in "
        f"{order.as_given} and column {second} in {order.reversed}. Name the learner's column first: "
        f"--columns {second},{first} or --columns {first},{second}."
    )


def _columns(typed: str) -> tuple[int, int]:
    match = re.fullmatch(r"([1-9][0-9]?)[, ]+([1-9][0-9]?)", typed.strip())
    if not match or match[1] == match[2]:
        raise CommandError(f"--columns takes two different column numbers, as in 2,3, not {typed!r}.")
    return int(match[1]) - 1, int(match[2]) - 1


def _print_summary(summary: ImportSummary) -> None:
    known = f"; {summary.already_known:,} imported before" if summary.already_known else ""
    print(f"Read {counted(summary.rows, 'row')}. Learnt {counted(summary.added, 'correction')}{known}.")
    for (written, meant), times in summary.learnt.most_common(_LESSONS_LISTED):
        print(f"  {written} → {meant}" + (f" ×{times}" if times > 1 else ""))
    if (more := len(summary.learnt) - _LESSONS_LISTED) > 0:
        print(f"  …and {more:,} more, which `shikkuri confusions` lists.")
    for reason, numbers in summary.skipped.items():
        listed = ", ".join(map(str, numbers[:_LINES_LISTED])) + (", …" if numbers[_LINES_LISTED:] else "")
        print(
            f"Skipped {counted(len(numbers), 'row')}: {reason} (line{'s' if numbers[1:] else ''} {listed})."
        )


def list_confusions(top: int | None, export: Path | None, *, as_json: bool) -> None:
    header, rows = _commonest(top) if top else _learnt()
    if as_json:
        for row in rows:
            print_json(dict(zip(header, row, strict=True)))
    elif export:
        write_table(export, [header, *rows])
        print(f"Wrote {counted(len(rows), 'row')} to {export}.")
    elif rows:
        print_table(header, ([_KEPT if cell == "" else cell for cell in row] for row in rows))
    else:
        print(
            "Nothing has been learnt yet. It comes from fixes that learners accept and from `shikkuri learn`."
        )


def _learnt() -> Table:
    return ("written", "meant", "pattern", "learners", "taught", "counts_for"), [
        (each.written, each.meant, each.pattern, each.learners, each.taught, each.reach.value)
        for each in with_services(confusions.learnt)
    ]


def _commonest(limit: int) -> Table:
    return ("written", "meant", "learners", "taught"), [
        (each.written, " / ".join(each.meant), each.learners, each.taught)
        for each in with_services(lambda services: confusions.commonest_errors(services, limit))
    ]


def remove_confusion(written: str, meant: str | None) -> None:
    removed = with_services(lambda services: confusions.remove(services, written, meant))
    if not removed:
        subject = f"{written} → {meant}" if meant else written
        raise CommandError(f"Nothing was learnt about {subject}. `shikkuri confusions` lists what was.")
    for each in removed:
        print(f"Removed {each.written} → {each.meant or _KEPT}")
