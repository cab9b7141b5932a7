"""SQL functions for the migrations. Each reads a released format, so none may use today's types."""

import json
import sqlite3

_Stored = list[str]
"""A choice of format 1: the pairs written and meant, then their phrases."""


def add_functions(connection: sqlite3.Connection) -> None:
    connection.create_function("refiled_written", 4, lambda *choice: _refiled(list(choice))[0])
    connection.create_function("refiled_meant", 4, lambda *choice: _refiled(list(choice))[1])
    connection.create_function("refiled_draft", 1, _refiled_draft)


def _refiled(choice: _Stored) -> _Stored:
    written, meant, written_phrase, meant_phrase = choice
    if not (written == meant or _is_a_slip(written, written_phrase)):
        return choice
    kind = "particle" if "\tnoun-が-adjective\t" in written else "structure"
    return [f"{kind}\t{written_phrase}", meant and f"{kind}\t{meant_phrase}", written_phrase, meant_phrase]


def _is_a_slip(pair: str, phrase: str) -> bool:
    """Whether the phrase is joined otherwise than its pair is."""
    first, pattern, second = pair.split("\t")
    if pattern == "adjective-noun":
        if first.endswith("い") and not first.endswith("嫌い"):
            return ("いの" in phrase or "いな" in phrase) and not second.startswith(("の", "な"))
        return "な" not in phrase and not phrase.startswith(("同じ", "おなじ"))
    if pattern == "noun-が-adjective":
        return "を" in phrase
    return pattern == "noun-の-noun" or (pattern.startswith("noun-") and pattern[5] not in phrase)


def _refiled_draft(stored: str) -> str:
    body = json.loads(stored)
    refiled = [_refiled(choice) for choice in body["choices"]]
    kept = {old[0]: new[0] for old, new in zip(body["choices"], refiled, strict=True) if not old[1]}
    body["choices"], body["settled"] = refiled, [kept.get(pair, pair) for pair in body["settled"]]
    body["offers"] = {key: (_refiled(choice), edits) for key, (choice, edits) in body["offers"].items()}
    return json.dumps(body, ensure_ascii=False, separators=(",", ":"))
