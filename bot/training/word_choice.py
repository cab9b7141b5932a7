"""Fits the screens, the ranker and the detector."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from sklearn.linear_model import LogisticRegression

from bot.checking.collocations.detection import (
    DETECTOR_FEATURES,
    PAIR_FEATURES,
    RANKER_FEATURES,
    SCREEN_FEATURES,
    SECOND_SCREEN_FEATURES,
    describe_field,
)
from bot.checking.collocations.weights import Blend, Screen
from bot.checking.perceptron import Perceptron
from bot.training.examples import LabelledPair, Origin
from bot.training.fitting import Numbers, Problem, Rows, fold_of, network_for, rescaled_blend, rescaled_trees

_RANKER_WEIGHTS = {Origin.CASE: 0.7, Origin.NOVEL_CASE: 0.6, Origin.LISTED: 0.15, Origin.CORRUPTED: 0.15}
_DETECTOR_WEIGHTS = {
    Origin.NATIVE: 1.0,
    Origin.LOOKALIKE: 3.0,
    Origin.ACCEPTABLE: 0.2,
    Origin.CASE: 0.7,
    Origin.NOVEL_CASE: 0.8,
    Origin.LISTED: 0.15,
    Origin.CORRUPTED: 0.25,
}
_FLAGS_LOST_TO_EACH_SCREEN = 0.006
ERROR_PRIOR = 0.1
"""The share of a learner's rare pairs that are wrong, assumed when stating doubt as a probability."""

# Directions that are certain, imposed so that the trees cannot learn accidents of the training data.
_LESS_DOUBT = (
    "seen seen_loosely in_dictionary fit neighbours_taking neighbour_count mutual_information is_honorific "
    "is_formal is_relative other_head particle_share partner_freedom passes_predicate seen_as_noun "
    "seen_with_counterpart seen_with_part unlike_taken neighbours_labelled is_casual rare_words"
)
_MORE_DOUBT = "is_echo listed_weight neighbours_listed is_certain best_score total_score most_seen_confusion"
_BETTER_RIVAL = (
    "seen in_dictionary fit neighbours_taking share_of_anchor weighted_dice translation thesaurus sound twin "
    "confusion_weight confusion_probability is_listed like_listed link_gain seen_gain particle_gain "
    "shares_kanji family kin_confused"
)
_RIVAL_DIRECTIONS = {f"rival_{name}": 1 for name in _BETTER_RIVAL.split()}
_DOUBT_DIRECTIONS = (
    dict.fromkeys(_LESS_DOUBT.split(), -1) | dict.fromkeys(_MORE_DOUBT.split(), 1) | _RIVAL_DIRECTIONS
)


_SCREEN = Problem(SCREEN_FEATURES, _DOUBT_DIRECTIONS, trees=100, depth=4, rate=0.2)
_SECOND_SCREEN = Problem(SECOND_SCREEN_FEATURES, _DOUBT_DIRECTIONS, trees=200, depth=5, rate=0.1)
_DETECTOR = Problem(DETECTOR_FEATURES, _DOUBT_DIRECTIONS, trees=320, depth=5, rate=0.08)


class Fitted(NamedTuple):
    screen: Screen
    second_screen: Screen
    ranker: Perceptron
    detector: Blend


def fit(all_examples: Sequence[LabelledPair]) -> Fitted:
    examples = [example for example in all_examples if example.rivals]
    folds = np.array([fold_of("".join(example.written)) for example in examples])
    ranker, rival_scores = _fit_ranker(examples, folds)
    orders = [np.argsort(-scores).tolist() for scores in rival_scores]
    values = np.array(
        [
            example.pair
            + example.setting
            + example.vouchers
            + describe_field([(scores[at], example.rivals[at]) for at in order])
            for example, scores, order in zip(examples, rival_scores, orders, strict=True)
        ]
    )
    origins = np.array([example.origin for example in examples])
    labels = np.array([example.origin.is_error for example in examples])
    weights = np.array([_detector_weight(*ranked) for ranked in zip(examples, orders, strict=True)])
    is_case, is_native = origins == Origin.CASE, origins == Origin.NATIVE

    detector, log_odds = _DETECTOR.blend_for(Rows(values, labels, weights, folds))
    scale = _calibrate(log_odds[is_case], log_odds[is_native])
    flagged = (is_case | (origins == Origin.NOVEL_CASE)) & (np.polyval(scale, log_odds) > 0)

    def screen(problem: Problem) -> Screen:
        trees, scores = problem.cross_fit(values[:, : len(problem.features)], labels, weights, folds)
        own_scale = _calibrate(scores[is_case], scores[is_native])
        margin = -float(np.quantile(np.polyval(own_scale, scores[flagged]), _FLAGS_LOST_TO_EACH_SCREEN))
        return Screen(rescaled_trees(trees, *own_scale), round(margin, 3))

    return Fitted(screen(_SCREEN), screen(_SECOND_SCREEN), ranker, rescaled_blend(detector, *scale))


def _detector_weight(example: LabelledPair, order: Sequence[int]) -> float:
    """A flag with no right fix helps little. Real errors are subtle, so attested ones count more."""
    weight = _DETECTOR_WEIGHTS[example.origin]
    if example.origin.is_error:
        weight *= 1 if any(example.is_right[at] for at in order[:3]) else 0.5
        weight *= 2 if example.pair[PAIR_FEATURES.index("seen")] else 1
    return weight


def _fit_ranker(
    examples: Sequence[LabelledPair], folds: NDArray[np.intp]
) -> tuple[Perceptron, list[Numbers]]:
    sizes = [len(example.rivals) for example in examples]
    values = np.array(
        [example.pair + rival.features for example in examples for rival in example.rivals], np.float32
    )
    labels = np.array([mark for example in examples for mark in example.is_right])
    weights = np.repeat([_RANKER_WEIGHTS.get(example.origin, 0) for example in examples], sizes)
    ranker, scores = network_for(Rows(values, labels, weights, np.repeat(folds, sizes)), RANKER_FEATURES)
    return ranker, np.split(scores, np.cumsum(sizes)[:-1])


def _calibrate(errors: Numbers, natives: Numbers) -> tuple[float, float]:
    """Platt scaling, with the errors weighted to their assumed share."""
    error_weight = ERROR_PRIOR / (1 - ERROR_PRIOR) * len(natives) / len(errors)
    sizes = [len(errors), len(natives)]
    scores = np.concatenate([errors, natives])[:, None]
    model = LogisticRegression().fit(scores, np.repeat([1, 0], sizes), np.repeat([error_weight, 1], sizes))
    return float(model.coef_[0, 0]), float(model.intercept_[0])
