"""The dictionary, example sentences and the reading aid."""

from bot.features import Command, Feature
from bot.lookup.actions import LookupAction
from bot.lookup.compare import compare
from bot.lookup.pair_view import open_examples, turn_examples
from bot.lookup.partner_view import turn_partners
from bot.lookup.queries import look_up
from bot.lookup.reading_aid import read
from bot.lookup.warming import warm_up
from bot.lookup.word_view import open_word, return_to_word

__all__ = ["FEATURE", "look_up"]

FEATURE = Feature(
    "Dictionary",
    (
        Command("lookup", "See what a word means and goes with; * stands for any word", look_up, "WORD"),
        Command("compare", "Compare two phrases, similar words or particles", compare, "ONE OTHER"),
        Command("read", "List the collocations in a text, with their meanings", read, "TEXT"),
    ),
    {
        LookupAction.OPEN_EXAMPLES: open_examples,
        LookupAction.TURN_EXAMPLES: turn_examples,
        LookupAction.OPEN_WORD: open_word,
        LookupAction.RETURN_TO_WORD: return_to_word,
        LookupAction.TURN_PARTNERS: turn_partners,
    },
    warm_up=warm_up,
)
