"""A draft together with what the checker makes of it for one learner."""

import asyncio
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from typing import TypeVar

from bot.checking.findings import Finding, Fix, Preferences, Sensitivity
from bot.conversation.actions import expired
from bot.features import RefusalError, Request
from bot.learning.shared import kept_in
from bot.retention import BUTTON_LIFE
from corpus_db.learner.drafts import Draft, Offer, draft_by_id, save_offers
from corpus_db.learner.lessons import Choice, choices_bearing_on

FIXES_SHOWN = 3

# Handing over to a thread costs more than checking one sentence.
_LONGEST_ON_THE_LOOP = 80

_Result = TypeVar("_Result")


@dataclass(frozen=True, slots=True)
class Checked:
    draft: Draft
    findings: list[Finding]
    preferences: Preferences

    @property
    def doubtful(self) -> list[int]:
        """Indexes into `findings`. The conversation is about the first."""
        return [
            index
            for index, finding in enumerate(self.findings)
            if finding.flagged and finding.collocation not in self.preferences.silenced
        ]

    def finding(self, index: int) -> Finding:
        if index >= len(self.findings):
            raise expired()
        return self.findings[index]

    def first_offers(self) -> list[Offer]:
        """The best fixes for the first doubtful pair, then "Mine is fine"."""
        if not self.doubtful:
            return []
        finding = self.findings[self.doubtful[0]]
        keep = Offer(Choice(finding.collocation, None, finding.phrase))
        return [*(offer_of(finding, fix) for fix in finding.fixes[:FIXES_SHOWN]), keep]


def offer_of(finding: Finding, fix: Fix) -> Offer:
    return Offer(Choice(finding.collocation, fix.collocation, finding.phrase, fix.phrase), tuple(fix.edits))


def with_offers(draft: Draft, offers: Iterable[Offer]) -> Draft:
    return replace(draft, offers={**draft.offers, **{offer.key: offer for offer in offers}})


async def remember_offers(request: Request, draft: Draft, offers: Iterable[Offer]) -> None:
    offered = with_offers(draft, offers)
    if len(offered.offers) > len(draft.offers):
        await save_offers(request.services.database, offered)


async def without_stalling(text: str, work: Callable[[], _Result]) -> _Result:
    return work() if len(text) <= _LONGEST_ON_THE_LOOP else await asyncio.to_thread(work)


async def check(request: Request, draft: Draft) -> Checked:
    services, learner = request.services, request.learner

    async def check_with(preferences: Preferences) -> Checked:
        findings = await without_stalling(draft.text, lambda: services.checker.check(draft.text, preferences))
        return Checked(draft, findings, preferences)

    general = Preferences(Sensitivity(learner.sensitivity), request.style, draft.settled)
    checked = await check_with(general)
    # Only the choices about these words are read, so a long history costs a message nothing.
    pairs = {finding.collocation for finding in checked.findings}
    if not pairs or not (own := await choices_bearing_on(services.database, learner.id, pairs)):
        return checked
    silenced = draft.settled | kept_in(own)
    return await check_with(replace(general, silenced=silenced, lessons=services.lessons.taught_by(own)))


def is_live(request: Request, draft: Draft) -> bool:
    return request.services.clock.now() - draft.sent_at < BUTTON_LIFE


def may_use(request: Request, draft: Draft) -> bool:
    if draft.is_anonymous:
        # Its writer taps under their real name, so it is open to the chat, and nothing is learnt.
        return draft.chat_id == request.chat.id
    return draft.learner_id == request.learner.id


async def open_draft(request: Request, draft_id: int) -> Draft:
    draft = await draft_by_id(request.services.database, draft_id)
    if draft is None or not is_live(request, draft):
        raise expired()
    if not may_use(request, draft):
        raise RefusalError("These buttons are for the person who asked. Send /check with your own sentence.")
    return draft


async def open_checked(request: Request, draft_id: int) -> Checked:
    return await check(request, await open_draft(request, draft_id))
