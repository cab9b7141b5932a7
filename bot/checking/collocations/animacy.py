"""Whether a noun is alive, going by how it and nouns like it are used with いる and ある."""

from math import log

from corpus_db.japanese.datatypes import Collocation, Pattern
from corpus_db.japanese.parsing.pairs import NounClass
from corpus_db.japanese.wordlists import lexicon
from corpus_db.usage.reader import Usage

ALIVE, LIFELESS = 2.0, -2.0
"""Beyond these a noun is surely the one or the other. Between them lie 家族, 会社 and バス."""

_SURE = 9.0
_WELL_KNOWN = 10


def animacy(noun: str, noun_class: NounClass, usage: Usage) -> float:
    """Log-odds, roughly; 0 if nothing is known."""
    if noun_class is NounClass.PERSON or noun in lexicon.PEOPLE:
        return _SURE
    if noun_class is not NounClass.COMMON:
        return -_SURE if noun in lexicon.THINGS else 0
    # Little is known of a rare noun, whatever its vector says.
    similarity, trust = usage.similarity, 1 if usage.frequency(noun) >= _WELL_KNOWN else 0.35
    if not similarity.vector(noun):
        noun = next(iter(similarity.traits(noun).neighbours), noun)
    fits = [similarity.fit(noun, Pattern.GA, verb) or 0 for verb in (lexicon.IRU, lexicon.ARU)]
    with_iru, with_aru = (
        usage.count(Collocation(noun, Pattern.GA, verb)) for verb in (lexicon.IRU, lexicon.ARU)
    )
    return trust * (fits[0] - fits[1] + log((with_iru + 1) / (with_aru + 1)))
