"""Tells a sentence that was broken across lines from lines that stand alone."""

import re

from corpus_db.japanese.datatypes import Token
from corpus_db.japanese.tokenizing.tokens import tokenize

_JAPANESE = "ぁ-ヺー々\u3400-\u9fff"
_OPEN_END = re.compile(f"[{_JAPANESE}、，]\\Z")
_OPENING = re.compile(f"[{_JAPANESE}、。「]")
_STOP = re.compile("[。．！？!?]")
_CONTEXT = 20
_DEPENDENT = ("助詞", "助動詞", "接尾辞")
_LEADS_ON = ("格助詞", "係助詞", "副助詞", "読点")


def runs_on(line: str, following: str) -> bool:
    """Where it could be either, only a writer who uses full stops is taken to have left the sentence open."""
    if not (_OPEN_END.search(line) and _OPENING.match(following)):
        return False
    before, after = line[-_CONTEXT:], following[:_CONTEXT]
    tokens = tokenize(before + after)
    index = next(index for index, token in enumerate(tokens) if token.end > len(before))
    first, last = tokens[index], tokenize(before)[-1]
    if after[0] in "、。を":
        return True
    if last.pos.minor == "終助詞" and first.start == len(before) and tokens[index - 1].pos.minor == "終助詞":
        return False
    if _is_polite_ending(tokenize(before)[-2:]):
        return first.pos.minor == "接続助詞" and tokenize(after)[0].pos.major != "接続詞"
    if first.start < len(before):
        return True
    last = tokens[index - 1]
    if first.pos.major in _DEPENDENT or first.lemma == "為る":
        return tokenize(after)[0].pos.major not in ("接続詞", "感動詞") or last.pos.major == "名詞"
    if last.pos.minor in _LEADS_ON or last.pos.major in ("連体詞", "接頭辞", "副詞", "接続詞"):
        return True
    # A line that ends in a noun is a title, or an item in a list.
    is_noun = last.pos.major in ("名詞", "代名詞", "接尾辞", "感動詞") and last.pos.detail != "副詞可能"
    return not is_noun and bool(_STOP.search(line) or _STOP.search(following))


def _is_polite_ending(tokens: list[Token]) -> bool:
    is_polite = any(token.lemma in ("ます", "です", "下さる") for token in tokens)
    return is_polite and tokens[-1].pos.form[:2] in ("終止", "命令", "意志")
