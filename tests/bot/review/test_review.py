import threading
from datetime import timedelta

import pytest

from bot.replies import plain
from bot.review import questions
from bot.review.reminder import prepare_reminder
from corpus_db.japanese.datatypes import Collocation, Pattern
from corpus_db.learner.cards import add_card, examples_seen, remove_card
from corpus_db.learner.drills_schedules import ScheduleKind
from corpus_db.learner.learners import find_or_add_learner
from corpus_db.usage.connection import SharedConnection
from tests.bot.chatting import MEDICINE, Person, exported_notes, rows_in
from tests.bot.drills.drilling import Outbox, last_items, tick, wrong

TAKE_MEDICINE = Collocation("薬", Pattern.WO, "飲む")
MEET_FRIEND = Collocation("友達", Pattern.NI, "会う")


@pytest.fixture
def aki(tutor):
    return Person(tutor)


async def give_card(services, collocation=TAKE_MEDICINE, source="fix:1", mistake=None):
    learner = await find_or_add_learner(services.database, "test", "aki")
    await add_card(services.database, learner.id, collocation, source, services.clock.now(), mistake)
    return learner.id


async def asked(services):
    row = await services.database.row("SELECT question FROM cards WHERE question IS NOT NULL")
    return questions.loads(row["question"])


@pytest.mark.parametrize("command", ["/review", "/stats", "/export"])
async def test_with_no_cards_it_says_how_to_get_some(aki, command):
    assert "no cards yet" in await aki.send(command)


async def test_an_accepted_fix_and_a_missed_drill_item_become_cards(aki, services):
    await aki.send("/drill now")
    [item] = await last_items(services)
    await aki.tap(wrong(item))
    await aki.send(MEDICINE)
    await aki.tap(aki.labels[0])
    assert f"{len({item.collocation, TAKE_MEDICINE})} card" in await aki.send("/review")


async def test_the_first_review_is_not_in_the_sentence_shown_with_the_fix(aki, services):
    shown = await aki.send(MEDICINE)
    await aki.tap("薬を飲む")
    await aki.send("/review")
    assert "Tatoeba #1)" in shown
    assert (await asked(services)).example_id not in (1, None)


async def test_the_sentence_of_a_missed_drill_item_counts_as_seen(aki, services):
    await aki.send("/drill now")
    [item] = await last_items(services)
    await aki.tap(wrong(item))
    card = await services.database.row("SELECT id FROM cards")
    assert await examples_seen(services.database, card["id"]) == [item.example_id]


async def test_a_card_returns_in_new_sentences_soon_after_a_miss_and_ever_later_after_a_success(
    aki, services
):
    await give_card(services)
    await aki.send("/review")
    first = await asked(services)
    assert "comes back in 10 min" in await aki.tap(wrong(first))
    assert "Nothing is due" in await aki.send("/review")
    sentences, waits = [first.example_id], []
    for _ in range(4):
        due = (await services.database.row("SELECT scheduled_at FROM cards"))[0]
        waits.append(due - services.clock.now().timestamp())
        services.clock.moment += timedelta(seconds=waits[-1])
        await aki.send("/review")
        question = await asked(services)
        sentences.append(question.example_id)
        assert "✅" in await aki.tap(question.right.text)
    assert len(set(sentences[:3])) == 3
    assert waits == sorted(waits)
    assert waits[-1] > 24 * 3600


async def test_a_review_can_be_abandoned_and_counts_once(tutor, aki, services):
    await give_card(services)
    await give_card(services, MEET_FRIEND, "fix:2")
    first = await aki.send("/review")
    services.clock.moment += timedelta(days=60)
    assert await aki.send("/review") == first
    action = aki.action((await asked(services)).right.text)
    assert "gone" in await Person(tutor, "ben").press(action)
    await aki.press(action)
    assert "already answered" in await aki.press(action)
    assert await rows_in(services, "card_reviews") == 1
    assert "1 card due" in await aki.tap("Next (1 left)")


