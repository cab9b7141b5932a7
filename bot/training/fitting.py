"""Fits the screen, the ranker and the detector, and turns them into plain data."""

import zlib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray
from sklearn.ensemble import HistGradientBoostingClassifier
from sklearn.linear_model import LogisticRegression

from bot.checking.collocations.detection import (
    DETECTOR_FEATURES,
    PAIR_FEATURES,
    RANKER_FEATURES,
    SCREEN_FEATURES,
    describe_field,
)
from bot.checking.trees import Node, Trees, Weights
from bot.training.examples import LabelledPair, Origin

Numbers = NDArray[np.floating]

FOLDS = 4
_RANKER_WEIGHTS = {Origin.CASE: 0.7, Origin.NOVEL_CASE: 0.6, Origin.LISTED: 0.15, Origin.CORRUPTED: 0.15}
_DETECTOR_WEIGHTS = {
    Origin.NATIVE: 1.0,
    Origin.LOOKALIKE: 3.0,
    Origin.ACCEPTABLE: 0.1,
    Origin.CASE: 0.7,
    Origin.NOVEL_CASE: 0.6,
    Origin.LISTED: 0.15,
    Origin.CORRUPTED: 0.25,
}
_FLAGS_LOST_TO_SCREEN = 0.012
_ERROR_PRIOR = 0.1
"""The share of a learner's rare pairs that are wrong, assumed when stating doubt as a probability."""

# Directions that are certain, imposed so that the trees cannot learn accidents of the training data.
_LESS_DOUBT = (
    "seen seen_loosely in_dictionary fit neighbours_taking neighbour_count mutual_information is_honorific "
    "is_formal is_relative other_head particle_share partner_freedom"
)
_MORE_DOUBT = "is_echo listed_weight neighbours_listed is_certain best_score total_score most_seen_confusion"
_BETTER_RIVAL = (
    "seen in_dictionary fit neighbours_taking share_of_anchor weighted_dice translation thesaurus sound twin "
    "confusion_weight confusion_probability is_listed like_listed link_gain seen_gain particle_gain "
    "shares_kanji"
)
_RIVAL_DIRECTIONS = {f"rival_{name}": 1 for name in _BETTER_RIVAL.split()}
_DOUBT_DIRECTIONS = (
    dict.fromkeys(_LESS_DOUBT.split(), -1) | dict.fromkeys(_MORE_DOUBT.split(), 1) | _RIVAL_DIRECTIONS
)


@dataclass(frozen=True)
class Problem:
    features: Sequence[str]
    directions: Mapping[str, int]
    trees: int
    depth: int
    rate: float

    def fit(
        self, values: Numbers, labels: NDArray[np.bool_], weights: Numbers
    ) -> HistGradientBoostingClassifier:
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
        self, values: Numbers, labels: NDArray[np.bool_], weights: Numbers, folds: NDArray[np.intp]
    ) -> tuple[Trees, Numbers]:
        """The model of all rows with weight, and each row's score from one that never saw its pair."""
        scores = np.zeros(len(values))
        for fold in range(FOLDS):
            taught = (folds != fold) & (weights > 0)
            model = self.fit(values[taught], labels[taught], weights[taught])
            scores[folds == fold] = model.decision_function(values[folds == fold])
        taught = weights > 0
        return as_trees(self.fit(values[taught], labels[taught], weights[taught]), self.features), scores


_SCREEN = Problem(SCREEN_FEATURES, _DOUBT_DIRECTIONS, trees=40, depth=4, rate=0.3)
_RANKER = Problem(RANKER_FEATURES, _RIVAL_DIRECTIONS, trees=100, depth=5, rate=0.15)
_DETECTOR = Problem(DETECTOR_FEATURES, _DOUBT_DIRECTIONS, trees=250, depth=5, rate=0.09)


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


