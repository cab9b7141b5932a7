import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bot.checking.findings import Preferences, Sensitivity, intersect
from corpus_db.japanese.inflecting.forms import forms_of
from corpus_db.japanese.tokenizing.tokens import is_in_dictionary, tokenize


def offers(checker, text, *preferences):
    return [
        fix.applied_to(text)
        for finding in checker.check(text, *preferences).findings
        for fix in finding.fixes
    ]


@pytest.mark.parametrize(
    "text",
    [
        "日本に勉強しに来ました。",
        "海に泳ぎに行こう。",
        "本屋に雑誌を買いに行きました。",
        "先生に本を返しに行きます。",
        "北海道に友達に会いに行きます。",
    ],
)
def test_a_place_before_a_purpose_goes_with_the_going(shared_checker, text):
    assert not shared_checker.check(text).findings


@pytest.mark.parametrize(
    ("text", "unfit"),
    [
        ("ピアノが遊べます。", ["けられ", "れられ"]),
        ("ギターが遊べません。", ["けられ", "れられ"]),
        ("現状を変わりたい。", ["現状が"]),
        ("田舎で子どもを育ちたいです。", ["子どもが"]),
        ("あまり手紙をかくない。", ["かくさ"]),
        ("この辞書は、いくない。", ["いかない"]),
        ("趣味は漫画を読むです。", ["読みます", "読むん"]),
        ("新聞をたくさん読むです。", ["こと"]),
        ("六時に私を起きてください。", ["私が"]),
        ("葉を入ってください。", ["葉が"]),
        ("会議を始まりましょう。", ["会議が"]),
        ("カップにお湯をつけます。", ["お湯に"]),
        ("野菜を小さく分かります。", ["分かり"]),
        ("帽子と靴を着ます。", ["履き", "かぶり"]),
        ("帽子と父の靴を着ます。", ["履き", "かぶり"]),
        ("ピアノを習い始まりました。", ["弾き"]),
        ("授業を授けます。", ["サボ", "受け"]),
        ("暖かくなると氷が溶かして、池が見えます。", ["氷を"]),
        ("子供が少ないので、人口が減らしている。", ["人口を"]),
        ("雨の日は部屋で服を乾くしかない。", ["服が"]),
        ("試験の結果をがっかりしました。", ["がっかり出"]),
        ("二つの国の間には高い溝がある。", ["太い"]),
        ("歌には気持ちを伝わる力がある。", ["気持ちが"]),
        ("二人の絆がもっと深めました。", ["をっと"]),
        ("ドアにゆびをはさまった。", ["がさまっ"]),
        ("大雨のせいで、川の水が汚しています。", ["水を"]),
        ("薬を飲んだら、痛みが和らげました。", ["痛みを"]),
        ("夕方になって、やっと雨が止めました。", ["雨を"]),
        ("駅の前に自転車がたくさん並べていました。", ["自転車を"]),
        ("私たちは文化を残らなければならない。", ["文化が"]),
        ("旅行するために、お金をたまりました。", ["お金が"]),
        ("友達に窓を閉まってもらいました。", ["窓が"]),
        ("春になって山の雪が溶かしました。", ["雪を"]),
        ("タクシーに荷物を乗りました。", ["荷物が"]),
        ("今日はマスクを着ます。", ["付け"]),
    ],
)
def test_a_flagged_sentence_gets_no_bad_fix(shared_checker, text, unfit):
    keen = Preferences(Sensitivity.HIGH)
    assert shared_checker.check(text, keen).findings
    assert [offer for offer in offers(shared_checker, text, keen) if any(bad in offer for bad in unfit)] == []


def test_a_usual_partner_of_the_opposite_meaning_is_never_offered(shared_checker):
    offered = "".join(offers(shared_checker, "ストレスを出したい。", Preferences(Sensitivity.HIGH)))
    assert not any(opposite in offered for opposite in ("感じ", "溜め", "ため"))


