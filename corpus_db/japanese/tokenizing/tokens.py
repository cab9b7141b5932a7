"""Sudachi, behind one function."""

from corpus_db.japanese.datatypes import Token
from corpus_db.japanese.tokenizing.hiragana import mend_hiragana
from corpus_db.japanese.tokenizing.katakana import with_hiragana_endings
from corpus_db.japanese.tokenizing.misreadings import corrected_tokens
from corpus_db.japanese.tokenizing.sudachi import dictionary, is_in_dictionary, sudachi, sudachi_tokens
from corpus_db.japanese.tokenizing.typed import tidy

__all__ = ["dictionary", "is_in_dictionary", "sudachi", "sudachi_tokens", "tokenize"]


def tokenize(text: str) -> list[Token]:
    """Tokens of any text, with offsets into it. Of white space only line breaks count."""
    tidied = tidy(text)
    plain = with_hiragana_endings(tidied.text if tidied else text)
    if tidied is None:
        return mend_hiragana(plain, corrected_tokens(plain), set())
    return [
        token._replace(start=tidied.starts[token.start], end=tidied.ends[token.end - 1])
        for token in mend_hiragana(plain, corrected_tokens(plain), tidied.gaps)
    ]
