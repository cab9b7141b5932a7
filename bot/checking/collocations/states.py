"""ている and てある in each other's place: 壁に絵が飾っている, 窓が閉まってある."""

from collections.abc import Iterator

from bot.checking.analysis import Analysis
from bot.checking.collocations.animacy import LIFELESS, animacy
from bot.checking.findings import Finding, Preferences, pair_finding
from corpus_db.japanese.inflecting.inflection import reinflect
from corpus_db.japanese.inflecting.twins import ARU, IRU, twins_of
from corpus_db.japanese.parsing.content_words import token_at
from corpus_db.japanese.parsing.pairs import Pair
from corpus_db.japanese.wordlists import lexicon, verb_classes
from corpus_db.usage.reader import Usage

_DOUBT = 0.95
_WANTS_IRU = "てある follows a verb that is done to something. One that happens by itself takes ている."
_WANTS_ARU = "With が, what someone has put in place takes てある. ている is for the one who is doing it."
_HINT = "is someone doing this now, or has it been done?"


class States:
    def __init__(self, usage: Usage) -> None:
        self._usage = usage

    def find(self, analysis: Analysis, preferences: Preferences) -> Iterator[Finding]:
        for pair in analysis.pairs:
            at = pair.second.end + 1
            helper = token_at(pair.tokens, at).lemma if pair.written_particle == "が" else ""
            if helper == lexicon.IRU and self._is_placed(analysis, pair):
                meant, message = ARU, _WANTS_ARU
            elif helper == lexicon.ARU and _only_happens(pair):
                meant, message = IRU, _WANTS_IRU
            else:
                continue
            if edit := reinflect(pair.tokens, at, at + 1, meant):
                yield pair_finding(analysis.text, pair, "te-aru", [edit], message, _HINT, _DOUBT)

    def _is_placed(self, analysis: Analysis, pair: Pair) -> bool:
        noun, _, verb = self._usage.resolve(pair)
        particles = analysis.particles_with(pair)
        if verb not in verb_classes.PLACING or pair.voice or "に" not in particles or "を" in particles:
            return False
        # 水が張っている and 根が張っている are intransitive.
        is_spread = verb == "張る" and pair.second.spelling not in ("貼る", "はる")
        return not is_spread and animacy(noun, pair.noun_class, self._usage) <= LIFELESS / 2


def _only_happens(pair: Pair) -> bool:
    spelling, joint = pair.second.spelling, pair.tokens[pair.second.end]
    twins = twins_of(spelling) if spelling not in verb_classes.READ_BOTH_WAYS else ()
    is_intransitive = bool(twins) and not any(
        twin.is_transitive or twin.with_wo == "potential" for twin in twins
    )
    return is_intransitive and joint.pos.major == "助詞" and joint.surface in ("て", "で")
