"""The tables of what a question may be made of."""

from collections.abc import Mapping, Sequence
from functools import cache
from importlib.resources import files
from typing import NamedTuple


class Lookalikes(NamedTuple):
    different: Sequence[str]
    near: Sequence[str] = ()
    """Surely wrong only with the nouns that the confusion set names."""


class ParticleRow(NamedTuple):
    tempting: Sequence[str]
    others: Sequence[str] = ()
    nouns: Sequence[str] = ()
    """Empty if it holds for any."""


def _rows(name: str) -> list[list[str]]:
    lines = files(__package__).joinpath(name).read_text("utf-8").splitlines()
    return [line.split("\t") for line in lines if not line.startswith("#")]


@cache
def lookalikes() -> Mapping[str, Lookalikes]:
    """For each word that can be an answer, by spelling."""
    cells = ([cell.split() for cell in row] for row in _rows("lookalikes.tsv"))
    return {answer: Lookalikes(*others) for answers, *others in cells for answer in answers}


@cache
def mixups() -> Mapping[tuple[str, str], Mapping[str, str]]:
    """For an answer's spelling and its particle, the words written instead, with the reasons."""
    table: dict[tuple[str, str], dict[str, str]] = {}
    for answers, particle, words, reason in _rows("mixups.tsv"):
        for answer in answers.split():
            table.setdefault((answer, particle), {}).update({w: reason.format(w) for w in words.split()})
    return table


@cache
def awkward_sentences() -> frozenset[int]:
    return frozenset(int(number) for (numbers,) in _rows("awkward.txt") for number in numbers.split())


@cache
def particle_rows() -> Mapping[tuple[str, str], Sequence[ParticleRow]]:
    """For a verb's spelling and its particle. The first that holds for the noun applies."""
    table: dict[tuple[str, str], list[ParticleRow]] = {}
    for verbs, particle, *cells in _rows("particles.tsv"):
        for verb in verbs.split():
            table.setdefault((verb, particle), []).append(ParticleRow(*(cell.split() for cell in cells)))
    return table
