"""Particles that cannot stand where they are, whatever the words around them mean."""

import re
from collections.abc import Callable, Iterator, Sequence

from bot.checking.analysis import Analysis
from bot.checking.findings import Finding, Preferences, form_finding
from bot.checking.neighbours import with_its_number
from corpus_db.japanese.datatypes import Collocation, Edit, Pattern, Span, Token
from corpus_db.japanese.keys import Kind
from corpus_db.japanese.parsing.content_words import token_at
from corpus_db.japanese.wordlists import lexicon, verb_classes
from corpus_db.usage.reader import Usage

_STACKED = {
    **dict.fromkeys(("はは", "がは", "はが", "をは", "はを"), "は"),
    **dict.fromkeys(("もは", "はも", "もを", "がも"), "も"),
    **dict.fromkeys(("をが", "がを"), "がを"),
    **{particle * 2: particle for particle in "がをにの"},
}
"""Each with the particles that may stay."""
_POLITE_END = re.compile("(?:ます|ました|ません|ましょう|ませんでした)か?(?:[。？?]|$)")
_EXTRA = "is everything here needed?"


class ParticleRules:
    def __init__(self, usage: Usage) -> None:
        self._usage = usage
        self._by_particle: dict[str, Callable[[str, Sequence[Token], int], Finding | None]] = {
            "に": self._relative_time,
            "を": _counted_object,
            "と": _joined_adjectives,
        }

    def find(self, analysis: Analysis, preferences: Preferences) -> Iterator[Finding]:
        text, tokens = analysis.text, analysis.tokens
        for at, token in enumerate(tokens[:-1]):
            if at and token.pos.major == "助詞":
                rule = self._by_particle.get(token.surface)
                if found := _stacked(text, tokens, at) or (rule(text, tokens, at) if rule else None):
                    yield found

    def _relative_time(self, text: str, tokens: Sequence[Token], at: int) -> Finding | None:
        """今日に行きます. The に may be the verb's own, as in 明日に備える and 来週にする."""
        time, particle = tokens[at - 1], tokens[at]
        if time.lemma not in lexicon.TIMES_WITHOUT_NI or tokens[at + 1].pos.major == "助詞":
            return None
        if at > 1 and tokens[at - 2].surface not in ("は", "が", "、", "。"):
            return None
        verb = next((token for token in tokens[at:] if token.pos.major == "動詞"), None)
        if not verb or not _POLITE_END.match(text, verb.end):
            return None
        if verb.lemma in verb_classes.RESCHEDULING or (
            verb.lemma not in verb_classes.COMING_AND_GOING | verb_classes.EMPTY
            and self._usage.count(Collocation(time.lemma, Pattern.NI, verb.lemma)) > 1
        ):
            return None
        message = f"{time.surface} takes no に. Clock times and dates do: 七時に, 月曜日に."
        return _finding(text, "time-ni", time, (particle.start, particle.end), [""], message, _EXTRA)


def _finding(
    text: str, rule: str, first: Token, span: Span, fixes: Sequence[str], message: str, hint: str
) -> Finding:
    edits = [Edit(*span, fix) for fix in fixes]
    shown = first.start, span[1]
    return form_finding(
        text, Kind.PARTICLE, rule, marked=span, shown=shown, edits=edits, message=message, hint=hint
    )


def _stacked(text: str, tokens: Sequence[Token], at: int) -> Finding | None:
    noun, one, other = tokens[at - 1 : at + 2]
    kept = _STACKED.get(one.surface + other.surface)
    if not kept or other.pos.major != "助詞" or not noun.pos.is_nominal:
        return None
    # Before more kana, the second may begin a word that Sudachi missed: 歯をはみがき.
    if "ぁ" <= text[other.end : other.end + 1] <= "ん" and token_at(tokens, at + 2).pos.major != "動詞":
        return None
    message = f"{other.surface} cannot follow {one.surface}: one particle is enough here."
    return _finding(text, "two-particles", noun, (one.start, other.end), list(kept), message, _EXTRA)


def _counted_object(text: str, tokens: Sequence[Token], at: int) -> Finding | None:
    """りんごを三つを買う."""
    start = with_its_number(tokens, at - 1)
    is_counter = tokens[at - 1].pos.major == "接尾辞" or tokens[at - 1].pos.detail.startswith("助数詞")
    if not is_counter or start in (0, at - 1) or tokens[start - 1].surface != "を":
        return None
    if not _POLITE_END.match(text, tokens[at + 1].end):
        return None
    message = "A number goes between the object's を and the verb, with no particle of its own."
    return _finding(
        text, "counted-object", tokens[start], (tokens[at].start, tokens[at].end), [""], message, _EXTRA
    )


def _joined_adjectives(text: str, tokens: Sequence[Token], at: int) -> Finding | None:
    """きれいと静かです. After an い-adjective, と may be “if”."""
    first, joint, second = tokens[at - 1 : at + 2]
    is_adjective = second.pos.major == "形容詞" or second.pos.is_only_na_adjective
    if not first.pos.is_only_na_adjective or not is_adjective or not text.startswith("で", second.end):
        return None
    message = f"と joins nouns. A な-adjective joins another with で: {first.surface}で."
    hint = "the words are right. Look at how they are joined."
    return _finding(text, "adjective-to", first, (joint.start, joint.end), ["で"], message, hint)
