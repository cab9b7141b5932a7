"""Computes the shipped figures from the corpus, and a second set for training the detector."""

import logging
from pathlib import Path

from corpus_db.reference.sources.jmdict import read_entries
from corpus_db.training.dictionary import read_lexicon
from corpus_db.training.folding import fold_counts, merge
from corpus_db.training.shipping import measure_likeness, write_figures
from corpus_db.training.sources import count_corpus, read_sources
from corpus_db.usage.figures import FIGURES, REGISTERS

TRAINING_FIGURES = Path(".cache/training-figures")
"""Counted without the native text that is written beside them."""
SET_ASIDE = TRAINING_FIGURES / "natives.txt"

_log = logging.getLogger(__name__)


def recount(corpus: Path, archive: Path) -> None:
    sources = list(read_sources(corpus))
    _log.info("Counting %d distinct sentences", sum(len(s.kept) + len(s.set_aside) for s in sources))
    tallies = count_corpus(sources)
    _log.info("Filing kana under kanji")
    whole = fold_counts({name: merge([tallies.kept[name], tallies.set_aside[name]]) for name in REGISTERS})
    kept = fold_counts(tallies.kept)
    _log.info("Reading the dictionary")
    lexicon = read_lexicon(read_entries(archive), whole[0].words, whole[0].frequency)
    # One set of vectors serves both, so the detector is trained on the very ones it will meet.
    likeness = measure_likeness(kept[0], lexicon)
    _log.info("Writing %s and %s", FIGURES, TRAINING_FIGURES)
    write_figures(TRAINING_FIGURES, *kept, lexicon, likeness)
    write_figures(FIGURES, *whole, lexicon, likeness)
    SET_ASIDE.write_text("\n".join(line for source in sources for line in source.set_aside), encoding="utf-8")