async def test_a_wrong_particle_is_what_the_card_hides(aki, services):
    await give_card(services, MEET_FRIEND, mistake=MEET_FRIEND._replace(pattern=Pattern.WO))
    question = await aki.send("/review")
    assert "友達＿＿＿" in question
    assert "Not 友達を会う" in question
    assert "友達に会う" in await aki.tap("Show the answer")
    assert "✅" in await aki.tap("I knew it")


async def test_a_card_goes_with_its_last_source(services):
    for source in ("fix:1", "fix:1", "fix:2"):
        learner_id = await give_card(services, source=source)
    for source, left in (("fix:1", 1), ("fix:1", 1), ("fix:2", 0)):
        await remove_card(services.database, learner_id, source)
        assert await rows_in(services, "cards") == left


async def test_the_same_mistake_makes_a_card_due_again_until_it_is_undone(aki, services):
    await give_card(services)
    await aki.send("/review")
    await aki.tap((await asked(services)).right.text)
    learner_id = await give_card(services, source="fix:2")
    assert "1 due now" in await aki.send("/stats")
    await remove_card(services.database, learner_id, "fix:2")
    assert "0 due now" in await aki.send("/stats")


async def test_stats_show_streak_accuracy_and_weakest_pairs(aki, services):
    await give_card(services)
    for days_later, is_right in ((0, False), (2, False), (1, False), (1, True)):
        services.clock.moment += timedelta(days=days_later)
        await aki.send("/review")
        question = await asked(services)
        await aki.tap(question.right.text if is_right else wrong(question))
    services.clock.moment += timedelta(days=1)
    stats = await aki.send("/stats")
    for row in ("Streak: 3 days", "Reviews: 1 of 4 right (25%)", "薬を飲む: 4 wrong, 1 right"):
        assert row in stats
    services.clock.moment += timedelta(days=1)
    assert "Streak: 0 days" in await aki.send("/stats")


async def test_the_reminder_comes_only_when_cards_are_due(aki, services):
    outbox = Outbox()
    await aki.send("/remind 8pm")
    assert "20:00 (UTC)" in await aki.tap("UTC")
    await tick(services, outbox, ScheduleKind.REMINDER, prepare_reminder, hours=20)
    await give_card(services)
    await tick(services, outbox, ScheduleKind.REMINDER, prepare_reminder, days=1)
    await aki.send("/remind off")
    await tick(services, outbox, ScheduleKind.REMINDER, prepare_reminder, days=1)
    [(chat, aki.screen)] = outbox.posts
    assert chat == aki.chat
    assert "1 card to review" in plain(aki.screen.text)
    assert "1 card due" in await aki.tap("Review now")


async def test_export_is_an_anki_deck_whose_fields_stay_text(aki, services, tmp_path):
    await give_card(services)
    await give_card(services, Collocation("<b>[sound:x]\x1f", Pattern.WO, "飲む"), "fix:2")
    notes = await exported_notes(aki, tmp_path / "first")
    medicine, odd = notes.values()
    assert "薬を＿＿＿" in medicine[0]
    assert medicine[2] == "薬を飲む"
    assert "Tatoeba #" in medicine[3]
    assert odd[2] == "&lt;b&gt;&#91;sound:x] を飲む"
    services.clock.moment += timedelta(days=1)
    assert await exported_notes(aki, tmp_path / "second") == notes


async def test_drills_and_review_read_no_sqlite_on_the_event_loop(aki, services, monkeypatch):
    threads, rows = set(), SharedConnection.rows

    def watched(*arguments):
        threads.add(threading.current_thread())
        return rows(*arguments)

    await give_card(services, mistake=TAKE_MEDICINE._replace(second="食べる"))
    await give_card(services, MEET_FRIEND, "fix:2", MEET_FRIEND._replace(pattern=Pattern.WO))
    monkeypatch.setattr(SharedConnection, "rows", watched)
    for command in ("/drill now 5", "/review", "/stats", "/export"):
        assert "Sorry" not in await aki.send(command)
    assert threads and threading.main_thread() not in threads
