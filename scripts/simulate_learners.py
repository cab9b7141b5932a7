"""Replays simulated learners on half of a set of errors, and scores the other half before and after."""

import argparse
import asyncio
from pathlib import Path

from bot.services import DEFAULT_AGREEMENT
from bot.training.cases import read_cases
from bot.training.simulation import simulate
from corpus_db.home import Home
from corpus_db.textfiles import read_lines


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("errors", type=Path, nargs="+", help="tables of errors marked {wrong>right}")
    parser.add_argument("--correct", type=Path, help="good sentences, one a line, to count false alarms")
    parser.add_argument("--learners", type=int, default=DEFAULT_AGREEMENT)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--from-scratch", action="store_true", help="start with an empty confusion set")
    options = parser.parse_args()

    reference = Home.locate().reference.absolute()
    if not reference.exists():
        parser.error("there is no reference store yet: any shikkuri command builds it")
    cases = list({case.text: case for path in options.errors for case in read_cases(path)}.values())
    correct = [line for line in read_lines(options.correct) if line.strip()] if options.correct else []
    outcome = asyncio.run(
        simulate(reference, cases, correct, options.learners, options.seed, from_scratch=options.from_scratch)
    )

    before, after = outcome.before, outcome.after
    print(f"{options.learners} learners; {outcome.shared_lessons} lessons now count for everyone")
    print(f"{'':24}detection  MRR flagged   MRR all")
    for half, scores in (
        ("held out", (before.held_out, after.held_out)),
        ("replayed", (before.replayed, after.replayed)),
    ):
        for when, score in zip(("before", "after"), scores, strict=True):
            print(f"{f'{half} ({score.errors}), {when}':24}{score}")
    if correct:
        print(
            f"False alarms in {len(correct)} lines: {before.false_alarms} before, {after.false_alarms} after"
        )


if __name__ == "__main__":
    main()
