"""What the learner and the log are told when something fails."""

import logging
import re
import traceback

from bot.features import RefusalError
from corpus_db.learner.errors import StoreBusyError, StoreError, StoreUnwritableError

log = logging.getLogger(__name__)

_WORD = re.compile(r"\w{3,}")


def excuse(error: Exception, typed: str) -> str:
    if isinstance(error, RefusalError):
        return str(error)
    log_failure(error, typed)
    if isinstance(error, StoreUnwritableError):
        return "I can't save anything right now: my disk may be full. That was not saved. Please try later."
    if isinstance(error, StoreBusyError):
        return "I'm busy right now, and that was not saved. Please try again in a minute."
    return "Sorry, something went wrong on my side. Please try again."


def log_failure(error: Exception, typed: str = "") -> None:
    if isinstance(error, StoreError):
        log.error("%s", error)
    else:
        log.error("Unexpected error\n%s", _traceback(error, typed, frozenset()))


def _traceback(error: BaseException, typed: str, shown: frozenset[int]) -> str:
    """Like Python's own, but without any message that might quote a learner."""
    shown |= {id(error)}
    causes = (
        error.exceptions if isinstance(error, BaseExceptionGroup) else [error.__cause__ or error.__context__]
    )
    earlier = [_traceback(cause, typed, shown) for cause in causes if cause and id(cause) not in shown]
    message = "(withheld)" if _may_quote(str(error), typed) else str(error)
    frames = "".join(traceback.format_tb(error.__traceback__))
    own = f"Traceback (most recent call last):\n{frames}{type(error).__name__}: {message}"
    return "\n\nwhich led to:\n\n".join([*earlier, own])


def _may_quote(message: str, typed: str) -> bool:
    has_escapes = "\\" in message
    shares_a_word = not set(_WORD.findall(message.lower())).isdisjoint(_WORD.findall(typed.lower()))
    return not message.isascii() or has_escapes or shares_a_word
