"""Keeps the starting confusion set honest: drops what the corpus does not support, adds what cases show."""

import re
from collections import defaultdict
from collections.abc import Container, Iterable, Iterator, Sequence
from functools import partial
from math import expm1
from pathlib import Path

from bot.checking.collocations.candidates import Change, classify
from bot.checking.collocations.confusions import Confusions
from bot.checking.collocations.evidence import Evidence
from bot.training.cases import Case
from corpus_db.japanese.datatypes import Collocation, Pattern, Slot
from corpus_db.japanese.inflecting.words import noun_slot, word_of
from corpus_db.japanese.parsing.bunsetsu import Voice
from corpus_db.japanese.parsing.pairs import Link, NounClass, Pair, extract_pairs
from corpus_db.japanese.wordlists import lexicon
from corpus_db.usage.confusion_files import ConfusionRow, place_confusions
from corpus_db.usage.confusions import Confusion
from corpus_db.usage.reader import Usage

_COMMON = 12
_COMPOUND = re.compile("[一-鿿]{2}する")
_HEADER = "# Model-written. Columns are described in docs/data.md.\n" + "\t".join(ConfusionRow._fields) + "\n"


def _is_supported(written: Collocation, meant: Collocation, evidence: Evidence) -> bool:
    """The right pair is attested or predicted, and natives write the wrong one rarely if at all."""
    wrong, right = evidence.support(written), evidence.support(meant)
    is_attested = right.seen or right.seen_loosely or right.in_dictionary
    if wrong.in_dictionary or not (is_attested or (right.fit > 1 and right.neighbours_taking > 0)):
        return False
    uses, right_uses = round(expm1(wrong.seen)), round(expm1(right.seen))
    return uses <= 1 or right_uses >= uses * (2 if uses < _COMMON else 8)


def prune(entries: Iterable[ConfusionRow], evidence: Evidence) -> Iterator[ConfusionRow]:
    for entry in entries:
        contexts = tuple(
            context for context in entry.contexts if _holds(entry._replace(contexts=(context,)), evidence)
        )
        if contexts:
            yield entry._replace(contexts=contexts)


def _holds(entry: ConfusionRow, evidence: Evidence) -> bool:
    """An adjective's context is dropped if it is labelled fine in either order: 体が大丈夫."""
    pairs = [pair for confusion in place_confusions([entry], evidence.usage) for pair in confusion.pairs()]
    # Sudachi cuts a verb that it lacks, and 分享する would be held against する.
    if _COMPOUND.fullmatch(entry.written) and any(written.second == lexicon.SURU for written, _ in pairs):
        return False
    is_fine = any(evidence.usage.is_labelled_fine(written) for written, _ in pairs)
    return not is_fine and any(_is_supported(*pair, evidence) for pair in pairs)


def write_entries(path: Path, entries: Iterable[ConfusionRow]) -> None:
    rows = (
        "\t".join((*entry[:3], str(entry.weight), " ".join(entry.contexts), entry.reason))
        for entry in entries
    )
    path.write_text(_HEADER + "".join(row + "\n" for row in rows), encoding="utf-8")


def corrections(case: Case, usage: Usage) -> Iterator[tuple[Pair, Pair]]:
    """The pair that holds the error, with what it becomes in each accepted sentence."""
    start = case.span[0]
    suspects = [
        pair
        for pair in extract_pairs(case.text)
        if case.touches(pair.spans) and pair.link is not Link.GRAMMAR
    ]
    for sentence in case.accepted:
        shift = len(sentence) - len(case.text)
        matches = [
            (wrong, right)
            for wrong in suspects
            for right in extract_pairs(sentence)
            if all(
                new[0] == old[0] + shift * (old[0] > start)
                for old, new in zip(wrong.spans, right.spans, strict=True)
            )
            and wrong.collocation != right.collocation
        ]
        if matches:
            yield max(matches, key=partial(_blame, usage))


def _blame(usage: Usage, match: tuple[Pair, Pair]) -> float:
    """Of a wrong verb's pairs, the error is in the close one that gains most by the correction."""
    before, after = (usage.count(usage.resolve(pair)) + 1 for pair in match)
    closeness = 3 if match[0].collocation.pattern in (Pattern.WO, Pattern.GA_ADJECTIVE) else 1
    return closeness * (5 if match[0].noun_class is NounClass.COMMON else 1) * after / before


def entries_from(
    cases: Iterable[Case], usage: Usage, left_out: Container[Collocation] = ()
) -> list[ConfusionRow]:
    contexts: dict[tuple[str, str, str], list[str]] = defaultdict(list)
    for case in cases:
        for wrong, right in corrections(case, usage):
            if usage.resolve(wrong) not in left_out and (found := _as_entry(wrong, right, usage)):
                contexts[found[:3]].append(found[3])
    return [ConfusionRow(*key, 1, tuple(dict.fromkeys(found)), "") for key, found in sorted(contexts.items())]


def _as_entry(wrong: Pair, right: Pair, usage: Usage) -> tuple[str, str, str, str] | None:
    written, meant = usage.resolve(wrong), usage.resolve(right)
    change, slot = classify(written, meant)
    if (
        change is Change.BOTH_WORDS
        or written == meant
        # A row is written in the active, and 雨に降られる is no reason to offer 雨に降る.
        or right.voice & (Voice.PASSIVE | Voice.CAUSATIVE)
        or wrong.noun_class not in (NounClass.COMMON, NounClass.TIME)
    ):
        return None
    old, new, kept = (
        word_of(wrong, slot).spelling,
        word_of(right, slot).spelling,
        wrong.mention(slot.other).spelling,
    )
    pattern = written.pattern
    if pattern is Pattern.ADVERB_VERB:
        return ("adverb", old, new, kept) if slot is Slot.FIRST else None
    if slot is noun_slot(pattern):
        return "noun", old, new, (pattern.particle or "が") + kept
    if pattern in (Pattern.GA_ADJECTIVE, Pattern.ADJECTIVE_NOUN):
        old, new = (word.replace("大きな", "大きい").replace("小さな", "小さい") for word in (old, new))
        return "adjective", old, new, kept
    context = kept + pattern.particle + (f">{meant.pattern.particle}" if meant.pattern is not pattern else "")
    return "particle" if change is Change.PARTICLE else "verb", old, new, context


def in_memory(confusions: Iterable[Confusion]) -> Confusions:
    by_written: dict[str, list[Confusion]] = defaultdict(list)
    for confusion in confusions:
        by_written[confusion.written].append(confusion)
    return Confusions(lambda lemma: by_written.get(lemma, ()))


def without_own_entries(confusions: Confusions, case: Case, usage: Usage) -> Confusions:
    """The set as it would be had nobody thought of this error, with any noun."""
    pairs = [(usage.resolve(wrong), usage.resolve(right)) for wrong, right in corrections(case, usage)]
    own = {(wrong.word(slot), right.word(slot)) for wrong, right in pairs for slot in Slot}
    return Confusions(lambda lemma: [c for c in confusions.written_as(lemma) if (lemma, c.meant) not in own])


def without_pair(confusions: Sequence[Confusion], partner: str) -> list[Confusion]:
    """One word's confusions as they would be had nobody thought of this partner."""
    thinned = (
        c._replace(partners=tuple(other for other in c.partners if other != partner)) for c in confusions
    )
    return [confusion for confusion in thinned if confusion.partners]
