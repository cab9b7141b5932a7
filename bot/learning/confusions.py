"""What was learnt, for a teacher or operator to read and prune."""

from collections import defaultdict
from dataclasses import dataclass
from enum import StrEnum

from bot.services import Services
from bot.typed import folded
from corpus_db.japanese.datatypes import Collocation
from corpus_db.japanese.keys import Kind, kind_of
from corpus_db.learner.lessons import Choice, Tally, all_tallies, erase_lessons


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
        if _names(services, written, tally.choice, is_fix=False)
        and (meant is None or _names(services, meant, tally.choice, is_fix=True))
    ]
    await erase_lessons(services.database, [tally.choice for tally in wrong])
    await services.lessons.refresh()
    return [_listed(services, tally) for tally in wrong]


async def commonest_errors(services: Services, limit: int = 20) -> list[CommonError]:
    by_pair = defaultdict(list)
    for tally in await all_tallies(services.database):
        if tally.choice.meant:
            by_pair[tally.choice.written].append(tally)
    errors = [
        CommonError(
            tallies[0].choice.written_phrase,
            tuple(tally.choice.meant_phrase for tally in tallies),
            sum(tally.learners for tally in tallies),
            sum(tally.taught for tally in tallies),
        )
        for tallies in by_pair.values()
    ]
    return sorted(errors, key=lambda error: -error.learners - error.taught)[:limit]


def _names(services: Services, typed: str, choice: Choice, *, is_fix: bool) -> bool:
    """Whether `typed` is the phrase as listed, or in its usual spelling."""
    pair, listed = (choice.meant, choice.meant_phrase) if is_fix else (choice.written, choice.written_phrase)
    spellings = {listed, services.usage.phrase(pair)} if isinstance(pair, Collocation) else {listed}
    return "".join(folded(typed).split()) in map(folded, spellings)


def _listed(services: Services, tally: Tally) -> ListedTally:
    choice = tally.choice
    if choice.meant and kind_of(choice.written) is Kind.STRUCTURE:
        reach = Reach.BUILT_IN
    elif not services.lessons.is_attested(choice):
        reach = Reach.UNATTESTED
    elif services.lessons.is_established(choice):
        reach = Reach.ESTABLISHED
    elif tally.taught or tally.learners >= services.lessons.agreement:
        reach = Reach.EVERYONE
    else:
        reach = Reach.TOO_FEW
    return ListedTally(
        choice.written_phrase,
        choice.meant_phrase,
        (choice.written.pattern if isinstance(choice.written, Collocation) else choice.written.kind).value,
        tally.learners,
        tally.chosen,
        tally.taught,
        reach,
    )
