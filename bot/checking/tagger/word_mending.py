"""Findings for a word that the tagger would put in another form or voice, or swap for its twin."""

from bot.checking.analysis import Analysis
from bot.checking.collocations.clauses import EXISTENCE
from bot.checking.collocations.reasons import twin_reason
from bot.checking.findings import Finding, form_finding
from bot.checking.neighbours import with_neighbours, word_around
from bot.checking.tagger import wording
from bot.checking.tagger.reforming import in_active, in_passive, reformed, written_form
from corpus_db.japanese.datatypes import Edit
from corpus_db.japanese.inflecting import twins
from corpus_db.japanese.inflecting.inflection import reinflect
from corpus_db.japanese.inflecting.words import has_kanji, is_hiragana
from corpus_db.japanese.keys import Kind
from corpus_db.japanese.parsing.content_words import token_at
from corpus_db.japanese.parsing.pairs import Pair
from corpus_db.usage.reader import IN_USE, Usage


def in_form(analysis: Analysis, at: int, form: str) -> Finding | None:
    written = written_form(analysis.tokens, at)
    if not written or not (edit := reformed(written, form)):
        return None
    following = token_at(analysis.tokens, written.last + 1)
    # A polite form before ので or から is a matter of style, and a word said twice is not one of form.
    if (
        written.form.startswith("mas") and following.pos.major == "助詞"
    ) or following.lemma == written.word.lemma:
        return None
    # Sudachi cuts a compound that it lacks: 古臭い.
    if (
        written.form == "stem"
        and following.pos.major in ("形容詞", "接尾辞")
        and has_kanji(following.surface[0])
    ):
        return None
    # 降るそうだ is hearsay, and as good as 降りそうだ.
    if written.word.lemma == "てる" or (following.surface == "そう" and written.form in ("plain", "past")):
        return None
    shown = with_neighbours(analysis, at, written.last + 1)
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


def in_voice(analysis: Analysis, at: int, voice: str) -> Finding | None:
    edit: Edit | None = (in_passive if voice == "passive" else in_active)(analysis.tokens, at)
    if not edit:
        return None
    shown = analysis.tokens[word_around(analysis, at)[0]].start, edit.end
    return form_finding(
        analysis.text,
        Kind.CONJUGATION,
        "voice",
        marked=shown,
        shown=shown,
        edits=[edit],
        message=wording.VOICES[voice],
        hint="does the subject do this, or is it done to the subject?",
    )


def as_twin(analysis: Analysis, at: int, usage: Usage) -> Finding | None:
    tokens = analysis.tokens
    token = tokens[at]
    # 免許がいる is 要る.
    if token.pos.major != "動詞" or token.surface == "いる":
        return None
    # 宿題はもう出した: natives use this verb with one of its nouns, so its twin is no mend.
    own = [pair for pair in analysis.pairs if pair.second.start == at and pair.collocation.pattern.particle]
    if any(map(_is_end_of_a_word, own)):
        return None
    counts = (usage.count(each) for pair in own for each in usage.interpretations(pair))
    if token.lemma not in EXISTENCE and max(counts, default=0) >= IN_USE:
        return None
    own_twins = [EXISTENCE[token.lemma]] if token.lemma in EXISTENCE else twins.twins_of(token.base)
    if not own_twins or not (edit := reinflect(tokens, at, at + 1, own_twins[0].other)):
        return None
    end = max(tokens[word_around(analysis, at)[1] - 1].end, edit.end)
    return form_finding(
        analysis.text,
        Kind.COLLOCATION,
        "existence" if token.lemma in EXISTENCE else "twin",
        marked=(token.start, end),
        shown=(tokens[word_around(analysis, max(at - 1, 0))[0]].start, end),
        edits=[edit],
        message=twin_reason(own_twins[0]),
        hint="this verb has a twin. Which of the two is needed here?",
    )


def _is_end_of_a_word(pair: Pair) -> bool:
    """The じん of タイじん may be any of a dozen nouns."""
    start = pair.first.start
    return (
        is_hiragana(pair.first.spelling)
        and start > 0
        and pair.tokens[start - 1].pos.detail in ("地名", "一般")
    )
