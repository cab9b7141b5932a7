"""What the adapters tell the tutor."""

from collections.abc import Awaitable, Callable
from dataclasses import dataclass, field


@dataclass(frozen=True, slots=True)
class User:
    platform: str
    id: str
    name: str = ""
    is_admin: bool = False
    """May manage the chat that the event came from."""
    is_anonymous: bool = False
    """Posts under an identity that several people share, so is never scored or learnt from."""
    admin_check_failed: bool = False
    """The platform did not say whether they are an admin."""


@dataclass(frozen=True, slots=True)
class Chat:
    platform: str
    id: str
    is_private: bool = True
    thread: str | None = None
    """A Telegram topic."""
    server: str | None = None
    """A Discord guild."""
    can_post: bool = True
    """False where the bot may answer but not speak first."""
    has_buttons: bool = True
    shows_pictures: bool = True


class UploadError(Exception):
    """The platform did not hand over the file. The message is for the log, and holds no address."""


@dataclass(frozen=True, slots=True)
class Upload:
    """A file sent to the tutor. Pictures, sound and video do not count."""

    filename: str
    """As its sender named it, so never to be used as a path."""
    size: int
    read: Callable[[], Awaitable[bytes]] = field(compare=False, repr=False)
    """Downloads at most `size` bytes into memory, or raises `UploadError`."""


@dataclass(frozen=True, slots=True)
class Message:
    """Text for the tutor. A command arrives as `/name arguments`; a sticker or photo as empty text."""

    id: str
    """Unique on its platform, and the same when the platform delivers it again."""
    user: User
    chat: Chat
    text: str
    quoted: str | None = None
    """The text of the message that this one replies to."""
    quotes_tutor: bool = False
    quoted_buttons: tuple[str, ...] = ()
    """The actions of the buttons under the quoted message."""
    upload: Upload | None = None
    """Only in a private chat. Its caption is the `text`."""
    mentions_tutor: bool = False
    """A reply in a group that also calls the tutor by name, and so expects an answer whatever it says."""


@dataclass(frozen=True, slots=True)
class Tap:
    id: str
    user: User
    chat: Chat
    action: str


@dataclass(frozen=True, slots=True)
class ChatClosed:
    """The bot was removed or blocked, or the chat was deleted."""

    chat: Chat


@dataclass(frozen=True, slots=True)
class ChatMoved:
    chat: Chat
    new_id: str


Event = Message | Tap | ChatClosed | ChatMoved
