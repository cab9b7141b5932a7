"""Fits the trees that weigh the network's suspicions, on text that neither it nor the counts have seen."""

import json
import logging
import random
import zlib
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import asdict
from enum import IntEnum, auto
from pathlib import Path
from typing import NamedTuple

import numpy as np

from bot.checking.analysis import analyse
from bot.checking.collocations.evidence import Evidence
from bot.checking.findings import Kind, Sensitivity
from bot.checking.rules.misforms import Misforms
from bot.checking.tagger.detector import TaggerDetector
from bot.checking.tagger.labels import TWIN, WORD_FAMILIES
from bot.checking.tagger.model import Tagger, TaggerSettings
from bot.checking.tagger.weighing import TAGGER_FEATURES
from bot.checking.trees import Trees
from bot.training.fitting import Problem, fold_of
from bot.training.tagger.corruption import Corrupter
from corpus_db.usage.reader import Usage

# The share of these native sentences that may be flagged, before the gate. Many hold real slips of the pen.
_BUDGETS = {Sensitivity.LOW: 0.002, Sensitivity.NORMAL: 0.006, Sensitivity.HIGH: 0.02}
_SENTENCES, _SHARE_CORRUPTED = 70_000, 0.4
_FEWEST_EXAMPLES = 40
_MORE_DOUBT = "log_odds share meant_seen meant_fit rarest_neighbour gain is_by_rule"
_LESS_DOUBT = (
    "doubt_after written_seen written_fit written_particle_share is_vouched_for length rare_words is_casual"
)
_JUDGE = Problem(
    TAGGER_FEATURES,
    dict.fromkeys(_MORE_DOUBT.split(), 1) | dict.fromkeys(_LESS_DOUBT.split(), -1),
    trees=160,
    depth=3,
    rate=0.1,
)
_CASUAL_WEIGHT, _RARE_WORD_WEIGHT, _WORD_FORM_WEIGHT = 0.25, 0.6, 2
_USUAL_LENGTH = 14

_log = logging.getLogger(__name__)


class _Outcome(IntEnum):
    FALSE_ALARM = auto()
    BAD_FIX = auto()
    MENDED = auto()


class _Example(NamedTuple):
    sentence: str
    weighed: tuple[float, ...]
    outcome: _Outcome


def write_settings(network: Path, destination: Path, natives: Sequence[str], usage: Usage) -> None:
    """`usage` must lack the native text, or its counts would vouch for every pair."""
    checksum = zlib.crc32(network.read_bytes())
    unjudged = Tagger(network, TaggerSettings(checksum, Trees((), 0, ()), {}))
    detector = TaggerDetector(unjudged, Evidence(usage), Misforms(usage.vocabulary))
    sample = random.Random(0).sample(natives, min(len(natives), _SENTENCES))
    examples = list(_examples(sample, detector))
    outcomes = Counter(each.outcome for each in examples)
    if min(outcomes[_Outcome.MENDED], outcomes[_Outcome.FALSE_ALARM]) < _FEWEST_EXAMPLES:
        _log.warning(
            "The network suspects too little to be judged, and will flag nothing. Train it for longer."
        )
        judge, thresholds = Trees(TAGGER_FEATURES, -10, ()), dict.fromkeys(map(str, Sensitivity), 0.0)
    else:
        judge, thresholds = _fit_judge(examples, len(sample))
    settings = json.dumps(asdict(TaggerSettings(checksum, judge, thresholds)), separators=(",", ":"))
    destination.write_text(settings + "\n", encoding="utf-8")


def _fit_judge(examples: Sequence[_Example], sentences: int) -> tuple[Trees, dict[str, float]]:
    values = np.array([each.weighed for each in examples], dtype=float)
    outcomes = np.array([each.outcome for each in examples])
    labels, is_native = outcomes == _Outcome.MENDED, outcomes == _Outcome.FALSE_ALARM
    weights = np.array(
        [_likeness(each.weighed) if label else 1 for each, label in zip(examples, labels, strict=True)]
    )
    folds = np.array([fold_of(each.sentence) for each in examples])
    judge, scores = _JUDGE.cross_fit(values, labels, weights, folds)
    thresholds = {}
    for level, budget in _BUDGETS.items():
        passing = max(1 - budget * sentences / np.sum(is_native), 0)
        thresholds[str(level)] = round(float(np.quantile(scores[is_native], passing)), 2)
        found = np.average(scores[labels] >= thresholds[level], weights=weights[labels])
        _log.info("%s: %.1f%% of suspected errors", level, 100 * found)
    return judge, thresholds


def _likeness(weighed: Sequence[float]) -> float:
    """An error's weight: learners err in short, plain sentences of common words, and mostly in forms."""
    value = dict(zip(TAGGER_FEATURES, weighed, strict=True))
    is_of_a_word = any(value[f"is_{family}"] for family in (*WORD_FAMILIES, TWIN))
    return float(
        _CASUAL_WEIGHT ** value["is_casual"]
        * _RARE_WORD_WEIGHT ** value["rare_words"]
        * _WORD_FORM_WEIGHT**is_of_a_word
        * min(1, _USUAL_LENGTH / value["length"])
    )


def _examples(natives: Sequence[str], detector: TaggerDetector) -> Iterator[_Example]:
    """An error counts only if the first fix restores the sentence."""
    corrupter = Corrupter(0)
    for at, line in enumerate(natives):
        for _, weighed in detector.suspected(analyse(line)):
            yield _Example(line, weighed, _Outcome.FALSE_ALARM)
        if at >= _SHARE_CORRUPTED * len(natives):
            continue
        right, wrong = corrupter.with_one_error(line)
        for finding, weighed in detector.suspected(analyse(wrong)) if wrong != right else ():
            if finding.fixes[0].applied_to(wrong) == right:
                yield _Example(line, weighed, _Outcome.MENDED)
            elif finding.kind is not Kind.PARTICLE:
                # Another particle is often as good as the native's. Another form seldom is.
                yield _Example(line, weighed, _Outcome.BAD_FIX)
