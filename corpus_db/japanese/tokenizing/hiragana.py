"""Reads again the sentences written in hiragana, which Sudachi divides badly."""

import re
from collections.abc import Sequence

import jaconv

from corpus_db.japanese.datatypes import PartOfSpeech, Token
from corpus_db.japanese.tokenizing.hiragana_lattice import HIRAGANA, Step, best_path
from corpus_db.japanese.tokenizing.hiragana_model import HiraganaModel, shipped_model

_KANJI = re.compile("[\u3400-\u9fff]")
_RUN = re.compile("[ぁ-ゖー]{4}")
_SENTENCE = re.compile("[^。！？!?\n]+.?")
_MOST_KANJI = 0.2
_CONTENT = frozenset({"名詞", "代名詞", "動詞", "形容詞", "形状詞"})
_GRAMMAR = frozenset({"助詞", "助動詞", "補助記号"})


def mend_hiragana(text: str, tokens: list[Token], gaps: set[int]) -> list[Token]:
    """Sudachi's tokens, except in sentences that spell in hiragana what natives spell in kanji.

    `gaps` are the offsets at which the writer had typed a space.
    """
    if not any(map(_has_few_kanji, _SENTENCE.findall(text))):
        return tokens
    mended: list[Token] = []
    start = 0
    for end, token in enumerate(tokens, 1):
        if token.pos.minor == "句点" or token.pos.major == "空白" or end == len(tokens):
            mended += _mend_sentence(text, tokens[start:end], gaps)
            start = end
    return mended


def possible_bases(token: Token) -> list[str]:
    """The dictionary forms that an inflected word in hiragana may have: おき is おく or おきる."""
    form = token.pos.form[:3]
    rivals = shipped_model().entries(token.surface) if HIRAGANA.fullmatch(token.surface) else []
    bases = (
        entry.base for entry in rivals if entry.pos.major == token.pos.major and entry.pos.form[:3] == form
    )
    return list(dict.fromkeys((token.base, *bases)))


def _has_few_kanji(sentence: str) -> bool:
    return len(_KANJI.findall(sentence)) <= _MOST_KANJI * len(sentence) and bool(_RUN.search(sentence))


def _mend_sentence(text: str, tokens: Sequence[Token], gaps: set[int]) -> Sequence[Token]:
    sentence = text[tokens[0].start : tokens[-1].end]
    if not _has_few_kanji(sentence):
        return tokens
    # A writer who uses kanji may still leave one word in kana.
    least_words = 2 if _KANJI.search(sentence) else 1
    model = shipped_model()
    words = (token for token in tokens if token.pos.major not in _GRAMMAR)
    if sum(is_unusual(model, word.surface, word.pos) for word in words) < least_words:
        return tokens
    path = best_path(model, text, tokens, gaps)
    if (
        sum(step.entry.pos.major in _CONTENT and not step.entry.is_usually_kana for step in path)
        < least_words
    ):
        return tokens
    kept = {(token.start, token.end): token for token in tokens if not HIRAGANA.fullmatch(token.surface)}
    return [kept.get((step.start, step.end)) or _token(text, step) for step in path]


def is_unusual(model: HiraganaModel, surface: str, pos: PartOfSpeech) -> bool:
    """Whether it is in hiragana, as natives seldom write it."""
    if not HIRAGANA.fullmatch(surface):
        return False
    return not any(entry.is_usually_kana and entry.pos == pos for entry in model.entries(surface))


def _token(text: str, step: Step) -> Token:
    surface, entry = text[step.start : step.end], step.entry
    return Token(surface, entry.lemma, entry.base, jaconv.hira2kata(surface), entry.pos, step.start, step.end)
