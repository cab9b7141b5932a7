"""Words and marked sentences for the inflection tests."""

import jaconv

from corpus_db.japanese.datatypes import Word, WordKind, apply_edits
from corpus_db.japanese.inflecting.inflection import reinflect
from corpus_db.japanese.tokenizing.tokens import tokenize

KINDS = {
    "動詞": WordKind.VERB,
    "形容詞": WordKind.I_ADJECTIVE,
    "形状詞": WordKind.NA_ADJECTIVE,
    "連体詞": WordKind.PRENOMINAL,
    "副詞": WordKind.ADVERB,
    "名詞": WordKind.NOUN,
}


def word(entry):
    """The word for `飲む`, or for `飲む/のむ` with that spelling."""
    written, _, spelling = entry.partition("/")
    tokens = tokenize(written)
    head = tokens[-1]
    is_na = head.pos.detail == "形状詞可能" or written == "同じ"
    return Word(
        written if len(tokens) > 1 or spelling else head.lemma,
        spelling or written,
        jaconv.kata2hira("".join(token.reading for token in tokens)),
        WordKind.NA_ADJECTIVE if is_na else KINDS[head.pos.major],
        "カ行変格" if written == "来る" else head.pos.conjugation.strip("*"),
    )


def replace(text, span, new_word):
    tokens = tokenize(text)
    inside = [index for index, token in enumerate(tokens) if token.start < span[1] and token.end > span[0]]
    edit = reinflect(tokens, inside[0], inside[-1] + 1, new_word)
    return edit and apply_edits(text, [edit])


def swap(marked, entry):
    """Puts the word in place of the one in [brackets]."""
    text = marked.replace("[", "").replace("]", "")
    return replace(text, (marked.index("["), marked.index("]") - 1), word(entry))
