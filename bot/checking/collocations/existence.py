"""ある and いる where the noun's life leaves no doubt. The frame model weighs the other cases."""

from bot.checking.analysis import Analysis
from bot.checking.collocations.animacy import ALIVE, LIFELESS, animacy
from bot.checking.collocations.clauses import SPEAKERS, Clause, topics_of
from bot.checking.collocations.surroundings import Placed
from corpus_db.japanese.datatypes import Slot
from corpus_db.japanese.parsing.bunsetsu import BEFORE_NOUN
from corpus_db.japanese.parsing.pairs import Link, NounClass, noun_class
from corpus_db.japanese.wordlists import lexicon
from corpus_db.usage.reader import Usage

_LEAST_LEAD = 8


def is_surely_the_other(analysis: Analysis, clause: Clause, usage: Usage) -> bool:
    verb, place = analysis.chunks[clause.at], clause.marked("に")
    # People too 立場にある, and in 家にある本 the verb has a noun of its own.
    if (place and place.judged.first in lexicon.STATES) or (
        verb.ending is BEFORE_NOUN and not verb.ends_sentence
    ):
        return False
    if marked := clause.marked("を") or clause.marked("が"):
        alive = animacy(marked.collocation.first, marked.pair.noun_class, usage)
        return _is_mismatch(alive, clause) and _is_plain_and_rare(marked, clause, usage)
    for topic in topics_of(analysis, clause.at)[:1]:
        kind = noun_class(analysis.tokens, topic)
        # 私はあります is “I have”, but 誰もありません is not.
        is_located = place is not None and (
            place.pair.noun_class is not NounClass.TIME or place.collocation.first in lexicon.POSITION_NOUNS
        )
        is_asked_of = topic.lemma == "誰" or (is_located and topic.lemma not in SPEAKERS)
        is_known = topic.particles in ("は", "も") and kind is not NounClass.NAME
        return is_asked_of and is_known and _is_mismatch(animacy(topic.lemma, kind, usage), clause)
    return False


def _is_mismatch(alive: float, clause: Clause) -> bool:
    return alive >= ALIVE if clause.lemma == lexicon.ARU else alive <= LIFELESS


def _is_plain_and_rare(placed: Placed, clause: Clause, usage: Usage) -> bool:
    """A list (農民などがある) is of kinds, not of people."""
    pair, written = placed.pair, placed.collocation
    is_list = pair.particle is not None and pair.particle[0] > pair.first_span[1] + 1
    meant = written.with_word(Slot.SECOND, clause.twin_lemma)
    is_rare = pair.written_particle == "を" or usage.count(written) * _LEAST_LEAD <= usage.count(meant)
    return is_rare and not is_list and pair.is_certain and pair.link is Link.PLAIN
