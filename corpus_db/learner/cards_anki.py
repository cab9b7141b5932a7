"""Writes cards as an Anki package."""

import html
import io
import itertools
import sqlite3
import zipfile
from collections.abc import Iterable
from contextlib import closing
from datetime import datetime
from typing import NamedTuple

# Fixed, so that a later export updates the deck in Anki instead of adding a second one.
_MODEL_ID = 1_782_311_504
_DECK_ID = 1_782_311_505
_STYLE = ".card { font-size: 24px; text-align: center; } .small { font-size: 16px; margin-top: 1em; }"


class AnkiNote(NamedTuple):
    """Plain text, all of it."""

    key: str
    question: str
    hint: str
    answer: str
    details: str


def anki_package(deck_name: str, notes: Iterable[AnkiNote], now: datetime) -> bytes:
    import genanki  # Slow to load, and seldom needed.

    template = {
        "name": "Collocation",
        "qfmt": '<div lang="ja">{{Question}}</div><div class="small">{{Hint}}</div>',
        "afmt": '{{FrontSide}}<hr id=answer><b lang="ja">{{Answer}}</b><div class="small">{{Details}}</div>',
    }
    fields = [{"name": name} for name in ("Question", "Hint", "Answer", "Details")]
    model = genanki.Model(_MODEL_ID, deck_name, fields=fields, templates=[template], css=_STYLE)
    deck = genanki.Deck(_DECK_ID, deck_name)
    for key, *texts in notes:
        deck.add_note(genanki.Note(model, [_escaped(text) for text in texts], guid=genanki.guid_for(key)))

    # genanki's own writer leaves a copy of the learner's cards in the temporary folder.
    with closing(sqlite3.connect(":memory:")) as collection:
        ids = itertools.count(int(now.timestamp() * 1000))
        genanki.Package(deck).write_to_db(collection.cursor(), now.timestamp(), ids)
        collection.commit()
        package = io.BytesIO()
        with zipfile.ZipFile(package, "w", zipfile.ZIP_DEFLATED) as archive:
            archive.writestr("collection.anki2", collection.serialize())
            archive.writestr("media", "{}")
    return package.getvalue()


def _escaped(text: str) -> str:
    """Anki also reads [sound:…] and [latex], and parts its fields with U+001F."""
    return html.escape(text).replace("[", "&#91;").replace("\x1f", " ").replace("\n", "<br>")
