"""Reads numbers with their counters. Sudachi reads 30 digit by digit, and 一杯 as いちばい."""

import re
import unicodedata
from collections.abc import Sequence

import jaconv

from corpus_db.japanese.datatypes import Token
from corpus_db.japanese.wordlists.counting import (
    COUNTER_TAILS,
    COUNTERS,
    DIGITS,
    IRREGULAR,
    joined,
    with_counter,
)

_KANJI_DIGITS = str.maketrans("〇零一二三四五六七八九", "00123456789", ",")
_SMALL_UNITS = {"千": "せん", "百": "ひゃく", "十": "じゅう"}
_LARGE_UNITS = {"兆": "ちょう", "億": "おく", "万": "まん"}
_VAGUE = {"何": "なん", "数": "すう", "幾": "いく"}
_NUMERAL = re.compile(r"(?:\d+(?:\.\d+)?|[十百千万億兆何数幾])+")
_FRACTION = re.compile(r"分の\d(?![\d時])")
_PART = re.compile(r"\d+(?:\.\d+)?|.")


def read_number(tokens: Sequence[Token], at: int) -> tuple[str, int] | None:
    """The reading of a number that starts at this token, with its counter, and the token after them."""
    if tokens[at].pos.minor != "数詞":
        return None
    end = at
    while end < len(tokens) and tokens[end].pos.minor == "数詞":
        end += 1
    written = _digits("".join(token.surface for token in tokens[at:end]))
    if not _NUMERAL.fullmatch(written) or len(written) > 16:
        return None
    reading = _spell(written)
    counter = tokens[end] if end < len(tokens) and _may_count(tokens[end]) else None
    if counter is None:
        return reading, end
    number = _value(written)
    if _FRACTION.match(_digits("".join(token.surface for token in tokens[end : end + 3]))):
        return reading + "ぶん", end + 1
    if (number, counter.surface) == (1, "日") and at and tokens[at - 1].surface.endswith("月"):
        return "ついたち", end + 1
    return _with_counter(number, reading, counter), end + 1


def _digits(surface: str) -> str:
    return unicodedata.normalize("NFKC", surface).translate(_KANJI_DIGITS)


def _may_count(token: Token) -> bool:
    is_word = token.pos.major in ("名詞", "接尾辞") and not token.surface.isascii()
    return is_word and bool(re.fullmatch("[ァ-ヴー]+", token.reading))


def _value(written: str) -> int | None:
    """Of numbers below 100, which are all that have irregular readings."""
    if match := re.fullmatch(r"(\d?)十(\d?)", written):
        return int(match[1] or 1) * 10 + int(match[2] or 0)
    return int(written) if written.isdecimal() else None


def _spell(written: str) -> str:
    reading = ""
    multiplier = ""
    for part in _PART.findall(_with_units(written)):
        if part in _SMALL_UNITS:
            reading += joined("" if multiplier == "いち" else multiplier, _SMALL_UNITS[part], is_unit=True)
            multiplier = ""
        elif part in _LARGE_UNITS:
            reading, multiplier = joined(reading + multiplier, _LARGE_UNITS[part]), ""
        else:
            reading += multiplier
            multiplier = _VAGUE.get(part) or "".join("てん" if c == "." else DIGITS[int(c)] for c in part)
    return reading + multiplier


def _with_units(written: str) -> str:
    """25000 gives 2万5千. Decimals and numbers with a leading zero are left to be read digit by digit."""

    def expand(match: re.Match[str]) -> str:
        rest, expanded = int(match[0]), ""
        for power, large in zip((12, 8, 4, 0), (*_LARGE_UNITS, ""), strict=True):
            group, rest = divmod(rest, 10**power)
            places = zip(f"{group:04}", (*_SMALL_UNITS, ""), strict=True)
            if group:
                expanded += "".join(digit + unit for digit, unit in places if digit != "0") + large
        return expanded

    return re.sub(r"(?<![\d.])[1-9]\d+", expand, written)


def _with_counter(number: int | None, reading: str, counter: Token) -> str:
    head, tail = counter.surface[0], COUNTER_TAILS.get(counter.surface[1:])
    if tail is not None and (irregular := IRREGULAR.get(f"{number}{head}")):
        return irregular + tail
    if tail is not None and head in COUNTERS:
        said = COUNTERS[head]
    elif counter.surface == counter.reading:
        return reading + counter.surface
    else:
        said, tail = jaconv.kata2hira(counter.reading), ""
    return with_counter(number, reading, counter.surface, said) + tail
