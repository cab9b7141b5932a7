"""Turns native text, labelled cases and the confusion set into examples for the models."""

import random
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from enum import StrEnum
from typing import NamedTuple

from bot.checking.candidates import Proposer
from bot.checking.cases import Case
from bot.checking.confusions import Confusions
from bot.checking.detection import describe_pair
from bot.checking.evidence import Evidence
from bot.checking.fixing import make_fix
from bot.checking.judge import describe_rivals, is_open_to_doubt
from bot.checking.ranking import Rival, describe_rival
from bot.checking.setting import Placed, Setting, describe_setting, place
from bot.training.starting_set import corrections, without_pair, written_pairs
from corpus_db.japanese.chunks import chunk
from corpus_db.japanese.model import Collocation, Pattern
from corpus_db.japanese.pairs import Link, NounClass, find_pairs
from corpus_db.japanese.tokens import tokenize
from corpus_db.usage.confusions import Confusion

_SHARE_WITH_CONFUSION_HIDDEN = 0.25


class Origin(StrEnum):
    NATIVE = "native text"
    LOOKALIKE = "model-labelled correct sentences"
    CASE = "model-labelled errors"
    LISTED = "errors that the confusion set lists"
    CORRUPTED = "corrupted native text"

    @property
    def is_error(self) -> bool:
        return self not in (Origin.NATIVE, Origin.LOOKALIKE)


class Example(NamedTuple):
    origin: Origin
    text: str
    written: Collocation
    pair: tuple[float, ...]
    setting: Setting
    rivals: list[Rival]
    is_right: list[bool]
    """For each rival."""


class ExampleMaker:
    def __init__(self, evidence: Evidence, confusions: Confusions) -> None:
        self._evidence, self._confusions = evidence, confusions
        self._proposer = Proposer(evidence)
        self._random = random.Random(0)

    def _placed(self, text: str, confusions: Confusions) -> list[Placed]:
        tokens = tokenize(text)
        pairs = [
            p for p in find_pairs(tokens, chunk(tokens)) if p.collocation.pattern is not Pattern.NOUN_NOUN
        ]
        return place(pairs, self._evidence, confusions)

    def _example(
        self,
        origin: Origin,
        text: str,
        placed: Placed,
        confusions: Confusions,
        is_right: Callable[[Collocation], bool],
    ) -> Iterator[Example]:
        evidence, written = self._evidence, placed.judged
        if is_open_to_doubt(placed, evidence, confusions):
            rivals = describe_rivals(
                placed, self._proposer.propose(written, confusions), evidence, confusions
            )
            described = describe_pair(written, evidence, confusions), describe_setting(placed, evidence)
            marks = [is_right(rival.candidate.collocation) for rival in rivals]
            yield Example(origin, text, written, *described, rivals, marks)

    def correct(self, origin: Origin, lines: Iterable[str]) -> Iterator[Example]:
        for line in lines:
            for placed in self._placed(line, self._confusions):
                yield from self._example(origin, line, placed, self._confusions, lambda _: False)

    def labelled(self, case: Case, confusions: Confusions) -> Iterator[Example]:
        usage = self._evidence.usage
        spans = next((wrong.spans for wrong, _ in corrections(case, usage)), None)
        for placed in self._placed(case.text, confusions):
            if placed.pair.spans == spans:

                def is_right(meant: Collocation, placed: Placed = placed) -> bool:
                    fix = make_fix(case.text, placed.pair, placed.judged, meant, usage)
                    return fix is not None and case.accepts(fix.sentence)

                yield from self._example(Origin.CASE, case.text, placed, confusions, is_right)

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

    def listed(self, confusions: Sequence[Confusion], cases: Sequence[Example]) -> Iterator[Example]:
        """These have no sentence, so each borrows the setting of a labelled error of its pattern."""
        settings: dict[Pattern, list[Setting]] = defaultdict(list)
        for case in cases:
            settings[case.written.pattern].append(case.setting)
        errors: dict[Collocation, tuple[Confusion, set[Collocation]]] = {}
        for confusion in confusions:
            for written, meant in written_pairs(confusion):
                errors.setdefault(written, (confusion, set()))[1].add(meant)
        for written, (confusion, rights) in errors.items():
            unaware, evidence = self._unaware_of(written, confusion), self._evidence
            candidates = self._proposer.propose(written, unaware)
            rivals = [describe_rival(written, (), candidate, evidence, unaware) for candidate in candidates]
            setting = self._random.choice(settings[written.pattern] or settings[Pattern.NI])
            marks = [rival.candidate.collocation in rights for rival in rivals]
            yield Example(
                Origin.LISTED, "", written, describe_pair(written, evidence, unaware), setting, rivals, marks
            )

    def corrupted(self, lines: Iterable[str], confusions: Sequence[Confusion]) -> Iterator[Example]:
        """Native sentences with one good pair turned into an error that the set lists."""
        mistakes: dict[Collocation, list[tuple[Collocation, Confusion]]] = defaultdict(list)
        for confusion in confusions:
            for written, meant in written_pairs(confusion):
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
    ) -> Iterator[Example]:
        spoilt = make_fix(line, good.pair, good.collocation, written, self._evidence.usage)
        if spoilt is None:
            return
        confusions = self._confusions if self._random.random() < 0.5 else self._unaware_of(written, confusion)
        for placed in self._placed(spoilt.sentence, confusions):
            if placed.collocation == written:
                yield from self._example(
                    Origin.CORRUPTED, spoilt.sentence, placed, confusions, good.collocation.__eq__
                )
