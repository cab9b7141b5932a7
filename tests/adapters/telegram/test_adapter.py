import asyncio

import pytest

from adapters.connections import PlatformError
from bot.events import Chat, ChatClosed, ChatMoved
from bot.outbox import ChatGoneError, ChatMovedError, MaybeSentError, NotSentError
from bot.replies import say
from tests.fakes.platform import ADMIN, CLASSMATE, LEARNER
from tests.fakes.serving import serving
from tests.fakes.tutors import ScriptedTutor, echo


def chat_at(place):
    return Chat("telegram", str(place.id), place.is_private, str(place.thread) if place.thread else None)


async def test_only_what_is_meant_for_the_tutor_reaches_it(telegram):
    tutor = ScriptedTutor()
    async with serving(tutor, telegram):
        telegram.say(LEARNER, "/check@OtherBot 薬", telegram.group())
        unseen = telegram.say(LEARNER, "talk", telegram.group())
        telegram.deliver(edited_message=unseen.wire | {"text": "/check edited"})
        telegram.deliver(message={"message_id": 1, "text": "no chat and no date"})
        telegram.say(LEARNER, "", sticker=None, pinned_message=unseen.wire)
        telegram.say(LEARNER, "/check@shikkuribot薬を食べた", telegram.group())
        await telegram.wait_for(1)
    assert [each.text for each in tutor.events] == ["/check 薬を食べた"]


async def test_a_caption_is_checked_and_a_selection_is_quoted(telegram):
    tutor = ScriptedTutor()
    async with serving(tutor, telegram):
        telegram.say(LEARNER, "", caption="写真を作った")
        talk = telegram.say(CLASSMATE, "一。二。", telegram.group())
        telegram.say(LEARNER, "/check", talk.place, reply_to=talk, quote={"text": "二。", "position": 2})
        photo, selection = await tutor.heard(2)
    assert (photo.text, selection.quoted) == ("写真を作った", "二。")


async def test_an_answer_stays_in_its_topic_and_quotes_the_question(telegram):
    topic = telegram.group(thread=9)
    tutor = ScriptedTutor()
    async with serving(tutor, telegram):
        question = telegram.command(LEARNER, "/check 薬", topic)
        (answer,) = await telegram.wait_for(1)
        telegram.tap(LEARNER, answer, answer.button("Press"))
        telegram.say(LEARNER, "/check", telegram.group(), message_thread_id=5)
        await telegram.wait_for(3)
        await tutor.outboxes["telegram"].post(chat_at(topic), say("drill"), "key")
    assert [each.chat.thread for each in tutor.events] == ["9", "9", None]
    assert tutor.events[0].quoted is None
    assert (answer.place, answer.wire["answers"], telegram.shown[-1].place) == (topic, question.id, topic)


async def test_masks_are_anonymous_and_admins_are_looked_up_only_when_needed(telegram):
    group = telegram.group()
    tutor = ScriptedTutor()
    async with serving(tutor, telegram):
        telegram.say(LEARNER, "/drill off", group, sender_chat={"id": group.id, "type": "supergroup"})
        telegram.say(LEARNER, "/drill off", group, sender_chat={"id": -5, "type": "channel"})
        telegram.say(LEARNER, "/check 薬", group)
        telegram.say(LEARNER, "/drill off")
        await telegram.wait_for(4)
    users = [
        (each.user.is_anonymous, each.user.is_admin) for each in tutor.events if not each.chat.is_private
    ]
    assert users == [(True, True), (True, False), (False, False)]
    assert telegram.requests["getChatMember"] == 0


async def test_an_old_tap_on_an_inaccessible_message_gets_a_new_message(telegram):
    async with serving(ScriptedTutor(), telegram):
        telegram.say(LEARNER, "go")
        (answer,) = await telegram.wait_for(1)
        telegram.expire(telegram.tap(LEARNER, answer, "old:1", inaccessible=True))
        _, new = await telegram.wait_for(2)
    assert (new.text, new.edited) == ("tapped old:1", False)


@pytest.mark.parametrize("announce", [True, False])
async def test_the_tutor_follows_a_group_that_becomes_a_supergroup(telegram, announce):
    old, new = telegram.group(1), telegram.group(2)
    tutor = ScriptedTutor()
    async with serving(tutor, telegram):
        telegram.say(LEARNER, "/check 薬", old)
        telegram.migrate(old, new, announce=announce)
        (answer,) = await telegram.wait_for(1)
        with pytest.raises(ChatMovedError) as moved:
            await tutor.outboxes["telegram"].post(chat_at(old), say("drill"), "key")
    assert (answer.place, moved.value.new_id) == (new, str(new.id))
    assert tutor.events[1:] == [ChatMoved(chat_at(old), str(new.id))] * (3 if announce else 1)


