"""Orders candidates from every source with one model."""

from collections.abc import Mapping, Sequence
from math import log
from typing import NamedTuple

from bot.checking.collocations.candidates import Candidate, Change, are_compounds
from bot.checking.collocations.confusions import Confusions
from bot.checking.collocations.evidence import Evidence, Support
from bot.checking.collocations.predicates import counterparts_of
from bot.checking.collocations.surroundings import Placed
from corpus_db.japanese.datatypes import Collocation, Pattern, Slot
from corpus_db.japanese.inflecting.words import noun_slot
from corpus_db.japanese.parsing.pairs import Link
from corpus_db.japanese.wordlists import lexicon
from corpus_db.usage.similarity import Relation, context_key

_PARTNERS_COMPARED = 6
_PARTICLE_CHANGES = (Change.PARTICLE, Change.PARTICLE_AND_VERB)
_LEAST_WO_SHARE = log(0.08)


class Closeness(NamedTuple):
    """How readily the written pair is a slip for the candidate."""

    confusion_weight: float
    confusion_probability: float
    confusion_breadth: float
    is_listed: float
    like_listed: float
    vector_cosine: float
    changes_anchor: float
    changes_partner: float
    changes_particle: float
    becomes_suru: float
    becomes_native: float
    shares_kanji: float
    are_compounds: float
    seen_gain: float
    fit_gain: float
    particle_gain: float
    link_gain: float
    family: float
    is_counterpart: float
    is_confused_back: float
    kin_confused: float
    """For how many of the written word's family the set lists the candidate's word."""
    lengthens: float
    """溶ける for 溶け込む."""
    shortens: float
    frequency_gain: float
    keeps_transitivity: float


class Rival(NamedTuple):
    candidate: Candidate
    features: tuple[float, ...]


Ranked = list[tuple[float, Rival]]
"""With the ranker's log-odds, best first."""

RIVAL_FEATURES = tuple(f"rival_{name}" for name in (*Support._fields, *Relation._fields, *Closeness._fields))


def suits_sentence(placed: Placed, candidate: Candidate, evidence: Evidence) -> bool:
    """Whether the change can be made at all, given the particle and the changed word's other links."""
    pair, meant = placed.pair, candidate.collocation
    anchor = noun_slot(meant.pattern)
    if meant.word(anchor) != placed.judged.word(anchor) and (
        pair.is_compound or placed.judged != placed.collocation
    ):
        return candidate.confusion is not None
    if candidate.is_twin and pair.link in (Link.TOPIC, Link.RELATIVE):
        return False
    links = placed.links_of(candidate.slot)
    if candidate.change in _PARTICLE_CHANGES:
        is_taken = any(link.judged.pattern is meant.pattern and link.pair.particle for link, _ in links)
        if pair.link is not Link.PLAIN or (is_taken and meant.pattern in (Pattern.WO, Pattern.GA)):
            return False
    if candidate.change is Change.PARTICLE:
        return True
    return all(
        _may_take_object(link.judged.with_word(slot, meant.word(candidate.slot)), evidence)
        for link, slot in links
        if link.judged.pattern is Pattern.WO and link.pair.link is Link.PLAIN and slot is Slot.SECOND
    )


def _may_take_object(collocation: Collocation, evidence: Evidence) -> bool:
    support = evidence.support(collocation)
    is_transitive = "t" in evidence.usage.similarity.traits(collocation.second).marks
    return bool(support.seen) or is_transitive or support.particle_share > _LEAST_WO_SHARE


def kin_confusions(written: Collocation, confusions: Confusions) -> list[Mapping[tuple[str, Pattern], int]]:
    """For each word of the pair, how many others of its family are written in mistake for what."""
    return [confusions.of_family(written.word(slot), written.pattern, slot) for slot in Slot]


def describe_rival(
    written: Collocation,
    links: Sequence[tuple[Placed, Slot]],
    candidate: Candidate,
    evidence: Evidence,
    confusions: Confusions,
    kin: Sequence[Mapping[tuple[str, Pattern], int]],
) -> Rival:
    meant, change, slot, confusion, relation, shares_kanji, family = candidate
    own, theirs = evidence.support(written), evidence.support(meant)
    anchor, kept = noun_slot(written.pattern), written.word(slot.other)
    weight = confusion.weight if confusion else 0
    partners = confusion.partners if confusion else ()
    old, new, traits = written.word(slot), meant.word(slot), evidence.usage.similarity.traits
    closeness = Closeness(
        weight,
        weight**2 / (confusions.of(written, slot).total_weight + 1),
        len(partners),
        kept in partners,
        1.0 if kept in partners else _likeness(written, slot.other, partners, evidence),
        _likeness(written, slot, (meant.word(slot),), evidence, meant.pattern)
        if change is not Change.PARTICLE
        else 0,
        written.word(anchor) != meant.word(anchor),
        written.word(anchor.other) != meant.word(anchor.other),
        change in _PARTICLE_CHANGES,
        meant.second == lexicon.SURU,
        written.second.endswith("する") and not meant.second.endswith("する"),
        shares_kanji,
        are_compounds(old, new),
        theirs.seen - own.seen,
        theirs.fit - own.fit,
        theirs.particle_share - own.particle_share,
        _link_gain(links, meant.word(slot), evidence) if change is not Change.PARTICLE else 0,
        family,
        new in counterparts_of(old),
        (old, written.pattern) in confusions.of(meant, slot).by_meant,
        kin[slot].get((new, meant.pattern), 0),
        is_compound_of(new, old),
        is_compound_of(old, new),
        theirs.partner_total - own.partner_total,
        ("t" in traits(old).marks) == ("t" in traits(new).marks),
    )
    return Rival(candidate, (*theirs, *relation, *closeness))


def is_compound_of(compound: str, verb: str) -> bool:
    if len(compound) < len(verb) + 1 or compound.endswith("する"):
        return False
    return compound.endswith(verb) or (compound[0] == verb[0] and len(compound) > 3)


def _likeness(
    written: Collocation,
    slot: Slot,
    others: Sequence[str],
    evidence: Evidence,
    pattern: Pattern | None = None,
) -> float:
    """The greatest cosine between one word of the pair and other words in its place."""
    word, cosine = written.word(slot), evidence.usage.similarity.cosine
    keys = others[:_PARTNERS_COMPARED]
    if slot is not noun_slot(written.pattern):
        word = context_key(written.pattern, word)
        keys = [context_key(pattern or written.pattern, other) for other in keys]
    return max((cosine(word, key) or 0 for key in keys), default=0)


def _link_gain(links: Sequence[tuple[Placed, Slot]], lemma: str, evidence: Evidence) -> float:
    """How the changed word's worst-served other link fares. A commoner word must not win by being common."""
    gains = []
    for link, slot in links:
        before, after = evidence.support(link.judged), evidence.support(link.judged.with_word(slot, lemma))
        gains.append(_affinity(after) - _affinity(before))
    return min(gains, default=0)


def _affinity(support: Support) -> float:
    return max(support.fit, min(support.mutual_information, log(20))) if support.seen else min(support.fit, 1)
