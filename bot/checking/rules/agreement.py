"""Matches the rules of agreement.toml: a word that the ending of its sentence has to agree with."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cache
from typing import Any

from bot.checking.analysis import Analysis
from bot.checking.findings import Finding, Preferences, form_finding
from bot.checking.neighbours import word_around
from bot.checking.rules.table import Rule, read_table
from corpus_db.japanese.datatypes import Edit, WordKind
from corpus_db.japanese.inflecting.forms import forms_of
from corpus_db.japanese.inflecting.paradigms import inflected, last_ending
from corpus_db.japanese.keys import FormKey, Kind
from corpus_db.japanese.parsing.bunsetsu import ADJECTIVE, ADVERBIAL, BEFORE_NOUN, VERB, Chunk

_STATEMENT_END = re.compile("か?(?:[。．？?]|$)")
_NEGATIVE = re.compile("な[いかくきけし]|無|ず|ぬ")
_ADVERBIAL_PARTICLES = ("", "は")


@dataclass(frozen=True)
class _Agreement:
    rule: Rule
    trigger: re.Pattern[str]
    kinds: frozenset[WordKind]
    endings: Mapping[str, str]
    unless: frozenset[str]
    is_adverbial: bool

    @classmethod
    def of(cls, rule: Rule, fields: Mapping[str, Any]) -> "_Agreement":
        return cls(
            rule,
            re.compile(fields["trigger"]),
            frozenset(map(WordKind, fields.get("words", "verb").split())),
            fields["endings"],
            frozenset(fields.get("unless", "").split()),
            fields.get("adverbial", False),
        )


@cache
def _patterns() -> list[_Agreement]:
    return [_Agreement.of(*each) for each in read_table("agreement")]


class AgreementRules:
    def find(self, analysis: Analysis, preferences: Preferences) -> Iterator[Finding]:
        for pattern in _patterns():
            for trigger in pattern.trigger.finditer(analysis.text):
                predicate = _bound_predicate(analysis, pattern, trigger)
                if predicate and (finding := _finding(analysis, pattern, trigger, predicate)):
                    yield finding


def _bound_predicate(analysis: Analysis, pattern: _Agreement, trigger: re.Match[str]) -> Chunk | None:
    """The sentence's last predicate, if only its nouns stand between it and the trigger."""
    tokens = analysis.tokens
    last = next((at for at, token in enumerate(tokens) if token.end == trigger.end()), None)
    if last is None or all(token.start != trigger.start() for token in tokens):
        return None
    own = analysis.chunk_at(last)
    if own.ends_sentence or (
        pattern.is_adverbial and (own.particles not in _ADVERBIAL_PARTICLES or own.depth)
    ):
        return None
    for chunk in analysis.chunks[analysis.chunks.index(own) + 1 :]:
        if chunk.ends_sentence:
            return chunk
        is_modifier = chunk.role is ADJECTIVE and chunk.ending in (BEFORE_NOUN, ADVERBIAL)
        is_purpose = chunk.role is VERB and chunk.particles == "に"
        if (chunk.is_predicate or chunk.role is VERB) and not (is_modifier or is_purpose):
            break
    return None


def _finding(
    analysis: Analysis, pattern: _Agreement, trigger: re.Match[str], predicate: Chunk
) -> Finding | None:
    text, tokens = analysis.text, analysis.tokens[predicate.head_start : predicate.word_end]
    if not tokens or not _STATEMENT_END.match(text, end := tokens[-1].end):
        return None
    if not (found := last_ending(text, tokens, end)):
        return None
    token, word, written = found
    meant = pattern.endings.get(written.name)
    if not meant or word.kind not in pattern.kinds or pattern.unless & {each.lemma for each in tokens}:
        return None
    if "negative" in meant and "negative" not in written.name and _NEGATIVE.search(text, trigger.end(), end):
        return None
    spelt = meant.format_map(forms_of(word)) if "{" in meant else inflected(word, meant)
    rule, shown = pattern.rule, (tokens[0].start, end)
    finding = form_finding(
        text,
        Kind(rule.kind),
        rule.id,
        marked=shown,
        shown=shown,
        edits=[Edit(token.start, end, spelt)],
        message=rule.message.format(trigger=trigger[0]),
        hint=rule.hint,
    )
    # The ending is wrong only with its trigger, so buttons, cards and "Mine is fine" name both.
    at = next(at for at, each in enumerate(analysis.tokens) if each.end > trigger.start())
    start = min(analysis.tokens[word_around(analysis, at)[0]].start, trigger.start())
    lead = text[start : trigger.end()] + ("…" if trigger.end() < shown[0] else "")
    [fix] = finding.fixes
    return replace(
        finding,
        can_wait=True,
        spans=((start, trigger.end()), shown),
        phrase=lead + finding.phrase,
        key=FormKey(finding.kind, lead + finding.phrase),
        fixes=(replace(fix, phrase=lead + fix.phrase, key=FormKey(finding.kind, lead + fix.phrase)),),
    )
