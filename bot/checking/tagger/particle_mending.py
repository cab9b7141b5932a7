"""Findings for a particle that the tagger would swap, add or drop."""

import re
from collections.abc import Sequence
from dataclasses import replace

from bot.checking.analysis import Analysis
from bot.checking.collocations.potentials import may_be_potential
from bot.checking.findings import Finding, Fix, form_finding
from bot.checking.neighbours import with_its_number, with_neighbours
from bot.checking.tagger import wording
from bot.checking.tagger.labels import QUESTION_WORDS
from corpus_db.japanese.datatypes import VERB_PATTERNS, Collocation, Edit, Pattern, Slot, Token
from corpus_db.japanese.inflecting.forms import is_na_adjective
from corpus_db.japanese.keys import FormKey, Kind
from corpus_db.japanese.parsing.chunks import Voice
from corpus_db.japanese.parsing.content_words import token_at
from corpus_db.japanese.parsing.pairs import Link, Pair
from corpus_db.japanese.wordlists import lexicon
from corpus_db.usage.reader import Usage

_SWAPPABLE = ("が", "を", "に", "で", "と", "の", "な", "だ", "から", "へ", "わ")
_DROPPABLE = ("が", "を", "に", "で", "と", "の", "は", "な", "だ")
_NEGATIVE = re.compile("[^、。]*(?:ません|ない|なかった)(?!か|[でだ]しょ|ですか)")
_TAKES_TIME = re.compile("(?:時間|お金|手間)[がも]?(?:かか|掛か)")
_LEAST_SHARE_OF_A_PLACE = 0.08
_EITHER = ("がは", "をは", "には", "のは", "へに")
"""Which of these is right depends on what is meant."""


def swapped(analysis: Analysis, at: int, meant: str, usage: Usage) -> Finding | None:
    token = analysis.tokens[at]
    if (
        not at
        or token.surface not in _SWAPPABLE
        or token.surface == meant
        or token.surface + meant in _EITHER
    ):
        return None
    if not _can_stand(analysis, at, meant):
        return None
    pair = pair_with_particle(analysis, at)
    if pair and _takes_either(pair) and {token.surface, meant} == {"が", "を"}:
        return None
    if pair and (token.surface, meant) == ("で", "に") and _is_place_of_action(analysis, pair, usage):
        return None
    if pair and meant == "を" and may_be_potential(analysis, pair, usage):
        return None
    if (token.surface, meant) == ("が", "の") and _is_only_subject(analysis.tokens, at):
        return None
    span = token.start, token.end
    finding = form_finding(
        analysis.text,
        Kind.PARTICLE,
        "wrong-particle",
        marked=span,
        shown=with_neighbours(analysis, at - 1, at + 1),
        edits=[Edit(*span, meant)],
        message=_why_swapped(analysis, at, meant),
        hint="the words are right. Try another particle.",
    )
    return _named_by_pair(finding, pair, meant, usage) if pair else finding


def _why_swapped(analysis: Analysis, at: int, meant: str) -> str:
    before, token = analysis.tokens[at - 1 : at + 1]
    rest = analysis.text[token.end :]
    compound = next((each for each in lexicon.COMPOUND_PARTICLES.get(meant, ()) if rest.startswith(each)), "")
    if len(compound) > 2:
        return wording.swapped_in(token.surface, meant, meant + compound.rstrip("、"))
    if meant == "に" and (before.lemma in lexicon.FORMAL_NOUNS or is_na_adjective(before)):
        return wording.swapped_in(token.surface, meant, before.surface + meant)
    return wording.swapped(token.surface, meant, _predicate_after(analysis, at))


def _can_stand(analysis: Analysis, at: int, meant: str) -> bool:
    """These are taught in one place only, and their messages speak of that place."""
    before, rest = analysis.tokens[at - 1], analysis.text[analysis.tokens[at].end :]
    if meant == "も":
        return before.lemma in QUESTION_WORDS and bool(_NEGATIVE.match(rest))
    return meant != "へ" or rest.startswith("の")


