import pytest

from bot.services import open_services
from bot.tutor import Tutor
from tests.bot.chatting import GROUP, MEDICINE, Person


@pytest.mark.parametrize(
    ("typed", "shown"),
    [
        ("/level n3", "Level: N3"),
        ("/level ４", "Level: N4"),
        ("/level JLPT N2", "Level: N2"),
        ("/readings OFF", "Readings: off"),
        ("/sensitivity　high", "Sensitivity: high"),
        ("/style written", "Style: written"),
        ("/coach yes", "Coach: on"),
    ],
)
async def test_a_setting_is_confirmed_and_survives_a_restart(home, typed, shown):
    async with open_services(home) as services:
        assert f"✓ {shown}" in await Person(Tutor(services)).send(typed)
    async with open_services(home) as services:
        assert shown in await Person(Tutor(services)).send("/settings")
        assert shown not in await Person(Tutor(services), "ben").send("/settings")


async def test_an_unknown_value_lists_the_choices_and_changes_nothing(tutor):
    answer = await Person(tutor).send("/sensitivity extreme")
    assert "low, normal, high" in answer
    assert "Sensitivity: normal" in answer


async def test_buttons_change_only_their_owners_settings(tutor):
    aki, ben = Person(tutor, chat=GROUP), Person(tutor, "ben", GROUP)
    await aki.send("/settings")
    await aki.tap("Level")
    assert "someone else's" in await ben.press(aki.action("N1"))
    assert "Level: N4" in await aki.tap("N4")


async def test_sensitivity_and_style_reach_the_checker(tutor, services, monkeypatch):
    aki, asked, check = Person(tutor), [], services.checker.check
    monkeypatch.setattr(
        services.checker, "check", lambda text, given: asked.append(given) or check(text, given)
    )
    await aki.send("/sensitivity low")
    await aki.send("/style everyday")
    await aki.send(MEDICINE)
    assert [(given.sensitivity, given.style) for given in asked] == [("low", "everyday")]


async def test_a_style_that_the_operator_removed_falls_back_to_all(tutor, services):
    aki = Person(tutor)
    await aki.send("/start")
    await services.database.execute("UPDATE learners SET style = 'gone'")
    assert "Style: all" in await aki.send("/settings")
    assert "薬を飲む" in await aki.send(MEDICINE)


async def test_silenced_pairs_can_be_flagged_again(tutor):
    aki = Person(tutor)
    await aki.send(MEDICINE)
    await aki.tap("Mine is fine")
    await aki.send("/settings")
    await aki.tap("Flag those again")
    await aki.send(MEDICINE)
    assert aki.marked
