import lzma
import random
import subprocess
import sys
import zlib
from pathlib import Path

import pytest

from bot.checking.analysis import analyse
from bot.checking.rules.misforms import Misforms
from bot.checking.tagger.labels import KEEP, LABELS
from bot.checking.tagger.mending import Mender
from bot.checking.tagger.model import NETWORK, Tagger, TaggerSettings, shipped_tagger
from bot.checking.trees import Trees
from bot.training.tagger.corruption import UNSURE, Corrupter
from bot.training.tagger.judging import write_settings
from bot.training.tagger.restyling import restyled
from corpus_db.japanese.reading.readings import reading_of
from corpus_db.japanese.tokenizing.tokens import tokenize

ROOT = Path(__file__).parents[3]
SENTENCES = (ROOT / "tests/cases/training-correct.txt").read_text(encoding="utf-8").splitlines()[:400]


def test_corruption_is_seeded_and_makes_every_family_of_error():
    runs = [
        [corrupter.corrupt(line).labels for line in SENTENCES] for corrupter in (Corrupter(0), Corrupter(0))
    ]
    labels = {label for example in runs[0] for label in example}
    assert runs[0] == runs[1]
    assert labels <= {*LABELS, UNSURE}
    assert {label.split()[0] for label in labels - {UNSURE}} == {label.split()[0] for label in LABELS}


def test_a_particles_label_leads_back_to_the_native_sentence(usage, monkeypatch):
    monkeypatch.setattr("bot.training.tagger.corruption.restyled", lambda line, _: (line, tokenize(line)))
    mender, corrupter, restored = (
        Mender(usage, Misforms(usage.vocabulary), shipped_tagger()),
        Corrupter(1),
        [],
    )
    for line in SENTENCES:
        tokens, labels = corrupter.corrupt(line)
        errors = [(at, label) for at, label in enumerate(labels) if label != KEEP]
        wrong = "".join(token.surface for token in tokens)
        if (
            len(errors) == 1
            and errors[0][1].startswith(("swap", "add", "drop"))
            and abs(len(wrong) - len(line)) < 2
        ):
            finding = mender.finding(analyse(wrong), *errors[0])
            restored += [finding.fixes[0].applied_to(wrong) == line] if finding else []
    assert len(restored) > 40 and sum(restored) > 0.95 * len(restored)


def test_restyling_makes_plain_sentences_polite_and_changes_nothing_else():
    draw = random.Random(0)
    for plain, polite in [
        ("パンを食べなかった。", "パンを食べませんでした。"),
        ("ここはホテルだ。", "ここはホテルです。"),
        ("パンは高かった。", "パンは高かったです。"),
    ]:
        forms = {reading_of(restyled(plain, draw)[0]) for _ in range(40)}
        assert forms == {reading_of(plain), reading_of(polite)}


def test_a_few_seconds_of_training_give_a_network_that_the_checker_loads(tmp_path, usage):
    pytest.importorskip("torch")
    (tmp_path / "SOURCES.tsv").write_text("file\tregister\nours.txt.xz\teveryday\n")
    (tmp_path / "ours.txt.xz").write_bytes(lzma.compress("\n".join(SENTENCES).encode()))
    # In a process of its own, since PyTorch is large and sets the number of threads for all.
    program = """
import sys
from pathlib import Path
from bot.training.tagger.export import export_tagger
from bot.training.tagger.training import train_tagger
folder = Path(sys.argv[1])
train_tagger(folder, 0.03, 1, folder / "checkpoint")
export_tagger(folder / "checkpoint", folder / "tagger.onnx")
"""
    subprocess.run([sys.executable, "-c", program, tmp_path], cwd=ROOT, check=True, capture_output=True)
    network = tmp_path / "tagger.onnx"
    tagger = Tagger(network, TaggerSettings(zlib.crc32(network.read_bytes()), Trees((), 0, ()), {}))
    tokens = tokenize("私は本を読みます。")
    assert [suspicion.at for suspicion in tagger.read(tokens, 0)] == list(range(len(tokens)))


def test_the_judge_is_fitted_with_a_threshold_for_each_sensitivity(tmp_path, usage):
    write_settings(NETWORK, tmp_path / "tagger.json", SENTENCES * 3, usage)
    tagger = Tagger(NETWORK, tmp_path / "tagger.json")
    assert not tagger.fault
    thresholds = tagger.settings.thresholds
    assert thresholds["low"] >= thresholds["normal"] >= thresholds["high"]
