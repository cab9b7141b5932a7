"""Spells out a sentence in kana, as a learner should say it."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from functools import cache, lru_cache
from importlib.resources import files
from typing import NamedTuple

import jaconv

from corpus_db.japanese.datatypes import Span, Token
from corpus_db.japanese.inflecting.words import has_kanji
from corpus_db.japanese.reading.counters import read_number
from corpus_db.japanese.tokenizing.tokens import tokenize

_KATAKANA = re.compile("[ァ-ヴ][ァ-ヴー]+")
_CONTEXT = 10
_ATTACHED = frozenset({"助詞", "助動詞", "接尾辞", "補助記号", "空白"})
# Voiced as the last part of a compound: 旅行会社.
_VOICED = """
会社=がいしゃ 不足=ぶそく 通り=どおり 時計=どけい 部屋=べや 小屋=ごや 箱=ばこ
袋=ぶくろ 玉=だま 係=がかり 沿い=ぞい 事=ごと 頃=ごろ 切れ=ぎれ 払い=ばらい
気味=ぎみ 癖=ぐせ 喧嘩=げんか 離れ=ばなれ 暮らし=ぐらし 皿=ざら
"""
_AFTER_NOUN = dict(entry.split("=") for entry in _VOICED.split())


class _Correction(NamedTuple):
    written: str
    reading: str
    before: re.Pattern[str]
    after: re.Pattern[str]


def reading_of(text: str, tokens: Sequence[Token] | None = None) -> str:
    """私は薬を飲む。 gives わたしは くすりを のむ。 Katakana and Latin letters stay as they are."""
    tokens = tokenize(text) if tokens is None else tokens
    return "".join(
        " " + reading
        if at and _starts_phrase(tokens[at - 1], tokens[at]) and not _in_compound(tokens, at)
        else reading
        for at, reading in _spoken(text, tokens)
    )


def readings_within(text: str, spans: Sequence[Span]) -> list[str]:
    """How each stretch is read there; nothing for one that splits a word."""
    tokens = tokenize(text)
    spoken = {tokens[at].start: reading for at, reading in _spoken(text, tokens)}
    edges = {*spoken, len(text)}
    readings = (
        "".join(said for at, said in spoken.items() if start <= at < end) if {start, end} <= edges else ""
        for start, end in spans
    )
    return ["" if has_kanji(reading) else reading for reading in readings]


def _spoken(text: str, tokens: Sequence[Token]) -> Iterator[tuple[int, str]]:
    """Each word's first token and reading."""
    at = 0
    while at < len(tokens):
        token = tokens[at]
        reading, end = (
            _in_compound(tokens, at)
            or _corrected(text, tokens, at)
            or read_number(tokens, at)
            or (_read(token.surface, token.reading), at + 1)
        )
        yield at, reading
        at = end


@lru_cache(5000)
def _read(surface: str, katakana: str) -> str:
    if not has_kanji(surface) or not katakana:
        return surface
    reading: str = jaconv.kata2hira(katakana)
    for loan in _KATAKANA.findall(surface):
        reading = reading.replace(jaconv.kata2hira(loan), loan, 1)
    if len(surface) > 2 and (voiced := _AFTER_NOUN.get(surface[-2:])):
        plain = unicodedata.normalize("NFD", voiced[0])[0] + voiced[1:]
        return reading.removesuffix(plain) + voiced if reading.endswith(plain) else reading
    return reading


def _in_compound(tokens: Sequence[Token], at: int) -> tuple[str, int] | None:
    if at and (reading := _AFTER_NOUN.get(tokens[at].surface)):
        before = tokens[at - 1].pos
        if before.major == "名詞" and before.minor != "数詞" and before.detail != "副詞可能":
            return reading, at + 1
    return None


def _corrected(text: str, tokens: Sequence[Token], at: int) -> tuple[str, int] | None:
    start = tokens[at].start
    for written, reading, before, after in _corrections().get(text[start : start + 1], ()):
        stop = start + len(written)
        if not (text.startswith(written, start) and after.match(text, stop)):
            continue
        end = next(index for index in range(at, len(tokens)) if tokens[index].end >= stop)
        rest = text[stop : tokens[end].end]
        if not has_kanji(rest) and before.search(text, max(0, start - _CONTEXT), start):
            return reading + rest, end + 1
    return None


@cache
def _corrections() -> dict[str, list[_Correction]]:
    """By first character."""
    table: dict[str, list[_Correction]] = {}
    for line in files(__package__).joinpath("readings.tsv").read_text("utf-8").splitlines():
        if not line.startswith("#"):
            written, reading, before, after = ("" if cell == "-" else cell for cell in line.split("\t"))
            correction = _Correction(written, reading, re.compile(f"(?:{before})$"), re.compile(after))
            table.setdefault(written[0], []).append(correction)
    return table


def _starts_phrase(previous: Token, token: Token) -> bool:
    if token.pos.major in _ATTACHED or token.pos.minor == "助動詞語幹":
        return False
    if previous.pos.major in ("接頭辞", "補助記号", "空白"):
        return False
    if token.pos.minor == "非自立可能":
        # 勉強する, 食べている and 読み始める are each said as one word.
        follows_stem = previous.pos.major in ("動詞", "形容詞") or previous.pos.detail.startswith("サ変")
        return not (follows_stem or (previous.pos.minor == "接続助詞" and token.lemma == "居る"))
    return True
