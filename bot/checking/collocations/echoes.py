"""A verb that only says its noun again: 例を例える. 歌を歌う is in use."""

from bot.checking.collocations.evidence import Evidence
from bot.checking.collocations.surroundings import Placed
from corpus_db.japanese.datatypes import Collocation, Pattern, Slot
from corpus_db.japanese.inflecting import twins
from corpus_db.japanese.inflecting.words import has_kanji
from corpus_db.japanese.parsing.pairs import Link, NounClass
from corpus_db.japanese.wordlists import lexicon

_WELL_KNOWN, _TAKES_SURU = 75, 5


def mend_echo(placed: Placed, evidence: Evidence) -> Collocation | None:
    """None unless the pair is such an echo, and the noun has a verb that is safe to offer."""
    pair, usage = placed.pair, evidence.usage
    noun, pattern, verb = written = placed.judged
    if pattern is Pattern.WO and _asks_a_question(placed):
        return written.with_word(Slot.SECOND, lexicon.SURU)
    if pattern is not Pattern.WO or verb[0] not in noun or not has_kanji(verb[0]) or verb.endswith("する"):
        return None
    if pair.link is not Link.PLAIN or not pair.is_certain or twins.twins_of(pair.second.spelling):
        return None
    support, partners = evidence.support(written), usage.partners(noun, pattern, Slot.FIRST)
    is_in_use = support.seen or support.seen_loosely > 1 or support.in_dictionary
    if is_in_use or usage.is_labelled_fine(written) or sum(partners.values()) < _WELL_KNOWN:
        return None
    # The noun's commonest verb may be what the other party does (授業を受ける), so only these are safe.
    doing = written.with_word(Slot.SECOND, lexicon.SURU)
    if usage.count(doing) >= _TAKES_SURU:
        return doing
    options = (written.with_word(Slot.SECOND, other) for other in partners)
    return max(filter(usage.is_in_dictionary, options), key=usage.strength, default=None)


def _asks_a_question(placed: Placed) -> bool:
    """質問を聞く is to hear one, unless it is put to somebody or leave is asked."""
    noun, _, verb = placed.judged
    if noun != "質問" or verb != "聞く":
        return False
    pair = placed.pair
    ending = "".join(token.surface for token in pair.tokens[pair.second.end : pair.second.end + 3])
    is_put = any(
        link.pair.written_particle == "に" and link.pair.noun_class is not NounClass.TIME
        for link, _ in placed.links_of(Slot.SECOND)
    )
    return not pair.is_modified and (is_put or ending.startswith(("てもいい", "てもよ", "たい")))
