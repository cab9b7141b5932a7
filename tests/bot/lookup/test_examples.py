import pytest

from bot.lookup.actions import fits, pack_pair, unpack_pair
from bot.replies import Emphasis, Placement
from corpus_db.japanese.datatypes import Collocation, Pattern


async def test_an_example_has_its_pair_in_bold_a_reading_a_translation_and_a_credit(learner):
    await learner.send("/lookup 薬")
    shown = await learner.tap("薬を飲む")
    assert shown.split("\n\n")[1].splitlines() == [
        "姉は夜、薬を飲みます。",
        "あねは よる、くすりを のみます。",
        "My sister takes her medicine at night. (Tatoeba #1)",
    ]
    assert [run.text for run in learner.screen.text if run.emphasis is Emphasis.BOLD][1:3] == [
        "薬",
        "飲みます",
    ]
    assert learner.screen.placement is Placement.NEW


async def test_next_goes_through_them_all_in_one_message(learner):
    shown = await learner.send("/lookup 薬を飲む")
    while "Next" in learner.labels:
        shown += await learner.tap("Next")
        assert learner.screen.placement is Placement.EDIT
    assert all(shown.count(f"#{number})") == 1 for number in range(1, 6))
    assert "Page 3 of 3" in shown


async def test_readings_can_be_switched_off(learner):
    await learner.send("/readings off")
    assert "くすり" not in await learner.send("/lookup 薬を飲む")


async def test_the_level_chooses_the_examples(learner):
    easy = await learner.send("/lookup 薬を飲む")
    await learner.send("/level N3")
    assert await learner.send("/lookup 薬を飲む") != easy


@pytest.mark.parametrize(
    "action",
    [
        "eg:",
        "eg:99:薬:飲む",
        "eg:0:visit my site:飲む",
        "eg:0:…:…",
        "egpage:-1:0:薬:飲む",
        "egpage:50:0:薬:飲む",
        "egpage:²:0:薬:飲む",
        "word:",
        "word:visit my site",
        "wordback:' OR 1 --",
        "partners:0:0:7:薬",
        "partners:0:0:0:visit my site",
        "partners:0",
    ],
)
async def test_a_forged_button_gets_only_a_notice(learner, caplog, action):
    answer = await learner.press(action)
    assert learner.screen is None
    assert "no longer works" in answer or "no examples" in answer
    assert not caplog.records


def test_the_longest_pairs_fit_a_button_and_come_back(usage):
    pairs = sorted((pair for pair, _ in usage.collocations(5)), key=lambda p: -len(p.first + p.second))[:20]
    actions = [pack_pair("a-long-prefix-of-bytes", pair) for pair in pairs]
    assert any("…" in action for action in actions)
    assert all(map(fits, actions))
    assert [unpack_pair(action.partition(":")[2], usage) for action in actions] == pairs
    assert fits(pack_pair("eg", Collocation("あ" * 99, Pattern.WO, "い" * 99)))
