"""Prints the checker's accuracy as the Markdown tables of docs/accuracy.md. Run from the project's root."""

import argparse
from pathlib import Path

from bot.training.ablation import ablation
from bot.training.evaluation import Benchmarks, headline
from corpus_db.usage.tables import load_figures

if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("evaluation", type=Path, help="the folder of evaluation files")
    parser.add_argument("--quick", action="store_true", help="skip the ablation")
    arguments = parser.parse_args()
    if not (arguments.evaluation / "teachers.tsv").exists():
        parser.error(f"{arguments.evaluation} holds no teachers.tsv; docs/accuracy.md lists the files needed")
    data, usage = Benchmarks.read(arguments.evaluation), load_figures()
    for report in [headline] + [ablation] * (not arguments.quick):
        for table in report(data, usage):
            print(table, flush=True)
