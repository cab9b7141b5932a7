"""The operator's settings: environment variables, and the `.env` file behind them."""

import io
import os
import re
import unicodedata
from difflib import get_close_matches
from pathlib import Path

from adapters.cli.errors import CommandError
from bot.access import Access
from corpus_db.home import Home
from corpus_db.textfiles import MEGABYTE, read_lines

_NAMES = (
    "DISCORD_BOT_TOKEN",
    "SHIKKURI_AGREEMENT",
    "SHIKKURI_ALLOWED_CHATS",
    "SHIKKURI_ALLOWED_USERS",
    "SHIKKURI_ARCHIVE",
    "SHIKKURI_ENV_FILE",
    "SHIKKURI_HOME",
    "SHIKKURI_PACING",
    "SHIKKURI_PER_MINUTE",
    "TELEGRAM_BOT_TOKEN",
)
_ID = re.compile("((telegram|discord):)?-?[0-9]+")


def env_file() -> Path | None:
    if chosen := _text("SHIKKURI_ENV_FILE"):
        return Path(chosen).expanduser()
    # A folder called .env is somebody's virtual environment.
    return next((path for path in (Path(".env"), Home.locate().path / ".env") if path.is_file()), None)


def load_env_file() -> None:
    """A variable that is already set wins."""
    if path := env_file():
        from dotenv.parser import parse_stream

        for line in parse_stream(io.StringIO("\n".join(read_lines(path, largest=MEGABYTE)))):
            if line.error or (line.key and (line.value is None or "\0" in line.original.string)):
                # Skipping it could leave an allow-list unset. It may hold a token, so it is not quoted.
                text = line.original.string
                number = line.original.line + text[: len(text) - len(text.lstrip())].count("\n")
                raise CommandError(f"Line {number} of {path} is not of the form NAME=value.")
            if line.key and line.value:
                os.environ.setdefault(line.key, line.value)


def misspellings() -> list[str]:
    return [
        f"{name} is not a setting. Did you mean {meant}?"
        for name in sorted(os.environ.keys() - _NAMES)
        for meant in get_close_matches(name.upper(), _NAMES, 1, cutoff=0.85)
    ]


def access() -> Access:
    per_minute = _whole_number("SHIKKURI_PER_MINUTE", Access().per_minute or 0, least=0)
    return Access(_ids("SHIKKURI_ALLOWED_USERS"), _ids("SHIKKURI_ALLOWED_CHATS"), per_minute or None)


def agreement() -> int:
    from bot.services import DEFAULT_AGREEMENT

    return _whole_number("SHIKKURI_AGREEMENT", DEFAULT_AGREEMENT, least=1)


def _whole_number(name: str, default: int, least: int) -> int:
    value = _text(name) or str(default)
    if not value.isdecimal() or int(value) < least:
        raise CommandError(f"{name} must be a whole number, {least} or more, not {value!r}.")
    return int(value)


def _text(name: str) -> str:
    return os.environ.get(name, "").strip()


def _ids(name: str) -> frozenset[str]:
    listed = unicodedata.normalize("NFKC", _text(name)).lower()
    ids = re.findall(r"[^\s,;、]+", listed) or [listed] * bool(listed)
    for each in ids:
        if not _ID.fullmatch(each):
            raise CommandError(f"{name} takes numeric ids such as 123 or telegram:123, not {each!r}.")
    return frozenset(ids)
