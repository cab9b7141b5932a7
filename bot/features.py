"""How a feature declares its commands and buttons. Help and both command menus come from here."""

from collections.abc import Awaitable, Callable, Mapping, Sequence
from dataclasses import dataclass, field

from bot.events import Chat, ChatClosed, ChatMoved, Message, Upload, User
from bot.outbox import Outbox
from bot.replies import Reply
from bot.services import Services
from corpus_db.learner.learners import Learner


@dataclass(frozen=True, slots=True)
class Request:
    services: Services
    learner: Learner
    user: User
    chat: Chat
    event_id: str
    argument: str
    """What follows the command's name, or a button's `name:`."""
    quoted: str | None = None
    upload: Upload | None = None
    """The file that the text was the caption of. Only in a private chat."""

    @property
    def style(self) -> str:
        """The learner's style, unless the operator has since removed it."""
        return self.learner.style if self.learner.style in self.services.usage.styles else "all"


Handler = Callable[[Request], Awaitable[Sequence[Reply]]]


class RefusalError(Exception):
    """A request that cannot be met. Its message is shown to the learner."""


class StaleButtonError(RefusalError):
    def __init__(self, advice: str = "") -> None:
        super().__init__(f"That button no longer works. {advice}".rstrip())


def is_number(field: str) -> bool:
    """Whether a button's field, which may have been forged, is a number that the store can hold."""
    return field.isascii() and field.isdigit() and len(field) <= 18


def numbers_in(argument: str, count: int, advice: str = "") -> list[int]:
    fields = argument.split(":")
    if len(fields) != count or not all(map(is_number, fields)):
        raise StaleButtonError(advice)
    return [int(field) for field in fields]


@dataclass(frozen=True, slots=True)
class Command:
    name: str
    summary: str
    handler: Handler
    argument: str = ""
    """What may follow the name, as help shows it; empty if nothing."""
    private_only: bool = False
    needs_admin: bool = False
    """Its handler reads `User.is_admin`, which costs an adapter a request to find out."""


@dataclass(frozen=True, slots=True)
class Feature:
    title: str
    commands: tuple[Command, ...] = ()
    buttons: Mapping[str, Handler] = field(default_factory=dict)
    on_text: Callable[[Request, Message], Awaitable[Sequence[Reply] | None]] | None = None
    """Is offered each message that is not a command, before the conversation. None declines it."""
    on_chat_change: Callable[[Services, ChatClosed | ChatMoved], Awaitable[None]] | None = None
    background: Callable[[Services, Mapping[str, Outbox]], Awaitable[None]] | None = None
    """Runs until cancelled, given each platform's outbox."""
    warm_up: Callable[[Services], Awaitable[None]] | None = None
    """Loads what the first request would otherwise wait for."""
    rights: frozenset[str] = frozenset()
    """Its commands and buttons that a learner keeps after the operator has shut them out."""
