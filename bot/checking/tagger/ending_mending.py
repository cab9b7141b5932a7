"""Findings for an ending that the tagger doubts: by a rule that fits, or else as the nearest real ending."""

import re
from collections.abc import Mapping, Sequence
from math import log1p

from bot.checking.analysis import Analysis
from bot.checking.findings import Finding, form_finding
from bot.checking.rules.endings import ending_finding, is_whole_word
from bot.checking.rules.misforms import Match, Misforms
from bot.checking.tagger import wording
from bot.checking.tagger.model import Tagger
from bot.checking.tagger.nearest import Near, endings_near
from corpus_db.japanese.datatypes import VERB_PATTERNS, Collocation, Edit, Token, Word, WordKind, apply_edits
from corpus_db.japanese.inflecting.paradigms import head_word, inflected_at
from corpus_db.japanese.inflecting.words import has_kanji
from corpus_db.japanese.keys import Kind
from corpus_db.japanese.tokenizing.likelihood import gain_of
from corpus_db.japanese.tokenizing.tokens import tokenize
from corpus_db.usage.reader import Usage

_CASUAL_END = re.compile("(?:ん|ん?や|ら|べ|ねん|だら|っす)[ー〜]?(?:[！？!?…]|$)")
_LEAST_GAIN = 1.5
_TIMES_COMMONER = 5
_MOST_WORDS, _MOST_WEIGHED, _MOST_READ = 12, 24, 4
_NATS_PER_KANA = 5.0
_NATS_PER_LOST_KANA = 1.5
"""A kana is likelier to be left out than any one kana is to be put in."""
_LEAST_FREQUENCY, _TELLING_LENGTH = 10, 3
_NATS_PER_DOUBT, _NATS_FOR_OWN_WORD = 8.0, 2.0
_GREATEST_DOUBT_AFTER = 0.6


class EndingMender:
    def __init__(self, usage: Usage, misforms: Misforms, tagger: Tagger) -> None:
        self._usage, self._misforms, self._tagger = usage, misforms, tagger

    def finding(self, analysis: Analysis, at: int) -> Finding | None:
        if _is_casual(analysis, at):
            return None
        return self._by_rule(analysis, at) or self._by_nearness(analysis, at)

    def _by_rule(self, analysis: Analysis, at: int) -> Finding | None:
        """The rules are not sure enough of these alone: きって may be 切って."""
        text, tokens = analysis.text, analysis.tokens
        for start in range(at, max(at - 3, -1), -1):
            matches = [
                match
                for match in self._misforms.at(text, tokens, start, is_suspected=True)
                if match.end > tokens[at].start and is_whole_word(tokens, start, match)
                if gain_of(text, match.edits[0]) > _LEAST_GAIN
            ]
            if matches:
                # たばこをすいて is 吸って, though して is the commoner word.
                counts = {match: self._count_with_noun(analysis, start, match.word) for match in matches}
                suiting: list[Match] = [
                    m for m in matches if _TIMES_COMMONER * counts[m] >= max(counts.values())
                ]
                return ending_finding(analysis, start, suiting)
        return None

    def _count_with_noun(self, analysis: Analysis, at: int, word: Word) -> int:
        if at < 2 or not (pattern := VERB_PATTERNS.get(analysis.tokens[at - 1].surface)):
            return 0
        nouns = self._usage.lemmas_for(analysis.tokens[at - 2].surface)[:2]
        return max((self._usage.count(Collocation(noun, pattern, word.lemma)) for noun in nouns), default=0)

    def _by_nearness(self, analysis: Analysis, at: int) -> Finding | None:
        text = analysis.text
        bonuses: dict[Near, float] = {}
        for start in _starts(analysis, at):
            for word, bonus in self._words_at(analysis, start).items():
                # Two kana away from a word in kana lie many other words.
                is_sure = word.kind is not WordKind.NOUN and (
                    has_kanji(word.spelling) or word.lemma == analysis.tokens[start].lemma
                )
                nearby = endings_near(text, analysis.tokens[start].start, word, is_sure_of_word=is_sure)
                bonuses |= dict.fromkeys(nearby, bonus)
        by_result: dict[str, Near] = {}
        for near in sorted(bonuses, key=lambda near: _NATS_PER_KANA * near.distance - bonuses[near]):
            by_result.setdefault(apply_edits(text, [near.edit]), near)
        gains = {
            near: gain_of(text, near.edit) + _NATS_PER_LOST_KANA * _growth(near.edit)
            for near in list(by_result.values())[:_MOST_WEIGHED]
        }
        scores = {
            near: gain + bonuses[near] - _NATS_PER_KANA * near.distance
            for near, gain in gains.items()
            if gain > 0
        }
        likeliest = sorted(scores, key=scores.__getitem__, reverse=True)[:_MOST_READ]
        doubts = {
            near: self._tagger.doubt_after(text, near.edit)
            for near in likeliest
            if _reads_as_meant(text, near)
        }
        sound = [near for near, doubt in doubts.items() if doubt < _GREATEST_DOUBT_AFTER]
        if not sound:
            return None
        return _finding(analysis, max(sound, key=lambda near: scores[near] - _NATS_PER_DOUBT * doubts[near]))

    def _words_at(self, analysis: Analysis, at: int) -> Mapping[Word, float]:
        """Sudachi cuts a broken word anyhow, so it may be another. Each has its advantage, in nats."""
        token = analysis.tokens[at]
        if at and _ends_a_compound(analysis.tokens[at - 1], token):
            return {}
        words = list(self._misforms.words_at(analysis.text, token.start))
        own = head_word(token)
        # One character is more likely a piece of one of those words.
        is_piece = len(token.surface) == 1 and (token.pos.conjugation == "*" or not has_kanji(token.surface))
        if own and ((is_piece and words) or self._usage.frequency(own.lemma) < _LEAST_FREQUENCY):
            own = None
        words[:0] = [own] if own else []
        if token.pos.detail.startswith("サ変"):
            spelling = token.surface + "する"
            words.append(Word(token.lemma + "する", spelling, spelling, WordKind.VERB, "サ行変格"))
            own = words[-1] if self._usage.frequency(words[-1].lemma) >= _LEAST_FREQUENCY else own
        bonuses = {word: log1p(self._count_with_noun(analysis, at, word)) for word in words}
        # Any few kana are near some short word, so its noun has to speak for it.
        bonuses = {
            word: bonus
            for word, bonus in bonuses.items()
            if bonus or word == own or has_kanji(word.spelling) or len(word.spelling) >= _TELLING_LENGTH
        }
        if own and own.kind is not WordKind.NOUN:
            bonuses[own] += _NATS_FOR_OWN_WORD
        return dict(sorted(bonuses.items(), key=lambda each: -each[1])[:_MOST_WORDS])


