"""What is weighed beside the network's own doubt. It knows rare frames badly; the counts know them."""

import re
from collections.abc import Sequence
from math import log, log1p
from typing import NamedTuple

from bot.checking.analysis import Analysis
from bot.checking.collocations.evidence import Evidence
from bot.checking.findings import Finding
from bot.checking.tagger.labels import ENDING, FAMILIES, WORD_FAMILIES
from bot.checking.tagger.model import NO_DOUBT, Suspicion
from bot.checking.tagger.particle_mending import moved, pair_with_particle
from corpus_db.japanese.datatypes import Collocation, Pattern
from corpus_db.japanese.inflecting.words import has_kanji
from corpus_db.japanese.parsing.bunsetsu import NOUN, Chunk
from corpus_db.japanese.tokenizing.likelihood import gain_of
from corpus_db.japanese.wordlists import lexicon

_CASUAL = re.compile(f"[！!〜～…笑w]|[ーっ]$|(?:{'|'.join(lexicon.CASUAL_ENDINGS)})[。？?]?$|[^。？?]$")
_RARE = 30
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
    gain: float
    """How much likelier the fix makes its clause, to the model that reads kana."""
    length: float
    """Of the sentence, in tokens. The network errs in long ones, and in those with rare words."""
    rare_words: float
    is_casual: float
    is_in_kana: float
    is_by_rule: float
    """A rule knows this wrong ending, though it was not sure of the word."""


TAGGER_FEATURES = (*Weighed._fields, *(f"is_{family}" for family in FAMILIES))


def weigh(
    analysis: Analysis, suspicion: Suspicion, label: str, finding: Finding, evidence: Evidence
) -> tuple[float, ...]:
    """As though the fix left no doubt."""
    at, usage, edit = suspicion.at, evidence.usage, finding.fixes[0].edits[0]
    family, _, what = label.partition(" ")
    sentence = _sentence_around(analysis, at)
    tokens = analysis.tokens[sentence[0].start : sentence[-1].end]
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
        suspicion.share_of(*WORD_FAMILIES) if family in WORD_FAMILIES else suspicion.share_of(label),
        log(NO_DOUBT),
        *_support(written, evidence),
        *_support(meant, evidence),
        bool(written and (usage.is_labelled_fine(written) or usage.is_in_dictionary(written))),
        bool(pair and pair.is_certain),
        log1p(max((usage.count(usage.resolve(each)) for each in own), default=0)),
        log1p(min((usage.frequency(token.lemma) for token in neighbours), default=1000)),
        gain_of(analysis.text, edit) if family in WORD_FAMILIES else 0,
        len(tokens),
        sum(each.role is NOUN and usage.frequency(each.lemma) < _RARE for each in sentence),
        bool(_CASUAL.search(analysis.text, tokens[0].start, tokens[-1].end)),
        not has_kanji(finding.phrase),
        family == ENDING and finding.rule != "ending",
    )
    return (*weighed, *(family == each for each in FAMILIES))


def with_doubt_after(weighed: tuple[float, ...], doubt: float) -> tuple[float, ...]:
    at = Weighed._fields.index("doubt_after")
    return *weighed[:at], log(doubt), *weighed[at + 1 :]


def _sentence_around(analysis: Analysis, at: int) -> Sequence[Chunk]:
    sentence: list[Chunk] = []
    for chunk in analysis.chunks:
        sentence.append(chunk)
        if chunk.ends_sentence:
            if at < chunk.end:
                break
            sentence = []
    return sentence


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
    if first < 0 or second >= len(tokens) or not all(tokens[each].pos.is_nominal for each in (first, second)):
        return None
    return Collocation(tokens[first].lemma, Pattern.NOUN_NOUN, tokens[second].lemma)
