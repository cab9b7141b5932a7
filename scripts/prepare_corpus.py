"""Prepares the reference corpus from clones of its sources. Run scripts/recount.py afterwards."""

import argparse
import logging
import sys
from pathlib import Path

from corpus_db.training.preparation.origins import read_origins
from corpus_db.training.preparation.preparing import prepare_corpus


def main() -> None:
    origins = read_origins()
    names = [origin.name for origin in origins]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("clones", type=Path, help="a folder with a clone for each source, named after it")
    parser.add_argument("corpus", type=Path, help="the folder to write")
    parser.add_argument("--fetch", action="store_true", help="fetch missing clones from GitHub")
    parser.add_argument("--only", nargs="+", choices=names, metavar="SOURCE", help=", ".join(names))
    arguments = parser.parse_args()
    logging.basicConfig(level=logging.INFO, format="%(message)s")
    host = "https://github.com" if arguments.fetch else None
    try:
        failed = prepare_corpus(origins, arguments.clones, arguments.corpus, only=arguments.only, host=host)
    except OSError as error:
        sys.exit(f"{error.filename}: {error.strerror}")
    if failed:
        advice = "" if host else " --fetch gets missing clones."
        sys.exit(f"Not prepared: {', '.join(failed)}.{advice}")


if __name__ == "__main__":
    main()
