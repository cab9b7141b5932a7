"""Spaces messages within a platform's rate limits, live replies ahead of scheduled posts."""

import asyncio
from collections import OrderedDict, deque
from dataclasses import dataclass

from bot.events import Chat
from bot.outbox import NotSentError


@dataclass(frozen=True, slots=True)
class RateLimit:
    messages: int
    seconds: float


@dataclass(frozen=True, slots=True)
class Limits:
    per_second: float
    private_chat: RateLimit
    group: RateLimit


class Pacer:
    """The libraries' own limiters serve in order of arrival, so a reply would wait behind every drill."""

    def __init__(self, limits: Limits | None) -> None:
        self._limits = limits
        self._live: deque[asyncio.Future[None]] = deque()
        self._scheduled: deque[asyncio.Future[None]] = deque()
        self._next_slot: asyncio.TimerHandle | None = None
        self._posts_resume_at = 0.0
        self._refusing_posts = False
        self._recent: OrderedDict[str, deque[float]] = OrderedDict()

    async def turn(self, chat: Chat, *, live: bool) -> None:
        """Returns when one message may be sent to `chat`."""
        if self._refusing_posts and not live:
            raise NotSentError("shutting down")
        if self._limits is None:
            return
        rate = self._limits.private_chat if chat.is_private else self._limits.group
        while True:
            if (delay := self._chat_delay(chat, rate)) > 0:
                await asyncio.sleep(delay)
            await self._slot(live=live)
            # Another message may have taken the chat's allowance in the meantime.
            if self._chat_delay(chat, rate) <= 0:
                self._record(chat, rate, max(self._limits.private_chat.seconds, self._limits.group.seconds))
                return

    def hold_posts(self, seconds: float) -> None:
        self._posts_resume_at = max(self._posts_resume_at, _now() + seconds)

    def refuse_posts(self) -> None:
        """Fails the posts that are waiting and all later ones, so that their sender can keep them."""
        self._refusing_posts = True
        while waiter := _next_waiting(self._scheduled):
            waiter.set_exception(NotSentError("shutting down"))

    def _chat_delay(self, chat: Chat, rate: RateLimit) -> float:
        sent = self._recent.get(chat.id)
        return sent[0] + rate.seconds - _now() if sent and len(sent) >= rate.messages else 0.0

    def _record(self, chat: Chat, rate: RateLimit, memory: float) -> None:
        self._recent.setdefault(chat.id, deque(maxlen=rate.messages)).append(_now())
        self._recent.move_to_end(chat.id)
        while next(iter(self._recent.values()))[-1] < _now() - memory:
            self._recent.popitem(last=False)

    async def _slot(self, *, live: bool) -> None:
        waiter = asyncio.get_running_loop().create_future()
        (self._live if live else self._scheduled).append(waiter)
        if self._next_slot is None:
            self._grant_slot()
        await waiter

    def _grant_slot(self) -> None:
        assert self._limits is not None
        waiter = _next_waiting(self._live)
        if waiter is None and _now() >= self._posts_resume_at:
            waiter = _next_waiting(self._scheduled)
        if waiter is not None:
            waiter.set_result(None)
        self._next_slot = None
        if waiter is not None or self._scheduled:
            interval = 1 / self._limits.per_second
            self._next_slot = asyncio.get_running_loop().call_later(interval, self._grant_slot)


def _next_waiting(queue: deque[asyncio.Future[None]]) -> asyncio.Future[None] | None:
    while queue:
        if not (waiter := queue.popleft()).done():
            return waiter
    return None


def _now() -> float:
    return asyncio.get_running_loop().time()
