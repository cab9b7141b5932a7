"""Turns native text, labelled cases and the confusion set into examples for the models."""

import random
from collections import defaultdict
from collections.abc import Callable, Container, Iterable, Iterator, Sequence
from enum import StrEnum
from typing import NamedTuple

from bot.checking.collocations.candidates import Proposer
from bot.checking.collocations.confusions import Confusions
from bot.checking.collocations.detection import describe_pair
from bot.checking.collocations.evidence import Evidence
from bot.checking.collocations.fixing import make_fix
from bot.checking.collocations.judge import describe_rivals, is_open_to_doubt, is_vouched_for
from bot.checking.collocations.ranking import Rival, describe_rival, kin_confusions
from bot.checking.collocations.register import describe_register
from bot.checking.collocations.surroundings import Placed, describe_other_links, describe_position, place
from bot.checking.collocations.vouching import vouchers
from bot.training.cases import Case
from bot.training.starting_set import corrections, without_pair
from corpus_db.japanese.datatypes import Collocation, Pattern
from corpus_db.japanese.parsing.chunks import chunk
from corpus_db.japanese.parsing.pairs import Link, NounClass, find_pairs
from corpus_db.japanese.tokenizing.tokens import tokenize
from corpus_db.usage.confusions import Confusion

_SHARE_WITH_CONFUSION_HIDDEN = 0.4


class Origin(StrEnum):
    NATIVE = "native text"
    LOOKALIKE = "model-labelled correct sentences"
    ACCEPTABLE = "model-labelled acceptable pairs"
    CASE = "model-labelled errors"
    NOVEL_CASE = "the same, with their confusions hidden"
    LISTED = "errors that the confusion set lists"
    CORRUPTED = "corrupted native text"

    @property
    def is_error(self) -> bool:
        return self in (Origin.CASE, Origin.NOVEL_CASE, Origin.LISTED, Origin.CORRUPTED)


class LabelledPair(NamedTuple):
    origin: Origin
    text: str
    written: Collocation
    pair: tuple[float, ...]
    setting: tuple[float, ...]
    """With its other links, and its register."""
    vouchers: tuple[float, ...]
    rivals: list[Rival]
    is_right: list[bool]
    """For each rival."""


def _corrections(written: Collocation, meant: Collocation, confusion: Confusion) -> set[Collocation]:
    """授業を始まる is mended as well by the other particle as by the other twin."""
    if confusion.kind != "twin" or written.pattern not in (Pattern.WO, Pattern.GA):
        return {meant}
    return {meant, written._replace(pattern=Pattern.GA if written.pattern is Pattern.WO else Pattern.WO)}


