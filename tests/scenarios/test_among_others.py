"""Groups, other people's buttons and the daily drill, with the real tutor on Telegram and Discord."""

from datetime import timedelta

import pytest

from tests.fakes.platform import ADMIN, CLASSMATE, LEARNER, Person
from tests.scenarios.stages import PlatformStage
from tests.scenarios.test_one_learner import MENDED, MISTAKE


@pytest.fixture
def stage(platform_stage):
    return platform_stage


async def test_every_command_is_in_the_menu_and_answers(stage, fake):
    assert {"check", "lookup", "drill", "review", "export", "help"} <= set(fake.menu["private"])
    assert "export" not in fake.menu["group"]
    for where, place in (("private", None), ("group", fake.group())):
        for name in fake.menu[where]:
            assert "Sorry" not in (await stage.send(f"/{name}", place=place)).text


async def test_buttons_survive_a_restart(stage):
    answer = await stage.send(MISTAKE)
    await stage.restart()
    assert (await stage.tap(answer, "薬を飲む")).text.startswith(MENDED)


async def test_only_its_owner_can_apply_a_fix(stage, fake):
    answer = await stage.send(f"/check {MISTAKE}", place=fake.group())
    refusal = await stage.tap(answer, "薬を飲む", person=CLASSMATE)
    assert (refusal.only_for, fake.messages[answer.id]) == (CLASSMATE.id, answer)
    assert await stage.fixes_stored() == 0
    assert (await stage.tap(answer, "薬を飲む")).text.startswith(MENDED)


async def test_a_message_in_a_group_is_checked_on_request(stage, fake):
    talk = fake.say(CLASSMATE, MISTAKE, fake.group())
    answer = await stage.answer_to(lambda: fake.check_message(LEARNER, talk))
    assert (fake.shown, answer.place, answer.labels[0]) == ([answer], fake.group(), "薬を飲む")


async def test_a_redelivered_message_is_answered_once_even_after_a_restart(stage, fake):
    await stage.send(MISTAKE)
    await stage.restart()
    assert await stage.answer_to(fake.redeliver) is None


async def test_a_double_tap_is_stored_once(stage, fake):
    answer = await stage.send(MISTAKE)
    for _ in range(2):
        fake.tap(LEARNER, answer, answer.button("薬を飲む"))
    await fake.until(lambda: not fake.unacknowledged)
    await stage.restart()
    assert fake.messages[answer.id].text.startswith(MENDED)
    assert await stage.fixes_stored() == 1


async def test_old_and_forged_buttons_get_a_private_refusal(stage, fake):
    answer = await stage.send(MISTAKE)
    real = answer.button("薬を飲む")
    stage.clock.moment += timedelta(days=31)
    for data in (real, real + "x", real.replace(":", ":9"), "'; DROP TABLE drafts", "0|fix:-1:"):
        refusal = await stage.answer_to(lambda data=data: fake.tap(LEARNER, answer, data))
        assert (refusal.only_for, "no longer works" in refusal.text) == (LEARNER.id, True)
    assert await stage.fixes_stored() == 0


async def test_the_longest_message_fits_the_platform(stage, fake):
    await stage.send("*_@" * 600 + MISTAKE)
    assert "薬を飲む" in await fake.until(lambda: fake.shown[-1].labels)


async def set_daily_drill(stage, place):
    answer = await stage.send("/drill daily 13:00 UTC", person=ADMIN, place=place)
    assert "daily drill is on" in answer.text


async def next_post(stage, **later):
    before = len(stage.fake.shown)
    stage.clock.moment += timedelta(**later)
    return (await stage.fake.wait_for(before + 1))[-1]


async def test_a_groups_daily_drill(stage, fake):
    group, members = fake.group(), [Person(number, f"Member {number}") for number in range(10, 60)]
    assert "admins" in (await stage.send("/drill daily 13:00 UTC", place=group)).text
    await set_daily_drill(stage, group)
    post = await next_post(stage, hours=1)
    assert (post.place, len(post.buttons)) == (group, 4)

    await stage.answer_to(
        lambda: [fake.tap(member, post, post.buttons[member.id % 4][1]) for member in members], events=50
    )
    results = fake.shown[-50:]
    assert {result.only_for for result in results} == {member.id for member in members}
    right = sum(result.text.startswith("✅") for result in results)
    assert right in (12, 13)

    await stage.restart()
    assert f"{right} of 50 right" in (await next_post(stage, days=1)).text
    assert "Member" in (await stage.send("/leaderboard", place=group)).text
    assert sum("which word fits" in each.text for each in fake.shown) == 2


async def test_a_group_that_removed_the_bot_delays_no_other_and_is_dropped(stage, fake):
    for number in (1, 2):
        await set_daily_drill(stage, fake.group(number))
    # A Discord channel that refuses the bot while its server keeps it is only hidden.
    (fake.delete_channel if fake.name == "discord" else fake.shut_out)(fake.group(1))
    attempts = fake.requests["send"]
    assert (await next_post(stage, hours=1)).place == fake.group(2)
    await fake.until(lambda: fake.requests["send"] == attempts + 2)
    await stage.restart()
    assert (await next_post(stage, days=1)).place == fake.group(2)
    await stage.restart()
    assert fake.requests["send"] == attempts + 3


async def test_a_drill_stays_in_its_topic_and_follows_a_supergroup(home, telegram):
    topic, old, new = telegram.group(1, thread=9), telegram.group(2), telegram.group(3)
    async with PlatformStage(home, telegram) as stage:
        await set_daily_drill(stage, topic)
        await set_daily_drill(stage, old)
        telegram.migrate(old, new)
        deleted = telegram.group(1, thread=8)
        telegram.delete_topic(deleted)
        telegram.command(LEARNER, "/help", deleted)
        await telegram.until(lambda: telegram.requests["send"] == 3)
        await stage.restart()
        stage.clock.moment += timedelta(hours=1)
        assert {post.place for post in (await telegram.wait_for(4))[2:]} == {topic, new}


async def test_a_full_disk_confirms_nothing_and_loses_nothing(stage):
    database = stage.services.database
    answer = await stage.send(MISTAKE)
    await database.rows("PRAGMA query_only = ON")
    assert "not saved" in (await stage.tap(answer, "薬を飲む")).text
    await database.rows("PRAGMA query_only = OFF")
    assert await stage.fixes_stored() == 0
    assert (await stage.tap(answer, "薬を飲む")).text.startswith(MENDED)
    assert await stage.fixes_stored() == 1


async def test_a_bug_gives_the_learner_an_apology_and_the_log_a_traceback(stage, monkeypatch, caplog):
    with monkeypatch.context() as broken:
        broken.setattr(stage.services.checker, "check", lambda text, _: {}[text])
        assert "Sorry" in (await stage.send(MISTAKE)).text
    assert "Traceback" in caplog.text
    assert "薬" not in caplog.text
    assert "薬を飲む" in (await stage.send(MISTAKE)).text
