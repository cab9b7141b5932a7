"""What only a real platform brings, with the real tutor behind it."""

from datetime import timedelta

from tests.fakes.platform import ADMIN, eventually
from tests.scenarios.stages import PlatformStage
from tests.scenarios.test_among_others import next_post, set_daily_drill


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
