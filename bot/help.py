"""/start and /help, written from the features' declarations."""

from collections.abc import Sequence
from functools import partial

from bot.features import Command, Feature, Request
from bot.replies import Button, Reply, Text, bold, lines, text

_INTRODUCTION = text(
    bold("Shikkuri"),
    " checks whether your Japanese words go together: you 飲む medicine, you don't 食べる it. It also checks "
    "particles (電車に乗る), endings (書いて, 暑かった) and spelling (がっこう).\n\n"
    "It can't judge meaning, tense, politeness, or は against が. It misses some errors and can be wrong, "
    "so read the examples and judge for yourself.",
)


def help_feature(features: Sequence[Feature]) -> Feature:
    show_help = partial(_help, features)
    return Feature(
        "Help",
        (Command("help", "List what I can do", show_help), Command("start", "What Shikkuri is", _start)),
        {"help": show_help},
    )


def _how_to_begin(request: Request) -> str:
    if request.chat.is_private:
        return "Send me a sentence to check it, or one word to look it up."
    return "In a group I answer only when asked: send /check with a sentence, or as a reply to one."


async def _start(request: Request) -> Sequence[Reply]:
    return [
        Reply(
            lines(_INTRODUCTION, "", _how_to_begin(request), "Try: 私は毎朝薬を食べました。"),
            ((Button("All commands", "help:"),),),
        )
    ]


async def _help(features: Sequence[Feature], request: Request) -> Sequence[Reply]:
    rows: list[str | Text] = [
        "I check which Japanese words go together, and particles, endings and spelling. I can be wrong.",
        _how_to_begin(request),
    ]
    for feature in features:
        usable = [
            command for command in feature.commands if request.chat.is_private or not command.private_only
        ]
        if usable:
            rows += ["", text(bold(feature.title)), *map(_entry, usable)]
    return [Reply(lines(*rows))]


def _entry(command: Command) -> str:
    return f"/{command.name} {command.argument}".rstrip() + f" – {command.summary}"
