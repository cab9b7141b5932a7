import pytest

from bot.drills.items.choices import choices_for
from bot.drills.items.distractors import Distractors, known_errors
from bot.drills.items.grading import grammar_level
from bot.drills.items.item import BLANK, Blank, Item
from bot.drills.items.suiting import suited
from bot.drills.items.tables import awkward_sentences, lookalikes, mixups, particle_rows
from bot.drills.items.writer import write_item
from bot.drills.views import verdict
from bot.drills.worksheet import items_from_text, printable_test, sample_items
from corpus_db.japanese.datatypes import Collocation, Pattern
from corpus_db.japanese.inflecting.words import has_kanji
from corpus_db.japanese.parsing.pairs import extract_pairs
from corpus_db.japanese.tokenizing.tokens import tokenize
from corpus_db.reference.store import Example


async def item_from(services, sentence, kind=Blank.WORD, own=(), at=-1, tempting=2):
    pair = extract_pairs(sentence)[at]
    choices = await choices_for(
        services, services.usage.resolve(pair), kind, own, tempting, is_requested=True
    )
    return choices and await write_item(services, sentence, pair, choices, tempting)


def texts(item):
    return [option.text for option in item.options]


def offered(usage, checker, noun, pattern, predicate):
    pair = Collocation(noun, pattern, predicate)
    return [
        d.word.spelling for d in Distractors(usage, pair, known_errors(usage, checker.collocations, pair))
    ]


async def test_a_sample_is_of_distinct_pairs_each_with_one_attested_option(services):
    items = await sample_items(services, 25, seed=1)
    assert len({item.collocation for item in items}) == 25
    assert items == await sample_items(services, 25, seed=1)
    assert {item.answer for item in items} == {0, 1, 2, 3}
    assert 2 <= sum(item.kind is Blank.PARTICLE for item in items) <= 9
    for item in items:
        shown = item.as_json()
        assert shown["sentence"].count(BLANK) == shown["reading"].count(BLANK) == 1
        assert not has_kanji(shown["reading"] + "".join(option.reading for option in item.options))
        assert len(set(shown["options"])) == 4
        assert shown["answer"] in shown["options"]
        assert shown["translation"]
        assert Item.loads(item.dumps()) == item
        counts = [services.usage.count(pair) if (pair := item.written_as(at)) else 0 for at in range(4)]
        assert [at for at, count in enumerate(counts) if 25 * count >= max(counts)] == [item.answer]


async def test_a_pair_without_two_tempting_options_is_not_asked(services):
    assert await item_from(services, "祖父はタバコを吸います。") is None


async def test_twins_are_offered_with_both_of_their_errors(services):
    item = await item_from(services, "母はドアを閉めました。")
    assert (item.sentence, item.reading) == (f"母はドア{BLANK}。", f"ははは ドア{BLANK}。")
    assert texts(item)[:3] == ["を閉めました", "を閉まりました", "が閉めました"]
    assert [option.reading for option in item.options][:3] == [
        "をしめました",
        "をしまりました",
        "がしめました",
    ]
    assert item.written_as(2) == item.collocation._replace(pattern=Pattern.GA)
    assert "Why not を閉まりました? 閉まる is intransitive" in verdict(item, item.answer)


@pytest.mark.parametrize(
    ("sentence", "unfair"),
    [
        ("箱を開けて。", "を開いて"),
        ("水を入れたい。", "が入れたい"),
        ("会を開く。", "開ける"),
        ("霧がかかる。", "降る"),
        ("ネクタイを締めれない。", "が締めれない"),
        ("試験を受けた。", "受かった"),
        ("席を外した。", "を外れた"),
        ("お金がある。", "いる"),
        ("買い物をした。", "行った"),
        ("負担をかけた。", "作った"),
        ("高い評価を受けた。", "取った"),
    ],
)
async def test_a_twin_or_particle_that_also_fits_is_not_offered(services, sentence, unfair):
    item = await item_from(services, sentence)
    assert not item or not any(option.endswith(unfair) for option in texts(item))


@pytest.mark.parametrize(
    ("sentence", "another_sentence"),
    [
        ("天気予報が当たった。", "当てた"),
        ("泥棒が入った。", "入れた"),
        ("バスが止まった。", "止めた"),
        ("息子を亡くした。", "が亡くした"),
        ("汚れが落ちやすい。", "落としやすい"),
        ("砂糖が入りすぎだ。", "入れすぎだ"),
        ("価格が下がった。", "下げた"),
    ],
)
async def test_ga_is_not_offered_with_a_transitive_verb_where_it_would_make_sense(
    services, sentence, another_sentence
):
    item = await item_from(services, sentence, tempting=1)
    assert not item or not any(option.endswith(another_sentence) for option in texts(item))


