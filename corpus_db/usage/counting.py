"""Counts the pairs in a stream of text, on all cores and in bounded memory."""

import multiprocessing
import os
from collections import Counter, deque
from collections.abc import Iterable, Iterator, Sequence
from concurrent.futures import Future, ProcessPoolExecutor
from dataclasses import dataclass, field, fields
from itertools import islice, pairwise

from corpus_db.japanese.datatypes import Collocation, Pattern, Slot, Token, Word
from corpus_db.japanese.inflecting.words import word_of
from corpus_db.japanese.parsing.chunks import Voice, chunk
from corpus_db.japanese.parsing.pairs import Link, NounClass, Pair, find_pairs
from corpus_db.japanese.tokenizing.tokens import tokenize
from corpus_db.workers import follow_parent

_BATCH_LINES = 4000


@dataclass
class TextCounts:
    sentences: int = 0
    pairs: Counter[Collocation] = field(default_factory=Counter)
    cut: Counter[Collocation] = field(default_factory=Counter)
    """Of those, the times that a noun was only the end of a compound or a counter: 二十代, 江戸時代."""
    spellings: Counter[tuple[Collocation, str, str]] = field(default_factory=Counter)
    """How a pair was spelt, where that differs from its lemmas."""
    words: Counter[Word] = field(default_factory=Counter)
    loose: Counter[tuple[str, str]] = field(default_factory=Counter)
    """Noun and predicate joined some other way: by は, a relative clause or a compound."""
    triples: Counter[tuple[Collocation, Collocation]] = field(default_factory=Counter)
    joins: Counter[tuple[str, str]] = field(default_factory=Counter)
    """What stands between a な-adjective and its noun: な, の or nothing."""

    def add(self, other: "TextCounts") -> None:
        self.sentences += other.sentences
        for counter in fields(self)[1:]:
            getattr(self, counter.name).update(getattr(other, counter.name))


def count(lines: Iterable[str]) -> TextCounts:
    tally = TextCounts()
    for line in lines:
        tokens = tokenize(line)
        tally.sentences += bool(tokens)
        counted = [pair for pair in find_pairs(tokens, chunk(tokens)) if _count_pair(pair, tally)]
        tally.triples.update(_triples(counted))
        tally.joins.update(_joins(tokens))
        tally.loose.update(_compounds(tokens))
    return tally


def _count_pair(pair: Pair, tally: TextCounts) -> bool:
    collocation = pair.collocation
    if pair.link is Link.GRAMMAR:
        return False
    is_object = (
        pair.link is Link.VOICE and not pair.voice & Voice.CAUSATIVE and pair.noun_class != NounClass.PERSON
    )
    if pair.link is not Link.PLAIN and not is_object:
        tally.loose[collocation.first, collocation.second] += 1
        return False
    tally.pairs[collocation] += 1
    if pair.is_compound or pair.noun_class is NounClass.NUMBER or _ends_in_compound(pair):
        tally.cut[collocation] += 1
    if collocation.pattern is not Pattern.NOUN_NOUN:
        tally.words[word_of(pair, Slot.SECOND)] += 1
    tally.words[word_of(pair, Slot.FIRST)] += 1
    if (pair.first.spelling, pair.second.spelling) != (collocation.first, collocation.second):
        tally.spellings[collocation, pair.first.spelling, pair.second.spelling] += 1
    return pair.is_plain and pair.noun_class is NounClass.COMMON and not pair.is_compound


def _ends_in_compound(pair: Pair) -> bool:
    before = pair.tokens[pair.second.start - 1]
    return pair.collocation.pattern is Pattern.NOUN_NOUN and before.surface != "の"


def _triples(pairs: Sequence[Pair]) -> Iterator[tuple[Collocation, Collocation]]:
    """A verb's pair, and the pair just before it that shares its noun or its verb."""
    for before, pair in pairwise(pairs):
        ends_in_verb = pair.collocation.pattern.endswith("verb")
        if ends_in_verb and before.second in (pair.first, pair.second):
            yield before.collocation, pair.collocation


def _compounds(tokens: Sequence[Token]) -> Iterator[tuple[str, str]]:
    """環境保護 vouches for 環境を保護する."""
    for noun, action in pairwise(tokens):
        if action.pos.detail == "サ変可能" and noun.pos.minor == "普通名詞":
            yield noun.lemma, action.lemma + "する"


def _joins(tokens: Sequence[Token]) -> Iterator[tuple[str, str]]:
    for at, token in enumerate(tokens[:-2]):
        if token.pos.major == "形状詞" or token.pos.detail.endswith("形状詞可能"):
            following = tokens[at + 1]
            if following.pos.major == "名詞":
                yield token.lemma, ""
            elif following.surface in ("な", "の") and tokens[at + 2].pos.major == "名詞":
                yield token.lemma, following.surface


def count_in_parallel(lines: Iterable[str]) -> Iterator[TextCounts]:
    """One tally for each batch of lines, in order."""
    remaining = iter(lines)
    workers = os.cpu_count() or 1
    pending: deque[Future[TextCounts]] = deque()
    # Forking a process that has threads, as any with an open store does, can deadlock.
    with ProcessPoolExecutor(workers, multiprocessing.get_context("spawn"), follow_parent) as pool:
        while batch := list(islice(remaining, _BATCH_LINES)):
            pending.append(pool.submit(count, batch))
            if len(pending) > 2 * workers:
                yield pending.popleft().result()
        while pending:
            yield pending.popleft().result()
