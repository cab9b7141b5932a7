"""`corpus`: an operator's own text as a style."""

from collections.abc import Iterator, Sequence
from contextlib import closing
from pathlib import Path

from adapters.cli.errors import CommandError
from adapters.cli.output import print_table
from adapters.cli.progress import showing_progress
from adapters.cli.wiring import prepare_reference
from bot.checking.undressing import plain_text
from bot.replies import counted
from corpus_db.home import Home
from corpus_db.reference.building.styles import add_style, list_styles, remove_style
from corpus_db.textfiles import read_prose

_LONGEST_PASSAGE = 1000
_RESTART = "A running server sees the change when it is restarted."


def add(name: str, paths: Sequence[Path], encoding: str | None) -> None:
    home, files = Home.locate(), _files(paths)
    # A bad last file should not come to light after an hour of counting.
    for file in filter(Path.is_file, files):
        with closing(read_prose(file, encoding)) as lines:
            next(lines, None)
    with showing_progress() as progress:
        style = add_style(home, name, _lines(files, encoding), progress)
    prepare_reference(home)
    print(
        f"Counted {counted(style.pairs, 'pair')} ({style.distinct:,} distinct) in "
        f"{counted(style.sentences, 'line')}. Choose it with /style {style.name}. {_RESTART}"
    )


def _files(paths: Sequence[Path]) -> list[Path]:
    """Each file once, and for a folder everything in it that is not hidden."""
    files: dict[Path, Path] = {}
    for path in paths:
        if not path.exists():
            raise CommandError(f"There is no file {path}.")
        inside = (each for each in sorted(path.rglob("*")) if each.is_file() and not _is_hidden(each, path))
        files |= {file.resolve(): file for file in (inside if path.is_dir() else [path])}
    return list(files.values())


def _is_hidden(file: Path, folder: Path) -> bool:
    return any(part.startswith(".") for part in file.relative_to(folder).parts)


def _lines(files: Sequence[Path], encoding: str | None) -> Iterator[str]:
    for file in files:
        yield from map(plain_text, read_prose(file, encoding, split_at=_LONGEST_PASSAGE))


def show() -> None:
    if styles := list_styles(Home.locate()):
        print_table(("style", "lines", "pairs", "distinct"), styles)
    else:
        print("No style has been added. `shikkuri corpus add NAME FILES…` adds one.")


def remove(name: str) -> None:
    remove_style(Home.locate(), name)
    print(f"Removed the style {name}. {_RESTART}")
