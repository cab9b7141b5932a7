"""Keeps tokens and learners' sentences out of the log, whoever writes to it."""

import logging
import re
import traceback
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Any
from urllib.parse import quote

# Below these levels the libraries log addresses, which hold the token, and whole messages.
_LIBRARY_LEVELS = {
    "telegram": logging.CRITICAL,
    "discord": logging.WARNING,
    "discord.client": logging.ERROR,  # It warns at every start that voice is not installed.
}
_PASSWORD_IN_ADDRESS = re.compile(r"(?<=://)[^/@\s]+@")


def redact(words: str, tokens: Iterable[str]) -> str:
    for token in tokens:
        words = words.replace(token, "[token]").replace(quote(token), "[token]")
    return _PASSWORD_IN_ADDRESS.sub("", words)


@contextmanager
def discreet_logging(tokens: Iterable[str]) -> Iterator[None]:
    """Quietens the chat libraries, and redacts every record and traceback as it is made."""
    secrets = tuple(tokens)
    make_record = logging.getLogRecordFactory()

    def make_redacted_record(*args: Any, **kwargs: Any) -> logging.LogRecord:  # noqa: ANN401
        record = make_record(*args, **kwargs)
        record.msg, record.args = redact(record.getMessage(), secrets), None
        if record.exc_info:
            trace = "".join(traceback.format_exception(*record.exc_info)).rstrip()
            record.exc_text, record.exc_info = redact(trace, secrets), None
        return record

    for name, level in _LIBRARY_LEVELS.items():
        logging.getLogger(name).setLevel(level)
    logging.setLogRecordFactory(make_redacted_record)
    try:
        yield
    finally:
        logging.setLogRecordFactory(make_record)
