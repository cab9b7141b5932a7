"""Puts another word in a word's place, keeping tense, politeness, negation, voice and auxiliaries."""

from collections.abc import Sequence

from corpus_db.japanese.datatypes import Edit, Token, Word, WordKind
from corpus_db.japanese.inflecting.adjectives import reinflect_adjective, reinflect_adverb
from corpus_db.japanese.inflecting.site import Site
from corpus_db.japanese.inflecting.verbs import reinflect_verb


def reinflect(tokens: Sequence[Token], start: int, end: int, word: Word) -> Edit | None:
    """The edit that puts `word` in place of the content word `tokens[start:end]`.

    It covers that word, and only as much of the text around it as must change with it.
    None if the result would be ungrammatical, or the written form is one we cannot read.
    """
    site = Site(tokens, start, end)
    match word.kind:
        case WordKind.VERB:
            return reinflect_verb(site, word)
        case WordKind.NOUN:
            # お and ご suit particular nouns, so they go with the old one.
            return site.edit(word.spelling, prefix=None if word.spelling == site.written else "")
        case WordKind.ADVERB:
            return reinflect_adverb(site, word)
        case _:
            return reinflect_adjective(site, word)
