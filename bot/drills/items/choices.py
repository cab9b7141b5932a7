"""Gathers what can be offered against a pair, in any sentence."""

import asyncio
from collections.abc import Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from bot.checking.collocations.reasons import twin_reason
from bot.drills.items.agents import is_only_transitive
from bot.drills.items.distractors import Distractors, KnownErrors, known_errors
from bot.drills.items.fairness import Distractor
from bot.drills.items.item import Blank
from bot.drills.items.particles import WrongParticle, is_never_said, wrong_particles
from bot.drills.items.sentences import PATTERNS, blanked_slot
from bot.services import Services
from corpus_db.japanese.datatypes import VERB_PATTERNS, Collocation, Pattern, Slot, Word
from corpus_db.reference.counts import Frame
from corpus_db.usage.reader import DICTIONARY, weighted_dice
from corpus_db.usage.vocabulary import spell_out

FEWEST_SIGHTINGS = 5
FEWEST_TEMPTING = 2
# Up to this level, learners slip on any verb's particle.
_BEGINNERS = 4
_STRONG_DICE = 0.06
# A weaker pair will do if it is also a large share of its noun's uses.
_FAIR_DICE, _FAIR_SHARE = 0.02, 0.1


class Choices(NamedTuple):
    collocation: Collocation
    words: tuple[Word, Word]
    kind: Blank
    wrong: Sequence[Distractor | WrongParticle]
    """The most tempting first."""

    @property
    def phrase(self) -> str:
        return spell_out(self.words[0], self.collocation.pattern, self.words[1])


def level_of(services: Services, collocation: Collocation) -> int:
    """That of its harder word. A word in no JLPT list counts as N1."""
    return min(services.reference.level(collocation.word(slot)) or 1 for slot in Slot)


async def is_strong(services: Services, collocation: Collocation) -> bool:
    """Worth learning as a pair: tightly bound, or a dictionary expression."""
    counts = services.reference.counts
    if (count := await counts.count(collocation)) < FEWEST_SIGHTINGS:
        return False
    frames = [Frame(collocation.word(slot), collocation.pattern, slot) for slot in Slot]
    totals = [(await counts.frames(frame.lemma))[frame] for frame in frames]
    share = count / totals[blanked_slot(collocation).other]
    is_bound = weighted_dice(count, *totals) >= (_FAIR_DICE if share >= _FAIR_SHARE else _STRONG_DICE)
    return is_bound or await is_expression(services, collocation)


async def is_expression(services: Services, collocation: Collocation) -> bool:
    return bool(await services.reference.counts.in_style(DICTIONARY).count(collocation))


async def choices_for(
    services: Services,
    collocation: Collocation,
    kind: Blank,
    own: Sequence[Collocation] = (),
    tempting: int = FEWEST_TEMPTING,
    *,
    is_requested: bool = False,
) -> Choices | None:
    """None if too few would tempt. `own` is what those who will be asked have written instead.

    For a pair that they got wrong, or that `is_requested`, the confusion set's one-off errors count too.
    """
    known = await asyncio.to_thread(known_errors, services.usage, services.checker.collocations, collocation)
    wrong: Sequence[Distractor | WrongParticle] = ()
    if kind is Blank.PARTICLE:
        written = [each.pattern.particle for each in own if differ_in_particle(each, collocation)]
        reasons = dict.fromkeys(written, "") | known.particles
        wrong = await asyncio.to_thread(wrong_particles, services.usage, collocation, reasons)
    elif collocation.pattern in PATTERNS:
        wrong = await asyncio.to_thread(
            _against_the_word, services, collocation, known, own, tempting, is_requested or bool(own)
        )
    if sum(each.is_tempting for each in wrong) < tempting:
        return None
    is_known = own or (known.particles if kind is Blank.PARTICLE else known.words)
    if not (is_known or tempting < FEWEST_TEMPTING or await is_strong(services, collocation)):
        return None
    return Choices(collocation, await asyncio.to_thread(services.usage.words, collocation), kind, wrong)


def differ_in_particle(one: Collocation, other: Collocation) -> bool:
    return (
        one != other and one[::2] == other[::2] and {one.pattern, other.pattern} <= {*VERB_PATTERNS.values()}
    )


def _against_the_word(
    services: Services,
    collocation: Collocation,
    known: KnownErrors,
    own: Sequence[Collocation],
    tempting: int,
    one_offs: bool,
) -> list[Distractor | WrongParticle]:
    slot = blanked_slot(collocation)
    lemmas = [each.word(slot) for each in own if each.with_word(slot, collocation.word(slot)) == collocation]
    distractors = Distractors(services.usage, collocation, known, lemmas, counts_one_offs=one_offs)
    wrong: list[Distractor | WrongParticle] = list(distractors)
    if sum(each.is_tempting for each in wrong) == tempting - 1 > 0:
        wrong[1:1] = islice(_particle_slips(services, collocation, known, distractors), 1)
    return wrong


def _particle_slips(
    services: Services, collocation: Collocation, known: KnownErrors, distractors: Distractors
) -> Iterator[WrongParticle]:
    """With some verbs the particle is as hard as the word: ドアを閉まる, ドアが閉める."""
    usage, verb = services.usage, collocation.second
    if collocation.pattern not in VERB_PATTERNS.values():
        return
    if twin := distractors.twin():
        particle, reason = "が" if twin.is_transitive else "を", twin_reason(twin)
        is_path = not twin.is_transitive and distractors.fairness.may_be_path(twin)
        if not is_path and is_never_said(usage, collocation, particle, is_known=False):
            yield WrongParticle(particle, reason, is_tempting=True)
        return
    is_for_beginners = level_of(services, collocation) >= _BEGINNERS
    for slip in wrong_particles(usage, collocation, known.particles):
        if slip.is_tempting and (is_for_beginners or slip.particle in known.particles):
            yield slip
    takes_object = collocation.pattern is Pattern.WO and is_only_transitive(usage, verb)
    if is_for_beginners and takes_object and is_never_said(usage, collocation, "が", is_known=False):
        yield WrongParticle("が", "が marks who acts; what is acted on takes を.", is_tempting=True)
