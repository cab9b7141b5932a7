"""`chat` and `lookup`: the tutor through the terminal adapter."""

import sys
from collections.abc import Iterator
from contextlib import suppress
from io import BufferedIOBase
from pathlib import Path
from typing import cast

from anyio.from_thread import start_blocking_portal
from rich.console import Console

from adapters.cli.wiring import in_background, opening_services, with_services
from adapters.terminal import PLATFORM, Terminal, printable
from bot.access import UNLIMITED
from bot.services import Services
from bot.tutor import Tutor
from bot.typed import command_name
from corpus_db.textfiles import stream_lines

_WELCOME = """\
Type a Japanese sentence, or /help. A number taps that button.
Start a line with > to reply with your own rewrite. /quit or Ctrl+D leaves.
"""
_LEAVING = ("quit", "exit")
_PROMPT = "> "


def chat() -> None:
    is_live = sys.stdin.isatty()
    opening = opening_services()
    # The loop has a thread of its own, so that reminders arrive while this one waits for a line.
    with start_blocking_portal() as loop, loop.wrap_async_context_manager(opening) as services:
        tutor = Tutor(services, UNLIMITED)
        terminal = Terminal(tutor, Console(), Path.cwd())
        jobs = (tutor.warm_up(), tutor.run_background({PLATFORM: terminal})) if is_live else ()
        with loop.wrap_async_context_manager(in_background(*jobs)):
            for line in _typed_lines() if is_live else _piped_lines():
                if command_name(line) in _LEAVING:
                    break
                loop.call(terminal.enter, line)


def _typed_lines() -> Iterator[str]:
    with suppress(ImportError):
        import readline  # noqa: F401 - importing it gives input() editing and history.
    print(_WELCOME)
    with suppress(EOFError, KeyboardInterrupt):
        while True:
            yield input(_PROMPT)
    print()


def _piped_lines() -> Iterator[str]:
    """Echoed, so that the output reads as a transcript."""
    for line in stream_lines(cast(BufferedIOBase, sys.stdin.buffer), "standard input"):
        print(f"{_PROMPT}{printable(line)}", flush=True)
        yield line


def look_up(query: str) -> None:
    async def ask(services: Services) -> None:
        terminal = Terminal(Tutor(services, UNLIMITED), Console(), Path.cwd(), has_buttons=False)
        await terminal.enter(f"/lookup {query}")

    with_services(ask)
