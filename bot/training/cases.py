"""Reads labelled errors, written as 薬を{食べた>飲んだ|服用した}, and scores findings on them."""

import csv
import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from bot.checking.findings import Finding, Report, intersect
from corpus_db.japanese.datatypes import Span
from corpus_db.japanese.tokenizing.tokens import tokenize

_MARK = re.compile(r"(.*?)\{([^{}>]*)>([^{}]*)\}(.*)")


class Case(NamedTuple):
    kind: str
    text: str
    span: Span
    """Of the error, in the text."""
    accepted: tuple[str, ...]
    """Whole corrected sentences."""

    def touches(self, spans: tuple[Span, Span]) -> bool:
        """Whether the error is in one of a pair's words, or in the particle after the first."""
        (first_start, first_end), (second_start, second_end) = spans
        start, end = self.span
        return (start <= first_end and end > first_start) or (start < second_end and end >= second_start + 1)

    def accepts(self, sentence: str) -> bool:
        """A word may be in kana or kanji, but not in another word's kanji that sounds the same."""
        return any(sentence == right or _is_respelling(sentence, right) for right in self.accepted)

    def rank_in(self, report: Report) -> int | None:
        """The first accepted fix's place, from 1; 0 if there is none; None if the error is not flagged."""
        flagged = [finding for finding in report.findings if self._is_found_by(finding)]
        ranks = (
            rank
            for finding in flagged
            for rank, fix in enumerate(finding.fixes, 1)
            if self.accepts(fix.applied_to(self.text))
        )
        return min(ranks, default=0) if flagged else None

    def _is_found_by(self, finding: Finding) -> bool:
        if finding.pair:
            return self.touches(finding.pair.spans)
        return intersect([*finding.spans, *(edit[:2] for edit in finding.fixes[0].edits)], [self.span])


def _is_respelling(one: str, other: str) -> bool:
    ones, others = tokenize(one), tokenize(other)
    if [(token.lemma, token.pos.form) for token in ones] == [
        (token.lemma, token.pos.form) for token in others
    ]:
        return True
    kanji, other_kanji = (set(re.findall("[\u3400-\u9fff]", text)) for text in (one, other))
    is_same_sound = "".join(token.reading for token in ones) == "".join(token.reading for token in others)
    return is_same_sound and (kanji <= other_kanji or other_kanji <= kanji)


def read_cases(path: Path) -> Iterator[Case]:
    with path.open(encoding="utf-8", newline="") as file:
        for row in csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE):
            marked = _MARK.fullmatch(row["sentence"])
            if marked is None:
                raise ValueError(f"{path}: no {{wrong>right}} in {row['sentence']}")
            before, wrong, rights, after = marked.groups()
            accepted = tuple(before + right + after for right in rights.split("|"))
            yield Case(row["kind"], before + wrong + after, (len(before), len(before + wrong)), accepted)
