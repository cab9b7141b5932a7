import asyncio
from datetime import timedelta

import pytest

from bot.replies import plain
from corpus_db.japanese.datatypes import Collocation, Pattern
from corpus_db.learner.cards import add_card
from corpus_db.learner.learners import erase_learner, find_or_add_learner
from tests.bot.chatting import Person, rows_in
from tests.bot.drills.drilling import admin, last_items, member, wrong


async def test_daily_confirms_the_next_run_until_turned_off(tutor):
    sensei = admin(tutor)
    confirmed = await sensei.send("/drill daily 21時 Tokyo N4 3")
    assert "3 questions, level N4, every day at 21:00 (Asia/Tokyo)" in confirmed
    assert "Mon 1 Apr at 21:00, in 12 h" in confirmed
    assert await member(tutor, "aki").send("/drill status") == confirmed
    assert "is off" in await sensei.send("/drill off")
    assert "no daily drill" in await sensei.send("/drill status")
    assert await sensei.send("/drill daily") == confirmed


@pytest.mark.parametrize("command", ["daily 9am Tokyo", "9am Tokyo", "off", "now"])
async def test_only_admins_run_a_groups_drill(tutor, services, command):
    assert "admins" in await member(tutor, "aki").send(f"/drill {command}")
    assert await rows_in(services, "schedules") + await rows_in(services, "drill_rounds") == 0


async def test_it_asks_the_admin_about_each_ambiguity(tutor, services):
    sensei = admin(tutor)
    await sensei.send("/drill daily 9 CST N3 2")
    assert "admin who has just asked" in await member(tutor, "aki", sensei.screen).tap("America/Chicago")
    await sensei.tap("America/Chicago")
    assert (sensei.labels, await rows_in(services, "schedules")) == (["09:00", "21:00"], 0)
    assert "2 questions, level N3, every day at 21:00 (America/Chicago)" in await sensei.tap("21:00")


async def test_it_asks_for_what_is_missing(tutor):
    sensei = admin(tutor)
    assert "what time" in await sensei.send("/drill daily")
    assert "time zone" in await sensei.tap("18:00")
    assert "18:00 (Asia/Tokyo)" in await sensei.tap("Asia/Tokyo")


async def test_no_schedule_where_the_bot_cannot_speak_first(tutor):
    assert "can't post daily" in await admin(tutor, can_post=False).send("/drill daily 9am Tokyo")


async def test_a_member_answers_once_and_privately(tutor, services):
    sensei = admin(tutor)
    post = await sensei.send("/drill now")
    [item] = await last_items(services)
    assert item.sentence in post
    assert item.translation in post
    aki = member(tutor, "aki", sensei.screen)
    result = await aki.tap(wrong(item))
    assert result.startswith("❌")
    assert item.phrase in result
    assert aki.screen is sensei.screen
    assert "first answer counts. ❌" in await aki.tap(item.right.text)
    assert (await rows_in(services, "drill_answers"), await rows_in(services, "cards")) == (1, 1)


async def test_fifty_taps_at_once_are_counted_and_revealed_by_the_next_post(tutor, services):
    sensei = admin(tutor)
    await sensei.send("/drill now")
    [item] = await last_items(services)
    members = [member(tutor, f"member{number}", sensei.screen) for number in range(50)]
    late = member(tutor, "late", sensei.screen)
    await asyncio.gather(
        *(m.tap(item.right.text if at < 30 else wrong(item)) for at, m in enumerate(members))
    )
    post = await sensei.send("/drill now")
    assert f"{plain(item.solution)}\n{item.phrase}: 30 of 50 right; 20 chose {wrong(item)}." in post
    assert "member" not in post
    assert "Too late" in await late.tap(item.right.text)
    assert await rows_in(services, "drill_answers") == 50


async def test_forged_foreign_and_anonymous_taps_score_nothing(tutor, services):
    sensei = admin(tutor)
    await sensei.send("/drill now")
    for action in (
        "drill:",
        "drill:1:0:4",
        "drill:1:9:0",
        "drill:7:0:0",
        "drill:1:0:-1",
        f"drill:{'9' * 30}:0:0",
    ):
        assert "Right" not in await sensei.press(action)
    assert "over" in await admin(tutor, "another").press("drill:1:0:0")
    assert "anonymous" in await member(tutor, "shared", is_anonymous=True).press("drill:1:0:0")
    assert await rows_in(services, "drill_answers") == 0


