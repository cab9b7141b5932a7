"""Carries events to the tutor and replies back: chats side by side, each chat in order."""

import asyncio
import logging
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from itertools import count
from weakref import WeakValueDictionary

from adapters.shared.admission import Admission
from adapters.shared.sending import RejectedError
from bot.events import Chat, ChatClosed, ChatMoved, Event
from bot.outbox import ChatGoneError, ChatMovedError, MaybeSentError, NotSentError
from bot.replies import Reply
from bot.tutor import Tutor

log = logging.getLogger(__name__)

# Checks run in threads, which compete with the event loop for Python's lock: a few at a time keep it turning.
_EVENTS_AT_ONCE = 4


class Exchange:
    """One event and the way to answer it. As it stands, it suits an event that needs no answer."""

    def __init__(self, event: Event) -> None:
        self.event = event

    async def prepare(self) -> Event | None:
        """The event as the tutor should see it, or None to drop it."""
        return self.event

    async def acknowledge(self, replies: Sequence[Reply]) -> Sequence[Reply]:
        """Does what cannot wait for the chat's earlier replies, and returns the replies left to show."""
        return replies

    async def show(self, chat: Chat, reply: Reply) -> None:
        """Raises the errors of `bot.outbox`."""


@dataclass
class _Lane:
    """Two queues, so that a rate-limited reply never keeps the chat's next tap from being counted."""

    handling: asyncio.Lock = field(default_factory=asyncio.Lock)
    showing: asyncio.Lock = field(default_factory=asyncio.Lock)


class Dispatcher:
    def __init__(self, tutor: Tutor) -> None:
        self._tutor = tutor
        self._admission = Admission(_EVENTS_AT_ONCE)
        self._arrivals = count()
        self._lanes: WeakValueDictionary[tuple[str, str], _Lane] = WeakValueDictionary()
        self._in_hand: dict[asyncio.Task[None], str] = {}

    def submit(self, exchange: Exchange) -> asyncio.Event:
        """Returns an event that is set once the tutor has stored whatever this changes."""
        chat = exchange.event.chat
        lane = self._lanes.setdefault((chat.platform, chat.id), _Lane())
        handled = asyncio.Event()
        task = asyncio.create_task(self._carry(exchange, lane, handled))
        self._in_hand[task] = chat.platform
        task.add_done_callback(self._in_hand.pop)
        return handled

    async def wait_for_room(self, platform: str, largest_backlog: int) -> None:
        while len(tasks := [task for task, on in self._in_hand.items() if on == platform]) > largest_backlog:
            await asyncio.wait(tasks, return_when=asyncio.FIRST_COMPLETED)

    async def finish(self, seconds: float) -> None:
        """Waits for the work in hand, and gives up what is left after `seconds`."""
        with suppress(TimeoutError):
            async with asyncio.timeout(seconds):
                while self._in_hand:
                    await asyncio.wait(self._in_hand)
        if self._in_hand:
            log.warning("Stopping with %d replies unsent.", len(self._in_hand))
            for task in self._in_hand:
                task.cancel()
            await asyncio.wait(self._in_hand)

    async def _carry(self, exchange: Exchange, lane: _Lane, handled: asyncio.Event) -> None:
        chat = exchange.event.chat
        arrival = next(self._arrivals)
        async with lane.handling:
            replies = await self._ask_tutor(exchange, arrival)
        handled.set()
        if replies is None:
            return
        acknowledging = asyncio.create_task(exchange.acknowledge(replies))
        try:
            async with lane.showing:
                for reply in await acknowledging:
                    chat = await self._show(exchange, chat, reply)
        except ChatGoneError:
            self.submit(Exchange(ChatClosed(chat)))
        except (NotSentError, MaybeSentError) as error:
            log.warning("A reply on %s could not be delivered: %s", chat.platform, error)
        except Exception:
            log.exception("A reply on %s failed.", chat.platform)
        finally:
            acknowledging.cancel()

    async def _ask_tutor(self, exchange: Exchange, arrival: int) -> Sequence[Reply] | None:
        try:
            if (event := await exchange.prepare()) is None:
                return None
            async with self._admission.place(arrival):
                return await self._tutor.handle(event)
        except Exception:
            log.exception("An event on %s could not be handled.", exchange.event.chat.platform)
            return ()

    async def _show(self, exchange: Exchange, chat: Chat, reply: Reply) -> Chat:
        try:
            await exchange.show(chat, reply)
        except ChatMovedError as moved:
            self.submit(Exchange(ChatMoved(chat, moved.new_id)))
            chat = replace(chat, id=moved.new_id)
            await exchange.show(chat, reply)
        except RejectedError:
            # A group may allow text and forbid pictures.
            if not (reply.attachment and reply.attachment.is_picture):
                raise
            await exchange.show(chat, replace(reply, attachment=None))
        return chat
