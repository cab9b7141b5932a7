"""What the fake Telegram and the fake Discord share: a loopback server, a screen and injected faults."""

import asyncio
import time
from collections import defaultdict, deque
from dataclasses import dataclass, field
from itertools import count

from aiohttp import web

PATIENCE = 60
"""Seconds before a wait fails a test. Generous, because nothing waits this long when all is well."""


@dataclass(frozen=True)
class Person:
    id: int
    name: str = "Learner"
    is_admin: bool = False


LEARNER = Person(1, "Learner")
CLASSMATE = Person(2, "Classmate")
ADMIN = Person(3, "Admin", is_admin=True)


@dataclass(frozen=True)
class Place:
    id: int
    is_private: bool
    thread: int | None = None


@dataclass
class Shown:
    """A message as a person sees it."""

    id: int
    place: Place
    text: str
    bold: list[str] = field(default_factory=list)
    buttons: list[tuple[str, str]] = field(default_factory=list)
    """Each button's label and the data that a tap sends."""
    file: tuple[str, bytes] | None = None
    is_picture: bool = False
    """Its file shows in the chat."""
    only_for: int | None = None
    edited: bool = False
    wire: dict = field(default_factory=dict)
    """The message as the platform would quote it."""

    @property
    def labels(self):
        return [label for label, _ in self.buttons]

    def button(self, words):
        matches = [data for label, data in self.buttons if words in label]
        assert matches, f"no button with {words!r} among {self.labels}, under: {self.text}"
        return matches[0]


@dataclass
class Fault:
    kind: int | str
    """An HTTP status, "hang" (never answered), "lose" (carried out, but never answered) or "firewall" (a 429
    that is a web page, with the wait in a header)."""
    times: int = 1
    place: Place | None = None
    retry_after: float = 1


class Window:
    """A rate limit: so many requests in any period of so many seconds."""

    def __init__(self, limit, seconds):
        self.limit, self.seconds, self.times = limit, seconds, deque()

    def wait(self):
        while self.times and self.times[0] <= time.monotonic() - self.seconds:
            self.times.popleft()
        return self.times[0] + self.seconds - time.monotonic() if len(self.times) >= self.limit else 0

    def use(self):
        self.times.append(time.monotonic())


class FakePlatform:
    name: str
    token: str

    def __init__(self, *, rate_limits=False):
        self.rate_limits = rate_limits
        self.shown: list[Shown] = []
        """Every message sent or edited, and every notice, in order."""
        self.violations: list[str] = []
        """Requests that the real platform would refuse as malformed, or that would ping someone."""
        self.throttled = 0
        self.unacknowledged = set()
        self.requests = defaultdict(int)
        self.menu = {}
        self.messages: dict[int, Shown] = {}
        self.connected = False
        self.allows_pictures = True
        self._files = {}
        self._faults = defaultdict(list)
        self._windows = {}
        self._ids = count(1000)
        self._changed = asyncio.Event()
        self._released = asyncio.Event()
        self._port = 0

    async def __aenter__(self):
        await self.start()
        return self

    async def __aexit__(self, *_):
        await self.stop()

    async def start(self):
        """Listens on a random port, and on the same one after a `stop`."""
        application = web.Application()
        self._add_routes(application.router)
        application.router.add_get("/file/{folder}/{file}", self._download)
        self._released = asyncio.Event()
        self._runner = web.AppRunner(
            application, access_log=None, handler_cancellation=True, shutdown_timeout=0.05
        )
        await self._runner.setup()
        await web.TCPSite(self._runner, "127.0.0.1", self._port, backlog=1024).start()
        self._port = self._runner.addresses[0][1]

    async def stop(self):
        self.connected = False
        await self._runner.cleanup()

    @property
    def address(self):
        return f"127.0.0.1:{self._port}"

    @property
    def is_ready(self):
        """The bot is listening, and its commands are in the menus."""
        return self.connected and "group" in self.menu

    def fail(self, request, kind, **details):
        """Spoils the next requests of one kind: "send", "edit", "acknowledge", "login", "download"…"""
        self._faults[request].append(Fault(kind, **details))

    def release(self):
        """Lets the requests that hang go on."""
        self._released.set()

    async def until(self, condition):
        async with asyncio.timeout(PATIENCE):
            while not (result := condition()):
                await self._changed.wait()
        return result

    async def wait_for(self, number, place=None):
        """Everything shown, in one place or anywhere, once there is at least `number` of it."""

        def enough():
            seen = [each for each in self.shown if place is None or each.place.id == place.id]
            return len(seen) >= number and seen

        return await self.until(enough)

    def private(self, person):
        return Place(person.id, is_private=True)

    def _store(self, content):
        file = str(next(self._ids))
        self._files[file] = content
        return file

    async def _download(self, request):
        async def respond():
            return web.Response(body=self._files[request.match_info["file"]])

        return await self._serve("download", 0, respond, lambda status, _: web.Response(status=status))

    def _notify(self):
        self._changed.set()
        self._changed = asyncio.Event()

    def _show(self, shown):
        self.shown.append(shown)
        self.messages[shown.id] = shown
        self._notify()
        return shown

    def _throttle(self, limits):
        """Seconds to wait under `limits`, a mapping of keys to (requests, seconds); 0 uses them up."""
        if not self.rate_limits:
            return 0
        windows = [self._windows.setdefault(key, Window(*limit)) for key, limit in limits.items()]
        if wait := max(window.wait() for window in windows):
            self.throttled += 1
            return wait
        for window in windows:
            window.use()
        return 0

    async def _serve(self, kind, place_id, respond, refuse):
        """Answers one request with `respond()`, unless a fault is waiting for it."""
        self.requests[kind] += 1
        self._notify()
        waiting = (each for each in self._faults[kind] if each.times)
        fault = next((each for each in waiting if not each.place or each.place.id == place_id), None)
        if fault is None:
            return await respond()
        fault.times -= 1
        if fault.kind == "lose":
            await respond()
            await asyncio.Event().wait()
        if fault.kind == "hang":
            await self._released.wait()
            return await respond()
        if fault.kind == "firewall":
            headers = {"Retry-After": str(fault.retry_after)}
            return web.Response(status=429, text="<html>", content_type="text/html", headers=headers)
        return refuse(fault.kind, fault.retry_after)


def utf16(text):
    return len(text.encode("utf-16-le")) // 2


async def eventually(condition):
    """For a condition that nothing announces."""
    deadline = time.monotonic() + PATIENCE
    while not condition():
        assert time.monotonic() < deadline, "it never happened"
        await asyncio.sleep(0.005)
