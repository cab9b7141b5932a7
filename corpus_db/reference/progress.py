"""How long jobs report."""

from collections.abc import Callable

Progress = Callable[[str, int, int | None], None]
"""Given the stage, how much of it is done, and its total if that is known."""


def silent(stage: str, done: int, total: int | None) -> None:
    """Reports nothing."""
