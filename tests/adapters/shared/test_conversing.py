"""What both platforms must do alike."""

import asyncio

import pytest

from bot.events import Message, Tap
from bot.replies import Button, Emphasis, Reply, Run, SentFile, bold, italic, notice, say, text
from tests.fakes.load import measure
from tests.fakes.platform import ADMIN, CLASSMATE, LEARNER, Person
from tests.fakes.serving import FAKES, serving
from tests.fakes.tutors import ScriptedTutor, echo


async def test_a_private_message_is_answered_and_a_tap_edits_the_answer(fake):
    tutor = ScriptedTutor()
    async with serving(tutor, fake):
        fake.say(LEARNER, "薬を食べた")
        (answer,) = await fake.wait_for(1)
        fake.tap(LEARNER, answer, answer.button("Press"))
        _, edit = await fake.wait_for(2)
    message, tap = tutor.events
    assert (message.text, message.user.id, message.user.name) == ("薬を食べた", "1", "Learner")
    assert (message.chat.platform, message.chat.is_private) == (fake.name, True)
    assert (tap.action, tap.chat, tap.user.id) == ("pressed:1", message.chat, "1")
    assert (answer.text, edit.id, edit.text, edit.buttons) == (
        "薬を食べた",
        answer.id,
        "tapped pressed:1",
        [],
    )
    assert not fake.unacknowledged


async def test_the_menus_come_from_the_tutor(fake):
    async with serving(ScriptedTutor(), fake):
        assert fake.menu == {"private": ["check", "drill", "export"], "group": ["check", "drill"]}


async def test_a_sticker_arrives_as_empty_text(fake):
    tutor = ScriptedTutor()
    async with serving(tutor, fake):
        fake.say(LEARNER, "")
        await fake.wait_for(1)
    assert tutor.events[0].text == ""


async def test_a_group_is_answered_only_when_it_asks(fake):
    fake.privacy_mode = False
    tutor = ScriptedTutor()
    async with serving(tutor, fake):
        talk = fake.say(CLASSMATE, "傘を着た", fake.group())
        fake.command(LEARNER, "/check 薬を食べた", fake.group())
        fake.check_message(LEARNER, talk)
        await fake.wait_for(2, fake.group())
    assert [(each.text, each.quoted) for each in tutor.events] == [
        ("/check 薬を食べた", None),
        ("/check", "傘を着た"),
    ]
    assert not any(each.chat.is_private or each.quotes_tutor for each in tutor.events)


async def test_admins_are_told_from_members(fake):
    tutor = ScriptedTutor()
    async with serving(tutor, fake):
        fake.command(ADMIN, "/drill off", fake.group())
        fake.command(LEARNER, "/drill off", fake.group())
        await fake.wait_for(2)
    assert [each.user.is_admin for each in tutor.events] == [True, False]


async def test_a_reply_to_the_tutor_carries_its_text_and_buttons(fake):
    shown = text(bold("薬"), "を*食べる_ @somebody")
    buttons = ((Button("a", "fix:1:0"), Button("b", "keep:1")),)
    tutor = ScriptedTutor(lambda _: [Reply(shown, buttons)])
    async with serving(tutor, fake):
        fake.say(LEARNER, "first")
        (answer,) = await fake.wait_for(1)
        fake.say(LEARNER, "薬を飲む", reply_to=answer)
        await fake.wait_for(2)
    rewrite = tutor.events[1]
    assert (rewrite.text, rewrite.quoted) == ("薬を飲む", "薬を*食べる_ @somebody")
    assert (rewrite.quotes_tutor, rewrite.quoted_buttons) == (True, ("fix:1:0", "keep:1"))


async def test_text_stays_text(fake):
    hostile = "<b>𠮟</b> **x** __y__ `z` ||s|| [a](https://example.invalid) @everyone <@1> &amp; \\*"
    lists = "\n# head\n> quote\n- item\n1. item\n-# small"
    reply = say(hostile, lists, bold(hostile), italic(" it "), Run("食べた", Emphasis.DOUBTFUL), bold("*"))
    async with serving(ScriptedTutor(lambda _: [reply]), fake):
        fake.say(LEARNER, "go")
        (answer,) = await fake.wait_for(1)
    assert answer.text == f"{hostile}{lists}{hostile} it 食べた*"
    assert [part.replace("\u2060", "") for part in answer.bold] == [hostile, "食べた", "*"]


