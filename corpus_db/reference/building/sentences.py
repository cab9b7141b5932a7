"""Turns Tatoeba's sentences into examples, on all cores."""

import multiprocessing
import os
import re
import sqlite3
from collections import defaultdict, deque
from collections.abc import Iterable, Iterator, Mapping, Sequence
from concurrent.futures import ProcessPoolExecutor
from contextlib import closing, contextmanager
from functools import cache
from pathlib import Path
from typing import NamedTuple

from corpus_db.japanese.datatypes import Collocation, Pattern, Slot, WordKind
from corpus_db.japanese.inflecting.words import has_kanji, is_hiragana, noun_slot, word_of
from corpus_db.japanese.parsing.pairs import Link, NounClass, Pair
from corpus_db.reference.classroom import is_suitable
from corpus_db.reference.dictionary_pairs import stated_pairs
from corpus_db.reference.progress import Progress
from corpus_db.reference.sources.archive import SENTENCES, read_members
from corpus_db.reference.sources.levels import sentence_level
from corpus_db.usage.reader import Usage
from corpus_db.workers import follow_parent

_LONGEST_JAPANESE = 50
_LONGEST_ENGLISH = 160
_MOST_EXAMPLES = 50
_BATCH = 2000
# Each worker holds its own caches; more of them would save seconds and cost the memory limit.
_MOST_WORKERS = 4
_SAME_SOUND = str.maketrans("よゆ", "いい")  # よい and いい, ゆく and いく.
# Fixed expressions that are easily taken for a noun and its verb.
_LOOKALIKE = re.compile(
    "仮に|じきに|死に(?=[かそたま])|[なう]風に|(?<=に)はい[るっりられ]|(?<=を)(?:以て|もって)|なんで|ござい|(?<=[るうくすむぶた])[前後]に|[ぁ-ん]通りに"
)

Row = tuple[int, str, str]
"""Tatoeba's id, Japanese, English."""


class _Use(NamedTuple):
    """A row of the examples table, after its collocation."""

    sentence: int
    level: int
    effort: int
    is_plain: bool
    first_start: int
    first_end: int
    second_start: int
    second_end: int


class Analysed(NamedTuple):
    row: Row
    uses: Mapping[Collocation, _Use]


@contextmanager
def analysing_sentences(
    archive: Path, counts: Path, levels: Mapping[str, int], progress: Progress
) -> Iterator[Iterator[Analysed]]:
    """Workers start at once, so the caller can do other work before it reads their results."""
    rows = _read_rows(archive)
    if len(rows) <= _BATCH:
        with closing(Usage(counts)) as usage:
            yield _analyse(rows, usage, levels)
        return
    workers = min(os.cpu_count() or 1, _MOST_WORKERS)
    pool = ProcessPoolExecutor(workers, multiprocessing.get_context("spawn"), follow_parent)
    try:
        starts = range(0, len(rows), _BATCH)
        batches = deque(pool.submit(_analyse_batch, rows[at : at + _BATCH], counts, levels) for at in starts)
        del rows

        def results() -> Iterator[Analysed]:
            while batches:
                progress("Reading example sentences", len(starts) - len(batches), len(starts))
                yield from batches.popleft().result()
            progress("Reading example sentences", len(starts), len(starts))

        yield results()
    finally:
        pool.shutdown(cancel_futures=True)


def install_examples(connection: sqlite3.Connection, sentences: Iterable[Analysed]) -> None:
    unshown = set()
    uses: defaultdict[Collocation, list[_Use]] = defaultdict(list)
    for row, found in sentences:
        connection.execute("INSERT INTO sentences VALUES (?, ?, ?)", row)
        unshown.add(row[0])
        for collocation, use in found.items():
            uses[collocation].append(use)
    for collocation in sorted(uses):
        best = sorted(uses[collocation], key=lambda use: use.effort - 2 * use.level)[:_MOST_EXAMPLES]
        unshown.difference_update(use.sentence for use in best)
        connection.executemany(
            "INSERT INTO examples VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
            [(*collocation, *use) for use in sorted(best)],
        )
    connection.executemany("DELETE FROM sentences WHERE id = ?", zip(unshown))


