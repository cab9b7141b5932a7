"""What every measure works with."""

import os
import re
import shutil
import subprocess
import sys
import tempfile
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from dataclasses import dataclass
from itertools import cycle, islice
from pathlib import Path
from typing import NamedTuple

import psutil

from corpus_db.home import Home

SHIKKURI = (sys.executable, "-m", "adapters.cli")
_ERROR_CASES = Path(__file__).parents[1] / "cases" / "training-errors.tsv"
_MISTAKE_EVERY = 5


class Row(NamedTuple):
    measure: str
    result: str
    target: str = ""
    is_met: bool | None = None


class Cost(NamedTuple):
    seconds: float
    megabytes: float

    def __str__(self):
        return f"{self.seconds:.2f} s, {self.megabytes:.0f} MB"


@dataclass(frozen=True)
class Bench:
    built: Home
    scratch: Path
    native: list[str]
    scale: float
    ginza: Path | None

    def size(self, full, least=10):
        return max(least, round(full * self.scale))

    def sentences(self, number):
        """Repeated only if too few were given."""
        return list(islice(cycle(self.native), number))

    def mistakes(self):
        rows = _ERROR_CASES.read_text("utf-8").splitlines()
        return [re.sub(r"\{(.*?)>.*?\}", r"\1", row.split("\t")[1]) for row in rows if "{" in row]

    def messages(self, number):
        """Native sentences, and every fifth a learner's mistake."""
        native, mistakes = cycle(self.native), cycle(self.mistakes())
        return [next(native if index % _MISTAKE_EVERY else mistakes) for index in range(number)]

    def file(self, lines):
        with tempfile.NamedTemporaryFile("w", encoding="utf-8", dir=self.scratch, delete=False) as file:
            file.writelines(f"{line}\n" for line in lines)
        return file.name

    def home(self):
        """A copy with no learners, so that the real ones are never touched."""
        home = Home(Path(tempfile.mkdtemp(dir=self.scratch)))
        shutil.copyfile(self.built.reference, home.reference)
        if self.built.styles.exists():
            shutil.copytree(self.built.styles, home.styles)
        return home

    def process_options(self, home, **settings):
        """Inherits no setting and finds no .env, so that no real token can get in."""
        inherited = {name: os.environ[name] for name in ("PATH", "PYTHONPATH") if name in os.environ}
        own = {"SHIKKURI_HOME": str(home.path), "SHIKKURI_ARCHIVE": str(self.built.downloads)}
        return {"cwd": self.scratch, "env": inherited | own | settings}

    def seconds(self, home, *command):
        """Unwatched, since watching memory takes time from a command that uses every core."""
        started = time.perf_counter()
        subprocess.run(
            command,
            check=True,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
            **self.process_options(home),
        )
        return time.perf_counter() - started

    def run(self, home, *command):
        """Wall-clock time, and the peak resident memory of the process and its workers together."""
        started, ended = time.perf_counter(), threading.Event()
        options = self.process_options(home)
        process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, **options)
        with ThreadPoolExecutor(1) as watcher:
            peak = watcher.submit(_peak_megabytes, psutil.Process(process.pid), ended)
            try:
                _, errors = process.communicate()
                seconds = time.perf_counter() - started
            finally:
                ended.set()
        if process.returncode:
            raise RuntimeError(f"{command} failed: {errors.decode()}")
        return Cost(seconds, peak.result())


def _peak_megabytes(process, ended):
    peak = 0
    # Seldom, because finding the workers takes processor time from them.
    while not ended.wait(0.1):
        with suppress(psutil.Error):
            peak = max(peak, sum(each.memory_info().rss for each in (process, *process.children())))
    return peak / 1e6


def growth(measure, small, large):
    """A row for a job and one ten times its size."""
    slower, bigger = large.seconds / small.seconds, large.megabytes / small.megabytes
    result = f"{small} → {large} (×{slower:.1f}, ×{bigger:.1f})"
    return Row(measure, result, "at most ×10", max(slower, bigger) <= 10)
