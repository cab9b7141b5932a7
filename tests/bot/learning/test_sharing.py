import pytest

from bot.access import UNLIMITED
from bot.learning.confusions import Reach, learnt, remove
from bot.learning.importing import learn_from
from bot.services import open_services
from bot.training.cases import Case
from bot.training.simulation import simulate
from bot.tutor import Tutor
from corpus_db.japanese.keys import Lesson
from corpus_db.learner.learners import find_or_add_learner
from tests.bot.chatting import MEDICINE, Person

# Odd, but not an error that the checker knows.
# Labelled fine, so that no retraining can have it flagged before it is taught.
MISSED, MENDED = "ピアノを流します。", "ピアノを弾きます。"


@pytest.fixture
def tutor(services):
    return Tutor(services, UNLIMITED)


async def pick_from_the_wider_list(tutor, name):
    person = Person(tutor, name)
    await person.send(MISSED)
    await person.tap("Alternatives")
    while "ピアノを弾く" not in person.labels:
        await person.tap("Next")
    await person.tap("ピアノを弾く")
    return person


async def rewrite(tutor, name, written=MISSED, corrected=MENDED):
    person = Person(tutor, name)
    await person.send(written)
    assert "✓" in await person.reply(corrected)
    return person


def doubt_of_medicine(services):
    return max((finding.doubt for finding in services.checker.check(MEDICINE).findings), default=0)


async def first_fix(tutor, text=MISSED, name="newcomer"):
    person = Person(tutor, name)
    await person.send(text)
    return person.labels[0] if person.marked else None


async def test_a_choice_counts_for_its_maker_at_once_and_for_all_after_three(tutor):
    await pick_from_the_wider_list(tutor, "aki")
    assert await first_fix(tutor, name="aki") == "ピアノを弾く"
    await rewrite(tutor, "ben")
    assert await first_fix(tutor) is None
    await pick_from_the_wider_list(tutor, "cho")
    assert await first_fix(tutor) == "ピアノを弾く"


async def test_what_was_learnt_survives_a_restart_and_agreement_is_configurable(home):
    async with open_services(home) as services:
        for name in ("aki", "ben"):
            await rewrite(Tutor(services), name)
    async with open_services(home) as services:
        assert await first_fix(Tutor(services), name="aki") == "ピアノを弾く"
        assert await first_fix(Tutor(services)) is None
    async with open_services(home, agreement=2) as services:
        assert await first_fix(Tutor(services)) == "ピアノを弾く"


@pytest.mark.parametrize("taps", [["Undo"], ["/forget", "Erase everything"]])
async def test_undo_and_forget_take_the_vote_back(tutor, taps):
    *_, last = [await rewrite(tutor, name) for name in ("aki", "ben", "cho")]
    assert await first_fix(tutor) == "ピアノを弾く"
    for each in taps:
        await (last.send(each) if each.startswith("/") else last.tap(each))
    assert await first_fix(tutor) is None
    assert await first_fix(tutor, name="cho") is None


async def test_a_fix_that_the_corpus_lacks_teaches_nobody(services):
    written, meant = (services.checker.check(text).pairs[0] for text in (MISSED, "ピアノを煮る。"))
    lesson = Lesson(written.collocation, meant.collocation, written.phrase, meant.phrase)
    for name in ("aki", "ben", "cho"):
        learner = await find_or_add_learner(services.database, "test", name)
        await services.lessons.record(learner.id, None, lesson)
    await services.lessons.refresh()
    assert [confusion.reach for confusion in await learnt(services)] == [Reach.UNATTESTED]
    assert "煮る" not in services.checker.collocations.confusable("流す")


async def test_a_change_of_meaning_does_not_get_good_japanese_flagged(tutor, services):
    for name in ("aki", "ben", "cho"):
        await rewrite(tutor, name, "窓を割りました。", "窓を開けました。")
    assert await first_fix(tutor, "窓を割りました。") is None
    assert await first_fix(tutor, "窓を割りました。", "aki") is None
    assert [confusion.reach for confusion in await learnt(services)] == [Reach.ESTABLISHED]


async def test_mine_is_fine_silences_for_one_and_is_evidence_after_three(tutor, services):
    doubt = doubt_of_medicine(services)
    for name in ("aki", "ben", "cho"):
        person = Person(tutor, name)
        await person.send(MEDICINE)
        assert doubt_of_medicine(services) == doubt
        await person.tap("Mine is fine")
        assert await first_fix(tutor, "薬を食べない。", name) is None
    assert doubt_of_medicine(services) < doubt
    await person.tap("Undo")
    assert person.marked
    await person.send(MEDICINE)
    assert doubt_of_medicine(services) == doubt


async def test_one_account_tapping_a_thousand_times_changes_nothing_for_others(tutor, services):
    other = Person(tutor, "other")
    before = [await other.send(text) for text in (MISSED, MEDICINE)]
    spammer = await pick_from_the_wider_list(tutor, "spammer")
    await spammer.send(MEDICINE)
    await spammer.tap("Mine is fine")
    for _ in range(100):
        await spammer.send(MISSED)
        fix = spammer.action("ピアノを弾く")
        for _ in range(10):
            await spammer.press(fix)
    assert [await other.send(text) for text in (MISSED, MEDICINE)] == before
    assert sorted((each.learners, each.chosen) for each in await learnt(services)) == [(1, 1), (1, 101)]


async def test_a_running_server_picks_up_what_the_command_line_changes(tutor, home):
    assert await first_fix(tutor) is None
    async with open_services(home) as command_line:
        await learn_from(command_line, [(1, MISSED, MENDED)])
        assert await first_fix(tutor) == "ピアノを弾く"
        await remove(command_line, "ピアノを流す")
    assert await first_fix(tutor) is None


@pytest.mark.parametrize(("learners", "flagged"), [(2, 0), (3, 1)])
async def test_simulated_learners_help_with_the_held_out_half_once_enough_agree(home, learners, flagged):
    cases = [
        Case("essay", f"ピアノを流{ending}", (4, 6), (f"ピアノを弾{right}",))
        for ending, right in (("します。", "きます。"), ("した。", "いた。"))
    ]
    outcome = await simulate(home.reference, cases, ["本を読む。"], learners, seed=0)
    assert (outcome.before.held_out, outcome.after.held_out) == ((1, 0, 0), (1, flagged, flagged))
