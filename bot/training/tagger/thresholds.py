"""Sets the tagger's thresholds on native text that it was not trained on."""

import json
import random
import zlib
from collections.abc import Mapping, Sequence
from dataclasses import asdict
from math import log
from pathlib import Path

from bot.checking.analysis import analyse
from bot.checking.findings import Preferences, Sensitivity
from bot.checking.rules.misforms import Misforms
from bot.checking.tagger.detector import TaggerDetector, family_of
from bot.checking.tagger.model import Tagger, TaggerSettings
from corpus_db.usage.reader import Usage

# The share of native sentences that may be flagged before the gate. Some of them hold real slips of the pen.
_BUDGETS = {Sensitivity.LOW: 0.003, Sensitivity.NORMAL: 0.008, Sensitivity.HIGH: 0.025}
# Each kind of edit has its own part, going by how often teachers make it.
_SHARES = {
    "swap": 0.45,
    "add": 0.17,
    "drop": 0.1,
    "form": 0.1,
    "twin": 0.06,
    "ending": 0.06,
    "spelling": 0.06,
}
_LEAST_LOG_ODDS = {Sensitivity.LOW: 3.0, Sensitivity.NORMAL: 2.0, Sensitivity.HIGH: 1.0}
_SENTENCES = 40_000


def write_thresholds(network: Path, destination: Path, natives: Sequence[str], usage: Usage) -> None:
    """`usage` must lack the native text too, or its counts would vouch for every pair."""
    checksum = zlib.crc32(network.read_bytes())
    eager = {str(level): dict.fromkeys(_SHARES, min(_LEAST_LOG_ODDS.values())) for level in Sensitivity}
    detector = TaggerDetector(
        Tagger(network, TaggerSettings(checksum, eager)), usage, Misforms(usage.vocabulary)
    )
    sample = random.Random(0).sample(natives, min(len(natives), _SENTENCES))
    alarms: dict[str, list[float]] = {family: [] for family in _SHARES}
    for line in sample:
        for label, finding in detector.labelled(analyse(line), Preferences()):
            alarms[family_of(label)].append(log(finding.doubt / (1 - finding.doubt)))
    thresholds = {
        str(level): _within(alarms, len(sample) * budget, _LEAST_LOG_ODDS[level])
        for level, budget in _BUDGETS.items()
    }
    settings = json.dumps(asdict(TaggerSettings(checksum, thresholds)), indent=1)
    destination.write_text(settings + "\n", encoding="utf-8")


def _within(alarms: Mapping[str, Sequence[float]], allowed: float, least: float) -> dict[str, float]:
    thresholds = {}
    for family, share in _SHARES.items():
        too_many = sorted(alarms[family], reverse=True)[round(allowed * share) :]
        thresholds[family] = round(max([least, *too_many[:1]]), 2)
    return thresholds
