import asyncio
from dataclasses import replace

import pytest

from adapters.connections import PlatformError
from bot.events import Chat, ChatClosed
from bot.outbox import ChatGoneError, NotSentError
from bot.replies import notice, say
from tests.fakes.platform import ADMIN, CLASSMATE, LEARNER, eventually
from tests.fakes.serving import serving
from tests.fakes.tutors import ScriptedTutor, echo


def chat_at(place):
    return Chat("discord", str(place.id), is_private=False, server="77")


async def test_a_mention_asks_for_a_check_and_a_reply_is_heard(discord):
    group = discord.group()
    tutor = ScriptedTutor()
    async with serving(tutor, discord):
        discord.say(CLASSMATE, "<@4242> from a bot", group, author={**discord_user(9), "bot": True})
        discord.say(LEARNER, "<@4242> 薬を食べた", group)
        (answer,) = await discord.wait_for(1)
        discord.say(LEARNER, "薬を飲んだ", group, reply_to=answer)
        discord.say(ADMIN, "<@4242> /drill off", group)
        await discord.wait_for(3)
    assert [(each.text, each.quotes_tutor, each.user.is_admin) for each in tutor.events] == [
        ("/check 薬を食べた", False, False),
        ("薬を飲んだ", True, False),
        ("/drill off", False, True),
    ]
    assert {each.chat for each in tutor.events} == {chat_at(group)}


def discord_user(number):
    return {"id": str(number), "username": "other", "discriminator": "0", "avatar": None}


async def test_a_mention_may_bring_a_full_width_command(discord):
    tutor = ScriptedTutor()
    async with serving(tutor, discord):
        discord.say(LEARNER, "<@4242> ／ｈｅｌｐ", discord.group())
        (event,) = await tutor.heard(1)
    assert event.text == "／ｈｅｌｐ"


async def test_a_reply_to_a_slash_commands_answer_is_readable_only_with_a_mention(discord):
    tutor = ScriptedTutor()
    async with serving(tutor, discord):
        discord.command(LEARNER, "/check 薬を食べた", discord.group())
        (answer,) = await discord.wait_for(1)
        discord.say(LEARNER, "hidden", answer.place, reply_to=answer)
        discord.say(LEARNER, "<@4242> 薬を飲んだ", answer.place, reply_to=answer)
        _, rewrite = await tutor.heard(2)
    assert (rewrite.text, rewrite.quoted_buttons) == ("薬を飲んだ", ("pressed:1",))
    assert [each.mentions_tutor for each in tutor.events] == [False, True]


async def test_the_menu_reads_a_forwarded_message(discord):
    tutor = ScriptedTutor()
    async with serving(tutor, discord):
        discord.check_message(LEARNER, discord.forward(CLASSMATE, "傘を着た", discord.group()))
        (event,) = await tutor.heard(1)
    assert (event.text, event.quoted) == ("/check", "傘を着た")


@pytest.mark.parametrize(
    ("fields", "can_post"),
    [
        ({}, True),
        ({"app_permissions": "1024"}, False),
        ({"authorizing_integration_owners": {"1": "1"}}, False),
    ],
)
async def test_the_tutor_knows_where_it_may_speak_first(discord, fields, can_post):
    tutor = ScriptedTutor()
    async with serving(tutor, discord):
        discord.command(ADMIN, "/drill now", discord.group(), **fields)
        await discord.wait_for(1)
    assert tutor.events[0].chat.can_post is can_post


async def test_a_talk_between_other_people_is_not_private(discord):
    tutor = ScriptedTutor()
    async with serving(tutor, discord):
        discord.command(LEARNER, "/check 薬", context=2)
        await discord.wait_for(1)
    assert (tutor.events[0].chat.is_private, tutor.events[0].chat.can_post) == (False, False)


async def test_interactions_are_acknowledged_while_the_tutor_is_busy(discord):
    async def slow(event):
        await discord.until(lambda: not discord.unacknowledged)
        return echo(event)

    async with serving(ScriptedTutor(slow), discord):
        for number in range(10):
            discord.command(LEARNER, f"/check {number}", discord.group())
        answers = await discord.wait_for(10)
    assert [each.text for each in answers] == [f"/check {number}" for number in range(10)]


@pytest.mark.parametrize("replies", [[], [notice("only you")]])
async def test_a_command_without_a_public_answer_leaves_nothing_public(discord, replies):
    async with serving(ScriptedTutor(lambda _: replies), discord):
        interaction = discord.command(LEARNER, "/check", discord.group())
        await discord.until(lambda: discord.requests["delete"])
    assert not discord.interactions[interaction].thinking
    assert [each.only_for for each in discord.shown] == [LEARNER.id] * len(replies)


async def test_an_expired_interaction_changes_nothing(discord):
    tutor = ScriptedTutor()
    async with serving(tutor, discord):
        discord.expire(discord.command(LEARNER, "/check late"))
        discord.command(LEARNER, "/check in time")
        await discord.wait_for(1)
    assert [each.text for each in tutor.events] == ["/check in time"]