def _rescaled(model: Trees, slope: float, shift: float) -> Trees:
    def scaled(node: Node) -> Node:
        return (
            [*node[:2], scaled(node[2]), scaled(node[3])]
            if isinstance(node, list)
            else round(node * slope, 4)
        )

    return replace(model, bias=model.bias * slope + shift, trees=[scaled(tree) for tree in model.trees])


def fold_of(key: str) -> int:
    return zlib.crc32(key.encode()) % FOLDS


@dataclass(frozen=True)
class Fitted:
    weights: Weights
    """Its thresholds are yet to be set."""
    examples: Sequence[LabelledPair]
    log_odds: Numbers
    """Out of fold, as are the orders."""
    orders: Sequence[Sequence[int]]


def fit(all_examples: Sequence[LabelledPair]) -> Fitted:
    examples = [example for example in all_examples if example.rivals]
    folds = np.array([fold_of("".join(example.written)) for example in examples])
    ranker, rival_scores = _fit_ranker(examples, folds)
    orders = [np.argsort(-scores).tolist() for scores in rival_scores]
    values = np.array(
        [
            example.pair
            + example.setting
            + describe_field([(scores[at], example.rivals[at]) for at in order])
            for example, scores, order in zip(examples, rival_scores, orders, strict=True)
        ]
    )
    origins = np.array([example.origin for example in examples])
    labels = np.array([example.origin.is_error for example in examples])
    weights = np.array([_detector_weight(*ranked) for ranked in zip(examples, orders, strict=True)])
    is_case, is_native = origins == Origin.CASE, origins == Origin.NATIVE

    def calibrated(problem: Problem) -> tuple[Trees, Numbers]:
        model, scores = problem.cross_fit(values[:, : len(problem.features)], labels, weights, folds)
        slope, shift = _calibrate(scores[is_case], scores[is_native])
        return _rescaled(model, slope, shift), scores * slope + shift

    (screen, screened), (detector, log_odds) = calibrated(_SCREEN), calibrated(_DETECTOR)
    margin = -float(np.quantile(screened[is_case & (log_odds > 0)], _FLAGS_LOST_TO_SCREEN))
    fitted = Weights(screen, ranker, detector, round(margin, 3), {})
    return Fitted(fitted, examples, log_odds, orders)


def _detector_weight(example: LabelledPair, order: Sequence[int]) -> float:
    """A flag with no right fix helps little. Real errors are subtle, so attested ones count more."""
    weight = _DETECTOR_WEIGHTS[example.origin]
    if example.origin.is_error:
        weight *= 1 if any(example.is_right[at] for at in order[:3]) else 0.5
        weight *= 2 if example.pair[PAIR_FEATURES.index("seen")] else 1
    return weight


def _fit_ranker(examples: Sequence[LabelledPair], folds: NDArray[np.intp]) -> tuple[Trees, list[Numbers]]:
    sizes = [len(example.rivals) for example in examples]
    values = np.array(
        [example.pair + rival.features for example in examples for rival in example.rivals], np.float32
    )
    labels = np.array([mark for example in examples for mark in example.is_right])
    weights = np.repeat([_RANKER_WEIGHTS.get(example.origin, 0) for example in examples], sizes)
    ranker, scores = _RANKER.cross_fit(values, labels, weights, np.repeat(folds, sizes))
    return ranker, np.split(scores, np.cumsum(sizes)[:-1])


def _calibrate(errors: Numbers, natives: Numbers) -> tuple[float, float]:
    """Platt scaling, with the errors weighted to their assumed share."""
    error_weight = _ERROR_PRIOR / (1 - _ERROR_PRIOR) * len(natives) / len(errors)
    sizes = [len(errors), len(natives)]
    scores = np.concatenate([errors, natives])[:, None]
    model = LogisticRegression().fit(scores, np.repeat([1, 0], sizes), np.repeat([error_weight, 1], sizes))
    return float(model.coef_[0, 0]), float(model.intercept_[0])
