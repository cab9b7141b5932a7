"""One learner with the real tutor, on the terminal, Telegram and Discord alike."""

import io
import re
import zipfile

MISTAKE = "私は毎朝薬を食べました。"
MENDED = "私は毎朝薬を飲みました。"


async def accept_fix(stage):
    return await stage.tap(await stage.send(MISTAKE), "薬を飲む")


async def test_the_first_exchange(stage):
    answer = await stage.send(MISTAKE)
    assert answer.text.startswith(MISTAKE)
    assert answer.bold[:2] == ["薬", "食べました"]
    assert answer.labels[0] == "薬を飲む"
    assert {"More", "Examples", "Mine is fine"} <= set(answer.labels)
    assert re.search(r"seen [0-9,]+ times", answer.text)
    assert "Tatoeba" in answer.text

    mended = await stage.tap(answer, "薬を飲む")
    assert mended.text.startswith(MENDED)
    assert mended.id == answer.id
    assert await stage.fixes_stored() == 1


async def test_undo_takes_it_all_back(stage):
    undone = await stage.tap(await accept_fix(stage), "Undo")
    assert undone.text.startswith(MISTAKE)
    assert await stage.fixes_stored() == 0
    assert "no cards" in (await stage.send("/review")).text


async def test_two_fixes_in_one_text_compose(stage):
    first = await stage.tap(await stage.send("薬を食べて、靴を着ました。"), "薬を飲む")
    assert (await stage.tap(first, "靴を履く")).text.startswith("薬を飲んで、靴を履きました。")


async def test_an_ending_and_a_collocation_are_mended_in_two_taps(stage):
    first = await stage.send("きのうは暑いでした。ピアノを遊びました。")
    assert first.bold[:3] == ["暑いでした", "ピアノ", "遊びました"]
    second = await stage.tap(first, "ピアノを弾く")
    assert "暑い becomes 暑かった" in second.text
    assert (await stage.tap(second, "暑かったです")).text.startswith(
        "きのうは暑かったです。ピアノを弾きました。"
    )


async def test_good_japanese_is_not_called_correct(stage):
    answer = await stage.send(MENDED)
    assert "Nothing to flag" in answer.text
    assert "薬を飲む" in answer.text


async def test_other_text_gets_a_helpful_line(stage):
    assert "I check Japanese" in (await stage.send("What can you do?")).text
    assert "/lookup" in (await stage.send("/help")).text


async def test_a_learners_markup_stays_text(stage):
    sentence = "**<b>𠮟</b>** @everyone <@1> [red]_x_ `y` 薬を食べました。"
    answer = await stage.send(sentence)
    assert answer.text.startswith(sentence)
    assert answer.bold[:2] == ["薬", "食べました"]
    assert (await stage.tap(answer, "薬を飲む")).text.startswith(sentence.replace("食べ", "飲み"))


async def test_each_view_leads_back_to_the_fixes(stage):
    answer = await stage.send(MISTAKE)
    for label, expected in (
        ("Why?", "Why 薬を飲む?"),
        ("Examples", "Tatoeba"),
        ("More", "Yours: 薬を食べる"),
    ):
        view = await stage.tap(answer, label)
        assert expected in view.text
        back = await stage.tap(view, "Back")
        assert back.text == answer.text


async def test_a_rewrite_sent_as_a_reply_is_learnt(stage):
    answer = await stage.send(MENDED, reply_to=await stage.send(MISTAKE))
    assert "薬を食べる → 薬を飲む" in answer.text
    assert await stage.fixes_stored() == 1


async def test_fixes_and_settings_outlast_a_restart(stage):
    await accept_fix(stage)
    await stage.tap(await stage.send("/level"), "N4")
    await stage.tap(await stage.send("靴を着ました。"), "Mine is fine")
    await stage.restart()
    assert "Level: N4" in (await stage.send("/settings")).text
    assert "1 card due" in (await stage.send("/review")).text
    assert "you kept it" in (await stage.send("靴を着ました。")).text


async def test_coach_mode_waits_for_another_try(stage):
    await stage.send("/coach on")
    hint = await stage.send(MISTAKE)
    assert "Hint" in hint.text
    assert "飲" not in hint.text
    assert MENDED in (await stage.send("飲む")).text


async def test_looking_up_a_word_leads_to_examples(stage):
    entry = await stage.send("/lookup 薬")
    assert "medicine" in entry.text
    assert (await stage.send("薬")).text == entry.text
    assert "Tatoeba" in (await stage.tap(await stage.send("/lookup 薬"), "飲む")).text


async def test_a_private_drill_takes_one_answer(stage):
    question = await stage.send("/drill now")
    assert len(set(question.labels)) == 4
    assert (await stage.tap(question, question.labels[0])).text.startswith(("✅", "❌"))
    assert "Your first answer counts" in (await stage.tap(question, question.labels[1])).text


async def test_an_accepted_fix_is_reviewed(stage):
    await accept_fix(stage)
    question = await stage.send("/review")
    if "Show the answer" in question.labels:
        result = await stage.tap(await stage.tap(question, "Show the answer"), "I knew it")
    else:
        result = await stage.tap(question, "飲")
    assert "✅" in result.text
    assert "Nothing is due" in (await stage.send("/review")).text


async def test_cards_are_exported_as_an_anki_deck(stage):
    await accept_fix(stage)
    name, content = (await stage.send("/export")).file
    assert name == "shikkuri.apkg"
    assert "薬を飲む".encode() in zipfile.ZipFile(io.BytesIO(content)).read("collection.anki2")


async def test_forgetting_erases_a_learner(stage):
    await accept_fix(stage)
    assert "Erased" in (await stage.tap(await stage.send("/forget"), "Erase everything")).text
    assert await stage.fixes_stored() == 0
