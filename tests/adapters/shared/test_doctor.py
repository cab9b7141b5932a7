import pytest

from adapters.connections import connections
from adapters.serve import diagnose
from tests.fakes.serving import environ_for


async def problems(fake, **overrides):
    found = await diagnose(connections(environ_for(fake, **overrides)))
    assert found
    assert fake.token not in repr(found)
    return {each.subject: f"{each.finding}. {each.remedy}" for each in found if not each.ok}


async def test_a_sound_bot_has_no_problem_and_is_left_undisturbed(fake):
    assert await problems(fake) == {}
    assert not fake.connected
    assert not fake.menu


@pytest.mark.parametrize("token", ["1:wrong", "my token\n here"])
async def test_a_wrong_token_is_named_with_where_to_get_one(fake, token):
    (problem,) = (await problems(fake, **{f"{fake.name.upper()}_BOT_TOKEN": token})).values()
    assert f"{fake.name.upper()}_BOT_TOKEN" in problem
    assert "BotFather" in problem or "Developer Portal" in problem


async def test_an_outage_is_not_blamed_on_the_token(fake):
    fake.fail("login", 503)
    assert "cannot be reached" in (await problems(fake))[fake.name.title()]


async def test_telegrams_settings(telegram):
    telegram.privacy_mode, telegram.webhook = False, "set"
    found = await problems(telegram)
    assert "/setprivacy" in found["Telegram privacy mode"]
    assert "Telegram webhook" in found


async def test_discords_settings(discord):
    discord.server_permissions = 1 << 10
    discord.application = {"interactions_endpoint_url": "set"}
    found = await problems(discord)
    assert "may not send messages" in found["Discord server Classroom"]
    assert "client_id=4242" in found["Discord server Classroom"]
    assert "Endpoint URL" in found["Discord interactions"]


def test_only_platforms_with_a_token_are_served():
    (connection,) = connections({"TELEGRAM_BOT_TOKEN": " ", "DISCORD_BOT_TOKEN": " secret\n"})
    assert (connection.platform, connection.token, connection.paced) == ("discord", "secret", True)
    assert "secret" not in repr(connection)
