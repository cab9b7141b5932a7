"""/write, in a private chat."""

from collections.abc import Collection, Sequence
from datetime import UTC, datetime, timedelta

from bot.drills.calendar import in_words
from bot.drills.items.prompts import Prompt, new_prompt, prompt_on
from bot.drills.views import pair_with_meaning, translation
from bot.events import Message
from bot.features import RefusalError, Request
from bot.lookup.examples import examples_button
from bot.replies import Button, Reply, bold, keyboard, lines, text
from bot.review.scheduling import Rating, reschedule
from bot.typed import gives_up
from bot.writing.marking import Result, given_up, mark
from corpus_db.japanese.datatypes import Collocation
from corpus_db.learner import cards
from corpus_db.learner.cards_asked import awaited_card, stop_awaiting
from corpus_db.learner.writing import close_prompt, open_prompt, save_prompt

NEXT_BUTTON, SKIP_BUTTON = "write", "writeskip"
_WAITS = timedelta(hours=1)
_EVER = datetime.fromtimestamp(0, UTC)
_DUE_CARDS_TRIED = 20
_RATINGS = {
    Result.NATIVE: Rating.Good,
    Result.USED: Rating.Good,
    Result.USED_WITH_ERRORS: Rating.Hard,
    Result.NOT_USED: Rating.Again,
}


async def write(request: Request) -> Sequence[Reply]:
    return [await _give(request, skipped=())]


async def skip(request: Request) -> Sequence[Reply]:
    stored = await open_prompt(request.services.database, request.learner.id, _EVER)
    return [await _give(request, [Prompt.loads(stored).collocation] if stored else (), wants_new=True)]


async def take_sentence(request: Request, message: Message) -> Sequence[Reply] | None:
    """The next sentence within the hour is the answer; a reply to the prompt itself is at any time."""
    services, now = request.services, request.services.clock.now()
    quotes_prompt = f"{SKIP_BUTTON}:" in message.quoted_buttons
    if not request.chat.is_private or (message.quoted_buttons and not quotes_prompt):
        return None
    stored = await open_prompt(
        services.database, request.learner.id, _EVER if quotes_prompt else now - _WAITS
    )
    if not stored:
        return None
    prompt = Prompt.loads(stored)
    if quotes_prompt and prompt.phrase not in (message.quoted or ""):
        return None
    marked = given_up(request, prompt) if gives_up(request.argument) else await mark(request, prompt)
    if not marked:
        return None
    async with services.database.transaction():
        await close_prompt(services.database, request.learner.id)
        outlook = await _schedule(request, prompt, marked.result)
    buttons = [Button("Next pair", f"{NEXT_BUTTON}:"), examples_button(prompt.collocation)]
    return [Reply(lines(marked.text, "", outlook), keyboard(buttons)), *marked.corrections]


async def _give(request: Request, skipped: Collection[Collocation], *, wants_new: bool = False) -> Reply:
    services, learner = request.services, request.learner
    if not request.chat.is_private:
        raise RefusalError("Send me /write in a private chat.")
    pairs = {
        card.key: card
        for card in await cards.cards_of(services.database, learner.id)
        if isinstance(card.key, Collocation)
    }
    due = None if wants_new else await _due_prompt(request, pairs)
    if not (prompt := due or await new_prompt(services, learner.level, {*pairs, *skipped})):
        raise RefusalError("I have no new pair for you. /stats shows what is due.")
    await save_prompt(services.database, learner.id, prompt.dumps(), services.clock.now())
    if reviewed := await awaited_card(services.database, learner.id, _EVER):
        await stop_awaiting(services.database, reviewed.id)
    content = lines(
        text(bold("Write"), " · a pair that is due" if due else " · a new pair"),
        pair_with_meaning(prompt, with_kana=learner.readings),
        "",
        "Use it to say this in Japanese:",
        translation(prompt.example.en, prompt.example.id),
    )
    return Reply(content, keyboard([Button("Another pair", f"{SKIP_BUTTON}:")]))


async def _due_prompt(request: Request, pairs: dict[Collocation, cards.Card]) -> Prompt | None:
    services = request.services
    due = [(pair, card) for pair, card in pairs.items() if card.due_at <= services.clock.now()]
    for pair, card in due[:_DUE_CARDS_TRIED]:
        seen = await cards.examples_seen(services.database, card.id)
        if prompt := await prompt_on(services, pair, request.learner.level, seen):
            return prompt
    return None


async def _schedule(request: Request, prompt: Prompt, result: Result) -> str:
    if result not in _RATINGS:
        return "I have left your cards as they were."
    database, now = request.services.database, request.services.clock.now()
    card = await cards.card_to_practise(database, request.learner.id, prompt.collocation, now)
    wait = await reschedule(database, card, _RATINGS[result], prompt.example.id, now)
    return f"The pair comes back in {in_words(wait)}."
