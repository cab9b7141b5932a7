import pytest

from bot.drills.items.distractors import Distractors, lookalikes
from bot.drills.items.item import BLANK, Item
from bot.drills.items.writer import write_item
from bot.drills.worksheet import items_from_text, printable_test, sample_items
from corpus_db.japanese.model import Collocation, Pattern
from corpus_db.japanese.pairs import extract_pairs


async def item_from(services, sentence):
    return await write_item(services, sentence, extract_pairs(sentence)[-1])


def offered(usage, checker, noun, pattern, predicate):
    return [
        d.word.spelling
        for d in Distractors(usage, checker.collocations, Collocation(noun, pattern, predicate))
    ]


async def test_a_sample_is_of_distinct_pairs_each_with_one_attested_option(services):
    items = await sample_items(services, 25, seed=1)
    assert len({item.collocation for item in items}) == 25
    assert items == await sample_items(services, 25, seed=1)
    assert {item.answer for item in items} == {0, 1, 2, 3}
    for item in items:
        shown = item.as_json()
        assert shown["sentence"].count(BLANK) == 1
        assert len(set(shown["options"])) == 4
        assert shown["answer"] in shown["options"]
        assert shown["translation"]
        assert Item.loads(item.dumps()) == item
        slot = item.collocation.pattern is not Pattern.ADJECTIVE_NOUN
        counts = [services.usage.count(item.collocation.with_word(slot, o.lemma)) for o in item.options]
        assert [at for at, count in enumerate(counts) if count] == [item.answer]


async def test_a_level_comes_from_its_own_words(services):
    for item in await sample_items(services, 5, level=5, seed=1):
        assert {services.reference.level(word) for word in item.collocation[::2]} == {5}


@pytest.mark.parametrize(
    ("sentence", "right", "error"),
    [
        ("祖母は薬を飲みませんでした。", "飲みませんでした", "食べませんでした"),
        ("弟は帽子をかぶっています。", "かぶっています", "着ています"),
        ("ピアノを弾いてください。", "弾いてください", "遊んでください"),
    ],
)
async def test_options_hold_the_known_error_in_the_same_inflection(services, sentence, right, error):
    item = await item_from(services, sentence)
    assert item.sentence == sentence.replace(right, BLANK)
    assert item.right.text == right
    assert error in [option.text for option in item.options]
    assert all(option.text.endswith(right[-3:]) and option.reason for option in item.options)


@pytest.mark.parametrize(
    "sentence",
    [
        "飲み物と一緒に薬を飲んだ。",
        "猫に薬を飲まれた。",
        "薬をゆっくり水で飲んだ。",
        "台所へ薬を飲みに行く。",
        "姉はテニスが上手である。",
    ],
)
async def test_no_item_where_the_answer_is_given_away_or_the_blank_is_unclear(services, sentence):
    pair = extract_pairs(sentence)[0 if sentence.endswith("に行く。") else -1]
    assert await write_item(services, sentence, pair) is None


@pytest.mark.parametrize(
    ("noun", "pattern", "answer", "unfair"),
    [
        ("ピアノ", Pattern.WO, "弾く", "引く"),
        ("単語", Pattern.WO, "調べる", "調査する"),
        ("ホテル", Pattern.NI, "泊まる", "暮らす"),
        ("車", Pattern.WO, "洗う", "掃除する"),
        ("方針", Pattern.WO, "変える", "乗り換える"),
        ("窓", Pattern.WO, "割る", "割れる"),
        ("窓", Pattern.WO, "割る", "破る"),
        ("駅", Pattern.NI, "着く", "届く"),
    ],
)
def test_no_other_spelling_synonym_or_potential_is_offered(usage, checker, noun, pattern, answer, unfair):
    options = offered(usage, checker, noun, pattern, answer)
    assert options
    assert unfair not in options


def test_the_lookalike_table_agrees_with_itself():
    for answer, alike in lookalikes().items():
        assert {answer, *alike.near}.isdisjoint(alike.different), answer


async def test_a_teachers_text_becomes_a_test_with_a_key(services):
    text = [
        "毎朝シャワーを浴びます。「薬を飲みなさい。」と母が言う。",
        "",
        "Hello!",
        "夜もシャワーを浴びた。",
    ]
    items = await items_from_text(services, text, seed=1)
    assert [item.sentence for item in items] == [f"毎朝シャワーを{BLANK}。", f"「薬を{BLANK}。」と母が言う。"]
    assert len(await items_from_text(services, text, count=1)) == 1
    questions, key = printable_test(items).split("\f")
    for number, item in enumerate(items, 1):
        choice = f"{'ABCD'[item.answer]}. {item.right.text}"
        assert choice in questions
        assert f"{number}. {choice} ({item.phrase})" in key
