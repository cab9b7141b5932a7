from datetime import timedelta

import pytest

from bot.drills.items.prompts import Prompt
from bot.lookup.meanings import says
from bot.replies import plain
from corpus_db.japanese.datatypes import Collocation, Pattern
from corpus_db.learner.cards import add_card, cards_of
from corpus_db.learner.learners import find_or_add_learner
from tests.bot.chatting import MEDICINE, Person, rows_in, stored_bytes
from tests.bot.drills.drilling import Outbox, admin, member, tick

TAKE_MEDICINE = Collocation("薬", Pattern.WO, "飲む")
OWN = "猫も毎朝薬を飲みます。"


@pytest.fixture
async def aki(tutor, services):
    """Has been given 薬を飲む, which was due."""
    learner = await find_or_add_learner(services.database, "test", "aki")
    await add_card(services.database, learner.id, TAKE_MEDICINE, "fix:1", services.clock.now())
    aki = Person(tutor)
    await aki.send("/write")
    return aki


async def given(services, query="SELECT prompt FROM writing_prompts"):
    return Prompt.loads((await services.database.row(query))[0])


async def test_a_due_pair_comes_with_its_meaning_and_english_but_not_the_japanese(aki, services):
    shown, prompt = plain(aki.screen.text), await given(services)
    assert "薬を飲む (くすりをのむ) – medicine" in shown
    assert prompt.example.en in shown and prompt.example.ja not in shown


@pytest.mark.parametrize(
    ("sentence", "said", "reviews"),
    [
        (OWN, "✓ You used 薬を飲む. I found nothing to flag, but", [True]),
        ("くすりは もう のみました。", "✓ You used 薬を飲む.", [True]),
        ("手紙を書きて、薬を飲みました。", "You used 薬を飲む. Something needs a look", [True]),
        (MEDICINE, "I don't find 薬を飲む in that. Something needs a look", [False]),
        ("今日は雨です。", "I don't find 薬を飲む", [False]),
        ("薬を買って、水を飲んだ。", "can't tell whether they go together", []),
    ],
)
async def test_a_sentence_is_marked_and_schedules_the_card(aki, services, sentence, said, reviews):
    prompt = await given(services)
    answer = await aki.send(sentence)
    assert said in answer and sentence in answer and prompt.example.ja in answer
    assert "✅" not in answer and "right" not in answer.split("Yours")[0]
    assert [row[0] for row in await services.database.rows("SELECT correct FROM card_reviews")] == reviews
    assert "Yours\n" not in await aki.send(OWN)


async def test_only_the_examples_own_words_get_a_tick(aki, services):
    answer = await aki.send((await given(services)).example.ja.rstrip("。"))
    assert answer.startswith("✅") and "days." in answer


async def test_romaji_will_do(aki):
    assert "You used 薬を飲む" in await aki.send("maiasa kusuri o nomimasu")


async def test_an_error_gets_the_usual_fix_buttons(aki):
    await aki.send(MEDICINE)
    assert "薬を飲みました" in await aki.tap("薬を飲む")


async def test_a_look_up_or_the_bare_pair_leaves_the_prompt_open(aki, services):
    assert "Yours" not in await aki.send("毎朝")
    assert "Yours" not in await aki.send("what does 毎朝 mean?")
    assert "put it in a sentence" in await aki.send("薬を飲む。")
    assert "up to 200" in await aki.send(OWN * 30)
    assert "You used" in await aki.send(OWN)


async def test_after_an_hour_or_a_review_a_sentence_is_only_checked_unless_it_replies(aki, services):
    prompt = aki.screen
    services.clock.moment += timedelta(hours=2)
    assert "You used" not in await aki.send(OWN)
    assert "You used" in await aki.reply(OWN, prompt)
    await aki.send("/write")
    await aki.send("/review")
    assert await rows_in(services, "writing_prompts") == 0


async def test_a_new_pair_becomes_a_card_that_is_no_error(tutor, services):
    ben = Person(tutor, "ben")
    assert "a new pair" in await ben.send("/write")
    first = await given(services)
    await ben.tap("Another pair")
    second = await given(services)
    assert (second.collocation != first.collocation, await rows_in(services, "cards")) == (True, 0)
    await ben.send(second.example.ja)
    [card] = await cards_of(services.database, 1)
    assert (card.key, card.misses, card.successes) == (second.collocation, 0, 1)


@pytest.fixture
async def post(tutor, services):
    """The group's daily post, whose pair is 薬を飲む."""
    outbox = Outbox()
    await admin(tutor).send("/drill daily 09:00 UTC")
    assert "a pair to write with" in await admin(tutor).send("/drill writing on")
    await tick(services, outbox, hours=9)
    [(_, post)] = outbox.posts
    prompt = await given(services, "SELECT item FROM drill_questions WHERE position < 0")
    assert f"Today's pair: {prompt.phrase}" in plain(post.text)
    prompt = prompt._replace(collocation=TAKE_MEDICINE, phrase="薬を飲む")
    await services.database.execute(
        "UPDATE drill_questions SET item = ? WHERE position < 0", [prompt.dumps()]
    )
    return post


async def test_members_who_reply_are_checked_and_score_once_a_day(tutor, services, post):
    aki = member(tutor, "aki")
    assert "No point" in await aki.reply(MEDICINE, post)
    await admin(tutor).send("/drill now")
    assert "That is today's writing point" in await aki.reply(OWN, post)
    assert "already" in await aki.reply("父は薬を飲んだ。", post)
    assert "does not score" in await member(tutor, "shared", is_anonymous=True).reply(OWN, post)
    assert await aki.reply("nice one", post) == await aki.send(OWN) == ""
    await tick(services, Outbox(), days=1)
    assert "Too late" in await member(tutor, "ben").reply(OWN, post)
    assert (await aki.send("/leaderboard")).splitlines()[1:] == ["1. aki: 1 of 1 right"]


async def test_a_sentence_with_nothing_flagged_is_not_stored(aki, home):
    await aki.send(OWN)
    assert OWN.encode() not in stored_bytes(home)


async def test_writing_is_off_until_an_admin_turns_it_on(tutor, services):
    assert "start that first" in await admin(tutor).send("/drill writing on")
    await admin(tutor).send("/drill daily 09:00 UTC")
    assert "admins" in await member(tutor, "aki").send("/drill writing on")
    await tick(services, outbox := Outbox(), hours=9)
    [(_, post)] = outbox.posts
    assert "Today's pair" not in plain(post.text)
    assert await member(tutor, "aki").reply(OWN, post) == ""


async def test_giving_up_shows_the_example_and_is_a_miss(aki, services):
    prompt = await given(services)
    assert prompt.example.ja in await aki.send("I don't know")
    assert tuple(await services.database.row("SELECT count(*), sum(correct) FROM card_reviews")) == (1, 0)


@pytest.mark.parametrize(
    ("english", "meaning", "leads"),
    [
        ("He took his medicine.", "medicine + to take (medicine)", True),
        ("Can you help me?", "to lend a hand, to help", True),
        ("Is there a bus route here?", "bus + to run", False),
        ("Is there a bus route here?", "", False),
    ],
)
def test_the_english_of_a_prompt_must_lead_to_its_pair(english, meaning, leads):
    assert says(english, meaning) is leads