async def test_a_deleted_topic_closes_that_topic_only(telegram):
    topic = telegram.group(thread=9)
    telegram.delete_topic(topic)
    tutor = ScriptedTutor()
    async with serving(tutor, telegram):
        telegram.command(LEARNER, "/check 薬", topic)
        _, closed = await tutor.heard(2)
        with pytest.raises(ChatGoneError):
            await tutor.outboxes["telegram"].post(chat_at(topic), say("drill"), "key")
    assert closed == ChatClosed(chat_at(topic))


@pytest.mark.parametrize("fault", ["lose", 502])
async def test_a_post_in_doubt_is_not_repeated(telegram, fault, short_timeouts):
    telegram.fail("send", fault)
    tutor = ScriptedTutor()
    async with serving(tutor, telegram):
        with pytest.raises(MaybeSentError):
            await tutor.outboxes["telegram"].post(chat_at(telegram.group()), say("drill"), "key")
    assert telegram.requests["send"] == 1


async def test_serving_goes_on_after_an_outage_in_which_posts_are_certainly_unsent(telegram):
    tutor = ScriptedTutor()
    async with serving(tutor, telegram):
        await telegram.stop()
        await asyncio.sleep(0.05)
        with pytest.raises(NotSentError):
            await tutor.outboxes["telegram"].post(chat_at(telegram.group()), say("drill"), "key")
        telegram.say(LEARNER, "meanwhile")
        telegram.fail("poll", 429)
        await telegram.start()
        (answer,) = await telegram.wait_for(1)
    assert answer.text == "meanwhile"


async def test_an_update_is_confirmed_only_after_it_is_handled(telegram):
    async def slow(event):
        await asyncio.sleep(0.2)
        waiting.append(len(telegram.pending))
        return echo(event)

    waiting = []
    tutor = ScriptedTutor(slow)
    async with serving(tutor, telegram):
        telegram.say(LEARNER, "precious")
        await tutor.heard(1)
    assert (waiting, telegram.pending) == ([1], [])


async def test_update_ids_may_start_again_lower(telegram):
    async with serving(ScriptedTutor(), telegram):
        message = telegram.say(LEARNER, "before").wire
        await telegram.until(lambda: not telegram.pending)
        telegram.deliver(update_id=3, message=message | {"text": "after"})
        await telegram.wait_for(2)
    assert [each.text for each in telegram.shown] == ["before", "after"]


async def test_a_second_instance_gives_way_to_the_first(telegram, monkeypatch, caplog):
    first = ScriptedTutor()
    async with serving(first, telegram):
        monkeypatch.setattr("adapters.telegram.adapter.monotonic", lambda: 10**9)
        with pytest.raises(PlatformError, match="Another program is receiving"):
            async with serving(ScriptedTutor(), telegram) as gave_up:
                await asyncio.wait_for(gave_up.wait(), 60)
        telegram.say(LEARNER, "go")
        await first.heard(1)
    assert "Another program is receiving" in caplog.text


async def test_polling_past_a_slow_update_confirms_only_those_before_it(telegram):
    async def script(event):
        if event.text == "slow":
            await release.wait()
        return echo(event)

    release, tutor = asyncio.Event(), ScriptedTutor(script)
    async with serving(tutor, telegram):
        telegram.say(CLASSMATE, "before")
        telegram.say(LEARNER, "slow")
        await telegram.until(lambda: len(telegram.pending) == 1)
        telegram.say(CLASSMATE, "after")
        await telegram.wait_for(2)
        waiting = [update["message"]["text"] for update in telegram.pending]
        release.set()
    assert (waiting, telegram.pending) == (["slow", "after"], [])


@pytest.mark.parametrize("typed", ["／ｄｒｉｌｌ　ｏｆｆ", "/drill毎日21時", "/ Drill off"])
async def test_an_admin_is_recognised_however_the_command_is_typed(telegram, typed):
    telegram.privacy_mode = False
    tutor = ScriptedTutor()
    async with serving(tutor, telegram):
        telegram.say(ADMIN, typed, telegram.group())
        (event,) = await tutor.heard(1)
    assert event.user.is_admin
