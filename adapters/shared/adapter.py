"""What `serve` needs of a platform."""

from typing import Protocol

from adapters.shared.sending import Sender


class OutageError(Exception):
    """A failure that should pass by itself. The message is a sentence for the log."""

    def __init__(self, message: str, wait: float = 0.0) -> None:
        super().__init__(message)
        self.wait = wait


class Adapter(Protocol):
    @property
    def sender(self) -> Sender: ...

    async def listen(self) -> None:
        """Takes in events until cancelled. After an `OutageError` it is called again.

        Replies can still be sent once it has been cancelled.
        """

    async def close(self) -> None: ...
