"""Who may use the tutor, and how much."""

from collections import OrderedDict
from dataclasses import dataclass
from datetime import datetime
from enum import Enum, auto

from bot.events import Chat, User

LONGEST_MESSAGE = 2000
"""Characters."""
TOO_LONG = f"That's too long. Please send up to {LONGEST_MESSAGE:,} characters at a time."


@dataclass(frozen=True, slots=True)
class Access:
    """An id is `123` or `telegram:123`. With neither list, everyone is served."""

    users: frozenset[str] = frozenset()
    """Served anywhere."""
    chats: frozenset[str] = frozenset()
    """Groups, channels or Discord servers in which everyone is served."""
    per_minute: int | None = 60
    """Messages and taps from one user; None for no limit."""

    def admits(self, user: User | None, chat: Chat) -> bool:
        if not self.users and not self.chats:
            return True
        return (
            _is_listed(self.chats, chat.platform, chat.id)
            or _is_listed(self.chats, chat.platform, chat.server)
            or (user is not None and _is_listed(self.users, user.platform, user.id))
        )


UNLIMITED = Access(per_minute=None)


def _is_listed(listed: frozenset[str], platform: str, name: str | None) -> bool:
    return name is not None and (name in listed or f"{platform}:{name}" in listed)


class Pace(Enum):
    FINE = auto()
    TOO_FAST = auto()
    ALREADY_TOLD = auto()


class RateLimiter:
    """A token bucket for each user active in the last minute."""

    def __init__(self, per_minute: int) -> None:
        self._per_minute = per_minute
        self._buckets: OrderedDict[tuple[str, str], tuple[float, float, Pace]] = OrderedDict()

    def pace(self, user: User, moment: datetime) -> Pace:
        now = moment.timestamp()
        while self._buckets and now - next(iter(self._buckets.values()))[0] >= 60:
            self._buckets.popitem(last=False)
        key = (user.platform, user.id)
        then, tokens, pace = self._buckets.pop(key, (now, self._per_minute, Pace.FINE))
        tokens = min(self._per_minute, tokens + max(0, now - then) * self._per_minute / 60)
        if tokens >= 1:
            tokens, pace = tokens - 1, Pace.FINE
        else:
            pace = Pace.TOO_FAST if pace is Pace.FINE else Pace.ALREADY_TOLD
        self._buckets[key] = (now, tokens, pace)
        return pace
