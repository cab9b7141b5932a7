"""Natives slip too, so a count or two must not make a learner's error look like Japanese."""

from asyncio import to_thread

from bot.checking.findings import Fix, Preferences
from bot.features import Request
from bot.lookup.wording import seen
from bot.replies import Text, bold, text
from corpus_db.japanese.datatypes import Collocation


async def better_than(request: Request, pair: Collocation, phrase: str) -> Fix | None:
    """The checker's best fix, if it would flag this pair and natives use the fix."""
    report = await to_thread(request.services.checker.check, phrase, Preferences(style=request.style))
    fixes = (fix for finding in report.findings if finding.key == pair for fix in finding.fixes[:1])
    return next((fix for fix in fixes if fix.pair and fix.count), None)


def doubt(better: Fix) -> Text:
    return text("It looks unusual. Did you mean ", bold(better.phrase), f" ({seen(better.count)})?")
