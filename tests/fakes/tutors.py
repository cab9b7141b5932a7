"""A tutor that says what a test tells it to, for testing the adapters alone."""

import asyncio
import inspect

from bot.events import Message, Tap
from bot.features import Command
from bot.replies import Button, Placement, Reply, text
from tests.fakes.platform import PATIENCE


def echo(event):
    """Repeats a message above a button, and answers a tap by showing its action."""
    if isinstance(event, Message):
        return [Reply(text(event.text or "(no text)"), ((Button("Press", "pressed:1"),),))]
    if isinstance(event, Tap):
        return [Reply(text(f"tapped {event.action}"), placement=Placement.EDIT)]
    return []


class ScriptedTutor:
    commands = (
        Command("check", "Check a sentence", None, argument="TEXT"),
        Command("drill", "Set up the drill", None, argument="WHEN", needs_admin=True),
        Command("export", "Send your cards. " * 10, None, private_only=True),
    )

    def __init__(self, script=echo):
        self.script = script
        self.events = []
        self.outboxes = {}
        self.posts_in_hand = None
        self._heard = asyncio.Event()

    async def handle(self, event):
        self.events.append(event)
        self._heard.set()
        replies = self.script(event)
        return await replies if inspect.isawaitable(replies) else replies

    async def run_background(self, outboxes):
        self.outboxes = outboxes
        try:
            await asyncio.Event().wait()
        finally:
            if self.posts_in_hand:
                await self.posts_in_hand

    async def heard(self, number):
        async with asyncio.timeout(PATIENCE):
            while len(self.events) < number:
                self._heard.clear()
                await self._heard.wait()
        return self.events
