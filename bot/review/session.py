"""/review. Each answer, tapped or typed, is stored as it is given, so there is no session to lose."""

import asyncio
from collections.abc import Sequence
from dataclasses import replace
from datetime import datetime, timedelta

from bot.drills.calendar import in_words
from bot.drills.items.item import OPTIONS, Item
from bot.drills.views import option_rows, translation, verdict
from bot.drills.views import question as asked_item
from bot.features import RefusalError, Request, StaleButtonError, numbers_in
from bot.lookup.examples import examples_button
from bot.replies import Button, Placement, Reply, Text, bold, counted, keyboard, lines, say, text
from bot.review import questions
from bot.review.questions import Question, Recall
from bot.review.scheduling import Rating, reschedule
from bot.review.typed_answers import is_recalled, options_named
from bot.typed import gives_up, is_one_word
from corpus_db.japanese.datatypes import Collocation
from corpus_db.japanese.inflecting.words import has_kanji
from corpus_db.learner import cards
from corpus_db.learner.cards import Card
from corpus_db.learner.cards_asked import await_answer, awaited_card, stop_awaiting

NEXT_BUTTON, ANSWER_BUTTON, SHOW_BUTTON = "reviewnext", "review", "recall"
NO_CARDS = "You have no cards yet. Each fix you accept and each drill question you miss becomes one."
_FORGOT, _KNEW = 0, 1
_WAITS_FOR_TYPING = timedelta(minutes=30)
_LONGEST_ANSWER = 100


def due_cards(all_cards: Sequence[Card], now: datetime) -> list[Card]:
    return [card for card in all_cards if card.due_at <= now]


async def review(request: Request) -> Sequence[Reply]:
    services, now = request.services, request.services.clock.now()
    if not request.chat.is_private:
        raise RefusalError("Send me /review in a private chat.")
    if not (all_cards := await cards.cards_of(services.database, request.learner.id)):
        return [say(NO_CARDS)]
    if not (due := due_cards(all_cards, now)):
        return [say(_all_done(all_cards, now))]
    card = due[0]
    if card.question:
        question = questions.loads(card.question)
    else:
        seen = await cards.examples_seen(services.database, card.id)
        question = await questions.question_for(services, card, request.learner.level, seen)
        await cards.save_question(services.database, card.id, questions.dumps(question))
    await await_answer(services.database, request.learner.id, card.id, now)
    heading = text(bold("Review"), f" · {counted(len(due), 'card')} due")
    if isinstance(question, Item):
        item = asked_item(question, with_kana=request.learner.readings)
        return [Reply(lines(heading, "", item), _options(card, question))]
    show = Button("Show the answer", f"{SHOW_BUTTON}:{card.id}:{card.reviews}")
    asked = _in_context(question, text(question.sentence))
    return [Reply(lines(heading, "", *asked, question.hint or "What is missing?"), ((show,),))]


async def show_answer(request: Request) -> Sequence[Reply]:
    card, question = await _awaited(request, *numbers_in(request.argument, 2))
    if not isinstance(question, Recall):
        raise StaleButtonError
    return [await _solution(request, card, question, "Did you know it?")]


async def _solution(request: Request, card: Card, question: Recall, asking: str) -> Reply:
    await stop_awaiting(request.services.database, card.id)
    action = f"{ANSWER_BUTTON}:{card.id}:{card.reviews}"
    marks = (Button("I knew it", f"{action}:{_KNEW}"), Button("I didn't", f"{action}:{_FORGOT}"))
    answer = question.reason or f"{question.phrase}."
    solution = _in_context(question, question.solution) or [question.solution, ""]
    shown = lines(*solution, f"{answer} {asking}")
    return Reply(shown, (marks,), Placement.EDIT)


