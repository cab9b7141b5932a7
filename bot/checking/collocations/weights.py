"""The trained models of word choice, as they are shipped."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

from bot.checking.perceptron import Perceptron
from bot.checking.trees import Trees
from corpus_db.usage.figures import DATA

WEIGHTS = DATA / "weights.json"


@dataclass(frozen=True)
class Blend:
    """The mean of two opinions."""

    trees: Trees
    network: Perceptron

    @property
    def features(self) -> Sequence[str]:
        return self.trees.features

    def log_odds(self, values: Sequence[float]) -> float:
        return (self.trees.log_odds(values) + self.network.log_odds_of([values])[0]) / 2


@dataclass(frozen=True)
class Screen:
    """Passes over pairs that are plainly fine, before any candidates are sought."""

    trees: Trees
    margin: float
    """How far below a threshold its log-odds may be for the pair still to be examined."""


@dataclass(frozen=True)
class Weights:
    screen: Screen
    second_screen: Screen
    """Sees more, of the pairs that the first leaves."""
    ranker: Perceptron
    detector: Blend
    thresholds: Mapping[str, float]
    """The detector's least log-odds for a flag, by sensitivity."""
    frame: Blend
    """Decides between a verb and its twin."""
    frame_thresholds: Mapping[str, float]


def read_weights(path: Path) -> Weights:
    def blend(parts: Mapping[str, Any]) -> Blend:
        return Blend(Trees(**parts["trees"]), Perceptron(**parts["network"]))

    stored = json.loads(path.read_text(encoding="utf-8"))
    stored |= {name: blend(stored[name]) for name in ("detector", "frame")}
    for name in ("screen", "second_screen"):
        stored[name] = Screen(Trees(**stored[name]["trees"]), stored[name]["margin"])
    return Weights(**stored | {"ranker": Perceptron(**stored["ranker"])})


@cache
def shipped_weights() -> Weights:
    return read_weights(WEIGHTS)