async def test_five_questions_fit_one_post(tutor, services):
    sensei = admin(tutor)
    await sensei.send("/drill now 5")
    assert len(await sensei.send("/drill now 5")) < 2000
    assert len(sensei.labels) == 20


async def test_the_leaderboard_has_the_weeks_scores_and_streaks(tutor, services):
    sensei = admin(tutor)
    assert "Nobody" in await sensei.send("/leaderboard")
    for day in range(9):
        services.clock.moment += timedelta(days=1)
        await sensei.send("/drill now")
        [item] = await last_items(services)
        await member(tutor, "aki", sensei.screen).tap(item.right.text)
        if day != 6:
            await member(tutor, "ben", sensei.screen).tap(wrong(item) if day == 8 else item.right.text)
    await sensei.send("/drill now")
    assert (await sensei.send("/leaderboard")).splitlines()[1:] == [
        "1. aki: 7 of 7 right · 🔥 9-day streak",
        "2. ben: 5 of 6 right · 🔥 2-day streak",
    ]


async def test_a_pair_the_group_got_wrong_comes_first_and_not_again_for_90_days(tutor, services):
    medicine = Collocation("薬", Pattern.WO, "飲む")
    aki = await find_or_add_learner(services.database, "test", "aki")
    written = medicine._replace(second="食べる")
    await add_card(services.database, aki.id, medicine, "fix:1", services.clock.now(), written, "group")
    sensei, asked = admin(tutor), []
    for wait in (0, 45, 45, 2):
        services.clock.moment += timedelta(days=wait)
        assert "aki" not in await sensei.send("/drill now")
        asked += [item.collocation == medicine for item in await last_items(services)]
    assert asked == [True, False, False, True]


async def test_nothing_repeats_even_when_the_questions_run_out(tutor, services):
    sensei, asked = admin(tutor), []
    while "every question" not in await sensei.send("/drill now N5 5"):
        services.clock.moment += timedelta(days=1)
        asked += [item.collocation for item in await last_items(services)]
    assert len(asked) == len(set(asked)) > 20


async def test_forgetting_a_learner_erases_their_private_drills(tutor, services):
    aki = Person(tutor)
    await aki.send("/drill daily 9am Tokyo")
    await aki.send("/drill now")
    await aki.tap(wrong((await last_items(services))[0]))
    await erase_learner(services.database, (await find_or_add_learner(services.database, "test", "aki")).id)
    for table in ("schedules", "drill_rounds", "drill_questions", "drill_answers", "cards", "card_sources"):
        assert await rows_in(services, table) == 0


async def test_anyone_can_hide_their_name_and_show_it_again(tutor, services):
    sensei = admin(tutor)
    for _ in range(2):
        assert "even if you post anonymously" in await sensei.send("/drill now")
        await member(tutor, "aki", sensei.screen).tap((await last_items(services))[0].right.text)
        await Person(tutor).send("/leaderboard hide")
    assert "1. Someone: 2 of 2" in await sensei.send("/leaderboard")
    assert not await services.database.rows("SELECT 1 FROM drill_answers WHERE name != ''")
    await Person(tutor).send("/leaderboard show")
    assert "1. aki: 2 of 2" in await sensei.send("/leaderboard")


@pytest.mark.parametrize(("level", "has_kana"), [("N5", True), ("N4", True), ("N2", False)])
async def test_a_group_gets_kana_at_the_easy_levels(tutor, services, level, has_kana):
    post = await admin(tutor).send(f"/drill now {level}")
    assert ((await last_items(services))[0].reading in post) == has_kana


@pytest.mark.parametrize("setting", ["on", "off"])
async def test_kana_in_private_follow_the_setting(tutor, services, setting):
    await Person(tutor).send(f"/readings {setting}")
    post = await Person(tutor).send("/drill now N3")
    assert ((await last_items(services))[0].reading in post) == (setting == "on")
