"""Writes a candidate into the learner's sentence, in their inflection and their script."""

from bot.checking.findings import Fix
from corpus_db.japanese.datatypes import Collocation, Edit, Slot, Word, WordKind
from corpus_db.japanese.inflecting.inflection import reinflect
from corpus_db.japanese.inflecting.words import has_kanji, is_hiragana, noun_slot, word_of
from corpus_db.japanese.parsing.pairs import Link, Pair
from corpus_db.usage.reader import Usage
from corpus_db.usage.vocabulary import spell_out

_RARE_SPELLING = 0.1


def written_phrase(pair: Pair, collocation: Collocation) -> str:
    """The pair in dictionary form, spelt as the learner spelt it."""
    if particle := collocation.pattern.particle:
        return pair.first.spelling + particle + pair.second.spelling
    return spell_out(word_of(pair, Slot.FIRST), collocation.pattern, word_of(pair, Slot.SECOND))


def make_fix(
    text: str,
    pair: Pair,
    written: Collocation,
    meant: Collocation,
    usage: Usage,
    reason: str = "",
    spelling: str = "",
) -> Fix | None:
    """None if the sentence cannot take it. `spelling` is the new word's, if the corpus lacks the pair."""
    edits: list[Edit | None] = []
    words = []
    for slot, word in zip(Slot, usage.words(meant), strict=True):
        if meant.word(slot) == written.word(slot):
            words.append(word_of(pair, slot))
            continue
        if _is_made_up_compound(pair, slot, usage):
            return None
        if spelling and not usage.count(meant):
            word = usage.vocabulary.word_in(word.lemma, meant.pattern, slot, spelling) or word
        if not word.reading:
            return None
        is_kana = has_kanji(word.spelling) and _writes_kana(text, pair, written, usage)
        spelt = word._replace(spelling=word.reading) if is_kana else word
        # Only its kanji tells 着る from the きる that was written.
        words.append(word if spelt.spelling == pair.mention(slot).spelling else spelt)
        edits.append(_replace_word(pair, slot, spelt))
    if meant.pattern is not written.pattern:
        edits.append(_replace_particle(pair, meant.pattern.particle))
    made = tuple(sorted(edit for edit in edits if edit))
    if len(made) < len(edits) or all(text[start:end] == new for start, end, new in made):
        return None
    phrase = spell_out(words[0], meant.pattern, words[1])
    return Fix(made, phrase, meant, reason, meant, usage.count(meant))


def _is_made_up_compound(pair: Pair, slot: Slot, usage: Usage) -> bool:
    """No one word can stand for both halves of 習い始まる."""
    mention = pair.mention(slot)
    verbs = sum(token.pos.major == "動詞" for token in pair.tokens[mention.start : mention.end])
    return verbs > 1 and not usage.similarity.traits(pair.collocation.word(slot)).marks


def _writes_kana(text: str, pair: Pair, written: Collocation, usage: Usage) -> bool:
    """A text with no kanji, or a pair in kana that others write in kanji."""
    if not all(not has_kanji(pair.mention(slot).spelling) for slot in Slot):
        return False

    def is_unusual_kana(slot: Slot) -> bool:
        spelling, variants = pair.mention(slot).spelling, usage.vocabulary.variants(written.word(slot))
        same = sum(frequency for word, frequency in variants if word.spelling == spelling)
        return is_hiragana(spelling) and same < _RARE_SPELLING * sum(frequency for _, frequency in variants)

    return not has_kanji(text) or is_unusual_kana(noun_slot(written.pattern))


def _replace_word(pair: Pair, slot: Slot, word: Word) -> Edit | None:
    mention = pair.mention(slot)
    if word.kind is WordKind.NOUN:
        return Edit(*mention.span, word.spelling)
    return reinflect(pair.tokens, mention.start, mention.end, word)


def _replace_particle(pair: Pair, particle: str) -> Edit | None:
    if pair.particle is None or pair.link is not Link.PLAIN or not particle:
        return None
    start, end = pair.particle
    # には has no counterpart with を or が.
    is_topic = any(each.start == end and each.surface in ("は", "も") for each in pair.tokens)
    return Edit(start, end + (particle in "をが" and is_topic), particle)
