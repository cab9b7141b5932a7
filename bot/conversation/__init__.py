"""The conversation about a learner's own text: check it, explain, fix, undo."""

from bot.conversation.actions import ASK, ESSAY, CheckAction
from bot.conversation.alternatives import show_alternatives, show_pairs
from bot.conversation.essays import continue_essay
from bot.conversation.explanation import show_examples, show_rule, show_why
from bot.conversation.messages import answer_text, check_command
from bot.conversation.questions import choose_reading
from bot.conversation.taps import reveal, take_offer, undo
from bot.conversation.warming import warm_up
from bot.features import Command, Feature

__all__ = ["FEATURE", "answer_text"]

FEATURE = Feature(
    "Checking",
    (Command("check", "Check a sentence, or the message you reply to", check_command, "TEXT"),),
    {
        CheckAction.FIX: take_offer,
        CheckAction.KEEP: take_offer,
        CheckAction.UNDO: undo,
        CheckAction.REVEAL: reveal,
        CheckAction.MORE: show_alternatives,
        CheckAction.PAIRS: show_pairs,
        CheckAction.WHY: show_why,
        CheckAction.RULE: show_rule,
        CheckAction.USES: show_examples,
        ASK: choose_reading,
        ESSAY: continue_essay,
    },
    warm_up=warm_up,
)
