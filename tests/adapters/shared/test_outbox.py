import asyncio

import pytest

from bot.events import Chat
from bot.outbox import ChatGoneError, NotSentError
from bot.replies import Button, Reply, say, text
from tests.fakes.platform import LEARNER
from tests.fakes.serving import serving
from tests.fakes.tutors import ScriptedTutor


def post(tutor, fake, number=1):
    chat = Chat(fake.name, str(fake.group(number).id), is_private=False)
    return tutor.outboxes[fake.name].post(chat, say("drill"), "today")


async def test_a_posts_buttons_work_after_a_restart(fake):
    tutor = ScriptedTutor()
    async with serving(tutor, fake):
        chat = Chat(fake.name, str(fake.group().id), is_private=False)
        await tutor.outboxes[fake.name].post(chat, Reply(text("?"), ((Button("A", "drill:7:0"),),)), "key")
    async with serving(tutor, fake):
        fake.tap(LEARNER, fake.shown[0], fake.shown[0].button("A"))
        (tap,) = await tutor.heard(1)
    assert (tap.action, tap.chat.id) == ("drill:7:0", chat.id)


async def test_posts_keep_within_the_limits_and_behind_a_live_reply(fake):
    fake.rate_limits = True
    tutor = ScriptedTutor()
    async with serving(tutor, fake):
        posts = asyncio.gather(*(post(tutor, fake, number) for number in range(70)))
        fake.say(LEARNER, "live")
        await posts
    assert len({each.place for each in fake.shown}) == len(fake.shown) == 71
    assert fake.shown[-1].text == "drill"
    # A stalled machine can bunch a few requests; unpaced, at least twenty are refused.
    assert fake.throttled < 10


@pytest.mark.parametrize(("mishap", "error"), [("shut_out", ChatGoneError), ("mute", NotSentError)])
async def test_a_refused_post_says_whether_the_chat_is_gone(fake, mishap, error):
    getattr(fake, mishap)(fake.private(LEARNER))
    tutor = ScriptedTutor()
    async with serving(tutor, fake):
        with pytest.raises(error):
            await tutor.outboxes[fake.name].post(Chat(fake.name, str(LEARNER.id)), say("reminder"), "today")
    assert fake.requests["send"] == 1


async def test_a_throttled_post_waits_and_arrives_once(fake):
    fake.fail("send", 429)
    tutor = ScriptedTutor()
    async with serving(tutor, fake):
        await post(tutor, fake)
    assert (len(fake.shown), fake.requests["send"]) == (1, 2)


async def test_at_a_stop_each_post_is_either_sent_or_handed_back(fake):
    fake.rate_limits = True
    tutor = ScriptedTutor()
    async with serving(tutor, fake):
        posts = asyncio.gather(*(post(tutor, fake, number) for number in range(500)), return_exceptions=True)
        tutor.posts_in_hand = posts
        await fake.wait_for(1)
    outcomes = await posts
    assert outcomes.count(None) == len(fake.shown) < 500
    assert {type(each) for each in outcomes if each} == {NotSentError}
