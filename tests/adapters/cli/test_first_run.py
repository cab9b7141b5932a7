import sys
import time
from functools import partial
from types import SimpleNamespace

import pytest
from filelock import FileLock

from adapters.cli import chatting
from corpus_db.reference.building import assembly, background
from corpus_db.reference.building.condition import Condition, inspect_store
from corpus_db.reference.sources.archive import JITEN
from tests.archive import all_figures, write_archive

MISTAKE = "私は毎朝薬を食べました。"


@pytest.fixture(autouse=True)
def unbuilt(home, environ, reference_path, monkeypatch):
    home.reference.unlink()
    monkeypatch.setattr(assembly, "install_figures", all_figures(reference_path))
    yield
    home.reference.unlink(missing_ok=True)


def test_only_a_check_that_shows_examples_waits_for_them(shikkuri):
    result = shikkuri("check", MISTAKE)
    assert "薬を飲む" in result.out
    assert (result.status, result.err) == (0, "Installing counts…\n")
    assert "Cannot read the archive" in shikkuri("check", "--json", MISTAKE).err


def test_a_person_is_answered_before_the_examples_are_ready(home, monkeypatch, capsys):
    home.downloads.mkdir()
    release = write_archive(home.downloads / JITEN.filename)
    monkeypatch.setattr(
        background, "complete_reference", partial(background.complete_reference, release=release)
    )
    shown = []

    def typed_lines():
        with FileLock(home.path / ".building.lock"):  # Holds the builder up.
            yield from (MISTAKE, "/lookup 薬")
        shown.append(capsys.readouterr().out)
        deadline = time.monotonic() + 60
        while "are ready" not in capsys.readouterr().out:
            assert time.monotonic() < deadline
            time.sleep(0.05)
        yield MISTAKE
        shown.append(capsys.readouterr().out)

    monkeypatch.setattr(sys, "stdin", SimpleNamespace(isatty=lambda: True))
    monkeypatch.setattr(chatting, "_typed_lines", typed_lines)
    chatting.chat()

    early, late = shown
    assert "still being prepared" in early and "[1] 薬を飲む" in early
    assert "Meanings and examples are missing" in early and "Tatoeba" not in early
    assert "Tatoeba" in late
    assert inspect_store(home) is Condition.READY
