"""Turns a label into a finding. The network only names a particle or a form; the inflector writes it."""

from collections.abc import Sequence
from dataclasses import replace

from bot.checking.analysis import Analysis
from bot.checking.collocations.frames import twin_reason
from bot.checking.findings import Finding, Fix, form_finding
from bot.checking.rules.endings import ending_finding, is_whole_word
from bot.checking.rules.misforms import Match, Misforms
from bot.checking.rules.spelling import respelling
from bot.checking.tagger import wording
from bot.checking.tagger.labels import DROP, ENDING, SPELLING, TWIN
from bot.checking.tagger.reforming import reformed, written_form
from corpus_db.japanese.datatypes import VERB_PATTERNS, Collocation, Edit, Pattern, Slot, Span, Token
from corpus_db.japanese.inflecting import twins
from corpus_db.japanese.inflecting.inflection import reinflect
from corpus_db.japanese.keys import FormKey, Kind
from corpus_db.japanese.parsing.chunks import Chunk, Voice
from corpus_db.japanese.parsing.content_words import token_at
from corpus_db.japanese.parsing.pairs import Link, Pair
from corpus_db.japanese.tokenizing.likelihood import gain_of
from corpus_db.japanese.wordlists import lexicon
from corpus_db.usage.reader import Usage

_SWAPPABLE = ("が", "を", "に", "で", "と", "の", "な", "から", "へ", "わ")
_DROPPABLE = ("が", "を", "に", "で", "の", "な", "だ")
_EITHER = ("がは", "をは", "には", "へに")
"""Which of these is right depends on what is meant."""
_LONGEST_NEIGHBOUR = 8
_LEAST_GAIN = 3.0
_TIMES_COMMONER = 5


class Mender:
    def __init__(self, usage: Usage, misforms: Misforms) -> None:
        self._usage, self._misforms = usage, misforms

    def finding(self, analysis: Analysis, at: int, label: str) -> Finding | None:
        """None if the token cannot be mended that way."""
        action, _, what = label.partition(" ")
        if action == "swap":
            return self._swap(analysis, at, what)
        if action == "add":
            return _add(analysis, at, what)
        if action == "form":
            return _reform(analysis, at, what)
        if action == SPELLING:
            return respelling(analysis.text, analysis.tokens, at, _LEAST_GAIN, is_suspected=True)
        return {DROP: _drop, TWIN: _swap_twin, ENDING: self._mend_ending}[action](analysis, at)

    def _swap(self, analysis: Analysis, at: int, meant: str) -> Finding | None:
        token = analysis.tokens[at]
        if (
            not at
            or token.surface not in _SWAPPABLE
            or token.surface == meant
            or token.surface + meant in _EITHER
        ):
            return None
        span = token.start, token.end
        finding = form_finding(
            analysis.text,
            Kind.PARTICLE,
            "wrong-particle",
            marked=span,
            shown=_with_neighbours(analysis, at - 1, at + 1),
            edits=[Edit(*span, meant)],
            message=wording.swapped(token.surface, meant, _predicate_after(analysis, at)),
            hint="the words are right. Try another particle.",
        )
        pair = pair_with_particle(analysis, at)
        if pair and _takes_either(pair) and {token.surface, meant} == {"が", "を"}:
            return None
        if (token.surface, meant) == ("が", "の") and _is_only_subject(analysis.tokens, at):
            return None
        return self._named_by_pair(finding, pair, meant) if pair else finding

    def _named_by_pair(self, finding: Finding, pair: Pair, meant: str) -> Finding:
        """In 図書館にレポートを書く the に is about 書く, and not about the word next to it."""
        if pair.voice or (meant not in VERB_PATTERNS and meant != "から"):
            return finding
        written, mended = (
            pair.first.spelling + p + pair.second.spelling for p in (pair.written_particle, meant)
        )
        collocation = moved(self._usage.resolve(pair), meant) if pair.is_plain else None
        count = self._usage.count(collocation) if collocation else 0
        fix = Fix(
            finding.fixes[0].edits,
            mended,
            FormKey(finding.kind, mended),
            "",
            collocation if count else None,
            count,
        )
        return replace(finding, phrase=written, key=FormKey(finding.kind, written), fixes=(fix,))

    def _mend_ending(self, analysis: Analysis, at: int) -> Finding | None:
        """The rules are not sure enough of these alone: きって may be 切って."""
        text, tokens = analysis.text, analysis.tokens
        for start in range(at, max(at - 3, -1), -1):
            matches = [
                match
                for match in self._misforms.at(text, tokens, start, is_suspected=True)
                if match.end > tokens[at].start and is_whole_word(tokens, start, match)
                if gain_of(text, match.edits[0]) > _LEAST_GAIN / 2
            ]
            if matches:
                return ending_finding(analysis, start, self._suiting_the_noun(analysis, start, matches))
        return None

    def _suiting_the_noun(self, analysis: Analysis, at: int, matches: list[Match]) -> list[Match]:
        """たばこをすいて is 吸って, though して is the commoner word."""
        pairs = [pair for pair in analysis.pairs if pair.second.start == at and pair.particle]
        if not pairs:
            return matches
        usage, written = self._usage, self._usage.resolve(pairs[-1])

        def count(match: Match) -> int:
            lemmas = usage.lemmas_for(match.word.spelling)
            return max((usage.count(written.with_word(Slot.SECOND, lemma)) for lemma in lemmas), default=0)

        most = max(map(count, matches))
        return [match for match in matches if _TIMES_COMMONER * count(match) >= most]


