"""`build` and `backup`."""

import shutil
from datetime import datetime
from pathlib import Path
from tempfile import TemporaryDirectory

from adapters.cli.errors import CommandError, warn
from adapters.cli.progress import showing_progress
from corpus_db.home import Home
from corpus_db.learner import maintenance

_STORE_SUFFIXES = (".sqlite3", ".sqlite", ".db")


def build(archive: Path | None) -> None:
    from corpus_db.reference.building.build import ensure_reference
    from corpus_db.reference.sources.archive import JITEN

    if archive and not archive.exists():
        raise CommandError(f"There is no file {archive}.")
    if archive and archive.is_file() and not JITEN.matches(archive):
        raise CommandError(f"{archive} is not a whole copy of {JITEN.filename}: its hash is wrong.")
    home = Home.locate()
    with showing_progress() as progress:
        warning = ensure_reference(home, archive, progress, retry=True)
    if warning:
        raise CommandError(warning)
    print(f"The reference store is ready: {home.reference}")


def back_up(destination: Path | None) -> None:
    """Into a new folder laid out like the home, or with a database's suffix into one file."""
    home = Home.locate()
    styles = sorted(path for path in home.styles.glob("[!.]*") if path.is_file())
    if destination and destination.suffix in _STORE_SUFFIXES:
        maintenance.back_up(home.learners, destination)
        if styles:
            warn("Added styles are not in that file. Back up to a folder to include them.")
    else:
        if destination is None or destination.is_dir():
            name = f"shikkuri-{datetime.now().astimezone():%Y%m%d-%H%M%S}"
            destination = (destination or home.path / "backups") / name
        _fill_folder(home, styles, destination)
    print(f"Backed up to {destination}")


def _fill_folder(home: Home, styles: list[Path], destination: Path) -> None:
    if destination.exists():
        raise CommandError(f"{destination} already exists. Choose another name.")
    destination.parent.mkdir(parents=True, exist_ok=True)
    # Renamed at the end, so that a folder of that name is always a whole backup.
    with TemporaryDirectory(dir=destination.parent, prefix=".backup-") as scratch:
        copy = Home(Path(scratch, "copy"))
        copy.path.mkdir(mode=0o700)
        if home.learners.exists() or not styles:
            maintenance.back_up(home.learners, copy.learners)
        for style in styles:
            copy.styles.mkdir(exist_ok=True)
            shutil.copy2(style, copy.styles)
        copy.path.rename(destination)
