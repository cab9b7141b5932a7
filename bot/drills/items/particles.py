"""Particles that learners put in a pair, and that cannot be right in it."""

import re
from collections.abc import Collection, Mapping, Sequence
from typing import NamedTuple

from corpus_db.japanese.datatypes import VERB_PATTERNS, Collocation
from corpus_db.japanese.parsing.pairs import Pair
from corpus_db.reference.counts import Counts
from corpus_db.usage.confusions import read_entries
from corpus_db.usage.figures import CONFUSIONS

# For each right particle, those that learners most often write instead.
_USUAL_SLIPS = {"に": "をで", "で": "にを", "を": "にで", "が": "をに", "と": "をに"}
# Misread sentences give most wrong particles a few sightings, so they are measured against the right one's.
_RARER_IF_KNOWN, _RARER = 25, 50
# These forms take が as well as を.
_LOOSENS_CASE = re.compile("た[いくか]|[てで]あ|やす|にく|づら|ほし|欲し|られ|でき|出来")
# Textbooks allow one of these particles with the verb, but both are heard.
_BOTH_HEARD = {
    **dict.fromkeys(("歩く", "走る", "泳ぐ", "飛ぶ", "散歩する", "曲がる", "楽しむ"), "をで"),
    **dict.fromkeys(("飽きる", "慣れる", "困る"), "にが"),
}
# It joins nouns, so it cannot stand before a sentence's last verb.
_NEVER = "の"


class WrongParticle(NamedTuple):
    particle: str
    reason: str
    """From the confusion set; empty if it has none that applies."""
    is_tempting: bool


def verbs_with_tricky_particles() -> list[str]:
    return list(dict.fromkeys(entry.meant for entry in read_entries(CONFUSIONS / "particles.tsv")))


async def wrong_particles(
    counts: Counts, collocation: Collocation, known: Mapping[str, str]
) -> list[WrongParticle]:
    """The most tempting first. `known` gives the reasons for those that learners are known to write."""
    usual = _USUAL_SLIPS[collocation.pattern.particle]
    slips = [
        WrongParticle(particle, known.get(particle, ""), particle in known or particle in usual)
        for particle in dict.fromkeys([*known, *usual, *VERB_PATTERNS])
        if await is_never_said(counts, collocation, particle, known)
    ]
    return [*slips, WrongParticle(_NEVER, "の joins two nouns, not a noun and a verb.", is_tempting=False)]


async def is_never_said(
    counts: Counts, collocation: Collocation, particle: str, known: Collection[str] = ()
) -> bool:
    if {particle, collocation.pattern.particle} == set(_BOTH_HEARD.get(collocation.second, "")):
        return False
    sightings = await counts.count(collocation._replace(pattern=VERB_PATTERNS[particle]))
    return sightings * (_RARER_IF_KNOWN if particle in known else _RARER) < await counts.count(collocation)


def settles_its_particle(sentence: str, pair: Pair) -> bool:
    return pair.particle is not None and not _LOOSENS_CASE.search(sentence, pair.second_span[0])


def ends_with_its_verb(pair: Pair) -> bool:
    """With no later word, another particle has nothing else to belong to."""
    later: Sequence[str] = [token.pos.major for token in pair.tokens if token.start >= pair.second_span[1]]
    return set(later) <= {"助詞", "助動詞", "補助記号"}
