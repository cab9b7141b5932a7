"""Writing practice: a pair is given, and the learner's own sentence with it is checked."""

from collections.abc import Sequence

from bot.events import Message
from bot.features import Command, Feature, Request
from bot.replies import Reply
from bot.writing import daily, practice


async def _take_sentence(request: Request, message: Message) -> Sequence[Reply] | None:
    if message.upload:
        return None
    return await daily.take_sentence(request, message) or await practice.take_sentence(request, message)


FEATURE = Feature(
    "Writing",
    (Command("write", "Write a sentence with a pair that is due or new", practice.write, private_only=True),),
    {practice.NEXT_BUTTON: practice.write, practice.SKIP_BUTTON: practice.skip},
    on_text=_take_sentence,
)
