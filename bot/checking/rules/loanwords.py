"""Misspelt words in katakana: コーヒ, ベット, コミニュケーション."""

import re
import unicodedata
from collections.abc import Iterator, Mapping
from functools import cached_property

from bot.checking.analysis import Analysis
from bot.checking.findings import Finding, Preferences
from bot.checking.rules.slips import misspelling
from corpus_db.japanese.datatypes import Edit, Slot, Token
from corpus_db.japanese.tokenizing.kana_slips import Slip, one_slip_from
from corpus_db.japanese.tokenizing.tokens import is_in_dictionary
from corpus_db.japanese.wordlists import lexicon, verb_classes
from corpus_db.usage.reader import Usage

_KATAKANA = re.compile("[ァ-ヴー]{3,}")
_LEAST_FREQUENCY, _TIMES_COMMONER = 30, 20
_LONGEST_UNCLIPPED = 5
_NO_WORD = (0, "", Slip.VOICING)
_ESTABLISHED = 200
_SHORTEST, _SHORTEST_SHUFFLED = 3, 7
_ROUGH = str.maketrans("ャュョソツ", "ヤユヨンシ", "ーッ\u3099\u309a")
"""Leaves out length and voicing, and joins the letters that look alike."""


class LoanwordRules:
    def __init__(self, usage: Usage) -> None:
        self._usage = usage

    def find(self, analysis: Analysis, preferences: Preferences) -> Iterator[Finding]:
        tokens = analysis.tokens
        for at, token in enumerate(tokens):
            if not _KATAKANA.fullmatch(token.surface) or not token.pos.is_common_noun:
                continue
            if any(map(_is_part_of_name, (*tokens[max(at - 1, 0) : at], *tokens[at + 1 : at + 2]))):
                continue
            own = self._usage.vocabulary.frequency_as_spelt(token.surface)
            if own < _ESTABLISHED and (
                finding := self._one_slip(analysis, at, own) or self._roughly(analysis.text, token, own)
            ):
                yield finding

    def _one_slip(self, analysis: Analysis, at: int, own: int) -> Finding | None:
        token, usage, common = analysis.tokens[at], self._usage, self._common
        count, meant, slip = max(
            ((common[other], other, slip) for other, slip in one_slip_from(token.surface) if other in common),
            default=_NO_WORD,
        )
        # Technical writing drops the last ー of a long word: コンピュータ.
        is_clipped = meant == token.surface + "ー" and len(meant) > _LONGEST_UNCLIPPED
        if is_clipped or count < max(_LEAST_FREQUENCY, _TIMES_COMMONER * own):
            return None
        is_no_word = not any(usage.similarity.traits(token.lemma)) and len(token.surface) > _SHORTEST
        if token.lemma == meant or is_no_word or self._has_partner_of(analysis, at, meant):
            return misspelling(analysis.text, Edit(token.start, token.end, meant), slip)
        return None

    def _has_partner_of(self, analysis: Analysis, at: int, meant: str) -> bool:
        """ベット is a word, but it is ベッド that has an 上."""
        count = self._usage.count
        return any(
            count(pair.collocation.with_word(slot, meant))
            >= _TIMES_COMMONER / 4 * (count(pair.collocation) + 0.5)
            for pair in analysis.pairs
            for slot in Slot
            if pair.mention(slot).start == at and pair.collocation.second not in verb_classes.EMPTY
        )

    def _roughly(self, text: str, token: Token, own: int) -> Finding | None:
        """Only what no dictionary has, since most rare words sound roughly like a common one."""
        if own or is_in_dictionary(token) or not (meant := self._by_rough_sound.get(_rough(token.surface))):
            return None
        is_clipped = meant == token.surface + "ー"
        return None if is_clipped else misspelling(text, Edit(token.start, token.end, meant), None)

    @cached_property
    def _common(self) -> dict[str, int]:
        return self._usage.vocabulary.loanwords(_LEAST_FREQUENCY)

    @cached_property
    def _by_rough_sound(self) -> Mapping[str, str]:
        commonest_last = (
            word for word, count in reversed(self._common.items()) if count >= _ESTABLISHED // 2
        )
        return {key: word for word in commonest_last if len(key := _rough(word)) >= _SHORTEST}


def _rough(word: str) -> str:
    rough = unicodedata.normalize("NFD", word).translate(_ROUGH)
    return "".join(sorted(rough)) if len(rough) >= _SHORTEST_SHUFFLED else rough


def _is_part_of_name(token: Token) -> bool:
    return token.lemma in lexicon.TITLES or token.surface == "・" or "ァ" <= token.surface[0] <= "ヴ"
