"""How long things are kept, and erasing them afterwards."""

from datetime import datetime, timedelta

from corpus_db.learner.database import Database
from corpus_db.learner.drafts import erase_drafts
from corpus_db.learner.handled import erase_handled

BUTTON_LIFE = timedelta(days=30)

# Telegram delivers an unconfirmed update again for up to a day.
_REDELIVERY = timedelta(days=2)


async def sweep(database: Database, now: datetime) -> None:
    await erase_drafts(database, now - BUTTON_LIFE)
    await erase_handled(database, now - _REDELIVERY)
    await database.scrub()
