import sqlite3
import subprocess
import sys

import pytest


@pytest.mark.parametrize("command", [["chat"], []])
def test_a_piped_chat_takes_the_best_fix(shikkuri, command):
    result = shikkuri(*command, stdin="私は毎朝薬を食べました。\n1\n/quit\n/help\n")
    assert (result.status, result.err) == (0, "")
    assert "[1] 薬を飲む" in result.out
    assert "> 1\n私は毎朝薬を飲みました。" in result.out
    assert "/help" not in result.out


def test_lookup_prints_partners_without_buttons(shikkuri):
    result = shikkuri("lookup", "くすり")
    assert result.status == 0
    assert "飲む" in result.out and "[1]" not in result.out


def test_declaring_the_commands_loads_nothing_slow():
    code = "import sys, adapters.cli.app; print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout
    assert not {"discord", "telegram", "sudachipy", "rich", "unearth"} & set(loaded.split())


@pytest.mark.parametrize("query", ["薬", "薬を*", "take"])
def test_lookup_invites_no_tap(shikkuri, query):
    shown = shikkuri("lookup", query).out
    assert "飲む" in shown
    assert "Tap" not in shown


def test_quitting_in_full_width_letters(shikkuri):
    assert shikkuri("chat", stdin="／ｑｕｉｔ\n/help\n").out == "> ／ｑｕｉｔ\n"


def test_finding_nothing_is_a_success(shikkuri):
    result = shikkuri("lookup", "qqqq")
    assert (result.status, result.err) == (0, "")
    assert "can't find" in result.out


def test_a_lookup_that_fails_exits_1(shikkuri, monkeypatch):
    async def broken(*_):
        raise sqlite3.DatabaseError("database disk image is malformed")

    monkeypatch.setattr("corpus_db.reference.counts.Counts.frames", broken)
    result = shikkuri("lookup", "薬")
    assert (result.status, result.out) == (1, "")
    assert "something went wrong" in result.err
