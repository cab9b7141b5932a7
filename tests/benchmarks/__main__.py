"""Measures speed and memory side by side, and prints a Markdown table. Needs the dev extra."""

import argparse
import os
import platform
import sys
import tempfile
from itertools import islice
from pathlib import Path

from adapters.cli.errors import CommandError, reported
from adapters.cli.wiring import prepare_reference
from corpus_db.home import Home
from corpus_db.textfiles import read_lines
from tests.benchmarks import answering, commands, serving
from tests.benchmarks.bench import Bench

MEASURES = {
    "check": commands.checking,
    "tutor": answering.latency,
    "load": serving.load,
    "memory": serving.memory,
    "text": commands.more_text,
    "corpus": commands.more_corpus,
    "fixes": answering.more_fixes,
}
_MOST_SENTENCES = 200_000


def arguments():
    parser = argparse.ArgumentParser(prog="scripts/benchmark.py", description=__doc__)
    parser.add_argument("text", nargs="+", type=Path, help="files of native sentences, one a line")
    parser.add_argument("--ginza", type=Path, metavar="PYTHON", help="a Python that has ja-ginza installed")
    parser.add_argument("--only", nargs="+", choices=MEASURES, default=MEASURES, help="run these measures")
    parser.add_argument("--scale", type=float, default=1, help="multiply every size, as in 0.02 for a trial")
    return parser.parse_args()


def main():
    options = arguments()
    lines = (line.strip() for path in options.text for line in read_lines(path))
    sentences = list(islice(filter(None, lines), _MOST_SENTENCES))
    if not sentences:
        raise CommandError("Those files hold no sentences.")
    home = Home.locate()
    prepare_reference(home)
    print(
        f"{os.cpu_count()} cores ({platform.machine()}), {platform.system()}, "
        f"Python {platform.python_version()}, load {os.getloadavg()[0]:.1f} at the start\n"
    )
    print("| measure | result | target | met |\n|---|---|---|---|", flush=True)
    is_all_met = True
    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench(home, Path(scratch), sentences, options.scale, options.ginza)
        for name in options.only:
            for row in MEASURES[name](bench):
                verdict = {True: "yes", False: "**no**", None: ""}[row.is_met]
                print(f"| {row.measure} | {row.result} | {row.target} | {verdict} |", flush=True)
                is_all_met &= row.is_met is not False
    return not is_all_met


if __name__ == "__main__":
    with reported():
        sys.exit(main())
