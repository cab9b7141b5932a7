"""Corrects habits of Sudachi's that make good sentences look wrong."""

import re

from corpus_db.japanese.datatypes import Token
from corpus_db.japanese.tokenizing.sudachi import homographs, sudachi_tokens

# Sudachi finds 中風 in 一年中風が強い. The kanji that are left out begin common words: 一年中国に住む.
_ALL_THROUGH = re.compile("(?:[一1１][年日晩]|世界)中(?=[一-鿿])(?![国学心止間古央華断旬部東南高世性立継])")
_AFTER_AN_ORDER = ("。", "！", "!", "よ", "」", "")


def corrected_tokens(text: str) -> list[Token]:
    tokens = _cut_after_all_through(text)
    for at in reversed([at for at, token in enumerate(tokens) if token.pos.major == "動詞"]):
        verb = tokens[at]
        if verb.surface == verb.base or verb.surface[0] < "一":
            continue
        if at + 1 < len(tokens) and (whole := _as_one_word(verb, tokens[at + 1])):
            tokens[at : at + 2] = [whole]
        elif verb.pos.conjugation.startswith("下一段"):
            tokens[at] = _as_godan(verb, text[verb.end : verb.end + 1])
    return tokens


def _cut_after_all_through(text: str) -> list[Token]:
    tokens, start = [], 0
    for end in (*(found.end() for found in _ALL_THROUGH.finditer(text)), len(text)):
        tokens += sudachi_tokens(text[start:end], start)
        start = end
    return tokens


def _as_one_word(verb: Token, following: Token) -> Token | None:
    """消しゴム is no 消す before a noun, and 生ける no literary perfect of 生く."""
    if verb.end != following.start:
        return None
    if following.lemma == "り":
        part = "動詞"
    elif following.pos.is_common_noun and verb.pos.form == "連用形-一般":
        part = "名詞"
    else:
        return None
    whole = verb._replace(surface=verb.surface + following.surface, end=following.end)
    return next((each for each in homographs(whole) if each.pos.major == part), None)


def _as_godan(stem: Token, following: str) -> Token:
    """脱げば and 脱げ！ are from 脱ぐ: from 脱げる they would be 脱げれば and 脱げろ."""
    form = "仮定形" if following == "ば" else "命令形" if following in _AFTER_AN_ORDER else ""
    if not form or not stem.pos.form.startswith(("未然形", "連用形")):
        return stem
    godan = (each for each in homographs(stem) if each.pos.conjugation.startswith("五段"))
    return next((each for each in godan if each.pos.form.startswith(form)), stem)
