"""Scores the checker on sentences that teachers wrote wrong and then corrected."""

from collections.abc import Iterator
from difflib import SequenceMatcher
from pathlib import Path
from typing import NamedTuple

from bot.checking.findings import Finding
from bot.training.material import read_lines
from corpus_db.japanese.inflecting.words import is_hiragana
from corpus_db.japanese.reading.readings import reading_of
from corpus_db.japanese.tokenizing.tokens import tokenize

_PARTICLES = frozenset({"", "が", "を", "に", "で", "と", "の", "は", "へ", "も", "から", "には", "では"})


class TeacherCase(NamedTuple):
    wrong: str
    right: str

    def is_mended_by(self, finding: Finding) -> bool:
        return any(_said(fix.applied_to(self.wrong)) == _said(self.right) for fix in finding.fixes[:3])

    @property
    def kind(self) -> str:
        """What the teacher changed, going by the characters alone."""
        blocks = SequenceMatcher(None, self.wrong, self.right, autojunk=False).get_opcodes()
        changes = [(self.wrong[a:b], self.right[c:d], c, d) for tag, a, b, c, d in blocks if tag != "equal"]
        if not all(is_hiragana(old + new) for old, new, _, _ in changes):
            return "another word, or several changes"
        touched = [
            token
            for token in tokenize(self.right)
            if any(token.start < max(end, start + 1) and token.end >= start for _, _, start, end in changes)
        ]
        is_inflected = any(token.pos.conjugation != "*" and token.start < changes[0][2] for token in touched)
        if not is_inflected and all(old in _PARTICLES and new in _PARTICLES for old, new, _, _ in changes):
            return "a particle"
        return "an ending" if any(token.pos.conjugation != "*" for token in touched) else "other kana"


def _said(sentence: str) -> str:
    return "".join(filter(str.isalnum, reading_of(sentence)))


def read_corrections(path: Path) -> list[TeacherCase]:
    return [TeacherCase(*line.split("\t")) for line in read_lines(path)[1:]]


def read_halves(path: Path) -> Iterator[list[TeacherCase]]:
    """The half that was studied, then the half that is only measured."""
    rows = read_corrections(path)
    yield rows[: len(rows) // 2]
    yield rows[len(rows) // 2 :]
