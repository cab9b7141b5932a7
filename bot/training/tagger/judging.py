"""Fits the trees that weigh the network's suspicions, on text that neither it nor the counts have seen."""

import json
import logging
import random
import zlib
from collections.abc import Iterator, Sequence
from dataclasses import asdict
from pathlib import Path
from typing import NamedTuple

import numpy as np

from bot.checking.analysis import analyse
from bot.checking.collocations.evidence import Evidence
from bot.checking.findings import Sensitivity
from bot.checking.rules.misforms import Misforms
from bot.checking.tagger.detector import TaggerDetector
from bot.checking.tagger.model import Tagger, TaggerSettings
from bot.checking.tagger.weighing import TAGGER_FEATURES
from bot.checking.trees import Trees
from bot.training.fitting import Problem, fold_of
from bot.training.tagger.corruption import Corrupter
from corpus_db.usage.reader import Usage

# The share of these native sentences that may be flagged, before the gate. Many hold real slips of the pen.
_BUDGETS = {Sensitivity.LOW: 0.001, Sensitivity.NORMAL: 0.003, Sensitivity.HIGH: 0.02}
_SENTENCES, _SHARE_CORRUPTED = 60_000, 0.25
_FEWEST_EXAMPLES = 40
_MORE_DOUBT = ("log_odds", "share", "meant_seen", "meant_fit", "meant_particle_share", "rarest_neighbour")
_LESS_DOUBT = ("doubt_after", "written_seen", "written_fit", "written_particle_share", "is_vouched_for")
_JUDGE = Problem(
    TAGGER_FEATURES,
    dict.fromkeys(_MORE_DOUBT, 1) | dict.fromkeys(_LESS_DOUBT, -1),
    trees=80,
    depth=4,
    rate=0.1,
)

_log = logging.getLogger(__name__)


class _Example(NamedTuple):
    sentence: str
    weighed: tuple[float, ...]
    is_error: bool


def write_settings(network: Path, destination: Path, natives: Sequence[str], usage: Usage) -> None:
    """`usage` must lack the native text, or its counts would vouch for every pair."""
    checksum = zlib.crc32(network.read_bytes())
    unjudged = Tagger(network, TaggerSettings(checksum, Trees((), 0, ()), {}))
    detector = TaggerDetector(unjudged, Evidence(usage), Misforms(usage.vocabulary))
    sample = random.Random(0).sample(natives, min(len(natives), _SENTENCES))
    examples = list(_examples(sample, detector))
    if min(sum(each.is_error is kind for each in examples) for kind in (True, False)) < _FEWEST_EXAMPLES:
        _log.warning(
            "The network suspects too little to be judged, and will flag nothing. Train it for longer."
        )
        judge, thresholds = Trees(TAGGER_FEATURES, -10, ()), dict.fromkeys(map(str, Sensitivity), 0.0)
    else:
        judge, thresholds = _fit_judge(examples, len(sample))
    settings = json.dumps(asdict(TaggerSettings(checksum, judge, thresholds)), separators=(",", ":"))
    destination.write_text(settings + "\n", encoding="utf-8")


def _fit_judge(examples: Sequence[_Example], sentences: int) -> tuple[Trees, dict[str, float]]:
    values, labels = (
        np.array([each.weighed for each in examples]),
        np.array([each.is_error for each in examples]),
    )
    folds = np.array([fold_of(each.sentence) for each in examples])
    judge, scores = _JUDGE.cross_fit(values, labels, np.ones(len(labels)), folds)
    thresholds = {}
    for level, budget in _BUDGETS.items():
        passing = max(1 - budget * sentences / np.sum(~labels), 0)
        thresholds[str(level)] = round(float(np.quantile(scores[~labels], passing)), 2)
        alone = values[labels, 0] >= np.quantile(values[~labels, 0], passing)
        found = np.mean(scores[labels] >= thresholds[level])
        _log.info(
            "%s: %.1f%% of suspected errors, %.1f%% by the network alone",
            level,
            100 * found,
            100 * alone.mean(),
        )
    return judge, thresholds


def _examples(natives: Sequence[str], detector: TaggerDetector) -> Iterator[_Example]:
    """An error counts only if the first fix restores the sentence."""
    corrupter = Corrupter(0)
    for at, line in enumerate(natives):
        yield from (_Example(line, weighed, False) for _, weighed in detector.suspected(analyse(line)))
        if at < _SHARE_CORRUPTED * len(natives):
            right, wrong = corrupter.with_one_error(line)
            for finding, weighed in detector.suspected(analyse(wrong)) if wrong != right else ():
                if finding.fixes[0].applied_to(wrong) == right:
                    yield _Example(line, weighed, True)
