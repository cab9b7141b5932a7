"""Progress on standard error: a bar in a terminal, and one line a stage in a log."""

import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from typing import TYPE_CHECKING

from corpus_db.reference.progress import Progress

if TYPE_CHECKING:
    import rich.progress


@contextmanager
def showing_progress() -> Iterator[Progress]:
    """Costs nothing until there is something to report."""
    stages: set[str] = set()
    bar: rich.progress.Progress | None = None

    def report(stage: str, done: int, total: int | None) -> None:
        nonlocal bar
        is_new = stage not in stages
        stages.add(stage)
        if not sys.stderr.isatty():
            if is_new:
                print(f"{stage}…", file=sys.stderr, flush=True)
            return
        bar = bar or stack.enter_context(_bar())
        if is_new:
            for earlier in bar.task_ids:
                bar.remove_task(earlier)
            bar.add_task(stage, total=total, amount="")
        amount = f"{done / total:.0%}" if total else f"{done:,}" if done else ""
        bar.update(bar.task_ids[-1], completed=done, total=total, amount=amount)

    with ExitStack() as stack:
        yield report


def _bar() -> "rich.progress.Progress":
    from rich import progress
    from rich.console import Console

    return progress.Progress(
        progress.TextColumn("{task.description}", markup=False),
        progress.BarColumn(),
        progress.TextColumn("{task.fields[amount]}"),
        progress.TimeElapsedColumn(),
        console=Console(stderr=True),
        transient=True,
    )
