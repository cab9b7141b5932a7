"""Progress on standard error: a bar in a terminal, and one line a stage in a log."""

import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from typing import TYPE_CHECKING

from corpus_db.reference.progress import Progress

if TYPE_CHECKING:
    import rich.progress

_LINES_IN_A_TERMINAL = 100
_LINES_IN_A_LOG = 1000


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


class LineCount:
    """For work that prints as it goes, which a bar would be in the way of. Silent on a short file."""

    def __init__(self, *, is_shown: bool) -> None:
        self._is_terminal = sys.stderr.isatty()
        self._step = _LINES_IN_A_TERMINAL if self._is_terminal else _LINES_IN_A_LOG
        self._next = self._step if is_shown else sys.maxsize
        self._width = 0
        self.was_shown = False

    def show(self, lines: int) -> None:
        if lines < self._next:
            return
        self._next, self.was_shown = lines + self._step, True
        status = f"Checked {lines:,} lines…"
        self._width = len(status) * self._is_terminal
        print(status, end="\r" if self._is_terminal else "\n", file=sys.stderr, flush=True)

    def make_way(self) -> None:
        if self._width and sys.stdout.isatty():
            self.close()

    def close(self) -> None:
        if self._width:
            print(" " * self._width, end="\r", file=sys.stderr, flush=True)
        self._width = 0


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
