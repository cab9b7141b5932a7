"""Reads a source's files at its pinned commit, whatever its clone has checked out."""

import logging
import subprocess
from collections.abc import Iterator
from fnmatch import fnmatchcase
from pathlib import Path

from corpus_db.training.preparation.origins import PreparationError, SourceRepository

log = logging.getLogger(__name__)


def fetch_clone(origin: SourceRepository, clone: Path, host: str) -> None:
    """Fetches the one commit, unless the clone has it."""
    if not _has_commit(origin, clone):
        clone.mkdir(parents=True, exist_ok=True)
        if not (clone / ".git").exists():
            _git(clone, "init", "--quiet", "--bare")
        _git(clone, "fetch", "--quiet", "--depth=1", f"{host}/{origin.github}", origin.commit)


def read_files(origin: SourceRepository, clone: Path) -> Iterator[tuple[str, bytes]]:
    """Each path and its content, in the order of the paths."""
    if not _has_commit(origin, clone):
        raise PreparationError(f"{clone} is not a clone of {origin.github} with commit {origin.commit[:12]}")
    entries = _git(clone, "ls-tree", "-r", "-z", "--full-tree", origin.commit).stdout.split("\0")[:-1]
    # One process for all, since some sources have thousands of files.
    command = ("git", "-C", str(clone), "cat-file", "--batch")
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as git:
        assert git.stdin and git.stdout
        for details, _, path in (entry.partition("\t") for entry in entries):
            if not any(fnmatchcase(path, pattern) for pattern in origin.files):
                continue
            git.stdin.write(f"{details.split()[2]}\n".encode())
            git.stdin.flush()
            size = git.stdout.readline().strip().rpartition(b" ")[2]
            if size.isdigit():
                yield path, git.stdout.read(int(size) + 1)[:-1]
            else:
                log.warning("%s: the clone lacks %s, which is left out.", origin.name, path)


def _has_commit(origin: SourceRepository, clone: Path) -> bool:
    return _git(clone, "cat-file", "-e", origin.commit, may_fail=True).returncode == 0


def _git(clone: Path, *arguments: str, may_fail: bool = False) -> subprocess.CompletedProcess[str]:
    command = ("git", "-C", str(clone), *arguments)
    try:
        done = subprocess.run(command, capture_output=True, check=False, encoding="utf-8", errors="replace")
    except FileNotFoundError:
        raise PreparationError("git is not installed") from None
    if done.returncode and not may_fail:
        raise PreparationError(" ".join(done.stderr.split()))
    return done