async def take_typed_answer(request: Request, *, must_fit: bool = False) -> Sequence[Reply]:
    """Nothing if no question awaits one, or this is plainly not one, or with `must_fit`, no choice."""
    typed, services = request.argument, request.services
    since = services.clock.now() - _WAITS_FOR_TYPING
    card = len(typed) <= _LONGEST_ANSWER and await awaited_card(services.database, request.learner.id, since)
    if not (card and card.question):
        return []
    question = questions.loads(card.question)
    if isinstance(question, Item):
        named = await asyncio.to_thread(options_named, typed, question, services)
    else:
        named = [_KNEW] * await asyncio.to_thread(is_recalled, typed, question, card, services)
    if len(named) == 1:
        reply = await _mark(request, card.id, card.reviews, named[0])
    elif gives_up(typed):
        reply = await _mark(request, card.id, card.reviews, None)
    elif must_fit or not (named or is_one_word(typed)):
        return []
    elif isinstance(question, Recall):
        # Another word may be right too, so the learner is the judge.
        reply = await _solution(request, card, question, f"You wrote {typed}. Did you know it?")
    else:
        problem = "could be more than one of" if named else "is not one of"
        remark = f"{typed} {problem} the choices. Tap one, or type it."
        remark += f" (/lookup {typed} explains it.)" if not named and has_kanji(typed) else ""
        item = asked_item(question, with_kana=request.learner.readings)
        reply = Reply(lines(remark, "", item), _options(card, question))
    return [replace(reply, placement=Placement.NEW)]


def _options(card: Card, item: Item) -> tuple[tuple[Button, ...], ...]:
    return option_rows(item, f"{ANSWER_BUTTON}:{card.id}:{card.reviews}:{{}}".format)


async def take_answer(request: Request) -> Sequence[Reply]:
    return [await _mark(request, *numbers_in(request.argument, 3))]


async def _mark(request: Request, card_id: int, number: int, choice: int | None) -> Reply:
    """With no choice, the learner has given up."""
    database, now = request.services.database, request.services.clock.now()
    async with database.transaction():
        card, question = await _awaited(request, card_id, number)
        if (choice or 0) >= (OPTIONS if isinstance(question, Item) else 2):
            raise StaleButtonError
        is_right = choice == (question.answer if isinstance(question, Item) else _KNEW)
        rating = Rating.Good if is_right else Rating.Again
        wait = await reschedule(database, card, rating, question.example_id, now)
    rows = [
        *_in_context(question, question.solution),
        _result(question, choice),
        f"It comes back in {in_words(wait)}.",
    ]
    buttons = [examples_button(card.key)] if question.example_id and isinstance(card.key, Collocation) else []
    if left := due_cards(await cards.cards_of(database, request.learner.id), now):
        buttons.insert(0, Button(f"Next ({len(left)} left)", f"{NEXT_BUTTON}:"))
    else:
        rows += ["", "That's all for now."]
    return Reply(lines(*rows), keyboard(buttons), Placement.EDIT)


def _result(question: Question, choice: int | None) -> str:
    if choice is None:
        reason = question.right.reason if isinstance(question, Item) else question.reason
        return f"It is {question.phrase}.\n{reason}".rstrip()
    if isinstance(question, Item):
        return verdict(question, choice)
    return f"{'✅' if choice == _KNEW else '❌'} {question.phrase}."


async def _awaited(request: Request, card_id: int, number: int) -> tuple[Card, Question]:
    card = await cards.find_card(request.services.database, request.learner.id, card_id)
    if not card:
        raise RefusalError("That card is gone. /review asks what is due.")
    if card.reviews != number or not card.question:
        raise RefusalError("You have already answered that one. /review asks what is due.")
    return card, questions.loads(card.question)


def _in_context(question: Question, sentence: Text) -> list[str | Text]:
    """With a blank line after it. Nothing for a form that is hidden whole."""
    if not (question.before or question.after):
        return []
    english = translation(question.translation, question.example_id)
    return [sentence, english, ""] if english else [sentence, ""]


def _all_done(all_cards: Sequence[Card], now: datetime) -> str:
    return f"Nothing is due. Your next card comes back in {in_words(all_cards[0].due_at - now)}."
