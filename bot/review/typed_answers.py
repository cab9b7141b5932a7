"""Recognises a question's answer in what a learner types, in kanji or kana."""

from bot.drills.items.item import Item
from bot.review.questions import Question, Recall
from bot.services import Services
from bot.typed import bare, is_one_word, lemmas_meant, sound_of
from corpus_db.japanese.datatypes import Collocation
from corpus_db.japanese.keys import FormKey
from corpus_db.japanese.tokenizing.tokens import tokenize
from corpus_db.learner.cards import Card


def options_named(typed: str, item: Item, services: Services) -> list[int]:
    """More than one where kana cannot tell them apart."""
    return [
        index
        for index, option in enumerate(item.options)
        if _is_written_out(typed, item, option.text, *[item.phrase] * (index == item.answer))
        or _is_a_form_of(typed, option.lemma, services)
    ]


def is_recalled(typed: str, question: Recall, card: Card, services: Services) -> bool:
    if isinstance(card.mistake, FormKey) and sound_of(card.mistake.form) == sound_of(question.phrase):
        return bare(typed) in (bare(question.hidden), bare(question.phrase))
    if _is_written_out(typed, question, question.hidden, question.phrase):
        return True
    if isinstance(card.key, FormKey):
        # Of きのう…見ました, only the part that changed need be typed.
        written = card.mistake.form.split("…") if isinstance(card.mistake, FormKey) else []
        changed = [part for part in card.key.form.split("…") if part not in written]
        return len(changed) == 1 and bare(typed) in (bare(changed[0]), sound_of(changed[0]))
    if isinstance(card.mistake, Collocation) and card.mistake.pattern != card.key.pattern:
        return (
            card.mistake._replace(pattern=card.key.pattern) == card.key and typed == card.key.pattern.particle
        )
    unchanged = card.mistake or ()
    shown = {token.lemma for token in tokenize(question.before + "、" + question.after)}
    hidden = (word for word in (card.key.first, card.key.second) if word not in (*unchanged, *shown))
    return any(_is_a_form_of(typed, word, services) for word in hidden)


def _is_written_out(typed: str, question: Question, filling: str, *phrases: str) -> bool:
    forms = (filling, question.before + filling + question.after, *phrases)
    return any(bare(typed) in (bare(form), sound_of(form)) for form in forms)


def _is_a_form_of(typed: str, lemma: str, services: Services) -> bool:
    return (
        is_one_word(typed)
        and lemma in lemmas_meant(typed, services.usage)
        and not services.checker.check(typed).findings
    )
