"""Keeps a second server off the same store or token. The system frees the locks if their holder is killed."""

import tempfile
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from hashlib import sha256
from pathlib import Path

from filelock import FileLock, Timeout

from adapters.cli.errors import CommandError
from adapters.connections import Connection
from corpus_db.home import Home


@contextmanager
def only_instance(home: Home, connections: Sequence[Connection]) -> Iterator[None]:
    home.path.mkdir(parents=True, exist_ok=True)
    with ExitStack() as locks:
        _hold(locks, home.path / "serve.lock", f"from {home.path}")
        for connection in connections:
            # Discord lets two clients share a token, and both would answer every message.
            digest = sha256(f"{connection.api_url} {connection.token}".encode(errors="replace")).hexdigest()
            with suppress(OSError):
                path = Path(tempfile.gettempdir(), f"shikkuri-{digest[:24]}.lock")
                _hold(locks, path, f"with this {connection.platform.title()} token")
        yield


def _hold(locks: ExitStack, path: Path, where: str) -> None:
    try:
        locks.enter_context(FileLock(path, blocking=False))
    except Timeout:
        raise CommandError(f"Another Shikkuri is already serving {where}. Stop it first.") from None
