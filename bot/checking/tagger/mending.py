"""Turns a label into a finding. The network only names a particle or a form; the inflector writes it."""

from bot.checking.analysis import Analysis
from bot.checking.findings import Finding
from bot.checking.rules.misforms import Misforms
from bot.checking.rules.spelling import respelling
from bot.checking.tagger.ending_mending import EndingMender
from bot.checking.tagger.labels import DROP, ENDING, SPELLING
from bot.checking.tagger.model import Tagger
from bot.checking.tagger.particle_mending import added, dropped, swapped
from bot.checking.tagger.word_mending import as_twin, in_form, in_voice
from corpus_db.japanese.inflecting.forms import is_na_adjective
from corpus_db.japanese.parsing.content_words import token_at
from corpus_db.japanese.wordlists import lexicon
from corpus_db.usage.reader import Usage

_LEAST_GAIN = 3.0


class Mender:
    def __init__(self, usage: Usage, misforms: Misforms, tagger: Tagger) -> None:
        self._usage, self._endings = usage, EndingMender(usage, misforms, tagger)

    def finding(self, analysis: Analysis, at: int, label: str) -> Finding | None:
        """None if the token cannot be mended that way."""
        action, _, what = label.partition(" ")
        if action == "swap":
            return swapped(analysis, at, what, self._usage)
        if action == "add" and what in "にで" and _lacks_its_copula(analysis, at):
            return self._endings.finding(analysis, at)
        if action == "add":
            return added(analysis, at, what)
        if action == DROP:
            return dropped(analysis, at)
        if action == "form":
            return in_form(analysis, at, what)
        if action == "voice":
            return in_voice(analysis, at, what)
        if action == SPELLING:
            return respelling(analysis.text, analysis.tokens, at, _LEAST_GAIN, is_suspected=True)
        return self._endings.finding(analysis, at) if action == ENDING else as_twin(analysis, at, self._usage)


def _lacks_its_copula(analysis: Analysis, at: int) -> bool:
    """上手ありません and 医者ないです want じゃ, whichever particle the network would put there."""
    following = token_at(analysis.tokens, at + 1).lemma
    return following == "無い" or (following == lexicon.ARU and is_na_adjective(analysis.tokens[at]))
