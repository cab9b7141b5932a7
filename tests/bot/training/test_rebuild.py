"""The documented command, run in a copy of the project on a corpus of our own test sentences."""

import lzma
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from bot.training.cases import read_cases
from corpus_db.usage.figures import REGISTERS
from tests.archive import write_archive

ROOT = Path(__file__).parents[3]
CASES = ROOT / "tests" / "cases"
# Repeated lines are counted once, and rare words not at all.
OPENINGS = ("", "でも、", "ただ、", "そして、", "ところで、", "しかし、", "だから、", "では、")
TREEBANK = """# text = 薬を飲む
1	薬	薬	NOUN	_	_	3	obj	_	SpaceAfter=No
2	を	を	ADP	_	_	1	case	_	SpaceAfter=No
3	飲む	飲む	VERB	_	_	0	root	_	SpaceAfter=No

"""


def head(name, count):
    return (CASES / name).read_text("utf-8").splitlines()[:count]


def write(path, lines):
    path.parent.mkdir(parents=True, exist_ok=True)
    content = "\n".join([*lines, ""]).encode()
    path.write_bytes(lzma.compress(content) if path.suffix == ".xz" else content)


def write_corpus(folder, cases):
    right = [opening + case.accepted[0] for case in cases for opening in OPENINGS]
    files = {f"{register}.txt.xz": (register, right) for register in REGISTERS}
    files["common-voice.txt.xz"] = (REGISTERS[0], head("training-correct-2.txt", 400))
    write(folder / "SOURCES.tsv", ["file\tregister", *(f"{name}\t{own[0]}" for name, own in files.items())])
    for name, (_, lines) in files.items():
        write(folder / name, lines)


def write_evaluation(folder, cases):
    for name in ("native-mrmp-chat", "native-jec-basic", "native-ud-gsd", "leave-alone", "lookalikes"):
        write(folder / f"{name}.txt", head("held-out-correct.txt", 20))
    for name in ("slips", "word-choice", "errors"):
        write(folder / f"{name}.tsv", head("training-errors.tsv", 6))
    write(
        folder / "teachers.tsv",
        ["wrong\tright", *(f"{case.text}\t{case.accepted[0]}" for case in cases[:20])],
    )
    write(folder / "ja_gsd-ud-dev.conllu.xz", [TREEBANK])


def test_one_command_recounts_trains_and_evaluates(tmp_path, monkeypatch):
    pytest.importorskip("torch")
    # On a busy machine, OpenMP threads spin for minutes waiting on each other.
    monkeypatch.setenv("OMP_NUM_THREADS", "1")
    for folder in ("bot", "corpus_db", "scripts"):
        shutil.copytree(ROOT / folder, tmp_path / folder)
    for name in (
        "training-errors.tsv",
        "training-correct.txt",
        "sometimes-right.txt",
        *(path.name for path in CASES.glob("held-out*")),
    ):
        write(tmp_path / "tests" / "cases" / name, head(name, 200 if name.startswith("training") else 6))
    for path in (tmp_path / "corpus_db" / "data" / "confusions").glob("*.tsv"):
        write(path, path.read_text("utf-8").splitlines()[:100])
    cases = list(read_cases(tmp_path / "tests" / "cases" / "training-errors.tsv"))
    write_corpus(tmp_path / "corpus", cases)
    write_evaluation(tmp_path / "evaluation", cases)
    write_archive(tmp_path / "archive.tar.gz")

    command = [
        sys.executable,
        "scripts/rebuild.py",
        "corpus",
        "archive.tar.gz",
        "evaluation",
        "--minutes",
        "0.05",
    ]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=False)

    assert done.returncode == 0, done.stderr
    assert "teachers' errors flagged (10)" in done.stdout
    for name in ("weights.json", "tagger.onnx", "tagger.json"):
        shipped = Path("corpus_db/data", name)
        assert (tmp_path / shipped).read_bytes() != (ROOT / shipped).read_bytes()
