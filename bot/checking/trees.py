"""Boosted decision trees."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from math import exp, inf
from typing import Any

Node = float | list[Any]
"""A leaf's value, or [feature index, threshold, node if at most that, node otherwise]."""


class _Scorer:
    """Walks all the trees at once, a level at a time. A leaf leads to itself."""

    def __init__(self, trees: Sequence[Node]) -> None:
        import numpy

        nodes, depths = list(trees), [0] * len(trees)
        rows = []
        for at, node in enumerate(nodes):
            if isinstance(node, list):
                rows.append((node[0], node[1], len(nodes), 0.0))
                nodes += node[2:]
                depths += [depths[at] + 1] * 2
            else:
                rows.append((0, inf, at, node))
        features, self._thresholds, lefts, self._values = numpy.array(rows).reshape(-1, 4).T.copy()
        self._features, self._lefts = features.astype(int), lefts.astype(int)
        self._roots, self._depth, self._array = numpy.arange(len(trees)), max(depths, default=0), numpy.array

    def total(self, values: Sequence[float]) -> float:
        given, at = self._array(values, float), self._roots
        for _ in range(self._depth):
            at = self._lefts[at] + (given[self._features[at]] > self._thresholds[at])
        return float(self._values[at].sum())


@dataclass(frozen=True)
class Trees:
    features: Sequence[str]
    bias: float
    trees: Sequence[Node]

    @cached_property
    def _scorer(self) -> _Scorer:
        return _Scorer(self.trees)

    def log_odds(self, values: Sequence[float]) -> float:
        return self.bias + self._scorer.total(values)


def probability(log_odds: float) -> float:
    return 1 / (1 + exp(-log_odds))
