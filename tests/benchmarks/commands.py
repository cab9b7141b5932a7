"""Whole commands, start-up included."""

import subprocess
import sys
from statistics import median

from adapters.cli.checking import LONGEST_LINE
from tests.benchmarks.bench import SHIKKURI, Row, growth

_RUNS, _TURNS = 3, 9

# Each prints the seconds of its work alone, with the dictionary or model already loaded.
_TIMED = """
import sys, time
lines = open(sys.argv[1], encoding="utf-8").read().splitlines()
{load}
started = time.perf_counter()
for _ in {work}: pass
print(time.perf_counter() - started)
"""
_SUDACHI = _TIMED.format(
    load="import sudachipy; tokenizer = sudachipy.Dictionary().tokenizer()",
    work="map(tokenizer.tokenize, lines)",
)
_GINZA = _TIMED.format(load="import spacy; nlp = spacy.load('ja_ginza')", work="nlp.pipe(lines)")


def _seconds(python, program, file):
    return float(
        subprocess.run([python, "-I", "-c", program, file], check=True, stdout=subprocess.PIPE).stdout
    )


def _check(bench, home, lines):
    file = bench.file(lines)
    return sorted(bench.run(home, *SHIKKURI, "check", "--json", "--file", file) for _ in range(_RUNS))[
        _RUNS // 2
    ]


def checking(bench):
    lines, home = bench.sentences(bench.size(5000)), bench.home()
    file = bench.file(lines)
    start = _check(bench, home, lines[:1])
    yield Row("`check` of one sentence", str(start), "under 1 s", start.seconds < 1)
    command = (*SHIKKURI, "check", "--json", "--file", file)
    watched = bench.run(home, *command)
    # In turns, since a shared machine's speed drifts within a minute.
    turns = [
        (
            median(_seconds(sys.executable, _SUDACHI, file) for _ in range(_RUNS)),
            bench.seconds(home, *command),
        )
        for _ in range(_TURNS)
    ]
    bare, ours = (median(each) for each in zip(*turns, strict=True))
    ratios = sorted(own / sudachi for sudachi, own in turns)
    times = median(ratios)
    yield Row(f"Sudachi tokenizing {len(lines):,} sentences, once loaded", f"{bare:.3f} s")
    result = f"{watched._replace(seconds=ours)}: {times:.1f} × Sudachi ({ratios[0]:.0f} to {ratios[-1]:.0f})"
    yield Row("`check --json` of them, with start-up", result, "at most 25 ×", times <= 25)
    if bench.ginza:
        peer = _seconds(bench.ginza, _GINZA, file)
        yield Row("GiNZA parsing them, once loaded", f"{peer:.1f} s: {peer / bare:.0f} × Sudachi")


def more_text(bench):
    home, number = bench.home(), bench.size(5000)
    costs = (_check(bench, home, bench.sentences(size)) for size in (number, 10 * number))
    yield growth(f"`check` of {number:,} → {10 * number:,} sentences", *costs)
    passage = "".join(bench.sentences(LONGEST_LINE))
    costs = (_check(bench, home, [passage[:size]]) for size in (LONGEST_LINE // 10, LONGEST_LINE))
    yield growth(f"`check` of one line of {LONGEST_LINE // 10:,} → {LONGEST_LINE:,} characters", *costs)


def more_corpus(bench):
    number = bench.size(20_000, least=100)
    costs = (
        bench.run(bench.home(), *SHIKKURI, "corpus", "add", "measured", bench.file(bench.sentences(size)))
        for size in (number, 10 * number)
    )
    yield growth(f"`corpus add` of {number:,} → {10 * number:,} sentences", *costs)
