"""The buttons under a checked text. Every action is `name:draft:…`.

MORE, WHY and USES go on with the index of a pair, and RULE with that of a finding.
"""

from collections.abc import Iterable
from enum import StrEnum

from bot.conversation.wording import short
from bot.features import StaleButtonError, is_number, numbers_in
from bot.replies import Button
from corpus_db.learner.drafts import Draft, Offer

ASK, ESSAY = "ask", "essay"
"""Their drafts are a question and a whole file, which nobody is correcting."""
_ADVICE = "Please send the sentence again."


class CheckAction(StrEnum):
    FIX = "fix"
    KEEP = "keep"
    UNDO = "undo"
    REVEAL = "reveal"
    MORE = "more"
    PAIRS = "pairs"
    WHY = "why"
    USES = "uses"
    RULE = "rule"


def button(label: str, action: CheckAction, draft: Draft, *fields: int | str) -> Button:
    return Button(short(label), ":".join(map(str, (action, draft.id, *fields))))


def offer_button(draft: Draft, offer: Offer) -> Button:
    if offer.lesson.meant:
        return button(offer.lesson.meant_phrase, CheckAction.FIX, draft, offer.key)
    return button("Mine is fine", CheckAction.KEEP, draft, offer.key)


def undo_buttons(draft: Draft) -> list[Button]:
    return [button("Undo", CheckAction.UNDO, draft, draft.root_id)] if draft.root_id else []


def back_button(draft: Draft) -> Button:
    return button("Back", CheckAction.REVEAL, draft)


def expired() -> StaleButtonError:
    return StaleButtonError(_ADVICE)


def numbers(argument: str, count: int) -> list[int]:
    return numbers_in(argument, count, _ADVICE)


def draft_behind(actions: Iterable[str]) -> int | None:
    """The draft that a message with these buttons shows."""
    for action in actions:
        name, draft_id, *_ = f"{action}:".split(":")
        if name in tuple(CheckAction) and is_number(draft_id):
            return int(draft_id)
    return None
