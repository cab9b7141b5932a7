"""The real tutor behind each adapter, driven as a learner would drive it."""

import asyncio
import re
from contextlib import AsyncExitStack
from datetime import UTC, datetime
from io import StringIO
from pathlib import Path

from rich.console import Console

from adapters.terminal import Terminal
from bot.access import UNLIMITED
from bot.clock import Clock
from bot.services import open_services
from bot.tutor import Tutor
from tests.fakes.platform import LEARNER, PATIENCE, Place, Shown
from tests.fakes.serving import serving


class SetClock(Clock):
    """Stands still until it is moved."""

    def __init__(self):
        self.moment = datetime(2030, 4, 1, 12, tzinfo=UTC)

    def now(self):
        return self.moment

    async def sleep(self, seconds):
        await asyncio.sleep(0.05)


class CountingTutor(Tutor):
    """Tells the stage how many replies to wait for."""

    def __init__(self, services):
        super().__init__(services, UNLIMITED)
        self.reply_counts = asyncio.Queue()

    async def handle(self, event):
        replies = await super().handle(event)
        self.reply_counts.put_nowait(len(replies))
        return replies


class Stage:
    def __init__(self, home):
        self.home = home
        self.clock = SetClock()
        self._running = AsyncExitStack()

    async def __aenter__(self):
        self.services = await self._running.enter_async_context(open_services(self.home, self.clock))
        self._tutor = CountingTutor(self.services)
        await self._connect()
        return self

    async def __aexit__(self, *_):
        await self._running.aclose()

    async def restart(self):
        await self.__aexit__()
        await self.__aenter__()

    async def fixes_stored(self):
        return (await self.services.database.row("SELECT count(*) FROM choices"))[0]


class PlatformStage(Stage):
    def __init__(self, home, fake):
        super().__init__(home)
        self.fake = fake

    async def _connect(self):
        await self._running.enter_async_context(serving(self._tutor, self.fake))

    async def send(self, words, *, person=LEARNER, place=None, reply_to=None):
        if words.startswith("/") and not reply_to:
            return await self.answer_to(lambda: self.fake.command(person, words, place))
        return await self.answer_to(lambda: self.fake.say(person, words, place, reply_to))

    async def tap(self, message, label, *, person=LEARNER):
        return await self.answer_to(lambda: self.fake.tap(person, message, message.button(label)))

    async def answer_to(self, act, events=1):
        """The last thing shown in answer to what `act` does, or None if the tutor says nothing."""
        before = len(self.fake.shown)
        act()
        async with asyncio.timeout(PATIENCE):
            replies = sum([await self._tutor.reply_counts.get() for _ in range(events)])
        return (await self.fake.wait_for(before + replies))[-1] if replies else None


class TerminalStage(Stage):
    _BUTTON = re.compile(r"\[([0-9]+)\] (.+?)(?:  |$)", re.MULTILINE)

    async def _connect(self):
        self._screen = StringIO()
        self._terminal = Terminal(self._tutor, Console(file=self._screen), self.home.learners.parent)

    async def send(self, words, *, reply_to=None):
        start = self._screen.tell()
        await self._terminal.enter(f"> {words}" if reply_to else words)
        printed = self._screen.getvalue()[start:]
        buttons = [(label, number) for number, label in self._BUTTON.findall(printed)]
        text = re.sub("[【】]", "", self._BUTTON.sub("", printed)).strip()
        saved = re.search("^Saved (.+)", printed, re.MULTILINE)
        file = saved and (Path(saved[1]).name, await asyncio.to_thread(Path(saved[1]).read_bytes))
        return Shown(0, Place(0, is_private=True), text, re.findall("【(.+?)】", printed), buttons, file)

    async def tap(self, message, label):
        return await self.send(message.button(label))
