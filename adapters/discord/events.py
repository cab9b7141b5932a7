"""Turns Discord's messages and interactions into the tutor's events."""

import re
from dataclasses import replace
from functools import partial

import discord

from adapters.discord.drawing import action_of, undraw
from adapters.shared.uploads import download, is_media
from bot.events import Chat, ChatClosed, Message, Tap, Upload, User
from bot.typed import command_name

PLATFORM = "discord"
CHECK = "/check"
"""What a mention and the message menu stand for."""


def from_message(message: discord.Message, me: discord.ClientUser) -> list[Message]:
    """Nothing for what is not meant for the tutor: bots, system notices, a server's own talk.

    Each file becomes a message of its own, as on Telegram.
    """
    if (event := _from_text(message, me)) is None:
        return []
    uploads = _uploads(message) if event.chat.is_private else []
    return [
        replace(event, id=f"{event.id}+{number}" if number else event.id, upload=upload)
        for number, upload in enumerate(uploads)
    ] or [event]


def _uploads(message: discord.Message) -> list[Upload]:
    forwarded = (file for snapshot in message.message_snapshots for file in snapshot.attachments)
    return [
        # The library's own `read` takes whatever comes, however much.
        Upload(file.filename, file.size, partial(download, file.url, file.size))
        for file in (*message.attachments, *forwarded)
        if not is_media(file.content_type)
    ]


def _from_text(message: discord.Message, me: discord.ClientUser) -> Message | None:
    if message.author.bot or message.is_system():
        return None
    reference = message.reference.resolved if message.reference else None
    quoted = reference if isinstance(reference, discord.Message) else None
    text, mentions = re.subn(rf"<@!?{me.id}>", "", _content(message))
    guild = message.guild
    if guild is None:
        user = User(PLATFORM, str(message.author.id), message.author.display_name, is_admin=True)
        return _message(message.id, user, Chat(PLATFORM, str(message.channel.id)), text, quoted, me)

    text = text.strip()
    if not (text and quoted and quoted.author.id == me.id):
        if not mentions:
            return None
        text = text if command_name(text) else f"{CHECK} {text}".rstrip()
    author = message.author
    is_admin = isinstance(author, discord.Member) and _manages(author.guild_permissions)
    user = User(PLATFORM, str(author.id), author.display_name, is_admin=is_admin)
    event = _message(message.id, user, _channel(message.channel.id, guild.id), text, quoted, me)
    return replace(event, mentions_tutor=bool(mentions) and event.quotes_tutor)


def _content(message: discord.Message) -> str:
    """A forwarded message has no text of its own."""
    return message.content or "\n".join(snapshot.content for snapshot in message.message_snapshots)


def from_command(
    interaction: discord.Interaction, text: str, target: discord.Message | None = None
) -> Message:
    me = interaction.client.user
    assert me is not None
    return _message(interaction.id, _user(interaction), _chat(interaction), text, target, me)


def from_button(interaction: discord.Interaction) -> Tap:
    custom_id = str(interaction.data.get("custom_id", "")) if interaction.data else ""
    return Tap(str(interaction.id), _user(interaction), _chat(interaction), action_of(custom_id))


def closed(channel_id: int, guild_id: int) -> ChatClosed:
    return ChatClosed(_channel(channel_id, guild_id))


def _message(
    event_id: int, user: User, chat: Chat, text: str, quoted: discord.Message | None, me: discord.ClientUser
) -> Message:
    if quoted is None or quoted.author.id != me.id:
        return Message(str(event_id), user, chat, text, _content(quoted) if quoted else None)
    actions = tuple(
        action_of(button.custom_id)
        for row in quoted.components
        if isinstance(row, discord.ActionRow)
        for button in row.children
        if button.custom_id
    )
    return Message(
        str(event_id), user, chat, text, undraw(quoted.content), quotes_tutor=True, quoted_buttons=actions
    )


def _channel(channel_id: int | None, guild_id: int, *, can_post: bool = True) -> Chat:
    return Chat(PLATFORM, str(channel_id), is_private=False, server=str(guild_id), can_post=can_post)


def _chat(interaction: discord.Interaction) -> Chat:
    if interaction.guild_id is None:
        # Installed for a user, the app can also be called in their talks with other people.
        with_bot = not interaction.context.private_channel
        return Chat(PLATFORM, str(interaction.channel_id), is_private=with_bot, can_post=with_bot)
    allowed = interaction.app_permissions
    in_thread = isinstance(interaction.channel, discord.Thread)
    may_send = allowed.view_channel and (
        allowed.send_messages_in_threads if in_thread else allowed.send_messages
    )
    can_post = interaction.is_guild_integration() and (allowed.administrator or may_send)
    return _channel(interaction.channel_id, interaction.guild_id, can_post=can_post)


def _user(interaction: discord.Interaction) -> User:
    is_admin = _chat(interaction).is_private or _manages(interaction.permissions)
    return User(PLATFORM, str(interaction.user.id), interaction.user.display_name, is_admin=is_admin)


def _manages(permissions: discord.Permissions) -> bool:
    return permissions.administrator or permissions.manage_guild or permissions.manage_channels
