"""Trains the checker from start to finish."""

import json
import logging
import random
import sqlite3
from collections.abc import Collection, Iterable, Sequence
from dataclasses import asdict, dataclass, replace
from pathlib import Path

import numpy as np

from bot.checking.cases import Case, read_cases
from bot.checking.checker import Checker
from bot.checking.confusions import Confusions
from bot.checking.evidence import Evidence
from bot.checking.findings import Preferences, Sensitivity
from bot.checking.trees import Weights
from bot.training.examples import Example, ExampleMaker, Origin
from bot.training.fitting import FOLDS, fold_of
from bot.training.starting_set import entries_from, in_memory, prune
from corpus_db.usage.confusions import Entry, place_confusions, read_entries
from corpus_db.usage.figures import CONFUSIONS
from corpus_db.usage.reader import Usage
from corpus_db.usage.tables import install_figures

FROM_CASES = CONFUSIONS / "from-cases.tsv"
FALSE_ALARM_BUDGETS = {Sensitivity.LOW: 0.007, Sensitivity.NORMAL: 0.02, Sensitivity.HIGH: 0.05}

_log = logging.getLogger(__name__)


@dataclass(frozen=True)
class Material:
    entries: Sequence[Entry]
    """The written confusion set, without what was mined from the cases."""
    cases: Sequence[Case]
    lookalikes: Sequence[str]
    natives: Sequence[str]


def read_lines(path: Path) -> list[str]:
    return path.read_text(encoding="utf-8").splitlines()


def read_material(cases: Path, natives: Path) -> Material:
    written = [path for path in sorted(CONFUSIONS.glob("*.tsv")) if path != FROM_CASES]
    return Material(
        [entry for path in written for entry in read_entries(path)],
        [
            case
            for path in sorted(cases.glob("training-errors*"))
            for case in read_cases(path)
            if case.kind != "structure"
        ],
        [line for path in sorted(cases.glob("training-correct*")) for line in read_lines(path)],
        read_lines(natives),
    )


def open_figures(folder: Path) -> Usage:
    connection = sqlite3.connect(":memory:")
    install_figures(connection, folder)
    return Usage(connection)


def mine(cases: Iterable[Case], evidence: Evidence) -> list[Entry]:
    return list(prune(entries_from(cases, evidence.usage), evidence))


def make_examples(material: Material, usage: Usage) -> list[Example]:
    """`usage` must lack the native text. No case sees the confusions mined from its own fold."""
    evidence = Evidence(usage)
    written = list(place_confusions(material.entries, usage))
    folds = [[case for case in material.cases if fold_of(case.text) == fold] for fold in range(FOLDS)]
    mined = [list(place_confusions(mine(cases, evidence), usage)) for cases in folds]
    maker = ExampleMaker(evidence, in_memory(written + [confusion for own in mined for confusion in own]))
    examples: list[Example] = []
    for fold, cases in enumerate(folds):
        unaware = in_memory(written + [c for other, own in enumerate(mined) if other != fold for c in own])
        examples += (example for case in cases for example in maker.labelled(case, unaware))
    examples += list(maker.listed(written, examples))
    natives = random.Random(0).sample(material.natives, len(material.natives))
    examples += maker.corrupted(natives, written)
    examples += maker.correct(Origin.LOOKALIKE, material.lookalikes)
    examples += maker.correct(Origin.NATIVE, natives)
    for origin in Origin:
        _log.info("%s: %d pairs", origin, sum(example.origin is origin for example in examples))
    return examples


def with_thresholds(
    weights: Weights, usage: Usage, confusions: Confusions, natives: Collection[Sequence[str]]
) -> Weights:
    """Sets each sensitivity so that no one of the native texts exceeds its budget of false alarms."""
    eager = Checker(usage, replace(weights, thresholds=dict.fromkeys(Sensitivity, -5.0)), confusions)
    doubts = [[_greatest_doubt(eager, line) for line in lines] for lines in natives]
    thresholds = {}
    for sensitivity, budget in FALSE_ALARM_BUDGETS.items():
        doubt = max(float(np.quantile(own, 1 - budget)) for own in doubts)
        thresholds[str(sensitivity)] = round(float(np.log(doubt / (1 - doubt))), 3)
    return replace(weights, thresholds=thresholds)


def _greatest_doubt(checker: Checker, line: str) -> float:
    return max(
        (finding.doubt for finding in checker.check(line, Preferences()) if finding.flagged), default=0
    )


def write_weights(path: Path, weights: Weights) -> None:
    path.write_text(json.dumps(asdict(weights), separators=(",", ":")) + "\n", encoding="utf-8")
