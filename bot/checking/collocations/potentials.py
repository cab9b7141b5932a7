"""A transitive twin that is also the “can” form of its intransitive: 進める, 立てる."""

from bot.checking.analysis import Analysis
from corpus_db.japanese.datatypes import Slot
from corpus_db.japanese.inflecting.forms import forms_of
from corpus_db.japanese.inflecting.twins import twins_of
from corpus_db.japanese.parsing.pairs import Pair
from corpus_db.usage.reader import Usage


def may_be_potential(analysis: Analysis, pair: Pair, usage: Usage) -> bool:
    """With no object or subject, 道に進める is “can go on”, from 進む."""
    spelling = pair.second.spelling
    return pair.written_particle in ("に", "で", "と") and any(
        forms_of(twin.other).get("potential") == spelling[:-1]
        and usage.count(pair.collocation.with_word(Slot.SECOND, twin.other.lemma))
        and analysis.particles_with(pair).isdisjoint(("を", "が"))
        for twin in twins_of(spelling)
    )
