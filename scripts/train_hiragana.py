"""Rebuilds the word model that divides hiragana, and prints how well it does."""

import argparse
from pathlib import Path

from corpus_db.japanese.tokenizing.tokens import sudachi_tokens, tokenize
from corpus_db.training.hiragana import held_out_sentences, measure_hiragana, train_hiragana_model


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpus", type=Path, help="the folder that holds SOURCES.tsv")
    parser.add_argument("--measure-only", action="store_true", help="leave the shipped model as it is")
    arguments = parser.parse_args()
    if not arguments.measure_only:
        train_hiragana_model(arguments.corpus)
    sentences = held_out_sentences(arguments.corpus)
    for spacing, spaced in (("unspaced", False), ("spaced", True)):
        for name, read in (("Sudachi alone", sudachi_tokens), ("Shikkuri", tokenize)):
            same, found, expected = measure_hiragana(sentences, spaced, read)
            precision, recall = same / found, same / expected
            print(f"{spacing}, {name}: precision {precision:.3f}, recall {recall:.3f} of {expected} pairs")


if __name__ == "__main__":
    main()
