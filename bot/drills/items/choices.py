"""Gathers what can be offered against a pair, in any sentence."""

import asyncio
from collections.abc import Sequence
from typing import NamedTuple

from bot.drills.items.distractors import Distractor, Distractors, KnownErrors, known_errors, twin_reason
from bot.drills.items.item import Blank
from bot.drills.items.particles import WrongParticle, is_never_said, wrong_particles
from bot.drills.items.sentences import PATTERNS, blanked_slot
from bot.services import Services
from corpus_db.japanese.datatypes import VERB_PATTERNS, Collocation, Slot, Word
from corpus_db.japanese.inflecting.twins import Twin
from corpus_db.reference.counts import Frame
from corpus_db.usage.reader import DICTIONARY, weighted_dice
from corpus_db.usage.vocabulary import spell_out

FEWEST_SIGHTINGS = 5
FEWEST_TEMPTING = 2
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
    usage, counts = services.usage, services.reference.counts
    known = await asyncio.to_thread(known_errors, usage, services.checker.collocations, collocation)
    wrong: list[Distractor | WrongParticle] = []
    if kind is Blank.PARTICLE:
        written = [each.pattern.particle for each in own if differ_in_particle(each, collocation)]
        if particles := dict.fromkeys(written, "") | known.particles:
            wrong += await wrong_particles(counts, collocation, particles)
        if not any(isinstance(slip, WrongParticle) and slip.particle in particles for slip in wrong):
            return None
    elif collocation.pattern in PATTERNS:
        distractors, twin = await asyncio.to_thread(
            _wrong_words, services, collocation, known, own, is_requested or bool(own)
        )
        wrong += distractors
        if sum(each.is_tempting for each in wrong) == tempting - 1 > 0:
            wrong[1:1] = (await _particle_slips(services, collocation, known, twin))[:1]
    if sum(each.is_tempting for each in wrong) < tempting:
        return None
    is_known = kind is Blank.PARTICLE or known.words or own
    if not (is_known or tempting < FEWEST_TEMPTING or await is_strong(services, collocation)):
        return None
    return Choices(collocation, await asyncio.to_thread(usage.words, collocation), kind, wrong)


async def _particle_slips(
    services: Services, collocation: Collocation, known: KnownErrors, twin: Twin | None
) -> list[WrongParticle]:
    """With some verbs the particle is as hard as the word: ドアを閉まる, ドアが閉める."""
    reasons = {"が" if twin.is_transitive else "を": twin_reason(twin)} if twin else known.particles
    return [
        WrongParticle(particle, reason, is_tempting=True)
        for particle, reason in reasons.items()
        if await is_never_said(services.reference.counts, collocation, particle)
    ]


def differ_in_particle(one: Collocation, other: Collocation) -> bool:
    return (
        one != other and one[::2] == other[::2] and {one.pattern, other.pattern} <= {*VERB_PATTERNS.values()}
    )


def _wrong_words(
    services: Services,
    collocation: Collocation,
    known: KnownErrors,
    own: Sequence[Collocation],
    one_offs: bool,
) -> tuple[list[Distractor], Twin | None]:
    slot = blanked_slot(collocation)
    lemmas = [each.word(slot) for each in own if each.with_word(slot, collocation.word(slot)) == collocation]
    distractors = Distractors(services.usage, collocation, known, lemmas, counts_one_offs=one_offs)
    return list(distractors), distractors.twin()
