"""Trains the tagger, or goes on from its checkpoint, then writes the shipped network and its thresholds.

Run from the project's root, after scripts/recount.py.
"""

import argparse
import logging
from pathlib import Path

from bot.checking.tagger.model import NETWORK, SETTINGS
from bot.training.material import read_lines
from bot.training.tagger.export import export_tagger
from bot.training.tagger.judging import write_settings
from bot.training.tagger.training import CHECKPOINT, train_tagger
from corpus_db.training.recounting import SET_ASIDE, TRAINING_FIGURES
from corpus_db.usage.tables import load_figures

if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpus", type=Path, help="a folder holding SOURCES.tsv and the files it lists")
    parser.add_argument(
        "--minutes", type=float, default=210, help="how long to train; 0 ships the checkpoint"
    )
    parser.add_argument("--workers", type=int, default=2, help="all but one run only on idle cores")
    arguments = parser.parse_args()
    logging.basicConfig(level=logging.INFO, format="%(asctime)s %(message)s")
    if arguments.minutes:
        train_tagger(arguments.corpus, arguments.minutes, arguments.workers)
    export_tagger(CHECKPOINT, NETWORK)
    write_settings(NETWORK, SETTINGS, read_lines(SET_ASIDE), load_figures(TRAINING_FIGURES))
