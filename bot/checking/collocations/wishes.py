"""A wish for what nobody can do at will: 話せたい, 病気が治りたい, 町に伝わりたい."""

from collections.abc import Iterator

from bot.checking.analysis import Analysis
from bot.checking.collocations.animacy import ALIVE, animacy
from bot.checking.findings import Finding, Preferences, form_finding
from corpus_db.japanese.datatypes import Edit, Pattern, Token, Word
from corpus_db.japanese.inflecting.forms import forms_of, inflecting_word, plain_of_potential
from corpus_db.japanese.inflecting.limits import has_potential, is_involuntary
from corpus_db.japanese.inflecting.twins import twins_of
from corpus_db.japanese.keys import Kind
from corpus_db.japanese.parsing.content_words import token_at
from corpus_db.japanese.parsing.pairs import Pair
from corpus_db.japanese.wordlists import lexicon, verb_classes
from corpus_db.usage.reader import Usage


def is_vain_wish(pair: Pair) -> bool:
    """The verb says what happens by itself, so with たい another was probably meant."""
    following = token_at(pair.tokens, pair.second.end)
    return following.lemma == "たい" and is_involuntary(pair.collocation.second)


class Wishes:
    def __init__(self, usage: Usage) -> None:
        self._usage = usage

    def find(self, analysis: Analysis, preferences: Preferences) -> Iterator[Finding]:
        for at, token in enumerate(analysis.tokens):
            if token.lemma == "たい" and at and analysis.tokens[at - 1].pos.major == "動詞":
                yield from self._to_be_able(analysis, at - 1)
                yield from self._for_it_to_happen(analysis, at - 1)

    def _to_be_able(self, analysis: Analysis, at: int) -> Iterator[Finding]:
        verb = analysis.tokens[at]
        if verb.lemma == lexicon.DEKIRU and token_at(analysis.tokens, at - 1).surface not in ("", "に"):
            stems = [verb.base + "ようになり"]
        elif plain := self._plain_of_potential(verb):
            stems = [verb.base + "ようになり", forms_of(plain)["stem"]]
        else:
            return
        message = f"{verb.base} means “can”, and takes no たい. To want to be able is {stems[0]}たい."
        edits = [Edit(verb.start, verb.end, stem) for stem in stems]
        yield _finding(analysis, at, "wish-to-be-able", edits, message)

    def _plain_of_potential(self, verb: Token) -> Word | None:
        """Sudachi files 読める under 読む, but so too some verbs in their own right."""
        word, others = inflecting_word(verb), set(self._usage.lemmas_for(verb.base)) - {verb.lemma}
        return plain_of_potential(word) if word and not others and not twins_of(verb.base) else None

    def _for_it_to_happen(self, analysis: Analysis, at: int) -> Iterator[Finding]:
        verb, wish = analysis.tokens[at : at + 2]
        word = inflecting_word(verb)
        if not word or not _befalls(word):
            return
        own = (pair for pair in analysis.pairs if pair.second.start == at and pair.written_particle == "が")
        if any(map(self._is_a_thing_that_it_befalls, own)):
            edit = Edit(verb.start, wish.start + 1, forms_of(word)["te"] + "ほし")
            message = f"たい is for what you do yourself. To hope that it happens is {edit.replacement}い."
            yield _finding(analysis, at, "wish-to-happen", [edit], message)

    def _is_a_thing_that_it_befalls(self, pair: Pair) -> bool:
        written = self._usage.resolve(pair)._replace(pattern=Pattern.GA)
        is_thing = animacy(written.first, pair.noun_class, self._usage) < ALIVE
        return pair.is_certain and is_thing and self._usage.count(written) > 0


def _befalls(verb: Word) -> bool:
    """Unlike 入る and 行く, whose が may be that of 温泉が好き."""
    if own := twins_of(verb.spelling):
        return not any(twin.is_transitive or twin.is_deliberate for twin in own)
    return not has_potential(verb) and verb.lemma not in verb_classes.EMPTY | {"分かる", "知る"}


def _finding(analysis: Analysis, at: int, rule: str, edits: list[Edit], message: str) -> Finding:
    span = analysis.tokens[at].start, analysis.tokens[at + 1].end
    hint = "can one do this at will? If not, the wish takes another form."
    return form_finding(
        analysis.text, Kind.STRUCTURE, rule, marked=span, shown=span, edits=edits, message=message, hint=hint
    )
