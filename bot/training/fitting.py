"""Fits boosted trees and small networks, and turns them into plain data."""

import warnings
import zlib
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any, NamedTuple, TypeVar

import numpy as np
from numpy.typing import NDArray
from sklearn.ensemble import HistGradientBoostingClassifier
from sklearn.exceptions import ConvergenceWarning
from sklearn.neural_network import MLPClassifier

from bot.checking.collocations.weights import Blend
from bot.checking.perceptron import FURTHEST_FROM_MEAN, Perceptron
from bot.checking.trees import Node, Trees

Numbers = NDArray[np.floating]
Labels = NDArray[np.bool_]
_Model = TypeVar("_Model")

FOLDS = 4
_NETWORKS, _UNITS, _EPOCHS = 5, 32, 18


def fold_of(key: str) -> int:
    return zlib.crc32(key.encode()) % FOLDS


class Rows(NamedTuple):
    values: Numbers
    labels: Labels
    weights: Numbers
    folds: NDArray[np.intp]

    def cross_fit(
        self, fit: Callable[[Numbers, Labels, Numbers], _Model], score: Callable[[_Model, Numbers], Any]
    ) -> tuple[_Model, Numbers]:
        """The model of all rows with weight, and each row's score from one that never saw its fold."""

        def fitted(taught: Labels) -> _Model:
            return fit(self.values[taught], self.labels[taught], self.weights[taught])

        scores = np.zeros(len(self.values))
        for fold in range(FOLDS):
            own = self.folds == fold
            scores[own] = score(fitted(~own & (self.weights > 0)), self.values[own])
        return fitted(self.weights > 0), scores


@dataclass(frozen=True)
class Problem:
    features: Sequence[str]
    directions: Mapping[str, int]
    trees: int
    depth: int
    rate: float

    def fit(self, values: Numbers, labels: Labels, weights: Numbers) -> HistGradientBoostingClassifier:
        model = HistGradientBoostingClassifier(
            max_iter=self.trees,
            max_depth=self.depth,
            max_leaf_nodes=24,
            learning_rate=self.rate,
            min_samples_leaf=40,
            l2_regularization=8,
            max_bins=63,
            max_features=0.3,
            monotonic_cst=[self.directions.get(name, 0) for name in self.features],
            early_stopping=False,
            random_state=0,
        )
        return model.fit(values, labels, weights)

    def cross_fit(
        self, values: Numbers, labels: Labels, weights: Numbers, folds: NDArray[np.intp]
    ) -> tuple[Trees, Numbers]:
        rows = Rows(values, labels, weights, folds)
        model, scores = rows.cross_fit(self.fit, HistGradientBoostingClassifier.decision_function)
        return as_trees(model, self.features), scores

    def blend_for(self, rows: Rows) -> tuple[Blend, Numbers]:
        (trees, by_trees), (network, by_network) = self.cross_fit(*rows), network_for(rows, self.features)
        return Blend(trees, network), (by_trees + by_network) / 2


def as_trees(model: HistGradientBoostingClassifier, features: Sequence[str]) -> Trees:
    def nested(nodes: NDArray[np.void], at: int) -> Node:
        node = nodes[at]
        if node["is_leaf"]:
            return round(float(node["value"]), 4)
        threshold = round(float(node["num_threshold"]), 5)
        return [
            int(node["feature_idx"]),
            threshold,
            nested(nodes, node["left"]),
            nested(nodes, node["right"]),
        ]

    # scikit-learn has no public way to read these trees; a test compares the copy with the original.
    trees = [nested(tree.nodes, 0) for (tree,) in model._predictors]
    return Trees(list(features), float(model._baseline_prediction[0, 0]), trees)


def network_for(rows: Rows, features: Sequence[str]) -> tuple[Perceptron, Numbers]:
    return rows.cross_fit(partial(fit_network, features), Perceptron.log_odds_of)  # type: ignore[arg-type]


def fit_network(features: Sequence[str], values: Numbers, labels: Labels, weights: Numbers) -> Perceptron:
    """The mean of several small ones, laid side by side."""
    means, deviations = values.mean(axis=0).round(4), values.std(axis=0).round(4).clip(0.01)
    scaled = ((values - means) / deviations).clip(-FURTHEST_FROM_MEAN, FURTHEST_FROM_MEAN).astype(np.float32)
    # Stopping early is what keeps them general.
    with warnings.catch_warnings(action="ignore", category=ConvergenceWarning):
        models = [
            MLPClassifier((_UNITS,), alpha=0.02, max_iter=_EPOCHS, random_state=seed).fit(
                scaled, labels, sample_weight=weights
            )
            for seed in range(_NETWORKS)
        ]
    hidden = np.hstack([np.vstack([model.coefs_[0], model.intercepts_[0]]) for model in models])
    output = np.concatenate([model.coefs_[1][:, 0] for model in models]) / _NETWORKS
    bias = float(np.mean([model.intercepts_[1] for model in models]))
    parts = _listed(means, 4), _listed(deviations, 4), _listed(hidden, 3), _listed(output, 4)
    return Perceptron(list(features), *parts, bias)


def _listed(numbers: Numbers, digits: int) -> list[Any]:
    return list(numbers.astype(float).round(digits).tolist())


def rescaled_trees(model: Trees, slope: float, shift: float) -> Trees:
    def scaled(node: Node) -> Node:
        return (
            [*node[:2], scaled(node[2]), scaled(node[3])]
            if isinstance(node, list)
            else round(node * slope, 4)
        )

    return replace(model, bias=model.bias * slope + shift, trees=[scaled(tree) for tree in model.trees])


def rescaled_blend(model: Blend, slope: float, shift: float) -> Blend:
    network = model.network
    output = _listed(np.array(network.output) * slope, 4)
    return Blend(
        rescaled_trees(model.trees, slope, shift),
        replace(network, output=output, bias=network.bias * slope + shift),
    )
