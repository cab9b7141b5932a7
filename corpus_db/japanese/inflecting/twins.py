"""Transitive and intransitive twins: 始まる and 始める."""

from collections.abc import Mapping, Sequence
from functools import cache
from importlib.resources import files
from typing import NamedTuple

from corpus_db.japanese.datatypes import Word, WordKind
from corpus_db.japanese.inflecting.conjugation import class_by_shape
from corpus_db.japanese.wordlists.verb_classes import DONE_AT_WILL

ARU = Word("有る", "ある", "ある", WordKind.VERB, "五段-ラ行")
IRU = Word("居る", "いる", "いる", WordKind.VERB, "上一段-ア行")

# These, and their compounds, end as ichidan verbs do.
_GODAN = ("入る", "減る", "切る", "散る", "照る", "返る", "混じる")


class Twin(NamedTuple):
    word: Word
    other: Word
    is_transitive: bool
    with_wo: str
    """Why the intransitive one may follow を all the same: `path`, `potential` or nothing."""

    @property
    def is_deliberate(self) -> bool:
        """Whether the intransitive one is something that people do, and not only what happens."""
        intransitive = self.other if self.is_transitive else self.word
        return self.with_wo == "path" or intransitive.lemma in DONE_AT_WILL


def twins_of(spelling: str) -> Sequence[Twin]:
    """By dictionary form. In kana there may be several: かえる is 変える, 替える or 返る."""
    return _table().get(spelling, ())


@cache
def _table() -> Mapping[str, Sequence[Twin]]:
    table: dict[str, list[Twin]] = {}
    lines = files(__package__).joinpath("twins.tsv").read_text("utf-8").splitlines()
    for line in [line for line in lines if not line.startswith("#")][1:]:
        *cells, with_wo = line.replace("-", "").split("\t")
        intransitive, transitive = _verb(*cells[:2]), _verb(*cells[2:])
        for word, other in ((intransitive, transitive), (transitive, intransitive)):
            table.setdefault(word.spelling, []).append(Twin(word, other, word is transitive, with_wo))
            if word.reading != word.spelling:
                in_kana = word._replace(spelling=word.reading), other._replace(spelling=other.reading)
                table.setdefault(word.reading, []).append(Twin(*in_kana, word is transitive, with_wo))
    return table


def _verb(spelling: str, reading: str) -> Word:
    conjugation = "五段-ラ行" if spelling.endswith(_GODAN) else class_by_shape(reading)
    return Word(spelling, spelling, reading, WordKind.VERB, conjugation)