def pair_with_particle(analysis: Analysis, at: int) -> Pair | None:
    span = analysis.tokens[at].start, analysis.tokens[at].end
    return next(
        (pair for pair in analysis.pairs if pair.particle == span and pair.link is not Link.GRAMMAR), None
    )


def _is_only_subject(tokens: Sequence[Token], at: int) -> bool:
    """彼がお湯を注ぐ is as good as 彼のお湯を注ぐ, and means something else."""
    subjects = sum(token.surface in ("が", "は") and token.pos.major == "助詞" for token in tokens)
    return subjects == 1 and any(token.pos.major == "動詞" for token in tokens[at:])


def _takes_either(pair: Pair) -> bool:
    return Voice.OBJECT_MAY_TAKE_GA in pair.voice or pair.collocation.second in lexicon.WO_ADJECTIVES


def moved(collocation: Collocation, particle: str) -> Collocation | None:
    if collocation.pattern is Pattern.GA_ADJECTIVE or particle not in VERB_PATTERNS:
        return None
    return collocation._replace(pattern=VERB_PATTERNS[particle])


def _chunk_at(chunks: Sequence[Chunk], at: int) -> Chunk:
    return next(chunk for chunk in chunks if at < chunk.end)


def _predicate_after(analysis: Analysis, at: int) -> str:
    """That of the particle's pair, or else the very next word."""
    pair = pair_with_particle(analysis, at)
    return pair.collocation.second if pair else token_at(analysis.tokens, at + 1).lemma


def _word_around(analysis: Analysis, at: int) -> tuple[int, int]:
    """The tokens of the word that this one is part of, with its endings."""
    tokens, chunk = analysis.tokens, _chunk_at(analysis.chunks, at)
    start, end = min(chunk.head_start, at), at + 1
    while end < chunk.end and (end < chunk.head_end or _inflects(tokens[end - 1], tokens[end])):
        end += 1
    while start < at and tokens[at].start - tokens[start].start > _LONGEST_NEIGHBOUR:
        start += 1
    return start, end


def _inflects(word: Token, ending: Token) -> bool:
    return word.pos.conjugation != "*" and (ending.pos.major == "助動詞" or ending.surface in ("て", "で"))


def _with_neighbours(analysis: Analysis, before: int, after: int) -> Span:
    """From the start of one word to the end of another, if that is no punctuation."""
    tokens = analysis.tokens
    start = tokens[_word_around(analysis, before)[0]].start
    if after == len(tokens) or tokens[after].pos.major in ("補助記号", "空白"):
        return start, tokens[after - 1].end
    return start, tokens[_word_around(analysis, after)[1] - 1].end


def _add(analysis: Analysis, at: int, meant: str) -> Finding | None:
    token = analysis.tokens[at]
    if token.pos.major in ("補助記号", "空白", "記号"):
        return None
    shown = _with_neighbours(analysis, at, at + 1)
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


def _drop(analysis: Analysis, at: int) -> Finding | None:
    token = analysis.tokens[at]
    if not at or token.surface not in _DROPPABLE:
        return None
    shown = _with_neighbours(analysis, at - 1, at + 1)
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


def _reform(analysis: Analysis, at: int, form: str) -> Finding | None:
    written = written_form(analysis.tokens, at)
    if not written or not (edit := reformed(written, form)):
        return None
    following = token_at(analysis.tokens, written.last + 1)
    # A polite form before ので or から is a matter of style, and a word said twice is not one of form.
    if (
        written.form.startswith("mas") and following.pos.major == "助詞"
    ) or following.lemma == written.word.lemma:
        return None
    if written.word.lemma == "てる":
        return None
    shown = _with_neighbours(analysis, at, written.last + 1)
    return form_finding(
        analysis.text,
        Kind.CONJUGATION,
        "form-in-context",
        marked=(shown[0], written.end),
        shown=shown,
        edits=[edit],
        message=wording.reformed_as(form, analysis.text[shown[0] : edit.start] + edit.replacement),
        hint="the word is right, but what follows needs another form of it.",
    )


def _swap_twin(analysis: Analysis, at: int) -> Finding | None:
    tokens = analysis.tokens
    token, existence = tokens[at], {twins.ARU.lemma: twins.IRU, twins.IRU.lemma: twins.ARU}
    # 免許がいる is 要る.
    if token.pos.major != "動詞" or token.surface == "いる":
        return None
    others = (
        [existence[token.lemma]]
        if token.lemma in existence
        else [t.other for t in twins.twins_of(token.base)]
    )
    if not others or not (edit := reinflect(tokens, at, at + 1, others[0])):
        return None
    end = max(tokens[_word_around(analysis, at)[1] - 1].end, edit.end)
    return form_finding(
        analysis.text,
        Kind.COLLOCATION,
        "existence" if token.lemma in existence else "twin",
        marked=(token.start, end),
        shown=(tokens[_word_around(analysis, max(at - 1, 0))[0]].start, end),
        edits=[edit],
        message=twin_reason(others[0]),
        hint="this verb has a twin. Which of the two is needed here?",
    )
