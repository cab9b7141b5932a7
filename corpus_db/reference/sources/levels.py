"""JLPT levels of words and sentences: 5 is the easiest, and 0 lies beyond the lists."""

import re
from collections.abc import Iterable, Mapping
from pathlib import Path

from corpus_db.japanese.datatypes import Token
from corpus_db.japanese.tokenizing.tokens import tokenize
from corpus_db.reference.sources.archive import JLPT_LISTS, read_members

_WORD = re.compile(r"[ぁ-んァ-ヶー々一-鿿]+")
_NOTE = re.compile(r"（.*")
# The lists give these in kana alone, which leaves open which word is meant.
_MEANT = {
    "はく": "履く",
    "つける": "付ける 点ける",
    "かける": "掛ける",
    "かかる": "掛かる",
    "あげる": "上げる",
    "すく": "空く",
    "しかる": "叱る",
    "うそ": "嘘",
    "はし": "箸",
    "いす": "椅子",
    "かぎ": "鍵",
    "ひげ": "髭",
}
_CONTENT = frozenset({"名詞", "動詞", "形容詞", "形状詞", "副詞"})
_FREE = frozenset({"固有名詞", "数詞", "助動詞語幹"})


def read_levels(archive: Path) -> dict[str, int]:
    """The easiest level of each listed word, by its spelling and by its lemma."""
    levels: dict[str, int] = {}
    for name, member in read_members(archive, JLPT_LISTS):
        level = int(name.removeprefix("jlpt/N")[0])
        for line in member.read().decode("utf-8", "replace").splitlines():
            for spelling in _WORD.findall(_NOTE.sub("", line.partition("\t")[0]).replace("・", "")):
                tokens = tokenize(spelling)
                lemmas = [tokens[0].lemma] if len(tokens) == 1 else []
                if len(tokens) == 2 and tokens[0].lemma == "御":
                    lemmas.append(tokens[1].lemma)
                for word in (spelling, *lemmas, *_MEANT.get(spelling, "").split()):
                    levels[word] = max(level, levels.get(word, 0))
    return levels


def sentence_level(tokens: Iterable[Token], levels: Mapping[str, int]) -> int:
    """That of its hardest word. Names, numbers and grammar are free, and loanwords nearly so."""
    return min(
        (
            _word_level(token, levels)
            for token in tokens
            if token.pos.major in _CONTENT and token.pos.minor not in _FREE and _WORD.search(token.surface)
        ),
        default=5,
    )


def _word_level(token: Token, levels: Mapping[str, int]) -> int:
    listed = max(levels.get(token.lemma, 0), levels.get(token.base, 0))
    return max(listed, 4) if token.surface == token.reading else listed
