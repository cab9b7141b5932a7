"""What was learnt, for a teacher or operator to read and prune."""

from collections import defaultdict
from dataclasses import dataclass
from enum import StrEnum

from bot.services import Services
from bot.typed import folded
from corpus_db.japanese.datatypes import Collocation
from corpus_db.japanese.keys import Kind, Lesson, kind_of
from corpus_db.learner.lessons import Tally, all_tallies, erase_lessons


class Reach(StrEnum):
    EVERYONE = "everyone"
    TOO_FEW = "own learners (too few agree)"
    UNATTESTED = "nobody (the corpus lacks the fix)"
    ESTABLISHED = "nobody (the written pair is common)"
    BUILT_IN = "built in"
    """A slip of structure, which has one fix. It is tallied, but teaches nothing new."""


@dataclass(frozen=True, slots=True)
class ListedTally:
    written: str
    meant: str
    """Empty where learners said that their pair is fine."""
    pattern: str
    """For what is not a pair, its kind."""
    learners: int
    """Different learners who chose it."""
    chosen: int
    taught: int
    """Rows of teachers' files."""
    reach: Reach


@dataclass(frozen=True, slots=True)
class CommonError:
    written: str
    meant: tuple[str, ...]
    """Most agreed first."""
    learners: int
    """Each learner counts once for each fix that they chose, however often."""
    taught: int


async def learnt(services: Services) -> list[ListedTally]:
    """Most agreed first."""
    return [_listed(services, tally) for tally in await all_tallies(services.database)]


async def remove(services: Services, written: str, meant: str | None = None) -> list[ListedTally]:
    """Forgets what was learnt about a phrase, or only one fix of it, for everyone. Returns what went."""
    wrong = [
        tally
        for tally in await all_tallies(services.database)
        if _names(services, written, tally.lesson, is_fix=False)
        and (meant is None or _names(services, meant, tally.lesson, is_fix=True))
    ]
    await erase_lessons(services.database, [tally.lesson for tally in wrong])
    await services.lessons.refresh()
    return [_listed(services, tally) for tally in wrong]


async def commonest_errors(services: Services, limit: int = 20) -> list[CommonError]:
    by_pair = defaultdict(list)
    for tally in await all_tallies(services.database):
        if tally.lesson.meant:
            by_pair[tally.lesson.written].append(tally)
    errors = [
        CommonError(
            tallies[0].lesson.written_phrase,
            tuple(tally.lesson.meant_phrase for tally in tallies),
            sum(tally.learners for tally in tallies),
            sum(tally.taught for tally in tallies),
        )
        for tallies in by_pair.values()
    ]
    return sorted(errors, key=lambda error: -error.learners - error.taught)[:limit]


def _names(services: Services, typed: str, lesson: Lesson, *, is_fix: bool) -> bool:
    """Whether `typed` is the phrase as listed, or in its usual spelling."""
    pair, listed = (lesson.meant, lesson.meant_phrase) if is_fix else (lesson.written, lesson.written_phrase)
    spellings = {listed, services.usage.phrase(pair)} if isinstance(pair, Collocation) else {listed}
    return "".join(folded(typed).split()) in map(folded, spellings)


def _listed(services: Services, tally: Tally) -> ListedTally:
    lesson = tally.lesson
    if lesson.meant and kind_of(lesson.written) is Kind.STRUCTURE:
        reach = Reach.BUILT_IN
    elif not services.lessons.is_attested(lesson):
        reach = Reach.UNATTESTED
    elif services.lessons.is_established(lesson):
        reach = Reach.ESTABLISHED
    elif tally.taught or tally.learners >= services.lessons.agreement:
        reach = Reach.EVERYONE
    else:
        reach = Reach.TOO_FEW
    return ListedTally(
        lesson.written_phrase,
        lesson.meant_phrase,
        (lesson.written.pattern if isinstance(lesson.written, Collocation) else lesson.written.kind).value,
        tally.learners,
        tally.chosen,
        tally.taught,
        reach,
    )