def _read_rows(archive: Path) -> list[Row]:
    """Short sentences that have a translation, each once."""
    rows: list[Row] = []
    seen: set[str] = set()
    for _, member in read_members(archive, SENTENCES):
        for line in member:
            number, ja, en, *_ = line.decode().rstrip("\n").split("\t")
            if en != "-" and len(ja) <= _LONGEST_JAPANESE and len(en) <= _LONGEST_ENGLISH and ja not in seen:
                seen.add(ja)
                rows.append((int(number), ja, en))
    return rows


_worker_usage = cache(Usage)


def _analyse_batch(rows: Sequence[Row], counts: Path, levels: Mapping[str, int]) -> list[Analysed]:
    return list(_analyse(rows, _worker_usage(counts), levels))


def _analyse(rows: Sequence[Row], usage: Usage, levels: Mapping[str, int]) -> Iterator[Analysed]:
    for number, ja, en in rows:
        pairs: dict[Collocation, Pair] = {}
        lookalikes = [match.span() for match in _LOOKALIKE.finditer(ja)]
        for pair in filter(_shows_its_words, stated_pairs(ja)):
            if any(a < end and start < b for a, b in lookalikes for start, end in pair.spans):
                continue
            if usage.count(collocation := usage.resolve(pair)) and _sounds_alike(pair, collocation, usage):
                pairs.setdefault(collocation, pair)
        if not pairs or not is_suitable(en) or not is_suitable(ja, pair.tokens):
            continue
        if has_kanji("".join([token.reading or token.surface for token in pair.tokens])):
            continue  # No reading could be given.
        level = sentence_level(pair.tokens, levels)
        uses = {
            key: _Use(
                number,
                level,
                _effort(ja, each, key, usage),
                each.is_plain,
                *each.first_span,
                *each.second_span,
            )
            for key, each in pairs.items()
        }
        yield Analysed((number, ja, en), uses)


def _shows_its_words(pair: Pair) -> bool:
    """A wrong match would teach a wrong pair, so guesses are left out."""
    if not pair.is_certain or pair.link is Link.GRAMMAR or pair.noun_class is NounClass.NUMBER:
        return False
    pattern = pair.collocation.pattern
    if _continues_a_count(pair):
        return False
    if pattern is Pattern.NOUN_NOUN:
        return pair.noun_class is NounClass.COMMON and not pair.is_compound
    if pattern in (Pattern.ADVERB_VERB, Pattern.ADJECTIVE_NOUN) and pair.first.start:
        # 注意深く is no use of 深く.
        before = pair.tokens[pair.first.start - 1].pos
        return before.major != "接頭辞" and (before.major != "名詞" or before.detail == "副詞可能")
    return pair.link is Link.PLAIN or not pair.is_compound


def _continues_a_count(pair: Pair) -> bool:
    """1980年代 is no use of 代."""
    at = pair.first.start
    if (
        at < 2
        or pair.tokens[at - 2].pos.minor != "数詞"
        or pair.tokens[at - 1].pos.major not in ("名詞", "接尾辞")
    ):
        return False
    return pair.tokens[at].pos.major == "接尾辞" or pair.tokens[at].pos.detail == "助数詞可能"


def _sounds_alike(pair: Pair, collocation: Collocation, usage: Usage) -> bool:
    """Words that share kanji share a lemma, but したためる is no example of 認める, nor ふう of 風."""
    for slot, word in zip(Slot, usage.words(collocation), strict=True):
        said = pair.mention(slot).spelling
        if slot is noun_slot(collocation.pattern) and word.kind is WordKind.NOUN and len(said) == 1:
            said = word_of(pair, slot).reading
        if said and is_hiragana(said) and word.reading:
            one, other = (kana.translate(_SAME_SOUND) for kana in (said, word.reading))
            if one[0] not in other[:2] and other[0] not in one[:2]:
                return False
    return True


def _effort(sentence: str, pair: Pair, collocation: Collocation, usage: Usage) -> int:
    """Length, plus whatever makes the pair harder to recognise."""
    (_, gap_start), (gap_end, _) = pair.spans
    words = usage.words(collocation)
    respelt = sum(pair.mention(slot).spelling != words[slot].spelling for slot in Slot)
    return (
        len(sentence) + gap_end - gap_start + 6 * respelt + 12 * pair.is_compound + 30 * (not pair.is_plain)
    )
