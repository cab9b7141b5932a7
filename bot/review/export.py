"""/export."""

import asyncio
from collections.abc import Sequence

from bot.features import Request
from bot.lookup.examples import credit
from bot.replies import Reply, SentFile, counted, say, text
from bot.review.questions import recall_in
from bot.review.session import NO_CARDS
from corpus_db.japanese.datatypes import Collocation
from corpus_db.learner.cards import Card, cards_of
from corpus_db.learner.cards_anki import AnkiNote, anki_package
from corpus_db.reference.store import Example


async def export(request: Request) -> Sequence[Reply]:
    if not (cards := await cards_of(request.services.database, request.learner.id)):
        return [say(NO_CARDS)]
    notes = [await _note(request, card) for card in cards]
    package = await asyncio.to_thread(anki_package, "Shikkuri", notes, request.services.clock.now())
    words = (
        f"Your {counted(len(cards), 'card')}. Open the file in Anki. A later export updates the same deck."
    )
    return [Reply(text(words), attachment=SentFile("shikkuri.apkg", package))]


async def _note(request: Request, card: Card) -> AnkiNote:
    examples: Sequence[Example] = ()
    if isinstance(card.key, Collocation):
        examples = await request.services.reference.examples(card.key, request.learner.level, limit=10)
    recall = await recall_in(request.services, card, examples)
    details = [
        f"{example.ja}\n{example.reading}\n{credit(example)}, CC BY 2.0 FR"
        for example in examples
        if example.id == recall.example_id
    ]
    hint = "\n".join(filter(None, (recall.translation, recall.hint)))
    return AnkiNote(
        " ".join(card.key), recall.sentence, hint, recall.phrase, "".join(details) or recall.reason
    )
