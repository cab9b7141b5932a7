"""`chat` and `lookup`: the tutor through the terminal adapter."""

import sys
from collections.abc import Iterator, Sequence
from contextlib import suppress
from io import BufferedIOBase
from pathlib import Path
from typing import cast

from anyio.from_thread import start_blocking_portal
from rich.console import Console

from adapters.cli.errors import CommandError
from adapters.cli.wiring import in_background, opening_services, with_services
from adapters.terminal import PLATFORM, Terminal, draw, printable
from bot import lookup
from bot.access import UNLIMITED
from bot.events import Chat, User
from bot.failures import excuse
from bot.features import RefusalError, Request
from bot.replies import Reply, say
from bot.services import Services
from bot.tutor import Tutor
from bot.typed import command_name, tidy
from corpus_db.home import Home
from corpus_db.learner.errors import StoreError
from corpus_db.learner.learners import find_or_add_learner
from corpus_db.reference.building import background
from corpus_db.textfiles import stream_lines

_WELCOME = """\
Type a Japanese sentence, or /help. A number taps that button.
Start a line with > to reply with your own rewrite. /quit or Ctrl+D leaves.
"""
_EARLY = """\
You can check sentences now. Examples, meanings and drills are still being prepared,
which takes about a minute. If you leave before that, it is done next time.
"""
_READY = "Examples, meanings and drills are ready."
_LEAVING = ("quit", "exit")
_PROMPT = "> "


def chat() -> None:
    is_live = sys.stdin.isatty()
    # A transcript should not depend on how far a build has got, so only a person is answered early.
    opening = opening_services(needs_examples=not (is_live and background.IS_POSSIBLE))
    # The loop has a thread of its own, so that reminders arrive while this one waits for a line.
    with start_blocking_portal() as loop, loop.wrap_async_context_manager(opening) as services:
        tutor = Tutor(services, UNLIMITED)
        terminal = Terminal(tutor, Console(), Path.cwd())
        jobs = [tutor.warm_up(), tutor.run_background({PLATFORM: terminal})] if is_live else []
        if is_live and background.IS_POSSIBLE and not services.reference.has_examples:
            print(_EARLY)
            jobs.append(_add_examples(services))
        with loop.wrap_async_context_manager(in_background(*jobs)):
            for line in _typed_lines() if is_live else _piped_lines():
                if command_name(line) in _LEAVING:
                    break
                loop.call(terminal.enter, line)


async def _add_examples(services: Services) -> None:
    warning = await background.complete_reference(Home.locate())
    await services.reference.reopen()
    news = "\n".join(filter(None, [_READY if services.reference.has_examples else None, warning]))
    print(f"\n{news}\n{_PROMPT}", end="", flush=True)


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
    """Past the tutor, which would turn a failure into an apology and leave the exit status 0."""

    async def ask(services: Services) -> Sequence[Reply]:
        user, chat = User(PLATFORM, "local", "You"), Chat(PLATFORM, "local", has_buttons=False)
        try:
            learner = await find_or_add_learner(services.database, user.platform, user.id)
            return await lookup.look_up(Request(services, learner, user, chat, "", tidy(query)))
        except RefusalError as nothing_found:
            return [say(str(nothing_found))]
        except StoreError:
            raise
        except Exception as error:
            raise CommandError(excuse(error, query)) from error

    console = Console()
    for reply in with_services(ask):
        draw(console, reply.text)
        console.line()
