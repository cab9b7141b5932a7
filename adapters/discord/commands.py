"""The tutor's commands as slash commands, and the message menu."""

from collections.abc import Callable, Sequence
from typing import Any

import discord
from discord import app_commands

from adapters.discord.events import CHECK, from_command
from adapters.shared.paging import shorten
from bot.events import Message
from bot.features import Command

MENU_ENTRY = "Check Japanese"

_DESCRIPTION_LIMIT = 100

Submit = Callable[[Message, discord.Interaction], None]


def command_tree(
    client: discord.Client, commands: Sequence[Command], submit: Submit
) -> app_commands.CommandTree:
    tree = app_commands.CommandTree(client)
    for command in commands:
        tree.add_command(_slash_command(command, submit))

    async def check_message(interaction: discord.Interaction, message: discord.Message) -> None:
        submit(from_command(interaction, CHECK, message), interaction)

    tree.add_command(app_commands.ContextMenu(name=MENU_ENTRY, callback=check_message))
    return tree


def _slash_command(command: Command, submit: Submit) -> app_commands.Command[Any, ..., None]:
    async def bare(interaction: discord.Interaction) -> None:
        submit(from_command(interaction, f"/{command.name}"), interaction)

    @app_commands.describe(text=shorten(command.argument, _DESCRIPTION_LIMIT))
    async def with_text(interaction: discord.Interaction, text: str = "") -> None:
        submit(from_command(interaction, f"/{command.name} {text}".rstrip()), interaction)

    in_groups = not command.private_only
    return app_commands.Command(
        name=command.name,
        description=shorten(command.summary, _DESCRIPTION_LIMIT),
        callback=with_text if command.argument else bare,
        allowed_contexts=app_commands.AppCommandContext(
            dm_channel=True, guild=in_groups, private_channel=in_groups
        ),
    )
