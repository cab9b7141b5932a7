"""Boosted decision trees, read from the shipped weights and run without numpy."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from math import exp
from pathlib import Path
from typing import Any

from corpus_db.usage.figures import DATA

WEIGHTS = DATA / "weights.json"

Node = float | list[Any]
"""A leaf's value, or [feature index, threshold, node if at most that, node otherwise]."""


@dataclass(frozen=True)
class Trees:
    features: Sequence[str]
    bias: float
    trees: Sequence[Any]
    """Each is a `Node`."""

    def log_odds(self, values: Sequence[float]) -> float:
        total = self.bias
        for node in self.trees:
            while type(node) is list:
                node = node[2] if values[node[0]] <= node[1] else node[3]
            total += node
        return total


@dataclass(frozen=True)
class Weights:
    screen: Trees
    """Passes over pairs that are plainly fine, before any candidates are sought."""
    ranker: Trees
    detector: Trees
    screen_margin: float
    """How far below a threshold the screen's log-odds may be for the pair still to be examined."""
    thresholds: Mapping[str, float]
    """The detector's least log-odds for a flag, by sensitivity."""


def probability(log_odds: float) -> float:
    return 1 / (1 + exp(-log_odds))


def read_weights(path: Path) -> Weights:
    stored = json.loads(path.read_text(encoding="utf-8"))
    return Weights(**stored | {name: Trees(**stored[name]) for name in ("screen", "ranker", "detector")})


@cache
def shipped_weights() -> Weights:
    return read_weights(WEIGHTS)
