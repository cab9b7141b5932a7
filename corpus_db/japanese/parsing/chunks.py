"""Groups tokens into chunks."""

from collections.abc import Sequence

from corpus_db.japanese.datatypes import Token
from corpus_db.japanese.parsing.bunsetsu import (
    ADJECTIVE,
    ADVERB,
    ADVERBIAL,
    BEFORE_NOUN,
    CLAUSE,
    CONTINUING,
    VERB,
    Chunk,
    Ending,
    Role,
    Voice,
)
from corpus_db.japanese.parsing.content_words import content_word
from corpus_db.japanese.parsing.function_words import take_function_words
from corpus_db.japanese.wordlists import lexicon

__all__ = ["Chunk", "Ending", "Role", "Voice", "chunk"]


def chunk(tokens: Sequence[Token]) -> list[Chunk]:
    """Chunks that cover every token, in order."""
    chunks: list[Chunk] = []
    at = depth = 0
    while at < len(tokens):
        current = content_word(tokens, at)
        current.depth = current.outer_depth = depth = depth + (tokens[at].pos.minor == "括弧開")
        take_function_words(tokens, current)
        if chunks and chunks[-1].ending in (BEFORE_NOUN, ADVERBIAL):
            _settle_ending(chunks, current)
        chunks.append(current)
        at, depth = current.end, current.outer_depth
    if chunks:
        chunks[-1].ends_sentence = True
        if chunks[-1].is_predicate and chunks[-1].ending in (BEFORE_NOUN, CONTINUING):
            chunks[-1].ending = CLAUSE
    return chunks


def _settle_ending(chunks: Sequence[Chunk], following: Chunk) -> None:
    """Forms that only the next word tells apart."""
    current = chunks[-1]
    if current.ending is BEFORE_NOUN:
        if current.has_comma and following.role in (VERB, ADVERB):
            current.ending = CLAUSE
    elif (
        # 成績が悪く遅刻も多い, unlike 雨が強く降る.
        current.role is ADJECTIVE
        and following.role is not VERB
        and current.lemma in lexicon.RELATIONAL_ADJECTIVES
        and current.lemma not in lexicon.MANNER_ADJECTIVES
        and len(chunks) > 1
        and chunks[-2].case == "が"
    ):
        current.ending, current.is_predicate = CONTINUING, True
