"""How much of the text to show around a marked token."""

from collections.abc import Sequence

from bot.checking.analysis import Analysis
from corpus_db.japanese.datatypes import Span, Token

_LONGEST_NEIGHBOUR = 8


def word_around(analysis: Analysis, at: int) -> tuple[int, int]:
    """The tokens of the word that this one is part of, with its endings."""
    tokens, chunk = analysis.tokens, analysis.chunk_at(at)
    start, end = min(chunk.head_start, at), at + 1
    while end < chunk.end and (end < chunk.head_end or _inflects(tokens[end - 1], tokens[end])):
        end += 1
    start = with_its_number(tokens, start)
    while start < at and tokens[at].start - tokens[start].start > _LONGEST_NEIGHBOUR:
        start += 1
    return start, end


def with_its_number(tokens: Sequence[Token], at: int) -> int:
    """Where the numerals before a token begin: 七時, and not 時."""
    while at and tokens[at - 1].pos.minor == "数詞":
        at -= 1
    return at


def _inflects(word: Token, ending: Token) -> bool:
    return word.pos.conjugation != "*" and (ending.pos.major == "助動詞" or ending.surface in ("て", "で"))


def with_neighbours(analysis: Analysis, before: int, after: int) -> Span:
    """From the start of one word to the end of another, if that is no punctuation."""
    tokens = analysis.tokens
    start = tokens[word_around(analysis, before)[0]].start
    if after == len(tokens) or tokens[after].pos.major in ("補助記号", "空白"):
        return start, tokens[after - 1].end
    return start, tokens[word_around(analysis, after)[1] - 1].end