@pytest.mark.parametrize(
    ("sentence", "errors"),
    [
        ("年賀状を出した。", {"を出た", "が出した"}),
        ("くしゃみが出ました。", {"が出しました", "を出ました"}),
        ("椅子があります。", {"います", "持ちます"}),
        ("友達に会った。", {"に見た", "を会った"}),
    ],
)
async def test_a_beginners_pair_is_asked_against_a_beginners_errors(services, sentence, errors):
    assert errors < set(texts(await item_from(services, sentence)))


@pytest.mark.parametrize(
    ("sentence", "options"), [("母は電車に乗ります。", "にをでの"), ("兄は友達に会った。", "にをへの")]
)
async def test_a_particle_is_asked_against_those_that_cannot_fit(services, sentence, options):
    item = await item_from(services, sentence, Blank.PARTICLE)
    assert "".join(texts(item)) == options
    assert "takes に, not を" in verdict(item, item.answer)


@pytest.mark.parametrize(
    "sentence",
    [
        "電車に乗って帰った。",
        "日本語を勉強したい。",
        "道を歩いた。",
        "ホテルに泊まった。",
        "試験に合格した。",
        "買い物に行った。",
        "午後に会いましょう。",
        "外で遊んできた。",
        "山が見えた。",
    ],
)
async def test_no_particle_is_asked_where_another_might_do(services, sentence):
    assert await item_from(services, sentence, Blank.PARTICLE, at=0) is None


@pytest.mark.parametrize("sentence", ["中国語を勉強した。", "バスに間に合った。", "用事があります。"])
async def test_de_is_not_offered_where_it_makes_another_sentence(services, sentence):
    assert "で" not in texts(await item_from(services, sentence, Blank.PARTICLE))


async def test_a_stray_spelling_makes_no_option(services):
    item = await item_from(services, "スマホが壊れたら、直さないといけません。", Blank.WORD)
    assert not any("割た" in option for option in texts(item))


async def test_an_awkward_sentence_is_passed_over(services):
    pair = Collocation("ドア", Pattern.WO, "閉める")
    examples = [
        Example(number, "ドアを閉めた。", "I shut the door.", (0, 2), (3, 6), level=5, is_plain=True)
        for number in (min(awkward_sentences()), 1)
    ]
    found = suited(services, pair, services.usage.words(pair), examples)
    assert [each.example.id async for each in found] == [1]


async def test_what_the_group_wrote_is_the_first_wrong_option_unless_it_is_good_japanese(services):
    for written, trap in (("泳ぐ", "泳いだ"), ("買う", "着た")):
        item = await item_from(services, "帽子をかぶった。", own=[Collocation("帽子", Pattern.WO, written)])
        assert item.trap == trap


@pytest.mark.parametrize(
    ("sentence", "level"),
    [
        ("毎朝、薬を飲んでください。", 5),
        ("一緒に映画を見ましょう。", 5),
        ("雨が降ったら帰ります。", 4),
        ("漢字が書けます。", 4),
        ("早く窓を閉めろ。", 4),
        ("薬を飲むべきだ。", 3),
        ("笑わずにはいられなかった。", 2),
    ],
)
def test_grammar_has_a_level(sentence, level):
    assert grammar_level(sentence, tokenize(sentence)) == level


@pytest.mark.parametrize(("english", "level"), [("My belly stood up.", 5), ("I got angry.", 3)])
async def test_an_idiom_is_not_for_beginners(services, english, level):
    pair = Collocation("腹", Pattern.WO, "立てる")
    example = Example(1, "腹を立てた。", english, (0, 1), (2, 5), level=5, is_plain=True)
    assert [each.level async for each in suited(services, pair, services.usage.words(pair), [example])] == [
        level
    ]


async def test_a_level_comes_from_its_own_words(services):
    for item in await sample_items(services, 5, level=5, seed=1):
        assert item.level == 5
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
    assert (
        await item_from(services, sentence, at=0 if sentence.endswith("に行く。") else -1, tempting=1) is None
    )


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
    assert {answer for answer, _ in mixups()} <= lookalikes().keys()


def test_no_row_of_particles_offers_the_right_one_or_is_hidden_by_an_earlier_row():
    for (verb, particle), rows in particle_rows().items():
        assert all(particle not in [*row.tempting, *row.others] for row in rows), verb
        assert all(row.nouns for row in rows[:-1]), verb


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