@pytest.mark.parametrize(
    ("text", "mends"),
    [
        ("値段を下がりたいです。", ["値段を下げたいです。"]),
        ("試合を続きました。", ["試合を続けました。", "試合が続きました。"]),
        ("日本語を勉強することを始まりました。", ["日本語を勉強することを始めました。"]),
        ("それを変わってください。", ["それを変えてください。"]),
        ("急に電気が消しました。", ["急に電気が消えました。", "急に電気を消しました。"]),
        ("ごみを減るために努力します。", ["ごみを減らすために努力します。"]),
        ("考え方を変わって、新しい生活を始めた。", ["考え方を変えて、新しい生活を始めた。"]),
        ("皿を割れてしまいました。", ["皿を割ってしまいました。"]),
        ("経済を発展しました。", ["経済を発展させました。", "経済が発展しました。"]),
        ("手紙を書き始まりました。", ["手紙を書き始めました。"]),
        ("一日中歩き続きました。", ["一日中歩き続けました。"]),
        ("部屋に冷蔵庫がいます。", ["部屋に冷蔵庫があります。"]),
        ("池にアヒルがあります。", ["池にアヒルがいます。"]),
    ],
)
def test_twins_and_existence_are_judged_for_any_noun(shared_checker, text, mends):
    assert offers(shared_checker, text)[: len(mends)] == mends


@pytest.mark.parametrize(
    "text", ["角を曲がります。", "雨が降り続いた。", "お金がいる。", "会社が決めた規則です。", "席を立った。"]
)
def test_frames_that_natives_use_are_left_alone(shared_checker, text):
    assert not shared_checker.check(text).findings


@pytest.mark.parametrize(
    ("text", "mended"),
    [
        ("店はその農家と契約をつなぎました。", "店はその農家と契約を結びました。"),
        ("電車とトラックの事故ができました。", "電車とトラックの事故が起きました。"),
        ("この町は過疎という問題を抱きしめている。", "この町は過疎という問題を抱えている。"),
    ],
)
def test_a_noun_before_to_is_not_always_in_a_list(shared_checker, text, mended):
    assert mended in offers(shared_checker, text)


def test_a_faint_doubt_about_another_particle_costs_no_fix(shared_checker):
    assert "山の中では電波が届かない。" in offers(shared_checker, "山の中では電波が到着しない。")


def test_a_verb_in_use_goes_before_a_causative_that_is_only_possible(shared_checker):
    assert offers(shared_checker, "その事件は社会に影響を波及した。")[0] == "その事件は社会に影響を及ぼした。"


@pytest.mark.parametrize(
    ("text", "mended"),
    [
        ("父は悲しい顔でため息をしました。", "父は悲しい顔でため息をつきました。"),
        ("コンビニで昼ご飯を済みました。", "コンビニで昼ご飯を済ませました。"),
        ("冬休みに国を帰ります。", "冬休みに国に帰ります。"),
        ("店は新しい社員を三人借りました。", "店は新しい社員を三人雇いました。"),
    ],
)
def test_a_doubt_about_the_circumstances_costs_no_fix(shared_checker, text, mended):
    assert mended in offers(shared_checker, text)


def test_a_particle_waits_for_its_verb(shared_checker):
    assert offers(shared_checker, "困った時は、いつも姉に助けを探します。") == [
        "困った時は、いつも姉に助けを求めます。"
    ]


def test_no_fix_makes_a_second_place_the_topic(shared_checker):
    assert "京都には" not in "".join(offers(shared_checker, "京都では古い旅館に一晩住みました。"))


@pytest.mark.parametrize(
    ("text", "mended"),
    [
        ("父のしごとにてつだています。", "父のしごとにてつだっています。"),
        ("新しいな服を着ってモスクへ行きます。", "新しい服を着ってモスクへ行きます。"),
    ],
)
def test_a_mended_form_may_uncover_the_sentences_other_errors(shared_checker, text, mended):
    assert mended in offers(shared_checker, text)


