"""The tutor in a terminal. Buttons are numbered, and typing a number taps one."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import count
from pathlib import Path
from uuid import uuid4

from rich.console import Console
from rich.text import Text as Styled

from bot.events import Chat, Message, Tap, User
from bot.replies import Button, Emphasis, Placement, Reply, SentFile, Text, plain
from bot.tutor import Tutor

PLATFORM = "terminal"

_STYLES = {Emphasis.BOLD: "bold", Emphasis.ITALIC: "italic", Emphasis.DOUBTFUL: "bold red underline"}
_CONTROLS = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff]")
_NUMBER = re.compile(r"\[?([0-9]{1,3})[\].]?")


def printable(words: str) -> str:
    """Without the control characters that would let text give orders to the terminal."""
    return _CONTROLS.sub("\ufffd", words.replace("\r", ""))


def draw(console: Console, content: Text) -> None:
    """Where there is no colour, doubtful words stand in 【brackets】."""
    has_colour = console.color_system is not None and not console.no_color
    styled = Styled()
    for run in content:
        words = printable(run.text)
        if run.emphasis is Emphasis.DOUBTFUL and not has_colour:
            words = f"【{words}】"
        styled.append(words, _STYLES.get(run.emphasis))
    console.print(styled, soft_wrap=True)


@dataclass(frozen=True, slots=True)
class _Numbered:
    button: Button
    under: Reply


class Terminal:
    """One learner's private chat, and its `Outbox`."""

    def __init__(
        self,
        tutor: Tutor,
        console: Console,
        downloads: Path,
        user_id: str = "local",
        *,
        has_buttons: bool = True,
    ) -> None:
        self._tutor = tutor
        self._console = console
        self._downloads = downloads
        self._user = User(PLATFORM, user_id, "You", is_admin=True)
        self._chat = Chat(PLATFORM, user_id, has_buttons=has_buttons, shows_pictures=False)
        self._buttons: dict[int, _Numbered] = {}

    async def enter(self, line: str) -> Sequence[Reply]:
        """Shows the answer to a typed line: a button's number, `> a reply`, or a message."""
        typed = unicodedata.normalize("NFKC", line).strip()
        if number := _NUMBER.fullmatch(typed):
            return await self._tap(int(number[1]))
        replies = await self._tutor.handle(self._message(line.strip(), is_reply=typed.startswith(">")))
        self._show(replies)
        return replies

    async def post(self, chat: Chat, reply: Reply, key: str) -> None:
        # Numbered on from the last, so that a number being typed keeps its meaning.
        self._draw(reply)

    def _message(self, words: str, *, is_reply: bool) -> Message:
        if is_reply:
            words = words[1:].lstrip()
        if not (is_reply and self._buttons):
            return Message(uuid4().hex, self._user, self._chat, words)
        quoted = self._buttons[max(self._buttons)].under
        actions = tuple(button.action for row in quoted.buttons for button in row)
        return Message(uuid4().hex, self._user, self._chat, words, plain(quoted.text), True, actions)

    async def _tap(self, number: int) -> Sequence[Reply]:
        if not (tapped := self._buttons.get(number)):
            choices = (
                f"Choose {min(self._buttons)} to {max(self._buttons)}." if self._buttons else "Try /help."
            )
            self._console.out(f"There is no button {number}. {choices}\n", highlight=False)
            return []
        replies = await self._tutor.handle(Tap(uuid4().hex, self._user, self._chat, tapped.button.action))
        if any(reply.placement is Placement.EDIT for reply in replies):
            self._buttons = {at: each for at, each in self._buttons.items() if each.under is not tapped.under}
        self._show(replies)
        return replies

    def _show(self, replies: Sequence[Reply]) -> None:
        if any(reply.buttons for reply in replies):
            self._buttons = {}
        for reply in replies:
            self._draw(reply)

    def _draw(self, reply: Reply) -> None:
        draw(self._console, reply.text)
        if reply.attachment:
            self._console.out(printable(self._save(reply.attachment)), highlight=False)
        for row in reply.buttons if self._chat.has_buttons else ():
            self._console.print(Styled("  ").join(self._number(each, reply) for each in row), soft_wrap=True)
        self._console.line()

    def _number(self, button: Button, under: Reply) -> Styled:
        number = max(self._buttons, default=0) + 1
        self._buttons[number] = _Numbered(button, under)
        return Styled.assemble((f"[{number}]", "bold cyan"), " ", printable(button.label))

    def _save(self, attachment: SentFile) -> str:
        path = first = self._downloads / Path(attachment.filename).name
        for number in count(2):
            try:
                with path.open("xb") as file:
                    file.write(attachment.content)
                break
            except FileExistsError:
                path = first.with_stem(f"{first.stem}-{number}")
            except OSError as error:
                return f"Cannot save {path}: {error.strerror}."
        return f"Saved {path}"
