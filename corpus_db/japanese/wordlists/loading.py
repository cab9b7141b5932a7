"""Reads the lists in this folder."""

import tomllib
from pathlib import Path
from typing import Any


def read_lists(name: str) -> dict[str, Any]:
    return tomllib.loads(Path(__file__).with_name(name).read_text(encoding="utf-8"))


def words(text: str) -> frozenset[str]:
    return frozenset(text.split())
