"""Pacing and retrying, for live replies and for the tutor's outbox."""

import asyncio
from abc import ABC, abstractmethod
from collections.abc import Awaitable, Callable
from contextlib import AbstractAsyncContextManager
from functools import partial
from typing import ClassVar, TypeVar

from adapters.shared.pacing import Limits, Pacer
from bot.events import Chat
from bot.outbox import MaybeSentError, NotSentError
from bot.replies import Reply

Result = TypeVar("Result")

RETRY_DELAYS = (0.25, 1.0, 3.0, 8.0, 20.0, 30.0, 60.0)
_LONGEST_THROTTLE = 300.0


class RejectedError(NotSentError):
    """The platform refused the request, and would refuse it again now."""


class ThrottledError(NotSentError):
    def __init__(self, seconds: float) -> None:
        super().__init__(f"rate limited for {seconds:g} s")
        self.seconds = seconds


class Sender(ABC):
    """A platform's way out. It is the tutor's `Outbox`."""

    drops_repeats: ClassVar[bool]
    """Whether the platform ignores a second message with the same key."""

    def __init__(self, limits: Limits | None) -> None:
        self._pacer = Pacer(limits)

    @abstractmethod
    def pages(self, reply: Reply) -> list[Reply]: ...

    @abstractmethod
    async def send(self, chat: Chat, page: Reply, key: str) -> None:
        """One attempt at one message, through the library."""

    @abstractmethod
    def attempt(self) -> AbstractAsyncContextManager[None]:
        """Surrounds each attempt, and turns the library's errors into those of `bot.outbox`."""

    async def live(self, request: Callable[[], Awaitable[Result]], chat: Chat | None = None) -> Result:
        """Makes a request that someone is waiting for, paced if it counts against `chat`.

        When in doubt it tries again: an answer shown twice is better than none.
        """
        return await self._persist(request, chat, live=True)

    async def post(self, chat: Chat, reply: Reply, key: str) -> None:
        for number, page in enumerate(self.pages(reply)):
            try:
                await self._persist(partial(self.send, chat, page, f"{key}/{number}"), chat, live=False)
            except NotSentError as error:
                if number:
                    raise MaybeSentError("only the start of a long post arrived") from error
                raise

    def refuse_posts(self) -> None:
        self._pacer.refuse_posts()

    async def _persist(
        self, request: Callable[[], Awaitable[Result]], chat: Chat | None, *, live: bool
    ) -> Result:
        delays = iter(RETRY_DELAYS)
        doubt: MaybeSentError | None = None
        while True:
            try:
                if chat is not None:
                    await self._pacer.turn(chat, live=live)
                async with self.attempt():
                    return await request()
            except MaybeSentError as error:
                doubt = error
                delay = next(delays, None)
                if delay is None or not (live or self.drops_repeats):
                    raise
            except NotSentError as error:
                delay = next(delays, None)
                if isinstance(error, ThrottledError) and delay is not None:
                    # The limit may be the bot's or only this chat's, so other posts pause just briefly.
                    self._pacer.hold_posts(min(error.seconds, 1.0))
                    delay = error.seconds if error.seconds <= _LONGEST_THROTTLE else None
                elif isinstance(error, RejectedError) or not live:
                    delay = None  # Whoever scheduled a post decides when to try it again.
                if delay is None:
                    raise (doubt or error) from None
            await asyncio.sleep(delay)
