"""A draft together with what the checker makes of it for one learner."""

import asyncio
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property

from bot.checking.findings import Finding, Fix, Preferences, Report, Sensitivity, WrittenPair
from bot.conversation.actions import expired
from bot.features import RefusalError, Request
from bot.learning.alignment import lesson_of
from bot.retention import BUTTON_LIFE
from bot.shared_lessons import kept_in
from corpus_db.japanese.keys import Kind, Lesson
from corpus_db.learner.drafts import Draft, Offer, draft_by_id, save_offers
from corpus_db.learner.lessons import lessons_bearing_on


@dataclass(frozen=True)
class Checked:
    draft: Draft
    report: Report
    preferences: Preferences

    @cached_property
    def findings(self) -> list[Finding]:
        """Collocations first. The conversation is about the first finding."""
        silenced = self.preferences.silenced | self.draft.settled
        unsettled = (finding for finding in self.report.findings if finding.key not in silenced)
        return sorted(unsettled, key=lambda finding: finding.kind is not Kind.COLLOCATION)

    def pair(self, index: int) -> WrittenPair:
        if index >= len(self.report.pairs):
            raise expired()
        return self.report.pairs[index]

    def finding_on(self, pair: WrittenPair) -> Finding | None:
        return next((finding for finding in self.findings if finding.pair == pair), None)

    def first_offers(self) -> list[Offer]:
        """The fixes for the first finding, then "Mine is fine"."""
        if not self.findings:
            return []
        finding = self.findings[0]
        return [
            *(offer_of(finding, fix) for fix in finding.fixes),
            Offer(Lesson(finding.key, None, finding.phrase)),
        ]


def offer_of(finding: Finding, fix: Fix) -> Offer:
    return Offer(lesson_of(finding, fix), fix.edits)


def with_offers(draft: Draft, offers: Iterable[Offer]) -> Draft:
    return replace(draft, offers={**draft.offers, **{offer.key: offer for offer in offers}})


async def remember_offers(request: Request, draft: Draft, offers: Iterable[Offer]) -> Draft:
    offered = with_offers(draft, offers)
    if len(offered.offers) > len(draft.offers):
        await save_offers(request.services.database, offered)
    return offered


async def check(request: Request, draft: Draft) -> Checked:
    services, learner = request.services, request.learner
    kinds = frozenset(Kind if learner.grammar else [Kind.COLLOCATION])
    preferences = Preferences(Sensitivity(learner.sensitivity), request.style, kinds=kinds)
    report = await asyncio.to_thread(services.checker.check, draft.text, preferences)
    # Only the choices about these words are read, so a long history costs a message nothing.
    keys = {*(pair.collocation for pair in report.pairs), *(finding.key for finding in report.findings)}
    own = await lessons_bearing_on(services.database, learner.id, keys) if keys else []
    # A lesson that only repeats the best fix changes nothing.
    known = {Lesson(finding.key, fix.key) for finding in report.findings for fix in finding.fixes[:1]}
    lessons = await asyncio.to_thread(services.lessons.taught_by, own) if own else ()
    if not known.issuperset(lessons):
        preferences = replace(preferences, lessons=lessons)
        report = await asyncio.to_thread(services.checker.check, draft.text, preferences)
    return Checked(draft, report, replace(preferences, silenced=draft.settled | kept_in(own)))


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