class ExampleMaker:
    def __init__(self, evidence: Evidence, confusions: Confusions) -> None:
        self._evidence, self._confusions = evidence, confusions
        self._proposer = Proposer(evidence)
        self._random = random.Random(0)
        self._settings: dict[Pattern, list[tuple[float, ...]]] = defaultdict(list)

    def _placed(self, text: str, confusions: Confusions) -> list[Placed]:
        tokens = tokenize(text)
        return place(find_pairs(tokens, chunk(tokens)), self._evidence, confusions)

    def _example(
        self,
        origin: Origin,
        text: str,
        placed: Placed,
        confusions: Confusions,
        is_right: Callable[[Collocation], bool],
    ) -> Iterator[LabelledPair]:
        evidence, written = self._evidence, placed.judged
        # Good pairs were labelled because they are hard, and others like them are not labelled.
        is_vouched = origin.is_error and is_vouched_for(written, evidence, confusions)
        if is_vouched or not is_open_to_doubt(placed, evidence, confusions):
            return
        rivals = describe_rivals(placed, self._proposer.propose(written, confusions), evidence, confusions)
        pair = describe_pair(written, evidence, confusions)
        register = describe_register(placed.pair, evidence.usage)
        setting = describe_position(placed) + describe_other_links(placed, evidence) + register
        marks = [is_right(rival.candidate.collocation) for rival in rivals]
        yield LabelledPair(origin, text, written, pair, setting, vouchers(written, evidence), rivals, marks)

    def correct(self, origin: Origin, lines: Iterable[str]) -> Iterator[LabelledPair]:
        for line in lines:
            for placed in self._placed(line, self._confusions):
                yield from self._example(origin, line, placed, self._confusions, lambda _: False)

    def labelled(
        self, case: Case, confusions: Confusions, origin: Origin = Origin.CASE
    ) -> Iterator[LabelledPair]:
        usage = self._evidence.usage
        spans = next((wrong.spans for wrong, _ in corrections(case, usage)), None)
        for placed in self._placed(case.text, confusions):
            if placed.pair.spans == spans:

                def is_right(meant: Collocation, placed: Placed = placed) -> bool:
                    fix = make_fix(case.text, placed.pair, placed.judged, meant, usage)
                    return fix is not None and case.accepts(fix.applied_to(case.text))

                yield from self._example(origin, case.text, placed, confusions, is_right)

    def _unaware_of(self, written: Collocation, confusion: Confusion) -> Confusions:
        """An error made from the confusion set teaches nothing if the set may be asked about it."""
        thinned = without_pair(
            self._confusions.written_as(confusion.written), written.word(confusion.slot.other)
        )
        if self._random.random() < _SHARE_WITH_CONFUSION_HIDDEN:
            thinned = [other for other in thinned if other.meant != confusion.meant]
        return Confusions(
            lambda lemma: thinned if lemma == confusion.written else self._confusions.written_as(lemma)
        )

    def borrow_settings(self, cases: Iterable[LabelledPair]) -> None:
        """A bare pair has no sentence, so it is given the setting of a labelled error of its pattern."""
        for case in cases:
            self._settings[case.written.pattern].append(case.setting)

    def _bare(
        self,
        origin: Origin,
        written: Collocation,
        confusions: Confusions,
        rights: Container[Collocation] = (),
    ) -> LabelledPair:
        evidence = self._evidence
        candidates = self._proposer.propose(written, confusions)
        kin = kin_confusions(written, confusions)
        rivals = [describe_rival(written, (), each, evidence, confusions, kin) for each in candidates]
        setting = self._random.choice(self._settings[written.pattern] or self._settings[Pattern.NI])
        marks = [candidate.collocation in rights for candidate in candidates]
        pair = describe_pair(written, evidence, confusions)
        return LabelledPair(origin, "", written, pair, setting, vouchers(written, evidence), rivals, marks)

    def acceptable(self, pairs: Iterable[Collocation]) -> Iterator[LabelledPair]:
        return (self._bare(Origin.ACCEPTABLE, pair, self._confusions) for pair in pairs)

    def listed(self, confusions: Sequence[Confusion]) -> Iterator[LabelledPair]:
        errors: dict[Collocation, tuple[Confusion, set[Collocation]]] = {}
        for confusion in confusions:
            for written, meant in confusion.pairs():
                errors.setdefault(written, (confusion, set()))[1].update(
                    _corrections(written, meant, confusion)
                )
        for written, (confusion, rights) in errors.items():
            yield self._bare(Origin.LISTED, written, self._unaware_of(written, confusion), rights)

    def corrupted(self, lines: Iterable[str], confusions: Sequence[Confusion]) -> Iterator[LabelledPair]:
        """Native sentences with one good pair turned into an error that the set lists."""
        mistakes: dict[Collocation, list[tuple[Collocation, Confusion]]] = defaultdict(list)
        for confusion in confusions:
            for written, meant in confusion.pairs():
                mistakes[meant].append((written, confusion))
        for line in lines:
            for good in self._placed(line, self._confusions):
                is_fit = good.pair.link is not Link.GRAMMAR and good.pair.noun_class is not NounClass.FORMAL
                if is_fit and (options := mistakes.get(good.collocation)):
                    # Each mistake is made once, so that the commonest pairs do not crowd out the rest.
                    written, confusion = options.pop(self._random.randrange(len(options)))
                    yield from self._corrupt(line, good, written, confusion)

    def _corrupt(
        self, line: str, good: Placed, written: Collocation, confusion: Confusion
    ) -> Iterator[LabelledPair]:
        spoilt = make_fix(line, good.pair, good.collocation, written, self._evidence.usage)
        if spoilt is None:
            return
        sentence = spoilt.applied_to(line)
        confusions = self._confusions if self._random.random() < 0.5 else self._unaware_of(written, confusion)
        for placed in self._placed(sentence, confusions):
            if placed.collocation == written:
                yield from self._example(
                    Origin.CORRUPTED,
                    sentence,
                    placed,
                    confusions,
                    _corrections(written, good.collocation, confusion).__contains__,
                )
