"""Sudachi's dictionary, and its own reading of a text."""

import re
import threading
from collections.abc import Iterator
from functools import cache
from typing import Any

from sudachipy import Dictionary, SplitMode, Tokenizer

from corpus_db.japanese.datatypes import PartOfSpeech, Token

# Sudachi refuses over 49,149 bytes, or 65,535 after normalising, which can make one character 33 bytes.
_LONGEST_PIECE = 1500
_PIECE = re.compile(rf".{{1,{_LONGEST_PIECE - 1}}}[。！？!?\n]|.{{1,{_LONGEST_PIECE}}}", re.DOTALL)

_FIELDS: Any = {"pos", "normalized_form", "dictionary_form", "reading_form"}

_per_thread = threading.local()


@cache
def dictionary() -> Dictionary:
    return Dictionary()


def sudachi() -> Tokenizer:
    """This thread's tokenizer; they cannot be shared."""
    try:
        tokenizer: Tokenizer = _per_thread.tokenizer
    except AttributeError:
        tokenizer = _per_thread.tokenizer = dictionary().tokenizer(SplitMode.C, _FIELDS)
    return tokenizer


@cache
def _part_of_speech(pos_id: int) -> PartOfSpeech:
    return PartOfSpeech(*dictionary().pos_of(pos_id) or ())


def _pieces(text: str) -> Iterator[tuple[int, str]]:
    if len(text) <= _LONGEST_PIECE:
        yield 0, text
    else:
        yield from ((match.start(), match.group()) for match in _PIECE.finditer(text))


def is_in_dictionary(token: Token) -> bool:
    """False for a word that Sudachi only guessed at."""
    return bool(len(dictionary().lookup(token.surface)) or len(dictionary().lookup(token.lemma)))


def homographs(token: Token) -> Iterator[Token]:
    """Every word of the dictionary that is written as this one is."""
    for each in dictionary().lookup(token.surface):
        lemma, base, pos = each.normalized_form(), each.dictionary_form(), each.part_of_speech_id()
        yield token._replace(lemma=lemma, base=base, reading=each.reading_form(), pos=_part_of_speech(pos))


def sudachi_tokens(text: str, offset: int = 0) -> list[Token]:
    """Sudachi's own reading of text that needs no tidying."""
    tokens: list[Token] = []
    for end, piece in _pieces(text):
        end += offset
        for morpheme in sudachi().tokenize(piece):
            surface = morpheme.surface()
            start, end = end, end + len(surface)
            if surface.strip(" \u3000\xa0"):
                lemma, base = morpheme.normalized_form(), morpheme.dictionary_form()
                pos = _part_of_speech(morpheme.part_of_speech_id())
                # Cheaper than calling Token, whose constructor is written in Python.
                tokens.append(
                    tuple.__new__(Token, (surface, lemma, base, morpheme.reading_form(), pos, start, end))
                )
    return tokens
