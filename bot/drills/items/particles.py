"""Particles that learners put in a pair, and that cannot be right in it."""

import re
from collections.abc import Collection, Mapping, Sequence
from typing import NamedTuple

from corpus_db.japanese.datatypes import VERB_PATTERNS, Collocation, Pattern, Slot
from corpus_db.japanese.parsing.pairs import Pair
from corpus_db.reference.counts import Counts
from corpus_db.usage.confusions import read_entries
from corpus_db.usage.figures import CONFUSIONS

# For each right particle, those that learners most often write instead.
_USUAL_SLIPS = {"に": "をで", "で": "にを", "を": "にで", "が": "をに", "と": "をに"}
# Misread sentences give most wrong particles a few sightings, so they are measured against the right one's.
_RARER_IF_KNOWN, _RARER = 25, 50
# How often a noun has で, for each を, if it is a means.
_MEANS = 0.2
# These forms take が as well as を.
_LOOSENS_CASE = re.compile("た[いくか]|[てで]あ|やす|にく|づら|ほし|欲し|られ|でき|出来")
# Textbooks allow one of these particles with the verb, but both are heard.
_BOTH_HEARD = {
    **dict.fromkeys(("歩く", "走る", "泳ぐ", "飛ぶ", "散歩する", "曲がる", "楽しむ"), "をで"),
    **dict.fromkeys(("飽きる", "慣れる"), "にが"),
    "困る": "にがで",
    **dict.fromkeys(("答える", "応える", "応じる", "座る"), "にで"),
    "分かる": "がを",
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
    if {particle, collocation.pattern.particle} <= set(_BOTH_HEARD.get(collocation.second, "")):
        return False
    if particle == "で" and particle not in known and await _is_a_means(counts, collocation):
        return False
    sightings = await counts.count(collocation._replace(pattern=VERB_PATTERNS[particle]))
    return sightings * (_RARER_IF_KNOWN if particle in known else _RARER) < await counts.count(collocation)


async def _is_a_means(counts: Counts, collocation: Collocation) -> bool:
    """A verb can drop its object and keep a means or a place: 中国語で勉強した."""
    frames = await counts.frames(collocation.first)
    seen = {frame.pattern: total for frame, total in frames.items() if frame.slot is Slot.FIRST}
    return collocation.pattern is Pattern.WO and seen.get(Pattern.DE, 0) >= _MEANS * seen.get(Pattern.WO, 0)


def settles_its_particle(sentence: str, pair: Pair) -> bool:
    return pair.particle is not None and not _LOOSENS_CASE.search(sentence, pair.second_span[0])


def ends_with_its_verb(pair: Pair) -> bool:
    """With no later word, another particle has nothing else to belong to."""
    later: Sequence[str] = [token.pos.major for token in pair.tokens if token.start >= pair.second_span[1]]
    return set(later) <= {"助詞", "助動詞", "補助記号"}
