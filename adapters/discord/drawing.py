"""A reply as Discord's Markdown, buttons and file."""

import io
import re
from itertools import count

import discord

from adapters.shared.paging import paginate, shorten, utf16_length
from bot.replies import Emphasis, Reply, Run, Text

_CONTENT_LIMIT = 2000
_LABEL_LIMIT = 80
_MARKS = {Emphasis.BOLD: "**", Emphasis.ITALIC: "*", Emphasis.DOUBTFUL: "__**"}
# discord.py's escape_markdown lets mentions, lists and some links through.
_SPECIAL = re.compile(
    r"[\\*_~|`<>\[\]#@]|:(?=/|$)|[-+](?= |$)|(?<=[0-9])[.)](?= |$)|\A[.)](?= )", re.MULTILINE
)
# Keeps the marks of neighbouring runs apart.
_GAP = "\u200b"


def pages(reply: Reply) -> list[Reply]:
    return paginate(reply, _CONTENT_LIMIT, lambda content: utf16_length(draw(content)))


def draw(content: Text) -> str:
    drawn = ""
    for run in content:
        marked = _marked(run)
        drawn += _GAP + marked if drawn.endswith(("*", "_")) and marked.startswith(("*", "_")) else marked
    return drawn


def undraw(markdown: str) -> str:
    """The text of one of the tutor's messages, as the tutor wrote it."""
    return re.sub(rf"\\(.)|[*_{_GAP}]", lambda match: match[1] or "", markdown)


def view(reply: Reply) -> discord.ui.View:
    """Buttons that carry their whole meaning in their ids, so that they outlive the process."""
    buttons = discord.ui.View(timeout=None)
    # Ids must differ within a message even where two buttons do the same.
    numbers = count()
    for row_number, row in enumerate(filter(None, reply.buttons)):
        for button in row:
            label, custom_id = shorten(button.label, _LABEL_LIMIT), f"{next(numbers)}|{button.action}"
            buttons.add_item(discord.ui.Button(label=label, custom_id=custom_id, row=row_number))
    # The library would keep a running view in memory for good.
    buttons.stop()
    return buttons


def action_of(custom_id: str) -> str:
    return custom_id.partition("|")[2]


def files(reply: Reply) -> list[discord.File]:
    attachment = reply.attachment
    return [discord.File(io.BytesIO(attachment.content), attachment.filename)] if attachment else []


def _marked(run: Run) -> str:
    escaped = _SPECIAL.sub(r"\\\g<0>", run.text)
    if (mark := _MARKS.get(run.emphasis)) is None:
        return escaped
    # Marks work only within a line and next to something visible.
    return re.sub(r"\S(?:.*\S)?", lambda line: mark + line[0] + mark[::-1], escaped)