@pytest.mark.parametrize("request_kind", ["acknowledge", "edit"])
@pytest.mark.parametrize("fault", [429, 503])
async def test_a_command_is_answered_despite_a_failed_request(discord, request_kind, fault):
    discord.fail(request_kind, fault, retry_after=0.05)
    async with serving(ScriptedTutor(), discord):
        discord.command(LEARNER, "/check 薬")
        (answer,) = await discord.wait_for(1)
    assert answer.text == "/check 薬"


@pytest.fixture
def quick_reconnects(monkeypatch):
    monkeypatch.setattr("discord.backoff.ExponentialBackoff.delay", lambda _: 0.01)


@pytest.mark.parametrize("failed_attempts", [0, 3])
async def test_a_dropped_gateway_resumes_with_nothing_missed(discord, failed_attempts, quick_reconnects):
    async with serving(ScriptedTutor(), discord):
        discord.say(LEARNER, "before")
        await discord.wait_for(1)
        discord.gateway.refusals = failed_attempts
        await discord.gateway.drop()
        discord.say(LEARNER, "meanwhile")
        await discord.wait_for(2)
    assert [each.text for each in discord.shown] == ["before", "meanwhile"]
    assert (discord.gateway.resumes, len(discord.gateway.sessions)) == (1, 1)


async def test_a_gateway_that_cannot_be_resumed_is_opened_afresh(discord):
    async with serving(ScriptedTutor(), discord):
        await discord.gateway.drop(4010)
        await discord.until(lambda: len(discord.gateway.sessions) == 2)
        discord.say(LEARNER, "again")
        (answer,) = await discord.wait_for(1)
    assert answer.text == "again"


async def test_a_gateway_that_is_down_at_the_start_is_an_outage(discord, caplog, quick_reconnects):
    discord.gateway.refusals = 1
    async with serving(ScriptedTutor(), discord):
        discord.say(LEARNER, "go")
        await discord.wait_for(1)
    assert "gateway cannot be reached" in caplog.text
    assert "Unexpected" not in caplog.text


async def test_the_bot_shards_when_discord_requires_it(discord, monkeypatch):
    monkeypatch.setattr("discord.Client.before_identify_hook", lambda *_, **__: asyncio.sleep(0))
    discord.shards_required = 2
    async with serving(ScriptedTutor(), discord):
        await discord.until(lambda: discord.gateway.listeners == 2)
        discord.say(LEARNER, "go")
        await discord.wait_for(1)
    assert [each.shard for each in discord.gateway.sessions] == [0, 1]


async def test_a_throttled_login_waits_as_long_as_it_is_told(discord, caplog):
    discord.fail("login", "firewall", retry_after=900)
    async with serving(ScriptedTutor(), discord, wait_for=[]):
        await eventually(lambda: caplog.text)
    assert "Discord cannot be reached (status 429). Trying again in 900 s." in caplog.text


async def test_a_hidden_channel_is_not_gone_unless_the_bot_has_left_its_server(discord):
    discord.hide(discord.group())
    tutor, here = ScriptedTutor(), chat_at(discord.group())
    async with serving(tutor, discord):
        outbox = tutor.outboxes["discord"]
        await eventually(outbox._client.is_ready)
        with pytest.raises(NotSentError):
            await outbox.post(here, say("drill"), "key")
        with pytest.raises(ChatGoneError):
            await outbox.post(replace(here, server="88"), say("drill"), "key")


async def test_a_token_reset_while_serving_is_one_clear_line(discord):
    with pytest.raises(PlatformError, match="rejected DISCORD_BOT_TOKEN"):
        async with serving(ScriptedTutor(), discord) as gave_up:
            await discord.gateway.drop(4004)
            await asyncio.wait_for(gave_up.wait(), 60)


async def test_a_post_whose_receipt_is_lost_appears_once(discord, short_timeouts):
    discord.fail("send", "lose")
    tutor = ScriptedTutor()
    async with serving(tutor, discord):
        await tutor.outboxes["discord"].post(chat_at(discord.group()), say("drill"), "key")
    async with serving(tutor, discord):
        await tutor.outboxes["discord"].post(chat_at(discord.group()), say("drill"), "key")
    assert len(discord.shown) == 1
    assert discord.requests["send"] >= 3


async def test_a_deleted_channel_is_closed(discord):
    tutor = ScriptedTutor()
    async with serving(tutor, discord):
        discord.delete_channel(discord.group(), announce=True)
        discord.deliver("THREAD_DELETE", {"id": "5", "guild_id": "77", "parent_id": "6", "type": 11})
        channel, thread = await tutor.heard(2)
        with pytest.raises(ChatGoneError):
            await tutor.outboxes["discord"].post(chat_at(discord.group()), say("drill"), "key")
    assert (channel, thread.chat.id) == (ChatClosed(chat_at(discord.group())), "5")


async def test_two_instances_on_one_token_answer_once_and_warn(discord, caplog):
    tutor = ScriptedTutor()
    async with serving(tutor, discord), serving(tutor, discord):
        await discord.until(lambda: discord.gateway.listeners == 2)
        discord.say(LEARNER, "message")
        discord.command(LEARNER, "/check command")
        await discord.until(lambda: discord.requests["acknowledge"] == 2)
    assert sorted(each.text for each in discord.shown) == ["/check command", "message"]
    assert "Another program is answering" in caplog.text
