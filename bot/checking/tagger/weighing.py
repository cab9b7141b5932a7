"""What is weighed beside the network's own doubt. It knows rare frames badly; the counts know them."""

from math import log, log1p
from typing import NamedTuple

from bot.checking.analysis import Analysis
from bot.checking.collocations.evidence import Evidence
from bot.checking.findings import Fix
from bot.checking.tagger.labels import FAMILIES
from bot.checking.tagger.mending import moved, pair_with_particle
from bot.checking.tagger.model import Suspicion, Tagger
from corpus_db.japanese.datatypes import Collocation, Edit, Pattern, Token, apply_edits
from corpus_db.japanese.tokenizing.tokens import tokenize

_NEARBY = 6
_CONTEXT = 60
_NO_PAIR = (-1.0, -9.0, -9.0)


class Weighed(NamedTuple):
    log_odds: float
    share: float
    """Of the doubt, that the label has."""
    doubt_after: float
    """The greatest near the place, once the fix is made."""
    written_seen: float
    written_fit: float
    written_particle_share: float
    meant_seen: float
    meant_fit: float
    meant_particle_share: float
    is_vouched_for: float
    is_certain: float
    partners_seen: float
    """How well the word itself, or the one before a particle, goes with those it is paired with."""
    rarest_neighbour: float
    is_near_a_name: float


TAGGER_FEATURES = (*Weighed._fields, *(f"is_{family}" for family in FAMILIES))


def weigh(
    analysis: Analysis, suspicion: Suspicion, fix: Fix, tagger: Tagger, evidence: Evidence
) -> tuple[float, ...]:
    (label, share), at, usage = suspicion.labels[0], suspicion.at, evidence.usage
    family, _, what = label.partition(" ")
    pair = pair_with_particle(analysis, at)
    written = usage.resolve(pair) if pair else _nouns_around(analysis, at)
    meant = moved(written, what) if written and pair else None
    if what == "の":
        meant = _nouns_around(analysis, at, is_missing=family == "add")
    own = (each for each in analysis.pairs if at in (each.first.start, each.second.start))
    neighbours = [
        token for token in analysis.tokens[max(at - 2, 0) : at + 3] if token.pos.major in ("名詞", "動詞")
    ]
    weighed = Weighed(
        suspicion.log_odds,
        share,
        _doubt_after(analysis.text, fix.edits[0], tagger),
        *_support(written, evidence),
        *_support(meant, evidence),
        bool(written and (usage.is_labelled_fine(written) or usage.is_in_dictionary(written))),
        bool(pair and pair.is_certain),
        log1p(max((usage.count(usage.resolve(each)) for each in own), default=0)),
        log1p(min((usage.frequency(token.lemma) for token in neighbours), default=1000)),
        any(token.pos.minor == "固有名詞" for token in neighbours),
    )
    return (*weighed, *(family == each for each in FAMILIES))


def _support(collocation: Collocation | None, evidence: Evidence) -> tuple[float, float, float]:
    if collocation is None:
        return _NO_PAIR
    if collocation.pattern is Pattern.NOUN_NOUN:
        return log1p(evidence.usage.count(collocation)), *_NO_PAIR[1:]
    support = evidence.support(collocation)
    return support.seen, support.fit, support.particle_share


def _nouns_around(analysis: Analysis, at: int, *, is_missing: bool = False) -> Collocation | None:
    """The pair that a の at this token makes, or after it if it is missing."""
    tokens = analysis.tokens
    first, second = at - (not is_missing), at + 1
    if first < 0 or second >= len(tokens) or not all(_is_noun(tokens[each]) for each in (first, second)):
        return None
    return Collocation(tokens[first].lemma, Pattern.NOUN_NOUN, tokens[second].lemma)


def _is_noun(token: Token) -> bool:
    return token.pos.major in ("名詞", "代名詞", "接尾辞")


def _doubt_after(text: str, edit: Edit, tagger: Tagger) -> float:
    start = max(edit.start - _CONTEXT, 0)
    tokens = tokenize(apply_edits(text[: edit.end + _CONTEXT], [edit])[start:])
    near = (
        each.doubt
        for each in tagger.read(tokens, 0.01)
        if abs(tokens[each.at].start + start - edit.start) <= _NEARBY
    )
    return log(max(near, default=0.01))
