"""Trains the checker from start to finish."""

import json
import logging
import random
from collections.abc import Iterable, Sequence
from dataclasses import asdict, replace
from pathlib import Path
from typing import NamedTuple

import numpy as np

from bot.checking.analysis import analyse
from bot.checking.collocations.confusions import Confusions
from bot.checking.collocations.detector import CollocationDetector
from bot.checking.collocations.evidence import Evidence
from bot.checking.collocations.weights import WEIGHTS, Weights
from bot.checking.findings import Preferences, Sensitivity
from bot.training.cases import Case
from bot.training.examples import ExampleMaker, LabelledPair, Origin
from bot.training.fitting import FOLDS, fold_of
from bot.training.material import (
    FROM_CASES,
    Material,
    read_lines,
    read_material,
    read_sometimes_right,
    split_natives,
    written_set,
)
from bot.training.starting_set import entries_from, in_memory, prune, without_own_entries, write_entries
from bot.training.twinning import fit_frames, frame_examples
from bot.training.word_choice import fit
from corpus_db.training.recounting import SET_ASIDE, TRAINING_FIGURES
from corpus_db.usage.acceptable import read_acceptable
from corpus_db.usage.confusion_files import ConfusionRow, place_confusions, read_entries
from corpus_db.usage.reader import Usage
from corpus_db.usage.tables import load_figures

FALSE_ALARM_BUDGETS = {Sensitivity.LOW: 0.004, Sensitivity.NORMAL: 0.0098, Sensitivity.HIGH: 0.03}
_LEAST_DOUBT = 0.01

_log = logging.getLogger(__name__)


class Trained(NamedTuple):
    weights: Weights
    confusions: Confusions
    mined: Sequence[ConfusionRow]


def retrain(evaluation: Path) -> None:
    usage = load_figures()
    for path in written_set():
        write_entries(path, list(prune(read_entries(path), Evidence(usage))))
    trained = train(read_material(), usage, evaluation)
    write_entries(FROM_CASES, trained.mined)
    write_weights(WEIGHTS, trained.weights)
    _log.info("Thresholds: %s", trained.weights.thresholds)


def train(material: Material, usage: Usage, evaluation: Path) -> Trained:
    """Fits on the counts that lack the native text, then sets thresholds with the shipped counts."""
    natives, unaware = read_lines(SET_ASIDE), load_figures(TRAINING_FIGURES)
    correct = [*random.Random(0).sample(natives, len(natives)), *material.lookalikes]
    frame, frame_thresholds = fit_frames(list(frame_examples(correct, Evidence(unaware))), len(correct))
    weights = Weights(*fit(make_examples(material, natives, unaware)), {}, frame, frame_thresholds)
    mined = mine(material.cases, Evidence(usage))
    confusions = in_memory(place_confusions([*material.entries, *mined], usage))
    setting = [line for lines, _ in split_natives(evaluation).values() for line in lines]
    return Trained(with_thresholds(weights, usage, confusions, setting), confusions, mined)


def mine(cases: Iterable[Case], evidence: Evidence) -> list[ConfusionRow]:
    return list(prune(entries_from(cases, evidence.usage, read_sometimes_right(evidence.usage)), evidence))


def make_examples(material: Material, natives: Sequence[str], usage: Usage) -> list[LabelledPair]:
    """`usage` must lack the native text. No case sees the confusions mined from its own fold."""
    evidence = Evidence(usage)
    written = list(place_confusions(material.entries, usage))
    folds = [[case for case in material.cases if fold_of(case.text) == fold] for fold in range(FOLDS)]
    mined = [list(place_confusions(mine(cases, evidence), usage)) for cases in folds]
    maker = ExampleMaker(evidence, in_memory(written + [confusion for own in mined for confusion in own]))
    examples: list[LabelledPair] = []
    for fold, cases in enumerate(folds):
        unaware = in_memory(written + [c for other, own in enumerate(mined) if other != fold for c in own])
        for case in cases:
            examples += maker.labelled(case, unaware)
            # Most of what real learners get wrong is in no list.
            examples += maker.labelled(case, without_own_entries(unaware, case, usage), Origin.NOVEL_CASE)
    maker.borrow_settings(examples)
    examples += maker.listed(written)
    examples += maker.acceptable(sorted(read_acceptable(usage)))
    natives = random.Random(0).sample(natives, len(natives))
    examples += maker.corrupted(natives, written)
    examples += maker.correct(Origin.LOOKALIKE, material.lookalikes)
    examples += maker.correct(Origin.NATIVE, natives)
    for origin in Origin:
        _log.info("%s: %d pairs", origin, sum(example.origin is origin for example in examples))
    return examples


def with_thresholds(
    weights: Weights, usage: Usage, confusions: Confusions, natives: Sequence[str]
) -> Weights:
    """Sets each sensitivity so that the native text keeps within its budget of false alarms."""
    eager = CollocationDetector(
        usage, replace(weights, thresholds=dict.fromkeys(Sensitivity, -5.0)), confusions
    )
    doubts = [_greatest_doubt(eager, line) for line in natives]
    thresholds = {}
    for sensitivity, budget in FALSE_ALARM_BUDGETS.items():
        doubt = float(np.clip(np.quantile(doubts, 1 - budget), _LEAST_DOUBT, 1 - _LEAST_DOUBT))
        thresholds[str(sensitivity)] = round(float(np.log(doubt / (1 - doubt))), 3)
    return replace(weights, thresholds=thresholds)


def _greatest_doubt(detector: CollocationDetector, line: str) -> float:
    """Frames and echoes do not depend on the threshold, but count against the budget."""
    findings = detector.find(analyse(line), Preferences())
    return max((finding.doubt if finding.rule == "word-choice" else 1 for finding in findings), default=0)


def write_weights(path: Path, weights: Weights) -> None:
    path.write_text(json.dumps(asdict(weights), separators=(",", ":")) + "\n", encoding="utf-8")
