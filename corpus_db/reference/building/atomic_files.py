"""Makes a file out of sight, one process at a time, and swaps it in whole."""

import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from corpus_db.reference.progress import Progress


@contextmanager
def scratch_folder(parent: Path, progress: Progress) -> Iterator[Path]:
    """An empty folder on the same disk. The system frees the lock if its holder is killed."""
    from filelock import FileLock, Timeout  # Most starts build nothing.

    parent.mkdir(parents=True, exist_ok=True)
    lock = FileLock(parent / ".building.lock")
    try:
        lock.acquire(blocking=False)
    except Timeout:
        progress("Waiting for another Shikkuri to finish building", 0, None)
        lock.acquire()
    folder = parent / ".building"
    try:
        shutil.rmtree(folder, ignore_errors=True)
        folder.mkdir(exist_ok=True)
        yield folder
    finally:
        shutil.rmtree(folder, ignore_errors=True)
        lock.release()


def put_in_place(finished: Path, destination: Path) -> None:
    with finished.open("r+b") as file:
        os.fsync(file.fileno())
    finished.replace(destination)
