"""What only a real platform brings, with the real tutor behind it."""

from datetime import timedelta

from tests.fakes.platform import ADMIN, LEARNER, eventually
from tests.scenarios.stages import PlatformStage
from tests.scenarios.test_among_others import next_post, set_daily_drill
from tests.scenarios.test_one_learner import MISTAKE


async def test_an_essay_sent_as_a_file_is_checked(platform_stage, fake):
    await platform_stage.answer_to(lambda: fake.upload(LEARNER, "作文.txt", MISTAKE.encode("cp932")))
    assert any("薬を飲む" in each.labels for each in fake.shown)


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
