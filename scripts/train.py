"""Drops what the corpus does not support from the confusion set, trains the checker and writes its weights.

Run from the project's root, after scripts/recount.py.
"""

import argparse
import logging
from pathlib import Path

from bot.training.pipeline import retrain

if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("evaluation", type=Path, help="the folder of native-*.txt files, for the thresholds")
    arguments = parser.parse_args()
    logging.basicConfig(level=logging.INFO, format="%(asctime)s %(message)s")
    retrain(arguments.evaluation)
