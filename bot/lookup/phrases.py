"""Finds the pairs and set phrases in what was typed."""

from asyncio import to_thread
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from bot.services import Services
from corpus_db.japanese.datatypes import Collocation, Span, Token
from corpus_db.japanese.inflecting.words import has_kanji
from corpus_db.japanese.parsing.pairs import NounClass, Pair
from corpus_db.japanese.tokenizing.tokens import tokenize
from corpus_db.japanese.wordlists import lexicon
from corpus_db.reference.classroom import is_obscene
from corpus_db.reference.dictionary import Definition
from corpus_db.reference.dictionary_pairs import phrase_of, stated_pairs
from corpus_db.usage.reader import Usage

COUNTED_AS = {"へ": "に", "は": "がを", "も": "がを"}
"""Particles that the counts lack, and those that they stand for."""

_CONTENT = frozenset({"名詞", "代名詞", "動詞", "形容詞", "形状詞", "副詞"})
_LEAST_FOR_A_GUESS = 3
_SET_PHRASE_TOKENS = range(3, 10)


class TypedPair(NamedTuple):
    collocation: Collocation
    phrase: str
    """In its usual spelling, if it has one."""
    particle: str
    """As it was typed."""
    note: str = ""
    """How it differs from what was typed."""


def with_particle(text: str, written: str, meant: str) -> str:
    for token in tokenize(text):
        if token.surface == written and token.pos.major == "助詞" and token.end - token.start == len(meant):
            text = text[: token.start] + meant + text[token.end :]
    return text


def typed_pairs(usage: Usage, text: str) -> list[TypedPair]:
    """None in a word of the vocabulary, though it may look like a phrase."""
    if usage.lemmas_for(text):
        return []
    if not (pairs := stated_pairs(with_particle(text, "へ", "に"))):
        # After a person or a time, は may stand for no case at all, so the counts must bear the guess out.
        guesses = [
            pair for meant in COUNTED_AS["は"] for pair in stated_pairs(with_particle(text, "は", meant))
        ]
        counted = {usage.count(usage.resolve(pair)): pair for pair in guesses}
        pairs = [counted[most]] if (most := max(counted, default=0)) >= _LEAST_FOR_A_GUESS else []
    return [_typed_pair(usage, text, pair) for pair in pairs]


def _typed_pair(usage: Usage, text: str, pair: Pair) -> TypedPair:
    collocation, phrase = usage.resolve(pair), phrase_of(usage, pair)
    written, counted = text[pair.first_span[1] :][:1], collocation.pattern.particle
    if pair.noun_class is NounClass.NUMBER and pair.is_compound:
        return TypedPair(collocation, phrase, written, f"{text} is counted as {phrase}, whatever the number.")
    if counted and written in COUNTED_AS:
        return TypedPair(collocation, phrase, written, f"Looked up with {counted} for {written}.")
    return TypedPair(collocation, phrase, written if counted else "")


async def set_phrases_in(services: Services, text: str) -> list[tuple[Span, Definition]]:
    """The dictionary's expressions of two words or more, in order. The longest wins where they overlap."""
    runs = await to_thread(lambda: list(_runs(tokenize(text))))
    listed = await services.reference.dictionary.expressions([written for _, written in runs])
    found: list[tuple[Span, Definition]] = []
    for span, written in sorted(runs, key=lambda run: (run[0][0], -run[0][1])):
        if written in listed and not (found and span[0] < found[-1][0][1]) and not is_obscene(written):
            found.append((span, listed[written]._replace(spelling=written)))
    return found


def _runs(tokens: Sequence[Token]) -> Iterator[tuple[Span, str]]:
    """Stretches that might be a set phrase, as written and with the last word in its dictionary form."""
    for at, first in enumerate(tokens):
        follows_word = (
            at and tokens[at - 1].pos.major in ("名詞", "接頭辞") and tokens[at - 1].pos.detail != "副詞可能"
        )
        if not _is_content(first) or (follows_word and first.pos.major == "名詞"):
            continue
        for length in _SET_PHRASE_TOKENS:
            run = tokens[at : at + length]
            if len(run) < length or run[-1].pos.major == "補助記号":
                break
            stem = "".join(token.surface for token in run[:-1])
            # A short run of kana is too easily something else.
            if any(map(_is_content, run[1:])) and (has_kanji(stem + run[-1].surface) or len(stem) > 4):
                span = (first.start, run[-1].end)
                yield from ((span, stem + last) for last in dict.fromkeys((run[-1].surface, run[-1].base)))


def _is_content(token: Token) -> bool:
    return token.pos.major in _CONTENT and token.lemma not in lexicon.FORMAL_NOUNS
