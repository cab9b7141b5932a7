"""When a card comes back."""

from datetime import datetime, timedelta

import fsrs
from fsrs import Rating

from corpus_db.learner.cards import Card, add_review
from corpus_db.learner.database import Database

__all__ = ["Rating", "reschedule"]

# Nobody waits in a chat for a card due in a minute: a miss comes back in ten, a success after days.
_FSRS = fsrs.Scheduler(learning_steps=(timedelta(minutes=10),), maximum_interval=365)


async def reschedule(
    database: Database, card: Card, rating: Rating, example_id: int | None, now: datetime
) -> timedelta:
    """Records a review, and gives the wait until the next."""
    before = fsrs.Card.from_json(card.memory) if card.memory else fsrs.Card(card.id, due=now)
    after, _ = _FSRS.review_card(before, rating, now)
    await add_review(
        database,
        card,
        example_id=example_id,
        correct=rating is not Rating.Again,
        now=now,
        memory=after.to_json(),
        due_at=after.due,
    )
    return after.due - now
