"""Sees to it that a usable reference store exists."""

import os
import sqlite3
from collections.abc import Sequence
from concurrent.futures import BrokenExecutor
from pathlib import Path

from corpus_db.home import Home
from corpus_db.reference.building.atomic_files import put_in_place, scratch_folder
from corpus_db.reference.building.condition import Stamp, current_stamp, read_stamp
from corpus_db.reference.building.style_files import StyleFile, survey_styles
from corpus_db.reference.errors import ArchiveError, BuildError
from corpus_db.reference.progress import Progress, silent
from corpus_db.reference.sources.archive import JITEN, Release


def ensure_reference(
    home: Home,
    archive: Path | None = None,
    progress: Progress | None = None,
    retry: bool = False,
    release: Release = JITEN,
    *,
    needs_examples: bool = True,
) -> str | None:
    """Builds the store if it is missing, damaged or out of date. Returns a warning if it lacks something.

    `archive` is a local copy, by default `SHIKKURI_ARCHIVE`. `retry` ends the pause after a failed download.
    Examples and dictionary are most of the work, and checking can do without them.
    """
    styles, warnings = survey_styles(home)
    wanted = current_stamp(styles, needs_examples)
    if not _serves(read_stamp(home.reference), wanted):
        if archive is None and (chosen := os.environ.get("SHIKKURI_ARCHIVE", "").strip()):
            archive = Path(chosen).expanduser()
        try:
            with scratch_folder(home.path, progress or silent) as folder:
                warnings += _renew(home, folder, wanted, styles, release, archive, progress or silent, retry)
        except (OSError, sqlite3.Error, BrokenExecutor) as error:
            problem = f"Cannot build the reference store in {home.path}: {error}."
            if read_stamp(home.reference) != wanted._replace(has_examples=False):
                raise BuildError(
                    f"{problem} Make room there, or set SHIKKURI_HOME to another folder."
                ) from error
            warnings.append(f"{problem} Checking works without examples and dictionary.")
    return "\n".join(warnings) or None


def _serves(found: Stamp | None, wanted: Stamp) -> bool:
    return found in (wanted, wanted._replace(has_examples=True))


def _renew(
    home: Home,
    folder: Path,
    wanted: Stamp,
    styles: Sequence[StyleFile],
    release: Release,
    local: Path | None,
    progress: Progress,
    retry: bool,
) -> list[str]:
    # Slow to import, and most starts build nothing.
    from corpus_db.reference.building.assembly import add_examples, assemble
    from corpus_db.reference.sources.supply import obtain_archive, offline_way

    # Read again: another process may have built it while this one waited.
    found = read_stamp(home.reference)
    if _serves(found, wanted):
        return []
    has_counts = found == wanted._replace(has_examples=False)
    warnings = []
    archive = previous = None
    if found and found._replace(styles=wanted.styles) == wanted._replace(has_examples=True):
        previous = home.reference
    elif wanted.has_examples:
        try:
            archive = obtain_archive(home, release, local, progress, retry)
        except ArchiveError as error:
            warnings = [f"{error} Checking works without examples and dictionary. {offline_way(release)}"]
            if has_counts:
                return warnings
    store = folder / home.reference.name
    if archive and has_counts:
        add_examples(store, home.reference, archive, wanted, progress)
    else:
        warnings += assemble(store, archive, styles, previous, progress)
    put_in_place(store, home.reference)
    return warnings
