"""Guards the figures of docs/accuracy.md, on model-labelled cases that nothing is trained on."""

from functools import partial
from pathlib import Path

import pytest

from bot.checking.collocations.clause_features import FRAME_FEATURES
from bot.checking.collocations.detection import (
    DETECTOR_FEATURES,
    RANKER_FEATURES,
    SCREEN_FEATURES,
    SECOND_SCREEN_FEATURES,
)
from bot.checking.collocations.weights import shipped_weights
from bot.checking.findings import Preferences, Sensitivity
from bot.training.cases import Case, read_cases
from bot.training.scoring import Rate, false_alarms, score_errors
from bot.training.teachers import read_corrections

CASES = Path(__file__).parents[2] / "cases"
ERRORS = list(read_cases(CASES / "held-out-errors.tsv"))
CORRECT = (CASES / "held-out-correct.txt").read_text(encoding="utf-8").splitlines()


def share(rate):
    return rate.hits / rate.trials


def test_held_out_errors_are_caught_and_mended(shared_checker):
    scores = score_errors(shared_checker.check, ERRORS)
    assert share(scores.flagged) >= 0.72
    assert share(scores.in_top_three) >= 0.85


def test_a_first_fix_is_seldom_another_than_the_labelled_one(shared_checker):
    """Where no fix is trusted none is offered, which lowers the figure above and raises this one."""
    offered = [case for case in ERRORS if any(f.fixes for f in shared_checker.check(case.text).findings)]
    assert share(score_errors(shared_checker.check, offered).in_top_three) >= 0.9


@pytest.mark.parametrize(("name", "least"), [("beginners", 0.7), ("essays", 0.5)])
def test_errors_of_every_kind_are_mended_and_their_corrections_left_alone(shared_checker, name, least):
    cases = read_corrections(CASES / f"held-out-{name}.tsv")
    mended = sum(any(map(case.is_mended_by, shared_checker.check(case.wrong).findings)) for case in cases)
    assert mended >= least * len(cases)
    assert share(false_alarms(shared_checker.check, [case.right for case in cases])) <= 0.03


def test_word_choice_in_essays_is_mended_and_good_essays_left_alone(shared_checker):
    cases = list(read_cases(CASES / "held-out-word-choice.tsv"))
    assert sum(bool(case.rank_in(shared_checker.check(case.text))) for case in cases) >= 0.48 * len(cases)
    correct = (CASES / "held-out-correct-essays.txt").read_text(encoding="utf-8").splitlines()
    assert share(false_alarms(shared_checker.check, correct)) <= 0.02


def test_hard_lookalikes_are_left_alone(shared_checker):
    assert share(false_alarms(shared_checker.check, CORRECT)) <= 1 / 30


def test_each_sensitivity_flags_more_than_the_last(shared_checker):
    checks = [partial(shared_checker.check, preferences=Preferences(level)) for level in Sensitivity]
    low, normal, high = (score_errors(check, ERRORS).flagged.hits for check in checks)
    assert low < normal < high


def test_the_weights_were_trained_on_todays_features():
    weights = shipped_weights()
    models = (
        weights.screen.trees,
        weights.second_screen.trees,
        weights.ranker,
        weights.detector,
        weights.frame,
    )
    wanted = [SCREEN_FEATURES, SECOND_SCREEN_FEATURES, RANKER_FEATURES, DETECTOR_FEATURES, FRAME_FEATURES]
    assert [tuple(model.features) for model in models] == wanted


@pytest.mark.parametrize(
    ("sentence", "is_accepted"),
    [("靴を履いた。", True), ("靴をはいた。", True), ("靴を吐いた。", False), ("靴を履く。", False)],
)
def test_scoring_accepts_kana_but_not_another_kanji_or_inflection(sentence, is_accepted):
    assert Case("textbook", "靴を着た。", (2, 4), ("靴を履いた。",)).accepts(sentence) is is_accepted


def test_intervals_are_wilsons():
    assert Rate(10, 100).interval == pytest.approx((0.0552, 0.1744), abs=1e-4)
