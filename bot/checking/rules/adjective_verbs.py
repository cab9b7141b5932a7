"""A な-adjective used as a する-verb, as Chinese and Korean allow: 努力が必要する, 部屋をきれいする."""

from collections.abc import Iterator

from bot.checking.analysis import Analysis
from bot.checking.findings import Finding, Preferences, form_finding
from corpus_db.japanese.datatypes import Edit, Token
from corpus_db.japanese.inflecting.forms import is_na_adjective
from corpus_db.japanese.keys import Kind
from corpus_db.japanese.wordlists import lexicon
from corpus_db.usage.reader import Usage

_MOST_AS_A_VERB = 2
_AS_COPULA = {
    "していません": "ではありません",
    "していました": "でした",
    "しています": "です",
    "していて": "で",
    "している": "だ",
    "しました": "でした",
    "しません": "ではありません",
    "します": "です",
    "して、": "で、",
    "する。": "だ。",
    "した。": "だった。",
}
"""Each before those that it begins with."""


class AdjectivesAsVerbs:
    def __init__(self, usage: Usage) -> None:
        self._usage = usage

    def find(self, analysis: Analysis, preferences: Preferences) -> Iterator[Finding]:
        tokens = analysis.tokens
        for at in range(2, len(tokens)):
            if tokens[at].lemma == lexicon.SURU and self._is_only_an_adjective(tokens[at - 1]):
                yield from _finding(analysis, at - 1)

    def _is_only_an_adjective(self, token: Token) -> bool:
        if not is_na_adjective(token):
            return False
        usage, as_verb = self._usage, token.lemma + "する"
        is_verb = usage.frequency(as_verb) > _MOST_AS_A_VERB or usage.similarity.traits(as_verb).marks
        return not is_verb and "a" in usage.similarity.traits(token.lemma).marks


def _finding(analysis: Analysis, at: int) -> Iterator[Finding]:
    text, word = analysis.text, analysis.tokens[at]
    earlier = reversed([each for each in analysis.chunks if each.end <= at])
    particle = next((each.particles for each in earlier if each.particles or each.is_predicate), "")
    ending = next((each for each in _AS_COPULA if text.startswith(each, word.end)), "")
    if particle == "を":
        edit, how = Edit(word.end, word.end, "に"), f"To make something so is {word.surface}にする."
    elif particle in ("が", "は", "で") and ending:
        edit, how = Edit(word.end, word.end + len(ending), _AS_COPULA[ending]), "It takes です or だ."
    else:
        return
    span = word.start, max(analysis.tokens[at + 1].end, word.end + len(ending.rstrip("、。")))
    yield form_finding(
        text,
        Kind.CONJUGATION,
        "adjective-as-verb",
        marked=span,
        shown=(word.start, max(span[1], edit.end)),
        edits=[edit],
        message=f"{word.surface} is a な-adjective, and makes no verb with する. {how}",
        hint="is this word a verb, or an adjective?",
    )
