"""Particles that learners put in a pair, and that cannot be right in it."""

import re
from collections.abc import Mapping
from typing import NamedTuple

from bot.drills.items.agents import may_act, may_be_alive
from bot.drills.items.tables import ParticleRow, particle_rows
from corpus_db.japanese.datatypes import VERB_PATTERNS, Collocation, Pattern
from corpus_db.japanese.parsing.pairs import NounClass, Pair
from corpus_db.usage.reader import Usage

# Misread sentences give most wrong particles a few sightings, so they are measured against the right one's.
_RARER_IF_KNOWN, _RARER = 25, 50
# These forms take が as well as を.
_LOOSENS_CASE = re.compile("た[いくか]|[てで]あ|やす|にく|すぎ|過ぎ|づら|ほし|欲し|られ|でき|出来")
# 外に遊んできた: coming and going bring their own particles.
_GOES = re.compile("[てで](?:[来行]|[くき][るたまて]|こ[なよい]|い[くっこき])")
_ADVERBIAL = frozenset({"互い", "あいだ", "間", "途中", "前", "後", "先", "最後", "最初", "いくら"})
# It joins nouns, so it cannot stand before a sentence's last verb.
_NEVER = "の"


class WrongParticle(NamedTuple):
    particle: str
    reason: str
    """Empty if none is known."""
    is_tempting: bool


def verbs_with_tricky_particles() -> list[str]:
    return list(dict.fromkeys(verb for verb, _ in particle_rows()))


def wrong_particles(usage: Usage, collocation: Collocation, known: Mapping[str, str]) -> list[WrongParticle]:
    """The most tempting first. `known` gives the reasons for those that learners are known to write."""
    row = _row_for(usage, collocation)
    slips = [
        WrongParticle(particle, known.get(particle, ""), particle in known or particle in row.tempting)
        for particle in sorted([*row.tempting, *row.others], key=lambda each: each not in known)
        if is_never_said(usage, collocation, particle, is_known=particle in known)
    ]
    return [*slips, WrongParticle(_NEVER, "の joins two nouns, not a noun and a verb.", is_tempting=False)]


def _row_for(usage: Usage, collocation: Collocation) -> ParticleRow:
    noun, verb = usage.words(collocation)
    rows = particle_rows().get((verb.spelling, collocation.pattern.particle), ())
    fitting = (row for row in rows if not row.nouns or noun.spelling in row.nouns or noun.lemma in row.nouns)
    return next(fitting, ParticleRow(()))


def is_never_said(usage: Usage, collocation: Collocation, particle: str, *, is_known: bool) -> bool:
    noun = collocation.first
    # Whoever can act can be the subject, or do it in company.
    if (particle == "が" and may_act(usage, noun)) or (particle == "と" and may_be_alive(usage, noun)):
        return False
    if particle not in VERB_PATTERNS:
        return True
    sightings = usage.count(collocation._replace(pattern=VERB_PATTERNS[particle]))
    return sightings * (_RARER_IF_KNOWN if is_known else _RARER) < usage.count(collocation)


def is_ruled_out(sentence: str, pair: Pair, particle: str) -> bool:
    """Whether the sentence lets the particle be offered: surely wrong there, but not at a glance."""
    if particle == "が" and any(each.surface == "が" for each in pair.tokens[: pair.first.start]):
        return False
    gains_a_goal = pair.collocation.pattern is not Pattern.NI and _GOES.search(sentence, pair.second_span[0])
    return not (takes_either_case(sentence, pair) or (particle in "にへ" and gains_a_goal))


def takes_either_case(sentence: str, pair: Pair) -> bool:
    is_loose = bool(pair.voice or _LOOSENS_CASE.search(sentence, pair.second_span[0]))
    verb = pair.tokens[pair.second.start]
    # Sudachi files 締めれる and 書ける under the plain verb.
    is_potential = verb.base.endswith("れる") and not verb.lemma.endswith("れる")
    return pair.collocation.pattern in (Pattern.WO, Pattern.GA) and (is_loose or is_potential)


def is_asked_in(pair: Pair) -> bool:
    """A time or a manner takes its particle whatever the verb: 午後に会う, 互いに似る."""
    noun = pair.tokens[pair.first.end - 1]
    is_adverbial = pair.noun_class is NounClass.TIME or noun.surface in _ADVERBIAL
    return not is_adverbial and _ends_with_its_verb(pair)


def _ends_with_its_verb(pair: Pair) -> bool:
    """With no later word, another particle has nothing else to belong to."""
    later = {token.pos.major for token in pair.tokens if token.start >= pair.second_span[1]}
    return later <= {"助詞", "助動詞", "補助記号"}
