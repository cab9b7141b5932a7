"""Puts endings that were written in katakana (サボッタ, 食ベマス) into hiragana, which Sudachi can read."""

import re
from collections.abc import Sequence
from functools import lru_cache

import jaconv

from corpus_db.japanese.datatypes import Token
from corpus_db.japanese.tokenizing.sudachi import is_in_dictionary, sudachi_tokens

_KANJI = "\u4e00-\u9fff"
_RUN = re.compile(
    rf"(?<=[{_KANJI}をがにでともはヲ])[ァ-ヱン]{{1,12}}+(?:(?<=[タダテデルイウクグスツヌブム])|(?<=セン))"
    r"(?![ァ-ヶー・をのやへ]|さん)"
)
_WO = re.compile(rf"(?<=[{_KANJI}ァ-ヶー])ヲ(?=[{_KANJI}]|(?!タ[クァ-ヶ]?(?![ァ-ヶ]))[ァ-ヶ]{{3}})")
_STEM = re.compile(rf"[{_KANJI}]{{1,2}}\Z")
_SURE_ENDING = re.compile("(ッ[タテ]|ン[ダデ]|マス|マセン|[シイベメレ][タテ]|[ナタ]イ|テル)\\Z")
_LONG_ENDING = re.compile("..(マス|マシタ|マセン|デス|デシタ|クダサイ|イケナイ)\\Z")
_OTHER_ENDS = ("て", "で", "ください")
_INFLECTING = ("動詞", "形容詞")


def with_hiragana_endings(text: str) -> str:
    """Character for character. Loanwords and names stay as they are."""
    if "ヲ" in text:
        text = _WO.sub("を", text)

    def respelt(run: re.Match[str]) -> str:
        stem = _STEM.search(text, max(run.start() - 2, 0), run.start())
        return _after_kanji(stem[0], run[0]) if stem else _alone(run[0])

    return _RUN.sub(respelt, text)


@lru_cache(maxsize=4096)
def _after_kanji(stem: str, run: str) -> str:
    if any(
        token.start < len(stem) < token.end and token.pos.major == "名詞"
        for token in sudachi_tokens(stem + run)
    ):
        return run
    ending: str = jaconv.kata2hira(run)
    tokens = [token for token in sudachi_tokens(f"を{stem}{ending}。")[:-1] if token.end > len(stem)]
    if tokens[0].pos.detail == "サ変可能" and tokens[1:] and tokens[1].lemma == "為る":
        return ending if ending != "す" and _is_one_predicate(tokens[1:]) else run
    if not _is_one_predicate(tokens):
        is_clause = _LONG_ENDING.search(run) and tokens[0].pos.major in (*_INFLECTING, "助詞", "接尾辞")
        return ending if is_clause and all(map(is_in_dictionary, tokens)) and not _is_word(run) else run
    # ベル is a word, but not in 食ベル.
    is_okurigana = tokens[0].end > len(stem) + 1 and len(run) <= 3 - len(stem)
    return ending if is_okurigana or not _is_word(run) else run


@lru_cache(maxsize=4096)
def _alone(run: str) -> str:
    if len(run) < 3 or not _SURE_ENDING.search(run) or _is_word(run):
        return run
    for kept in (*range(min(len(run) - 2, 4), 1, -1), 0):
        respelt: str = run[:kept] + jaconv.kata2hira(run[kept:])
        tokens = sudachi_tokens(f"を{respelt}。")[1:-1]
        if len(tokens) > 1 and _is_one_predicate(tokens):
            return respelt
    return run


def _is_word(run: str) -> bool:
    tokens = sudachi_tokens(run)
    if len(tokens) > 1 and min(len(token.surface) for token in tokens) < 3:
        return False
    return all(
        token.pos.major in ("名詞", "形状詞", "副詞", "記号") and is_in_dictionary(token) for token in tokens
    )


def _is_one_predicate(tokens: Sequence[Token]) -> bool:
    head, *rest = tokens
    is_whole = tokens[-1].pos.form[:2] in ("終止", "連体", "意志") or tokens[-1].surface in _OTHER_ENDS
    return (
        head.pos.major in _INFLECTING
        and is_whole
        and not any(token.pos.conjugation.startswith("文語") for token in tokens)
        and all(
            token.pos.major == "助動詞" or token.pos.minor in ("接続助詞", "非自立可能") for token in rest
        )
    )
