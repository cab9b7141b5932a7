"""`doctor`: looks at everything that serving needs, and changes nothing."""

import asyncio
import os
import shutil
import stat
from collections.abc import Iterator
from itertools import chain

from adapters.cli import settings
from adapters.cli.errors import CommandError
from adapters.connections import Diagnosis, connections
from bot.checking.tagger.model import Tagger
from bot.replies import counted
from corpus_db.home import Home
from corpus_db.learner import maintenance
from corpus_db.learner.errors import StoreError
from corpus_db.reference.building.condition import Condition, inspect_store
from corpus_db.reference.building.style_files import survey_styles
from corpus_db.textfiles import MEGABYTE, read_lines

_ROOM_FOR_A_REBUILD = 500 * MEGABYTE


def doctor() -> bool:
    """Whether all is well."""
    home = Home.locate()
    problems = 0
    for each in chain(_folder(home), _learners(home), _reference(home), _tagger(), _settings(), _platforms()):
        print(f"{'ok ' if each.ok else 'FIX'}  {each.subject}: {each.finding}", flush=True)
        if each.remedy:
            print(f"     {each.remedy}")
        problems += not each.ok
    print(f"\n{counted(problems, 'thing')} to fix." if problems else "\nAll is well.")
    return not problems


def _folder(home: Home) -> Iterator[Diagnosis]:
    nearest = next(path for path in (home.path, *home.path.parents) if os.access(path, os.F_OK))
    if not (nearest.is_dir() and os.access(nearest, os.W_OK | os.X_OK)):
        remedy = "Give it to this user, or set SHIKKURI_HOME to another folder."
        yield Diagnosis("Data folder", False, f"{nearest} is not a folder that this user can write", remedy)
        return
    free = shutil.disk_usage(nearest).free
    has_room = free >= _ROOM_FOR_A_REBUILD
    remedy = "" if has_room else f"Free {_ROOM_FOR_A_REBUILD // MEGABYTE} MB, which a rebuild needs."
    yield Diagnosis("Data folder", has_room, f"{home.path}, {free // MEGABYTE:,} MB free", remedy)


def _learners(home: Home) -> Iterator[Diagnosis]:
    try:
        version = maintenance.verify(home.learners)
    except (StoreError, OSError) as error:
        yield Diagnosis("Learner store", False, str(error))
        return
    if not version:
        yield Diagnosis("Learner store", True, "none yet; it is made at first use")
    elif not os.access(home.learners, os.W_OK):
        yield Diagnosis("Learner store", False, "read-only", f"Let this user write {home.learners}.")
    else:
        upgrade = "; the next start upgrades it" if version < maintenance.newest_format() else ""
        yield Diagnosis("Learner store", True, f"sound, format {version}{upgrade}")


def _reference(home: Home) -> Iterator[Diagnosis]:
    condition = inspect_store(home)
    remedy = "Run `shikkuri build`; with no network, add --archive FILE."
    is_ready = condition is Condition.READY
    yield Diagnosis("Reference store", is_ready, condition.value, "" if is_ready else remedy)
    for problem in survey_styles(home).problems:
        yield Diagnosis("Added style", False, problem)


def _tagger() -> Iterator[Diagnosis]:
    fault = Tagger().fault
    yield Diagnosis("Sentence model", not fault, fault or "sound")


def _settings() -> Iterator[Diagnosis]:
    if (path := settings.env_file()) and "_TOKEN" in "".join(read_lines(path)):
        is_exposed = os.name == "posix" and bool(path.stat().st_mode & stat.S_IROTH)
        finding = f"{path} holds tokens and every user can read it" if is_exposed else str(path)
        yield Diagnosis("Settings file", not is_exposed, finding, f"Run `chmod 600 {path}`." * is_exposed)
    for misspelling in settings.misspellings():
        yield Diagnosis("Settings", False, misspelling)
    try:
        access = settings.access()
        settings.agreement()
    except CommandError as error:
        yield Diagnosis("Settings", False, str(error))
        return
    listed = f"{counted(len(access.users), 'listed user')} and {counted(len(access.chats), 'listed chat')}"
    yield Diagnosis("Access", True, listed if access.users or access.chats else "open to everyone")


def _platforms() -> Iterator[Diagnosis]:
    if platforms := connections(os.environ):
        from adapters.serve import diagnose

        yield from asyncio.run(diagnose(platforms))
    else:
        remedy = "Set TELEGRAM_BOT_TOKEN or DISCORD_BOT_TOKEN to serve."
        yield Diagnosis("Tokens", True, "none set, so only the terminal is available", remedy)
