"""Events in, replies out."""

import asyncio
from collections.abc import Awaitable, Callable, Mapping, Sequence
from difflib import get_close_matches
from weakref import WeakValueDictionary

from bot import account, conversation, drills, lookup, review, writing
from bot.access import LONGEST_MESSAGE, TOO_LONG, Access, Pace, RateLimiter
from bot.admission import GuardedOutbox, is_admitted
from bot.events import ChatClosed, ChatMoved, Event, Message, Tap
from bot.failures import excuse, log_failure
from bot.features import Command, Feature, RefusalError, Request, StaleButtonError
from bot.help import help_feature
from bot.outbox import Outbox
from bot.replies import LONGEST_NOTICE, Reply, notice, say
from bot.services import Services
from bot.typed import command_name, split_command, tidy
from corpus_db.learner.errors import StoreError
from corpus_db.learner.handled import arrival, mark_handled
from corpus_db.learner.learners import Learner, find_or_add_learner

FEATURES = (
    conversation.FEATURE,
    lookup.FEATURE,
    drills.FEATURE,
    review.FEATURE,
    writing.FEATURE,
    account.FEATURE,
)

_RESTART_SECONDS = 30


class Tutor:
    def __init__(
        self, services: Services, access: Access | None = None, features: Sequence[Feature] = FEATURES
    ) -> None:
        self.services = services
        self._access = access or Access()
        self._limiter = RateLimiter(self._access.per_minute) if self._access.per_minute else None
        self._features = (*features, help_feature(features))
        self._commands = {command.name: command for each in self._features for command in each.commands}
        self._buttons = {name: handler for each in self._features for name, handler in each.buttons.items()}
        self._rights = {name for each in self._features for name in each.rights}
        self._chat_locks: WeakValueDictionary[tuple[str, str], asyncio.Lock] = WeakValueDictionary()

    @property
    def commands(self) -> tuple[Command, ...]:
        return tuple(self._commands.values())

    async def handle(self, event: Event) -> Sequence[Reply]:
        """Never raises. A chat's events are answered in the order of the calls; a repeat gets no reply."""
        async with self._chat_locks.setdefault((event.chat.platform, event.chat.id), asyncio.Lock()):
            try:
                if isinstance(event, ChatClosed | ChatMoved):
                    await self._announce(event)
                    return []
                return await self._answer_once(event)
            except Exception as error:
                return _tell(event, excuse(error, event.text if isinstance(event, Message) else ""))

    async def warm_up(self) -> None:
        """For a process that will run for long. Events may be handled meanwhile."""
        for feature in self._features:
            try:
                if feature.warm_up:
                    await feature.warm_up(self.services)
            except Exception as error:
                log_failure(error)

    async def run_background(self, outboxes: Mapping[str, Outbox]) -> None:
        """Runs until cancelled. A job that fails is logged and started again."""
        guarded = {
            platform: GuardedOutbox(outbox, self._access, self.services.database)
            for platform, outbox in outboxes.items()
        }
        async with asyncio.TaskGroup() as jobs:
            for feature in self._features:
                if feature.background:
                    jobs.create_task(self._keep_running(feature.background, guarded))
            await asyncio.Event().wait()

    async def _keep_running(
        self, job: Callable[[Services, Mapping[str, Outbox]], Awaitable[None]], outboxes: Mapping[str, Outbox]
    ) -> None:
        while True:
            try:
                return await job(self.services, outboxes)
            except Exception as error:
                log_failure(error)
            await self.services.clock.sleep(_RESTART_SECONDS)

    async def _announce(self, event: ChatClosed | ChatMoved) -> None:
        for feature in self._features:
            if feature.on_chat_change:
                await feature.on_chat_change(self.services, event)

    async def _answer_once(self, event: Message | Tap) -> Sequence[Reply]:
        if isinstance(event, Message) and not self._is_for_tutor(event):
            return []
        database, now = self.services.database, self.services.clock.now()
        key = f"{event.chat.platform} {event.chat.id} {event.user.id} {type(event).__name__} {event.id}"
        known = await arrival(database, key, event.user.platform, event.user.id)
        if known.was_handled:
            return []
        pace = self._limiter.pace(event.user, now) if self._limiter else Pace.FINE
        if pace is Pace.ALREADY_TOLD and isinstance(event, Message):
            return []
        if pace is not Pace.FINE:
            raise RefusalError("That's a lot at once, so I skipped it. Wait a few seconds and try again.")
        is_served = await is_admitted(self._access, database, event.user, event.chat)
        if not (is_served or (known.learner and self._is_a_right(event))):
            raise RefusalError(
                f"This tutor is private. To be let in, give its owner your id: {event.user.id}"
            )
        await self.services.lessons.catch_up(known.lessons_revision)
        try:
            if isinstance(event, Tap):
                replies = await self._tapped(event, known.learner)
            else:
                replies = await self._written(event, known.learner)
        except RefusalError as refusal:
            replies = _tell(event, str(refusal))
        # Marked last, so that an event cut short by a crash is answered when it comes again.
        try:
            await mark_handled(database, key, now)
        except StoreError as error:
            log_failure(error)
        return replies

    def _is_for_tutor(self, message: Message) -> bool:
        if message.chat.is_private:
            return True
        # In a group, a command that is not ours is probably another bot's.
        name = command_name(message.text)
        return name in self._commands if name else message.quotes_tutor

    def _is_a_right(self, event: Message | Tap) -> bool:
        name = event.action.partition(":")[0] if isinstance(event, Tap) else command_name(event.text)
        return name in self._rights

    async def _tapped(self, tap: Tap, learner: Learner | None) -> Sequence[Reply]:
        name, _, argument = tidy(tap.action).partition(":")
        if name not in self._buttons:
            raise StaleButtonError
        return await self._buttons[name](await self._request(tap, learner, argument))

    async def _written(self, message: Message, learner: Learner | None) -> Sequence[Reply]:
        typed = tidy(message.text)
        name, argument = split_command(typed) or ("", typed)
        if len(argument) > LONGEST_MESSAGE:
            raise RefusalError(TOO_LONG)
        if not name:
            return await self._answer_text(await self._request(message, learner, typed), message)
        if not (command := self._commands.get(name)):
            guess = "".join(f" Did you mean /{near}?" for near in get_close_matches(name, self._commands, 1))
            raise RefusalError(f"I don't know that command.{guess} /help lists them all.")
        if command.private_only and not message.chat.is_private:
            raise RefusalError(f"/{name} is personal, so please send it to me in a private chat.")
        return await command.handler(await self._request(message, learner, argument))

    async def _answer_text(self, request: Request, message: Message) -> Sequence[Reply]:
        for feature in self._features:
            if feature.on_text and (replies := await feature.on_text(request, message)) is not None:
                return replies
        return await conversation.answer_text(request, message)

    async def _request(self, event: Message | Tap, learner: Learner | None, argument: str) -> Request:
        database, user = self.services.database, event.user
        learner = learner or await find_or_add_learner(database, user.platform, user.id)
        if isinstance(event, Tap):
            return Request(self.services, learner, user, event.chat, event.id, argument)
        quoted = None if event.quoted is None else tidy(event.quoted)
        upload = event.upload if event.chat.is_private else None
        return Request(self.services, learner, user, event.chat, event.id, argument, quoted, upload)


def _tell(event: Event, words: str) -> Sequence[Reply]:
    if isinstance(event, Tap) and len(words) <= LONGEST_NOTICE:
        return [notice(words)]
    return [say(words)] if isinstance(event, Message | Tap) else []