def _is_casual(analysis: Analysis, at: int) -> bool:
    """作るん？ and 早いら are a whole word and a particle of speech or dialect."""
    word = analysis.tokens[at]
    return (
        word.pos.conjugation != "*"
        and word.surface == word.base
        and bool(_CASUAL_END.match(analysis.text, word.end))
    )


def _growth(edit: Edit) -> int:
    return len(edit.replacement) - (edit.end - edit.start)


def _ends_a_compound(before: Token, token: Token) -> bool:
    """The 生く of 一年生くない begins no word."""
    is_noun = before.pos.major in ("名詞", "接尾辞") and before.pos.detail != "副詞可能"
    return (
        is_noun
        and token.pos.major == "動詞"
        and has_kanji(before.surface[-1])
        and has_kanji(token.surface[0])
    )


def _starts(analysis: Analysis, at: int) -> Sequence[int]:
    tokens = analysis.tokens
    is_joined = (
        at > 0
        and tokens[at - 1].pos.major not in ("助詞", "補助記号", "空白")
        and not has_kanji(tokens[at].surface)
    )
    return (at, at - 1) if is_joined else (at,)


def _reads_as_meant(text: str, near: Near) -> bool:
    """Otherwise the edit has made some other word, of which the message would be false."""
    start = near.edit.start
    ends = {token.end for token in tokenize(apply_edits(text, [near.edit]))}
    return start + len(near.edit.replacement) in ends and (not start or start in ends)


def _finding(analysis: Analysis, near: Near) -> Finding:
    text, (start, end, spelt) = analysis.text, near.edit
    named = inflected_at(apply_edits(text, [near.edit]), start, near.word)
    assert named, "the edit writes one of the word's forms"
    end_of_name = end + len(named.spelling) - len(spelt)
    tokens = [token for token in analysis.tokens if token.end > start]
    last = next(at for at, token in enumerate(tokens) if token.end >= end_of_name)
    last += named.name == "stem" and last + 1 < len(tokens) and tokens[last + 1].pos.major != "補助記号"
    while last + 1 < len(tokens) and tokens[last + 1].pos.major == "助動詞":
        last += 1
    span = start, tokens[last].end
    return form_finding(
        text,
        Kind.CONJUGATION,
        "ending",
        marked=span,
        shown=span,
        edits=[Edit(start, end, spelt)],
        message=wording.inflected_as(near.word, *named),
        hint="the word is right. Check its ending.",
    )
