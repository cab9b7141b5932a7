import io
import json
import os
import sys
from dataclasses import dataclass

import pytest

from adapters.cli import main
from tests.fakes.fixtures import loopback_only, telegram  # noqa: F401


@dataclass
class Result:
    status: int
    out: str
    err: str

    @property
    def objects(self):
        assert self.status == 0, self.err
        return [json.loads(line) for line in self.out.splitlines()]

    @property
    def refusal(self):
        """The one line of a command that failed."""
        assert self.status == 1
        [line] = self.err.splitlines()
        return line


@pytest.fixture
def environ(home, tmp_path, monkeypatch):
    """No inherited setting, no .env, and an archive that is not there, so that nothing is ever downloaded."""
    settings = {
        "PATH": os.environ["PATH"],
        "SHIKKURI_HOME": str(home.path),
        "SHIKKURI_ARCHIVE": str(tmp_path / "absent.tar.gz"),
    }
    monkeypatch.setattr(os, "environ", settings)
    (tmp_path / "work").mkdir()
    monkeypatch.chdir(tmp_path / "work")
    return settings


@pytest.fixture
def shikkuri(environ, monkeypatch, capsys):
    def run(*arguments, stdin=""):
        piped = stdin.encode() if isinstance(stdin, str) else stdin
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BufferedReader(io.BytesIO(piped))))
        monkeypatch.setattr(sys, "argv", ["shikkuri", *map(str, arguments)])
        with pytest.raises(SystemExit) as stopped:
            main()
        return Result(stopped.value.code or 0, *capsys.readouterr())

    return run
