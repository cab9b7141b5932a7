"""What only a real platform brings, with the real tutor behind it."""

from datetime import timedelta

from tests.fakes.platform import ADMIN, eventually
from tests.scenarios.stages import PlatformStage
from tests.scenarios.test_among_others import next_post, set_daily_drill
from tests.scenarios.test_one_learner import MENDED, MISTAKE


async def test_a_drill_outlasts_a_spell_in_which_its_channel_is_hidden(home, discord, caplog):
    group = discord.group()
    async with PlatformStage(home, discord) as stage:
        await set_daily_drill(stage, group)
        discord.hide(group)
        stage.clock.moment += timedelta(hours=1)
        await eventually(lambda: "Missing Access" in caplog.text)
        status = await stage.send("/drill status", person=ADMIN, place=group)
        discord.reveal(group)
        assert (await next_post(stage, hours=1)).buttons
    assert "could not post it" in status.text


async def test_a_mention_in_a_reply_is_a_rewrite_or_else_a_new_sentence(home, discord):
    group = discord.group()
    async with PlatformStage(home, discord) as stage:
        answer = await stage.send(f"<@4242> {MISTAKE}", place=group)
        assert await stage.send("傘を着ました。", place=group, reply_to=answer) is None
        new = await stage.send("<@4242> 傘を着ました。", place=group, reply_to=answer)
        await stage.send(f"<@4242> {MENDED}", place=group, reply_to=answer)
        assert new.text.startswith("傘を着ました。")
        assert await stage.fixes_stored() == 1


async def test_an_admin_is_told_when_the_check_failed(home, telegram):
    telegram.fail("getChatMember", 400)
    async with PlatformStage(home, telegram) as stage:
        answer = await stage.send("/drill now", person=ADMIN, place=telegram.group())
    assert "couldn't check" in answer.text
