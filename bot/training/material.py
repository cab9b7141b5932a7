"""What the checker is trained on."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from bot.training.cases import Case, read_cases
from corpus_db.japanese.datatypes import Collocation
from corpus_db.usage.acceptable import read_acceptable
from corpus_db.usage.confusion_files import ConfusionRow, read_entries
from corpus_db.usage.figures import CONFUSIONS
from corpus_db.usage.reader import Usage

CASES = Path("tests/cases")
FROM_CASES = CONFUSIONS / "from-cases.tsv"

_NATIVE_FILES = {
    "chat": "native-mrmp-chat.txt",
    "basic sentences": "native-jec-basic.txt",
    "news and blogs": "native-ud-gsd.txt",
}


@dataclass(frozen=True)
class Material:
    entries: Sequence[ConfusionRow]
    """The written confusion set, without what was mined from the cases."""
    cases: Sequence[Case]
    lookalikes: Sequence[str]


def read_lines(path: Path) -> list[str]:
    return path.read_text(encoding="utf-8").splitlines()


def written_set() -> list[Path]:
    return [path for path in sorted(CONFUSIONS.glob("*.tsv")) if path != FROM_CASES]


def read_material() -> Material:
    cases = (case for path in sorted(CASES.glob("training-errors*")) for case in read_cases(path))
    return Material(
        [entry for path in written_set() for entry in read_entries(path)],
        # Slips of structure are found by rule.
        [case for case in cases if case.kind != "structure"],
        [line for path in sorted(CASES.glob("training-correct*")) for line in read_lines(path)],
    )


def read_sometimes_right(usage: Usage) -> set[Collocation]:
    """Pairs that are wrong in a case's own sentence, but not in every one: 妹にくれる."""
    return read_acceptable(usage, CASES / "sometimes-right.txt")


def split_natives(evaluation: Path) -> dict[str, tuple[list[str], list[str]]]:
    """Each native file's odd lines, which set the thresholds, and its even lines, which measure them."""
    texts = {name: read_lines(evaluation / file) for name, file in _NATIVE_FILES.items()}
    return {name: (lines[0::2], lines[1::2]) for name, lines in texts.items()}
