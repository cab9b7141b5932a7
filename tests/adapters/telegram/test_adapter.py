import asyncio
import shutil

import pytest

from adapters.connections import PlatformError
from bot.events import Chat, ChatClosed, ChatMoved
from bot.outbox import ChatGoneError, ChatMovedError, MaybeSentError, NotSentError
from bot.replies import say
from tests.fakes.platform import ADMIN, CLASSMATE, LEARNER, eventually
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


async def test_update_ids_may_start_again_lower(telegram):
    async with serving(ScriptedTutor(), telegram):
        message = telegram.say(LEARNER, "before").wire
        await telegram.until(lambda: not telegram.pending)
        telegram.deliver(update_id=3, message=message | {"text": "after"})
        await telegram.wait_for(2)
    assert [each.text for each in telegram.shown] == ["before", "after"]


async def test_a_conflict_as_in_an_overlapping_deploy_is_waited_out(telegram, caplog):
    telegram.fail("poll", 409)
    async with serving(ScriptedTutor(), telegram):
        telegram.say(LEARNER, "go")
        await telegram.wait_for(1)
    assert "Another program is receiving" in caplog.text


async def test_a_token_revoked_while_serving_is_one_clear_line(telegram):
    with pytest.raises(PlatformError, match="rejected TELEGRAM_BOT_TOKEN"):
        async with serving(ScriptedTutor(), telegram) as gave_up:
            telegram.token = "4242:the-new-token"
            telegram.deliver(edited_message={})
            await asyncio.wait_for(gave_up.wait(), 60)


async def test_a_missing_page_is_an_outage_and_not_a_wrong_token(telegram, caplog):
    telegram.fail("poll", 404)
    async with serving(ScriptedTutor(), telegram):
        telegram.say(LEARNER, "go")
        await telegram.wait_for(1)
    assert "cannot be reached" in caplog.text


async def test_a_failed_admin_check_is_not_a_no(telegram):
    telegram.fail("getChatMember", 400)
    tutor = ScriptedTutor()
    async with serving(tutor, telegram):
        for person in (ADMIN, ADMIN, LEARNER):
            telegram.command(person, "/drill off", telegram.group())
        await telegram.wait_for(3)
    checks = [(each.user.is_admin, each.user.admin_check_failed) for each in tutor.events]
    assert checks == [(False, True), (True, False), (False, False)]


def stuck_until(release):
    async def script(event):
        if event.text == "slow":
            await release.wait()
        return echo(event)

    return ScriptedTutor(script)


async def test_a_stuck_update_holds_up_no_other_however_many_follow(telegram, tmp_path):
    release = asyncio.Event()
    async with serving(stuck_until(release), telegram, folder=tmp_path):
        telegram.say(LEARNER, "slow")
        for _ in range(150):
            telegram.say(CLASSMATE, "quick")
        await telegram.wait_for(150)
        telegram.say(CLASSMATE, "quick")
        await telegram.wait_for(151)
        release.set()
        await eventually(lambda: not list(tmp_path.iterdir()))
    assert [each.text for each in telegram.shown] == ["quick"] * 151 + ["slow"]
    assert (telegram.polls_cut_short, telegram.pending) == (0, [])


async def test_an_update_confirmed_before_a_crash_is_answered_after_it(telegram, tmp_path, monkeypatch):
    monkeypatch.setattr("adapters.serve.SHUTDOWN_SECONDS", 0.01)
    folder, after_crash = tmp_path / "running", tmp_path / "crashed"
    folder.mkdir()
    async with serving(stuck_until(asyncio.Event()), telegram, folder=folder):
        telegram.say(LEARNER, "slow")
        await telegram.until(lambda: not telegram.pending)
        shutil.copytree(folder, after_crash)
    # A stop that runs out of time leaves the same behind.
    for left in (after_crash, folder):
        assert [path.stat().st_mode & 0o777 for path in left.iterdir()] == [0o600]
        tutor = ScriptedTutor()
        async with serving(tutor, telegram, folder=left):
            pass
        assert ([each.text for each in tutor.events], list(left.iterdir())) == (["slow"], [])


async def test_an_update_that_cannot_be_written_down_is_not_confirmed(telegram, tmp_path, caplog):
    release = asyncio.Event()
    async with serving(stuck_until(release), telegram, folder=tmp_path / "absent"):
        telegram.say(LEARNER, "slow")
        await eventually(lambda: "cannot be written" in caplog.text)
        await asyncio.sleep(0.05)
        assert len(telegram.pending) == 1
        release.set()
        await telegram.until(lambda: not telegram.pending)


async def test_what_a_crash_left_outlasts_a_start_that_fails(telegram, tmp_path):
    left = tmp_path / "telegram-4242.json"
    left.write_text('[{"update_id": 1}]')
    with pytest.raises(PlatformError):
        async with serving(ScriptedTutor(), telegram, folder=tmp_path, TELEGRAM_BOT_TOKEN="4242:old"):
            pass
    assert left.exists()


async def test_a_damaged_file_of_updates_does_not_stop_the_bot(telegram, tmp_path, caplog):
    (tmp_path / "telegram-4242.json").write_text("[{")
    async with serving(ScriptedTutor(), telegram, folder=tmp_path):
        telegram.say(LEARNER, "go")
        await telegram.wait_for(1)
    assert "cannot be read" in caplog.text


@pytest.mark.parametrize("typed", ["／ｄｒｉｌｌ　ｏｆｆ", "/drill毎日21時", "/ Drill off"])
async def test_an_admin_is_recognised_however_the_command_is_typed(telegram, typed):
    telegram.privacy_mode = False
    tutor = ScriptedTutor()
    async with serving(tutor, telegram):
        telegram.say(ADMIN, typed, telegram.group())
        (event,) = await tutor.heard(1)
    assert event.user.is_admin
