"""Measures learning: simulated learners mend half of a set of errors, and the other half is scored."""

import random
import tempfile
from collections.abc import Sequence
from dataclasses import replace
from itertools import count
from pathlib import Path
from typing import NamedTuple

from bot.access import UNLIMITED
from bot.checking.checker import Checker
from bot.checking.collocations.confusions import Confusions
from bot.checking.collocations.detector import CollocationDetector
from bot.events import Chat, Message, Tap, User
from bot.learning.confusions import Reach, learnt
from bot.services import Services, open_services
from bot.shared_lessons import SharedLessons
from bot.training.cases import Case
from bot.tutor import Tutor
from corpus_db.home import Home


class ErrorsMended(NamedTuple):
    errors: int
    flagged: int
    reciprocal_ranks: float

    def __str__(self) -> str:
        detection, of_all = (part / max(1, self.errors) for part in (self.flagged, self.reciprocal_ranks))
        return f"{detection:9.1%}  {self.reciprocal_ranks / max(1, self.flagged):11.3f}  {of_all:8.3f}"


class Measurement(NamedTuple):
    replayed: ErrorsMended
    held_out: ErrorsMended
    false_alarms: int


class Simulation(NamedTuple):
    before: Measurement
    after: Measurement
    shared_lessons: int


def _score(checker: Checker, cases: Sequence[Case]) -> ErrorsMended:
    ranks = [rank for case in cases if (rank := case.rank_in(checker.check(case.text))) is not None]
    return ErrorsMended(len(cases), len(ranks), sum(1 / rank for rank in ranks if rank))


async def simulate(
    reference: Path,
    cases: Sequence[Case],
    correct: Sequence[str],
    learners: int,
    seed: int,
    *,
    from_scratch: bool = False,
) -> Simulation:
    """Works in a temporary learner store, and scores as a newcomer with no choices of their own."""
    shuffled = random.Random(seed).sample(cases, len(cases))
    replayed, held_out = shuffled[::2], shuffled[1::2]

    def measure(checker: Checker) -> Measurement:
        alarms = sum(bool(checker.check(text).findings) for text in correct)
        return Measurement(_score(checker, replayed), _score(checker, held_out), alarms)

    with tempfile.TemporaryDirectory() as folder:
        home = Home(Path(folder))
        home.reference.symlink_to(reference)
        async with open_services(home) as opened:
            services = _without_starting_set(opened) if from_scratch else opened
            before = measure(services.checker)
            for number in range(learners):
                await _mend_all(services, str(number), replayed)
            await services.lessons.refresh()
            shared = sum(confusion.reach is Reach.EVERYONE for confusion in await learnt(services))
            return Simulation(before, measure(services.checker), shared)


def _without_starting_set(services: Services) -> Services:
    checker = Checker(
        services.usage, CollocationDetector(services.usage, starting_set=Confusions(lambda _: ()))
    )
    lessons = SharedLessons(services.database, services.usage, checker, services.lessons.agreement)
    return replace(services, checker=checker, lessons=lessons)


async def _mend_all(services: Services, name: str, cases: Sequence[Case]) -> None:
    """Taps the right fix where a button has it, and otherwise replies with the corrected sentence."""
    tutor, ids = Tutor(services, UNLIMITED), map(str, count())
    user, chat = User("simulation", name), Chat("simulation", name)
    for case in cases:
        replies = await tutor.handle(Message(next(ids), user, chat, f"/check {case.text}"))
        actions = {
            button.label: button.action for reply in replies for row in reply.buttons for button in row
        }
        fixes = (fix for finding in services.checker.check(case.text).findings for fix in finding.fixes)
        right = next(
            (
                fix.phrase
                for fix in fixes
                if fix.phrase in actions and case.accepts(fix.applied_to(case.text))
            ),
            None,
        )
        await tutor.handle(
            Tap(next(ids), user, chat, actions[right])
            if right
            else Message(next(ids), user, chat, case.accepted[0], "", True, tuple(actions.values()))
        )
