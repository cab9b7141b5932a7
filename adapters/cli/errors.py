"""Turns every failure that the user can mend into one line and exit status 1."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager

from adapters.connections import PlatformError
from corpus_db.learner.errors import StoreError
from corpus_db.reference.errors import BuildError
from corpus_db.textfiles import TextFileError


class CommandError(Exception):
    """The message says what is wrong and how to mend it."""


def warn(message: object) -> None:
    print(f"shikkuri: {message}", file=sys.stderr)


@contextmanager
def reported() -> Iterator[None]:
    try:
        yield
    except (BuildError, CommandError, PlatformError, StoreError, TextFileError) as error:
        warn(error)
        sys.exit(1)
    except OSError as error:
        warn(f"{error.filename}: {error.strerror}." if error.filename else f"{error.strerror or error}.")
        sys.exit(1)
