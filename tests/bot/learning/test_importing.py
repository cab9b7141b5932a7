from bot.learning.confusions import commonest_errors, learnt, remove
from bot.learning.importing import Skip, learn_from
from tests.bot.chatting import MEDICINE, MEDICINE_FIXED, Person, stored_bytes

ROWS = [
    (2, MEDICINE, MEDICINE_FIXED),
    (3, MEDICINE, MEDICINE_FIXED),
    (4, "山で写真を作りました。", "山で写真を撮りました。"),
    (5, "本を読む。", "本を読む。"),
    (6, "本を読む。", " "),
    (7, "I eat medicine.", "I take medicine."),
    (8, "本を読む。", "本を読んだ。"),
    (9, "駅で先生に会った。", "冷蔵庫の牛乳を飲んだ。"),
    (10, "冷蔵庫を食べた。", "冷蔵庫を泳いだ。"),
    (11, "あ" * 2001, "本"),
    (12, "窓を割った。", "窓を開けた。"),
]


async def test_the_summary_accounts_for_every_row(services, home):
    summary = await learn_from(services, ROWS)
    assert summary.learnt == {("薬を食べる", "薬を飲む"): 2, ("写真を作る", "写真を撮る"): 1}
    assert (summary.rows, summary.added, summary.already_known) == (11, 3, 0)
    assert summary.skipped == {
        Skip.UNCHANGED: [5],
        Skip.INCOMPLETE: [6],
        Skip.NOT_JAPANESE: [7],
        Skip.NO_PAIR: [8],
        Skip.REWRITTEN: [9],
        Skip.UNATTESTED: [10],
        Skip.TOO_LONG: [11],
        Skip.ESTABLISHED: [12],
    }
    assert "毎朝".encode() not in stored_bytes(home)


async def test_a_second_import_counts_only_new_rows(services):
    await learn_from(services, ROWS)
    once = await learnt(services)
    again = await learn_from(services, reversed(ROWS))
    assert (again.added, again.already_known) == (0, 3)
    assert await learnt(services) == once
    assert (await learn_from(services, [*ROWS, (13, "薬を食べない。", "薬を飲まない。")])).added == 1


async def test_the_commonest_errors_count_each_learner_once(tutor, services):
    await learn_from(services, ROWS)
    aki = Person(tutor)
    for _ in range(3):
        await aki.send(MEDICINE)
        await aki.tap("薬を飲む")
    errors = await commonest_errors(services)
    assert [(error.written, error.meant, error.learners, error.taught) for error in errors] == [
        ("薬を食べる", ("薬を飲む",), 1, 2),
        ("写真を作る", ("写真を撮る",), 0, 1),
    ]


async def test_remove_takes_only_what_is_named(services):
    await learn_from(services, ROWS)
    assert await remove(services, "薬を食べる", "薬を買う") == []
    assert [gone.meant for gone in await remove(services, "薬 を 食べる")] == ["薬を飲む"]
    assert [left.written for left in await learnt(services)] == ["写真を作る"]
