"""Someone who chats with the tutor as a learner would: by text and by buttons' labels."""

import io
import sqlite3
import zipfile
from contextlib import closing
from datetime import UTC, datetime
from itertools import count

from bot.clock import Clock
from bot.events import Chat, Message, Tap, User
from bot.replies import Emphasis, Placement, plain

MEDICINE = "私は毎朝薬を食べました。"
MEDICINE_FIXED = "私は毎朝薬を飲みました。"
GROUP = Chat("test", "group", is_private=False)

_event_ids = count()


class StoppedClock(Clock):
    def __init__(self):
        self.moment = datetime(2030, 4, 1, tzinfo=UTC)

    def now(self):
        return self.moment


class Person:
    def __init__(self, tutor, name="aki", chat=None, **traits):
        self.tutor = tutor
        self.user = User("test", name, name, **traits)
        self.chat = chat or Chat("test", name)
        self.screen = None
        """The last reply that was not a passing notice."""

    @property
    def labels(self):
        return [button.label for row in self.screen.buttons for button in row]

    @property
    def marked(self):
        return [run.text for run in self.screen.text if run.emphasis is Emphasis.DOUBTFUL]

    def action(self, label):
        actions = {button.label: button.action for row in self.screen.buttons for button in row}
        assert label in actions, f"no {label} among {list(actions)} under:\n{plain(self.screen.text)}"
        return actions[label]

    async def send(self, words, **quoting):
        return await self._handle(Message(str(next(_event_ids)), self.user, self.chat, words, **quoting))

    async def reply(self, words, to=None):
        quoted = to or self.screen
        actions = tuple(button.action for row in quoted.buttons for button in row)
        return await self.send(words, quoted=plain(quoted.text), quotes_tutor=True, quoted_buttons=actions)

    async def tap(self, label):
        return await self.press(self.action(label))

    async def press(self, action):
        return await self._handle(Tap(str(next(_event_ids)), self.user, self.chat, action))

    async def _handle(self, event):
        replies = await self.tutor.handle(event)
        for reply in replies:
            assert_within_limits(reply)
            if reply.placement is not Placement.NOTICE:
                self.screen = reply
        return "\n".join(plain(reply.text) for reply in replies)


def assert_within_limits(reply):
    assert 0 < len(plain(reply.text)) <= (200 if reply.placement is Placement.NOTICE else 4000)
    assert len(reply.buttons) <= 5
    assert all(0 < len(row) <= 5 for row in reply.buttons)
    buttons = [button for row in reply.buttons for button in row]
    assert len({button.action for button in buttons}) == len(buttons)
    assert all(len(button.action.encode()) <= 64 and 0 < len(button.label) <= 80 for button in buttons)


async def rows_in(services, table):
    return (await services.database.row(f"SELECT count(*) FROM {table}"))[0]


def stored_bytes(home):
    return b"".join(file.read_bytes() for file in home.learners.parent.glob(f"{home.learners.name}*"))


async def exported_notes(person, path):
    await person.send("/export")
    with zipfile.ZipFile(io.BytesIO(person.screen.attachment.content)) as package:
        path.write_bytes(package.read("collection.anki2"))
    with closing(sqlite3.connect(path)) as collection:
        return {
            guid: fields.split("\x1f") for guid, fields in collection.execute("SELECT guid, flds FROM notes")
        }
