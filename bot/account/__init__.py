"""A learner's settings and privacy."""

from bot.account.privacy import erase_old_sentences, forget, forget_tapped, privacy
from bot.account.settings import SETTING_COMMANDS, setting_tapped
from bot.features import Command, Feature

FEATURE = Feature(
    "Settings and privacy",
    (
        *SETTING_COMMANDS,
        Command("privacy", "What I keep about you", privacy),
        Command("forget", "Erase all I keep about you", forget),
    ),
    {"set": setting_tapped, "forget": forget_tapped},
    background=erase_old_sentences,
    rights=frozenset({"privacy", "forget"}),
)