def _named_by_pair(finding: Finding, pair: Pair, meant: str, usage: Usage) -> Finding:
    """In 図書館にレポートを書く the に is about 書く, and not about the word next to it."""
    if pair.voice or (meant not in VERB_PATTERNS and meant != "から"):
        return finding
    number = pair.tokens[with_its_number(pair.tokens, pair.first.start) : pair.first.start]
    noun = "".join(token.surface for token in number) + pair.first.spelling
    written, mended = (noun + particle + pair.second.spelling for particle in (pair.written_particle, meant))
    collocation = moved(usage.resolve(pair), meant) if pair.is_plain else None
    count = usage.count(collocation) if collocation else 0
    fix = Fix(
        finding.fixes[0].edits,
        mended,
        FormKey(finding.kind, mended),
        "",
        collocation if count else None,
        count,
    )
    return replace(finding, phrase=written, key=FormKey(finding.kind, written), fixes=(fix,))


def pair_with_particle(analysis: Analysis, at: int) -> Pair | None:
    span = analysis.tokens[at].start, analysis.tokens[at].end
    return next(
        (pair for pair in analysis.pairs if pair.particle == span and pair.link is not Link.GRAMMAR), None
    )


def _is_only_subject(tokens: Sequence[Token], at: int) -> bool:
    """彼がお湯を注ぐ is as good as 彼のお湯を注ぐ, and means something else."""
    subjects = sum(token.surface in ("が", "は") and token.pos.major == "助詞" for token in tokens)
    return subjects == 1 and any(token.pos.major == "動詞" for token in tokens[at:])


def _is_place_of_action(analysis: Analysis, pair: Pair, usage: Usage) -> bool:
    """部屋で人形を並べる says where one is, and is as good as 部屋に, which says where they go."""
    totals = usage.totals(usage.resolve(pair).first, Slot.FIRST)
    has_object = "を" in analysis.particles_with(pair)
    return has_object and totals.get(Pattern.DE, 0) > _LEAST_SHARE_OF_A_PLACE * sum(totals.values())


def _takes_either(pair: Pair) -> bool:
    return Voice.OBJECT_MAY_TAKE_GA in pair.voice or pair.collocation.second in lexicon.WO_ADJECTIVES


def moved(collocation: Collocation, particle: str) -> Collocation | None:
    if collocation.pattern is Pattern.GA_ADJECTIVE or particle not in VERB_PATTERNS:
        return None
    return collocation._replace(pattern=VERB_PATTERNS[particle])


def _predicate_after(analysis: Analysis, at: int) -> str:
    """That of the particle's pair, or else the very next word."""
    pair = pair_with_particle(analysis, at)
    return pair.collocation.second if pair else token_at(analysis.tokens, at + 1).lemma


def added(analysis: Analysis, at: int, meant: str) -> Finding | None:
    token = analysis.tokens[at]
    if token.pos.major in ("補助記号", "空白", "記号"):
        return None
    # 学生であります is grammatical, but no learner means it.
    if (
        meant == "で"
        and analysis.text.startswith("あります", token.end)
        and not any(t.surface == "が" for t in analysis.tokens[:at])
    ):
        return None
    shown = with_neighbours(analysis, at, at + 1)
    return form_finding(
        analysis.text,
        Kind.STRUCTURE if meant in ("だ", "な", "こと") else Kind.PARTICLE,
        "missing-word",
        marked=(shown[0], token.end),
        shown=shown,
        edits=[Edit(token.end, token.end, meant)],
        message=wording.added(meant, analysis.text[shown[0] : token.end], _predicate_after(analysis, at)),
        hint="something small is missing after the marked word.",
    )


def dropped(analysis: Analysis, at: int) -> Finding | None:
    token = analysis.tokens[at]
    if not at or token.surface not in _DROPPABLE:
        return None
    # In 作るの時間がかかる the の makes a noun, and speech has dropped its に.
    if token.surface == "の" and _TAKES_TIME.match(analysis.text, token.end):
        return None
    # 九時に三時まで lacks から, and is no better for running its numbers together.
    if (
        analysis.tokens[at - 1].pos.detail.startswith("助数詞")
        and token_at(analysis.tokens, at + 1).pos.minor == "数詞"
    ):
        return None
    shown = with_neighbours(analysis, at - 1, at + 1)
    return form_finding(
        analysis.text,
        Kind.STRUCTURE if token.surface in "だな" else Kind.PARTICLE,
        "extra-word",
        marked=(token.start, token.end),
        shown=shown,
        edits=[Edit(token.start, token.end, "")],
        message=wording.dropped(token.surface, analysis.text[shown[0] : token.start]),
        hint="is everything here needed?",
    )