async def test_a_long_reply_is_split_with_nothing_lost(fake):
    long = "𠮟*@" * 3000
    buttons = ((Button("長" * 200, "same:1"), Button("twin", "same:1")),)
    async with serving(ScriptedTutor(lambda _: [Reply(text(bold(long)), buttons)]), fake):
        fake.say(LEARNER, "go")
        await fake.until(lambda: fake.shown and fake.shown[-1].buttons)
    assert "".join(page.text for page in fake.shown) == long
    assert [len(page.buttons) for page in fake.shown] == [0] * (len(fake.shown) - 1) + [2]


@pytest.mark.parametrize("asked_by", ["say", "command"])
async def test_a_file_arrives_whole(fake, asked_by):
    deck = SentFile("cards.apkg", bytes(range(256)) * 40)
    async with serving(ScriptedTutor(lambda _: [Reply(text("Your deck"), attachment=deck)]), fake):
        getattr(fake, asked_by)(LEARNER, "/export")
        (answer,) = await fake.wait_for(1)
    assert (answer.text, answer.file) == ("Your deck", (deck.filename, deck.content))


@pytest.mark.parametrize("allowed", [True, False])
async def test_a_picture_shows_in_the_chat_or_leaves_its_text(fake, allowed):
    fake.allows_pictures = allowed
    chart = SentFile("progress.png", b"\x89PNG", is_picture=True)
    async with serving(ScriptedTutor(lambda _: [Reply(text("Your week"), attachment=chart)]), fake):
        fake.say(LEARNER, "/progress")
        (answer,) = await fake.wait_for(1)
    assert (answer.text, answer.is_picture) == ("Your week", allowed)
    assert answer.file == ((chart.filename, chart.content) if allowed else None)


async def test_fifty_taps_at_once_each_get_a_private_notice(fake):
    def script(event):
        return [notice(f"for {event.user.id}")] if isinstance(event, Tap) else echo(event)

    fake.rate_limits = True
    members = [Person(number) for number in range(1, 51)]
    async with serving(ScriptedTutor(script), fake):
        fake.command(ADMIN, "/drill now", fake.group())
        (question,) = await fake.wait_for(1)
        for member in members:
            fake.tap(member, question, question.button("Press"))
        _, *notices = await fake.wait_for(51)
    assert {(each.only_for, each.text) for each in notices} == {
        (each.id, f"for {each.id}") for each in members
    }
    assert fake.messages[question.id] is question
    assert not fake.throttled


async def test_a_tap_that_the_tutor_ignores_is_still_acknowledged(fake):
    tutor = ScriptedTutor(lambda event: echo(event) if isinstance(event, Message) else [])
    async with serving(tutor, fake):
        fake.say(LEARNER, "go")
        (answer,) = await fake.wait_for(1)
        fake.tap(LEARNER, answer, answer.button("Press"))
        await fake.until(lambda: not fake.unacknowledged)
    assert fake.shown == [answer]


async def test_many_chats_are_each_answered_in_order(fake):
    async def uneven(event):
        for _ in range(5 - int(event.text)):
            await asyncio.sleep(0)
        return echo(event)

    people = [Person(number) for number in range(1, 41)]
    async with serving(ScriptedTutor(uneven), fake):
        for turn in range(4):
            for person in people:
                fake.say(person, str(turn))
        await fake.wait_for(160)
    for person in people:
        assert [each.text for each in fake.shown if each.place.id == person.id] == ["0", "1", "2", "3"]


@pytest.mark.parametrize("platform", FAKES)
async def test_two_hundred_chats_lose_nothing(platform):
    result = await measure(platform, ScriptedTutor(), ["薬を食べた"] * 400, chats=200)
    assert (result.lost, result.out_of_order) == (0, 0)
