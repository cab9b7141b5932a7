"""Rewrites native sentences as learners would write them, without making them wrong."""

import random
import re
from collections.abc import Iterator, Sequence

import jaconv

from corpus_db.japanese.datatypes import Edit, Token, apply_edits
from corpus_db.japanese.inflecting.forms import inflecting_word
from corpus_db.japanese.inflecting.paradigms import last_ending, polite_form
from corpus_db.japanese.inflecting.words import has_kanji
from corpus_db.japanese.tokenizing.tokens import sudachi_tokens

_SHARE_WITH_KANA, _SHARE_MADE_POLITE, _SHARE_RENAMED = 0.18, 0.4, 0.5
_LONGEST_ENDING = 5
_SOMEBODY = re.compile("^(?:彼女|彼|トム)(?=[はがのにもとを])")
_PEOPLE = "田中さん 山田さん 鈴木さん 佐藤さん リーさん キムさん マリアさん 先生 友達 母 父 兄 姉 妹 弟"


def restyled(sentence: str, draw: random.Random) -> tuple[str, Sequence[Token]]:
    """Beginners write politely, of people they know, and some words or all in kana."""
    if draw.random() < _SHARE_RENAMED:
        sentence = _SOMEBODY.sub(draw.choice(_PEOPLE.split()), sentence)
    tokens = sudachi_tokens(sentence)
    if draw.random() < _SHARE_MADE_POLITE and (edit := _polite_ending(sentence, tokens)):
        sentence = apply_edits(sentence, [edit])
        tokens = sudachi_tokens(sentence)
    if draw.random() >= _SHARE_WITH_KANA:
        return sentence, tokens
    share = draw.choice((0.2, 0.2, 0.3, 0.5, 1))
    edits = {
        at: Edit(token.start, token.end, jaconv.kata2hira(token.reading))
        for at, token in enumerate(tokens)
        if has_kanji(token.surface) and token.reading and token.pos.minor not in ("固有名詞", "数詞")
        if draw.random() < share
    }
    # The tokens keep their analysis, which Sudachi would lose in kana.
    return apply_edits(sentence, edits.values()), list(_in_kana(tokens, edits))


def _polite_ending(sentence: str, tokens: Sequence[Token]) -> Edit | None:
    end = len(sentence) - 1
    if sentence.endswith("。") and (found := last_ending(sentence, tokens[-_LONGEST_ENDING - 1 : -1], end)):
        token, word, written = found
        if polite := polite_form(word, written.name):
            return Edit(token.start, end, polite)
    return None


def _in_kana(tokens: Sequence[Token], edits: dict[int, Edit]) -> Iterator[Token]:
    shift = 0
    for at, token in enumerate(tokens):
        start = token.start + shift
        if at in edits:
            word = inflecting_word(token)
            surface = edits[at].replacement
            shift += len(surface) - len(token.surface)
            token = token._replace(surface=surface, base=word.reading if word else surface)
        yield token._replace(start=start, end=start + len(token.surface))
