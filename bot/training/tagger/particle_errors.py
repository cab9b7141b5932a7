"""Wrong, missing and extra particles."""

import csv
import random
from collections.abc import Mapping, Sequence
from pathlib import Path

from bot.checking.tagger.labels import ADDED, DROP, QUESTION_WORDS, SWAPPED
from bot.training.tagger.errors import Error, follows
from corpus_db.japanese.datatypes import Edit, Token

_CASES = ("が", "を", "に", "で", "と", "の")
_UNTALLIED = 4
"""Added to every tally, so that each particle is sometimes taken for each other."""
_TALLY_FOR_CERTAINTY = 220
_LEAST_SWAPPED = 0.15
# The forms of だ, which the tallies leave out.
_FOR_COPULA = {
    "な": {"の": 150, "だ": 25, "に": 15},
    "に": {"な": 60, "で": 50, "の": 10},
    "で": {"と": 50, "に": 20, "な": 15, "の": 10},
}


def read_tallies() -> dict[str, dict[str, int]]:
    """For each particle that was meant, how often each other one was written. は and が are left alone."""
    with Path(__file__).with_name("particle-tallies.tsv").open(encoding="utf-8") as file:
        rows = list(csv.DictReader((line for line in file if line[0] != "#"), delimiter="\t"))
    tallies = {meant: dict.fromkeys(set(_CASES) - {meant}, _UNTALLIED) for meant in _CASES}
    for row in rows:
        written, meant = (
            row["written"],
            {"へ": "に", "には": "に", "では": "で"}.get(row["meant"], row["meant"]),
        )
        if meant in tallies and written in (*_CASES, "から", "へ") and written != meant:
            tallies[meant][written] = tallies[meant].get(written, 0) + int(row["times"])
    tallies["に"] |= {"から": _UNTALLIED}
    tallies["で"] |= {"から": _UNTALLIED, "へ": _UNTALLIED}
    tallies["と"] |= {"に": 20, "を": 20}
    tallies |= {"は": {"を": 6, "で": 5, "の": 3, "わ": 6}, "から": {"を": 15, "に": 10, "で": 15}}
    return {meant: dict(sorted(written.items())) for meant, written in tallies.items()}


class ParticleErrors:
    def __init__(self, draw: random.Random) -> None:
        self._random, self._tallies = draw, read_tallies()

    def swap(self, _: str, tokens: Sequence[Token], at: int) -> Error | None:
        token = tokens[at]
        if not at or token.surface not in SWAPPED or not (written := self._written_for(tokens, at)):
            return None
        least = 0 if token.surface == "は" else _LEAST_SWAPPED
        if self._random.random() > least + sum(written.values()) / _TALLY_FOR_CERTAINTY:
            return None
        [other] = self._random.choices(list(written), list(written.values()))
        if token.surface == "の" and tokens[at - 1].pos.major == "名詞" and self._random.random() < 0.15:
            other = "な"
        return Error(Edit(token.start, token.end, other), f"swap {token.surface}")

    def _written_for(self, tokens: Sequence[Token], at: int) -> Mapping[str, int] | None:
        before, token, following = tokens[at - 1], tokens[at], follows(tokens, at)
        if token.lemma == "だ":
            is_a_joint = following.pos.major not in ("助詞", "助動詞") and following.lemma != "有る"
            return _FOR_COPULA.get(token.surface) if is_a_joint and before.pos.major != "助詞" else None
        if token.surface == "へ":
            return {"に": 200} if following.surface == "の" else None
        if token.surface == "も":
            return {"が": 120, "を": 80} if before.lemma in QUESTION_WORDS else None
        is_case = token.pos.minor == "格助詞" or (token.surface == "は" and before.pos.major != "助詞")
        return self._tallies.get(token.surface) if is_case else None

    def omit(self, _: str, tokens: Sequence[Token], at: int) -> Error | None:
        token, following = tokens[at], follows(tokens, at)
        if not at or token.surface not in ADDED or following.pos.major == "補助記号":
            return None
        if token.surface == "こと" and tokens[at - 1].pos.major not in ("動詞", "助動詞"):
            return None
        if token.surface == "で" and token.pos.minor == "接続助詞":
            return None
        if token.surface == "だ" and (token.lemma != "だ" or following.pos.major != "助詞"):
            return None
        # Speech drops these freely, and learners seldom do.
        if token.surface in "をがで" and self._random.random() < 0.7:
            return None
        # Between nouns it is so common that it would crowd out the rest.
        if token.surface == "の" and token.pos.minor == "格助詞" and self._random.random() < 0.4:
            return None
        return Error(Edit(token.start, token.end, ""), f"add {token.surface}")

    def add(self, _: str, tokens: Sequence[Token], at: int) -> Error | None:
        token, following = tokens[at], follows(tokens, at)
        is_final = token.pos.form.startswith(("連体形", "終止形"))
        is_bound = following.pos.major in ("助詞", "助動詞", "接尾辞") or following.pos.minor == "句点"
        extra: Sequence[str] = ()
        if is_final and following.pos.major in ("名詞", "代名詞", "接頭辞"):
            extra = "ののののな" if token.pos.major == "形容詞" else "の"
        elif is_final and following.surface in ("と", "から", "けど", "し", "か") and token.lemma != "だ":
            extra = "だだの"
        elif token.pos.major == "連体詞":
            extra = "の"
        elif token.pos.is_nominal and following.surface in (
            "だけ",
            "しか",
            "です",
            "でし",
            "から",
            "まで",
        ):
            extra = "がをにはの" if self._random.random() < 0.4 else ()
        elif is_bound:
            is_before_topic = following.surface in ("は", "も") and token.pos.is_nominal
            extra = "がをにで" if is_before_topic and self._random.random() < 0.3 else ()
        elif token.pos.major == "副詞" or token.pos.detail in ("副詞可能", "助数詞", "助数詞可能"):
            extra = "ににににのでを"
        elif token.pos.detail == "サ変可能" and following.lemma == "為る":
            extra = "をををにが"
        elif token.pos.major == "助詞" and token.surface in (
            "て",
            "へ",
            "から",
            "まで",
            "ながら",
            "たり",
            "も",
        ):
            extra = "ににでをがと" if self._random.random() < 0.3 else ()
        elif token.pos.major == "名詞" == following.pos.major and self._random.random() < 0.3:
            extra = "の"
        return Error(Edit(token.end, token.end, self._random.choice(extra)), DROP) if extra else None
