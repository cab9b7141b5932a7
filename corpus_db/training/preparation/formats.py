"""Finds the passages of text in a source's file."""

import csv
import gzip
import io
import json
import re
from collections.abc import Iterator, Sequence
from pathlib import PurePosixPath
from xml.etree import ElementTree

_JSON_GAP = re.compile(r"\s*")


def passages(path: str, content: bytes, fields: Sequence[str]) -> Iterator[str]:
    if path.endswith(".gz"):
        path, content = path.removesuffix(".gz"), gzip.decompress(content)
    text = content.decode("utf-8-sig")
    match PurePosixPath(path).suffix:
        case ".json" | ".jsonl":
            return (passage for value in _json_values(text) for passage in _strings(value, fields))
        case ".csv":
            return _cells(csv.DictReader(io.StringIO(text, newline="")), fields)
        case ".tsv":
            return _cells(csv.DictReader(io.StringIO(text), delimiter="\t", quoting=csv.QUOTE_NONE), fields)
        case ".xml":
            root = ElementTree.fromstring(text)
            return (element.text or "" for field in fields for element in root.iterfind(f".//{field}"))
    return (line for line in text.splitlines() if not line.startswith("# "))


def _json_values(text: str) -> Iterator[object]:
    """One value or many: the sources' suffixes do not tell which."""
    decoder, position = json.JSONDecoder(), 0
    while (gap := _JSON_GAP.match(text, position)) and gap.end() < len(text):
        value, position = decoder.raw_decode(text, gap.end())
        yield value


def _strings(value: object, fields: Sequence[str], key: str = "") -> Iterator[str]:
    if isinstance(value, dict):
        for inner_key, inner in value.items():
            yield from _strings(inner, fields, inner_key)
    elif isinstance(value, list):
        for inner in value:
            yield from _strings(inner, fields, key)
    elif isinstance(value, str) and key in fields:
        yield value


def _cells(rows: "csv.DictReader[str]", fields: Sequence[str]) -> Iterator[str]:
    return (row[field] for row in rows for field in fields if row.get(field))
