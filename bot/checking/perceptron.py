"""A network of one hidden layer. It weighs features smoothly, so its mistakes are not the trees'."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

FURTHEST_FROM_MEAN = 5.0
"""In standard deviations. A network is not to be trusted beyond what it has seen."""


@dataclass(frozen=True)
class Perceptron:
    features: Sequence[str]
    means: Sequence[float]
    deviations: Sequence[float]
    hidden: Sequence[Sequence[float]]
    """A row of weights for each feature, then one of biases."""
    output: Sequence[float]
    bias: float

    @cached_property
    def _arrays(self) -> tuple[Any, ...]:
        import numpy

        parts = self.means, self.deviations, self.hidden[:-1], self.hidden[-1], self.output
        return numpy.array, *(numpy.array(part, numpy.float32) for part in parts)

    def log_odds_of(self, rows: Sequence[Sequence[float]]) -> list[float]:
        if not len(rows):
            return []
        array, means, deviations, weights, biases, output = self._arrays
        scaled = ((array(rows, "f") - means) / deviations).clip(-FURTHEST_FROM_MEAN, FURTHEST_FROM_MEAN)
        scores: list[float] = ((scaled @ weights + biases).clip(0) @ output + self.bias).tolist()
        return scores
