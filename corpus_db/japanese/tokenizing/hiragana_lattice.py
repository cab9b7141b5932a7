"""The likeliest path of words through a sentence in hiragana."""

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

import jaconv

from corpus_db.japanese.datatypes import PartOfSpeech, Token
from corpus_db.japanese.tokenizing.hiragana_model import BOUNDARY, UNSEEN, HiraganaModel, KanaWord

HIRAGANA = re.compile("[ぁ-ゖー]+")
_ATTACHED = frozenset({"助詞", "助動詞", "接尾辞"})

_RARE_WORD_COST = 120
_UNKNOWN_LETTER_COST = 30
_AGAINST_GAP_COST = 80
# Grammar fixes what an ending can follow, so one never seen after a word is all but impossible.
_UNSEEN_ENDING_COST = 30
_IMPOSSIBLE_COST = 300
_LONGEST_UNKNOWN = 8
_UNKNOWN_POS = PartOfSpeech("名詞", "普通名詞", "一般", "*", "*", "*")
_BEAM = 100


class Step(NamedTuple):
    cost: int
    start: int
    end: int
    entry: KanaWord
    previous: "Step | None"


_Arrival = tuple[Step, int, int, Sequence[int]]
"""A step, its cost, and what its class makes the next word cost."""


def best_path(model: HiraganaModel, text: str, tokens: Sequence[Token], gaps: set[int]) -> list[Step]:
    first, last = tokens[0].start, tokens[-1].end
    by_start = {token.start: token for token in tokens}
    boundary = KanaWord("", "", PartOfSpeech(), BOUNDARY, 0, True)
    # At each offset, the cheapest way to arrive there with each class of word.
    arrivals: dict[int, dict[int, Step]] = {first: {BOUNDARY: Step(0, first, first, boundary, None)}}
    for at in range(first, last):
        if not (steps := arrivals.pop(at, None)):
            continue
        if text[at].isspace() and at not in by_start:
            _arrive(arrivals.setdefault(at + 1, {}), *steps.values())
            continue
        limit = min(step.cost for step in steps.values()) + _BEAM
        likely = _with_classes(model, (step for step in steps.values() if step.cost <= limit))
        for end, entry in _words_at(model, text, at, last, by_start.get(at)):
            step = _extend(model, likely, at, end, entry)
            if gaps:
                step = step._replace(cost=step.cost + _cost_of_gaps(text, step, gaps))
            _arrive(arrivals.setdefault(end, {}), step)
    path: list[Step] = []
    word = _extend(model, _with_classes(model, arrivals[last].values()), last, last, boundary).previous
    while word and word.previous:
        path.append(word)
        word = word.previous
    return path[::-1]


def _cost_of_gaps(text: str, step: Step, gaps: set[int]) -> int:
    """A space is seldom inside a word, and what follows it is a particle only if that stands alone."""
    against = sum(at in gaps for at in range(step.start + 1, step.end))
    if step.start in gaps and step.entry.pos.major == "助詞" and step.end not in gaps:
        against += bool(HIRAGANA.match(text, step.end, step.end + 1))
    return _AGAINST_GAP_COST * against


def _arrive(arrivals: dict[int, Step], *steps: Step) -> None:
    for step in steps:
        rival = arrivals.get(step.entry.word_class)
        if not rival or step.cost < rival.cost:
            arrivals[step.entry.word_class] = step


def _with_classes(model: HiraganaModel, steps: Iterable[Step]) -> list[_Arrival]:
    return [(step, step.cost, *model.classes[step.entry.word_class][1:]) for step in steps]


def _extend(model: HiraganaModel, steps: Sequence[_Arrival], start: int, end: int, entry: KanaWord) -> Step:
    lemma, _, pos, word_class, own_cost, _ = entry
    # In まいあさはをみがく only 歯 can stand before を.
    is_case = lemma in ("を", "が")
    alone = model.classes[word_class].cost + _UNSEEN_ENDING_COST * (pos.major in _ATTACHED)
    best, lowest = None, -1
    for step, cost, unseen_cost, following in steps:
        cost += unseen_cost + alone if (joint := following[word_class]) == UNSEEN else joint
        if is_case and step.entry.pos.minor == "係助詞":
            cost += _IMPOSSIBLE_COST
        if cost < lowest or lowest < 0:
            best, lowest = step, cost
    return tuple.__new__(Step, (lowest + own_cost, start, end, entry, best))


def _words_at(
    model: HiraganaModel, text: str, at: int, last: int, token: Token | None
) -> Iterator[tuple[int, KanaWord]]:
    """The words that may start here, with their ends: common ones, Sudachi's, and unknown nouns."""
    for end in range(at + 1, last + 1):
        if not model.begins_a_word(reading := text[at:end]) or text[at] in "ゃゅょ":
            break
        for entry in model.entries(reading):
            yield end, entry
    if token:
        yield token.end, _entry_of(model, token)
    if text[at] not in "ぁぃぅぇぉっゃゅょんーを":
        noun = model.shared_class(_UNKNOWN_POS)
        for end in range(at + 3, min(at + _LONGEST_UNKNOWN + 1, last)):
            if (
                text[end] in "をがにはでのともへ"
                and HIRAGANA.fullmatch(word := text[at:end])
                and "を" not in word
            ):
                cost = _RARE_WORD_COST + _UNKNOWN_LETTER_COST * len(word)
                yield end, KanaWord(word, word, _UNKNOWN_POS, noun, cost, True)


def _entry_of(model: HiraganaModel, token: Token) -> KanaWord:
    is_kana = bool(HIRAGANA.fullmatch(token.surface))
    for entry in () if is_kana else model.entries(jaconv.kata2hira(token.reading or token.surface)):
        if entry.lemma == token.lemma and entry.pos == token.pos:
            return entry._replace(is_usually_kana=True)
    return KanaWord(token.lemma, token.base, token.pos, model.shared_class(token.pos), _RARE_WORD_COST, True)
