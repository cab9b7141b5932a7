"""Boosted decision trees, run without numpy."""

import sys
from array import array
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate
from math import exp
from operator import and_, getitem
from typing import Any

_MOST_LEAVES = 32
"""A tree's leaves are the bits of one machine word."""

Node = float | list[Any]
"""A leaf's value, or [feature index, threshold, node if at most that, node otherwise]."""


class _Scorer:
    """Scores all trees at once, several times faster than walking them.

    One integer has a bit for every leaf. Each test that fails clears the leaves to its left, and the
    lowest bit remaining in a tree is the leaf that a walk would reach.
    """

    def __init__(self, trees: Sequence[Node]) -> None:
        self._cleared: dict[int, dict[float, int]] = defaultdict(lambda: defaultdict(int))
        self._leaves: list[dict[int, float]] = []
        for tree in trees:
            self._leaves.append({})
            self._add(tree)
        self._size = len(trees) * _MOST_LEAVES // 8
        self._all = (1 << self._size * 8) - 1
        self._lowest_bits = self._all // ((1 << _MOST_LEAVES) - 1)
        self._tests = []
        for feature, cleared in self._cleared.items():
            thresholds = sorted(cleared)
            remaining = accumulate((self._all ^ cleared[t] for t in thresholds), and_, initial=self._all)
            self._tests.append((feature, thresholds, list(remaining)))
        self._cleared.clear()

    def _add(self, node: Node) -> int:
        """Returns the bits of the node's leaves, within its tree."""
        leaves = self._leaves[-1]
        if not isinstance(node, list):
            bit = 1 << len(leaves)
            leaves[bit] = node
            return bit
        feature, threshold, at_most, otherwise = node
        left = self._add(at_most)
        self._cleared[feature][threshold] |= left << _MOST_LEAVES * (len(self._leaves) - 1)
        return left | self._add(otherwise)

    def total(self, values: Sequence[float]) -> float:
        remaining = self._all
        for feature, thresholds, after_failing in self._tests:
            if failed := bisect_left(thresholds, values[feature]):
                remaining &= after_failing[failed]
        lowest = remaining ^ (remaining & (remaining - self._lowest_bits))
        reached = array("I", lowest.to_bytes(self._size, "little"))
        if sys.byteorder == "big":
            reached.byteswap()
        return sum(map(getitem, self._leaves, reached))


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