@pytest.mark.parametrize(
    ("text", "mended"),
    [
        ("教室にはだれもがいませんでした。", "教室にはだれもいませんでした。"),
        ("昨日は天気がいかったです。", "昨日は天気がよかったです。"),
    ],
)
def test_of_two_readings_of_kana_the_one_that_leaves_no_doubt_stands(shared_checker, text, mended):
    assert offers(shared_checker, text) == [mended]


def test_an_unknown_compound_is_replaced_whole_or_not_at_all(shared_checker):
    assert offers(shared_checker, "先生に進学の問題を互議しました。") == []
    assert offers(shared_checker, "祖父母の家を謹訪します。")[0] == "祖父母の家を訪ねます。"


@pytest.mark.parametrize(
    ("text", "mended"),
    [
        ("ことし、はたちをなりました。", "ことし、はたちになりました。"),
        ("日本の文化は私の国の文化を違います。", "日本の文化は私の国の文化と違います。"),
        ("電車で知らない人を足を踏まれました。", "電車で知らない人に足を踏まれました。"),
    ],
)
def test_one_place_gets_one_particle(shared_checker, text, mended):
    assert offers(shared_checker, text) == [mended]


def test_a_polite_past_is_offered_only_where_it_can_stand(shared_checker):
    assert offers(shared_checker, "父は元気かったそうです。") == ["父は元気だったそうです。"]


def test_no_sentence_is_offered_twice(shared_checker):
    offered = offers(shared_checker, "わたしのしゅみはえをかきことで", Preferences(Sensitivity.HIGH))
    assert offered and len(set(offered)) == len(offered)


def test_no_pair_is_judged_across_a_broken_verb(shared_checker):
    assert offers(shared_checker, "早く家に帰て、休みたいです。") == ["早く家に帰って、休みたいです。"]


def test_a_collocation_hidden_by_an_ending_is_found_once_that_is_mended(shared_checker):
    [mended] = offers(shared_checker, "薬を食べるました。")
    assert offers(shared_checker, mended)[0] == "薬を飲みました。"


NOUNS = ["薬", "靴", "電車", "友達", "窓", "電気", "会議", "写真", "宿題", "ピアノ", "風邪", "夢", "予定"]
VERBS = [
    "食べる",
    "着る",
    "乗る",
    "会う",
    "閉まる",
    "消える",
    "始まる",
    "作る",
    "遊ぶ",
    "変わる",
    "見る",
    "入る",
    "落ちる",
]
ENDINGS = [
    *("{plain}。", "{masu}ました。", "{nai}ない。", "{te}ください。", "{stem}たいです。", "{masu}ましょう。"),
    *("{potential}ます。", "{past}ことがある。", "{te}います。", "{plain}ました。", "{stem}てください。"),
]


@settings(max_examples=250, derandomize=True, deadline=None)
@given(st.sampled_from(NOUNS), st.sampled_from("をがにで"), st.sampled_from(VERBS), st.sampled_from(ENDINGS))
def test_every_fix_leaves_known_words_and_nothing_of_its_own_to_flag(
    shared_checker, usage, noun, particle, verb, ending
):
    text = noun + particle + ending.format_map(forms_of(usage.word(verb)))
    for finding in shared_checker.check(text).findings:
        for fix in finding.fixes:
            mended = fix.applied_to(text)
            assert all(map(is_in_dictionary, tokenize(mended))), mended
            written = [(edit.start, edit.start + len(edit.replacement)) for edit in fix.edits[:1]]
            for later in shared_checker.check(mended).findings:
                is_uncovered = finding.kind == "conjugation" and later.kind == "collocation"
                edits = [edit[:2] for edit in later.fixes[0].edits] if later.fixes else later.spans
                assert is_uncovered or not intersect(edits, written), (text, mended, later.phrase)
