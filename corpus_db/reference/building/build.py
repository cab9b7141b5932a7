"""Sees to it that a usable reference store exists."""

import os
import sqlite3
from collections.abc import Sequence
from concurrent.futures import BrokenExecutor
from pathlib import Path

from corpus_db.home import Home
from corpus_db.reference.building.assembly import assemble
from corpus_db.reference.building.atomic_files import put_in_place, scratch_folder
from corpus_db.reference.building.condition import current_stamp, read_stamp
from corpus_db.reference.building.style_files import StyleFile, survey_styles
from corpus_db.reference.errors import ArchiveError, BuildError
from corpus_db.reference.progress import Progress, silent
from corpus_db.reference.sources.archive import JITEN, Release
from corpus_db.reference.sources.supply import obtain_archive, offline_way


def ensure_reference(
    home: Home,
    archive: Path | None = None,
    progress: Progress | None = None,
    retry: bool = False,
    release: Release = JITEN,
) -> str | None:
    """Builds the store if it is missing, damaged or out of date. Returns a warning if it lacks something.

    `archive` is a local copy, by default `SHIKKURI_ARCHIVE`. `retry` ends the pause after a failed download.
    """
    styles, warnings = survey_styles(home)
    if read_stamp(home.reference) != current_stamp(styles, has_examples=True):
        if archive is None and (chosen := os.environ.get("SHIKKURI_ARCHIVE", "").strip()):
            archive = Path(chosen).expanduser()
        try:
            with scratch_folder(home.path, progress or silent) as folder:
                warnings += _renew(home, folder, styles, release, archive, progress or silent, retry)
        except (OSError, sqlite3.Error, BrokenExecutor) as error:
            problem = f"Cannot build the reference store in {home.path}: {error}."
            if read_stamp(home.reference) != current_stamp(styles, has_examples=False):
                raise BuildError(
                    f"{problem} Make room there, or set SHIKKURI_HOME to another folder."
                ) from error
            warnings.append(f"{problem} Checking works without examples and dictionary.")
    return "\n".join(warnings) or None


def _renew(
    home: Home,
    folder: Path,
    styles: Sequence[StyleFile],
    release: Release,
    local: Path | None,
    progress: Progress,
    retry: bool,
) -> list[str]:
    # Read again: another process may have built it while this one waited.
    found = read_stamp(home.reference)
    wanted = current_stamp(styles, has_examples=True)
    if found == wanted:
        return []
    warnings = []
    archive = previous = None
    if found and found._replace(styles=wanted.styles) == wanted:
        previous = home.reference
    else:
        try:
            archive = obtain_archive(home, release, local, progress, retry)
        except ArchiveError as error:
            warnings = [f"{error} Checking works without examples and dictionary. {offline_way(release)}"]
            if found == wanted._replace(has_examples=False):
                return warnings
    store = folder / home.reference.name
    warnings += assemble(store, archive, styles, previous, progress)
    put_in_place(store, home.reference)
    return warnings
