"""Shows example sentences, for any feature."""

from bot.lookup.actions import LookupAction, pack_pair
from bot.replies import Button, Text, highlight, italic, lines, text
from corpus_db.japanese.datatypes import Collocation
from corpus_db.japanese.inflecting.words import has_kanji
from corpus_db.reference.store import Example


def render_example(example: Example, readings: bool = True) -> Text:
    """The sentence with its pair in bold, its reading, and its translation with the credit."""
    reading = example.reading if readings and has_kanji(example.ja) else ""
    return lines(
        highlight(example.ja, example.spans),
        *([reading] if reading else []),
        text(italic(example.en), f" ({credit(example)})"),
    )


def credit(example: Example) -> str:
    return f"Tatoeba #{example.id}"


def examples_button(collocation: Collocation, label: str = "Examples") -> Button:
    """Opens a new message that pages through the pair's examples."""
    return Button(label, pack_pair(LookupAction.OPEN_EXAMPLES, collocation))
