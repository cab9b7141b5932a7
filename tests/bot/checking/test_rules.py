import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bot.checking.checker import Checker
from bot.checking.rules.table import all_rules, examples_of
from bot.checking.tagger.model import Tagger
from corpus_db.japanese.inflecting.forms import forms_of
from corpus_db.japanese.tokenizing.kana_slips import one_slip_from
from corpus_db.japanese.wordlists.counting import changed_counts

RULES = all_rules()
VERBS = [
    "書く",
    "泳ぐ",
    "話す",
    "待つ",
    "死ぬ",
    "遊ぶ",
    "読む",
    "帰る",
    "買う",
    "行く",
    "食べる",
    "見る",
    "借りる",
    "来る",
    "急ぐ",
    "使う",
    "休む",
    "作る",
    "教える",
]


@pytest.fixture(scope="module")
def rules_alone(usage, tmp_path_factory):
    return Checker(usage, tagger=Tagger(tmp_path_factory.mktemp("none") / "absent.onnx"))


@pytest.mark.parametrize(
    ("rule", "example"), [(rule, each) for rule in RULES for each in examples_of(rule)], ids=str
)
def test_each_example_is_found_by_its_rule_and_mended(rules_alone, rule, example):
    wrong, right = (example.before + form + example.after for form in (example.wrong, example.right))
    [finding] = rules_alone.check(wrong).findings
    assert (finding.rule, finding.fixes[0].applied_to(wrong)) == (rule, right)
    assert "{" not in finding.message
    assert not rules_alone.check(right).findings


@pytest.mark.parametrize("sentence", [sentence for rule in RULES.values() for sentence in rule.good])
def test_each_counter_example_is_left_alone(rules_alone, sentence):
    assert not rules_alone.check(sentence).findings


@pytest.mark.parametrize(
    "sentence",
    [
        "昨日それ買うたんや。",
        "ほんまに高ないで。",
        "めっっちゃおいしい！",
        "これ、食べれる？",
        "もう帰らなきゃ。",
        "宿題やっといたよ。",
        "ゆうこさんとみきちゃんが来た。",
        "パーカさんはコンピュータが得意です。",
        "駅の近くです。",
        "式は明日行なう。仕事はもう終る。",
        "公園を犬を連れて歩いた。",
        "ンーー、どうかな。",
        "きっと来るに違いない。",
        "子どもが外に行きたがっている。",
        "おなかがすきます。",
        "それが気にいらない。",
        "善悪の区別がつけられない。",
        "文化がもたらされた。",
        "いつか答えが見つかるであろう。",
        "春が近づきつつある。",
        "その話なしで進めます。",
        "体を大切にして、無理しないでね。",
        "先生がおっしゃりたいことは分かります。",
    ],
)
def test_names_casual_speech_and_dialect_are_left_alone(rules_alone, sentence):
    assert not rules_alone.check(sentence).findings


@pytest.mark.parametrize("frame", ["うちに{}います。", "あと{}かかります。", "駅まで{}かかります。"])
def test_a_number_and_its_counter_in_kana_are_left_alone(rules_alone, frame):
    sentences = [frame.format(count.said) for count in changed_counts()]
    doubted = (
        each for each in sentences for found in rules_alone.check(each).findings if found.kind == "spelling"
    )
    assert list(doubted) == []


@pytest.mark.parametrize(
    ("wrong", "right", "rule"),
    [
        ("来年りょこに行きます。", "来年りょこうに行きます。", "long-vowel"),
        ("毎日べんきょします。", "毎日べんきょうします。", "long-vowel"),
        ("きぷを買いました。", "きっぷを買いました。", "small-tsu"),
        ("としよかんで読みます。", "としょかんで読みます。", "small-kana"),
        ("しゅくたいをします。", "しゅくだいをします。", "voicing"),
        ("スポツが好きです。", "スポーツが好きです。", "long-vowel"),
        ("ショピングに行きます。", "ショッピングに行きます。", "small-tsu"),
        ("デバートで買いました。", "デパートで買いました。", "voicing"),
        ("これわ私の本です。", "これは私の本です。", "particle-spelling"),
        ("水お飲みます。", "水を飲みます。", "particle-spelling"),
        ("パンを食びました。", "パンを食べました。", "ichidan-stem"),
        ("ベットで寝ます。", "ベッドで寝ます。", "voicing"),
        ("この問題は難かしいです。", "この問題は難しいです。", "okurigana"),
        ("この靴は小いです。", "この靴は小さいです。", "okurigana"),
        ("毎日よく考がえます。", "毎日よく考えます。", "okurigana"),
        ("先生は厳びしかった。", "先生は厳しかった。", "okurigana"),
        ("もっと努力が必要します。", "もっと努力が必要です。", "adjective-as-verb"),
        ("この町は桜で有名して、客が多い。", "この町は桜で有名で、客が多い。", "adjective-as-verb"),
        ("部屋をきれいしました。", "部屋をきれいにしました。", "adjective-as-verb"),
        ("お金をはらてください。", "お金をはらってください。", "te-form"),
        ("七時におきって、顔をあらいます。", "七時におきて、顔をあらいます。", "te-form"),
        ("来週大阪え行きます。", "来週大阪へ行きます。", "particle-spelling"),
        ("新しいパソコソを買った。", "新しいパソコンを買った。", "misspelling"),
        ("チョーコレトが好きです。", "チョコレートが好きです。", "misspelling"),
        ("英語を勉強をしています。", "英語を勉強しています。", "two-objects"),
        ("父は妹を皿を洗わせました。", "父は妹に皿を洗わせました。", "two-objects"),
        ("友達を手紙を送りました。", "友達に手紙を送りました。", "two-objects"),
        ("ペンをさんほんかいました。", "ペンをさんぼんかいました。", "counter-sound"),
        ("きょうだいはよんにんです。", "きょうだいはよにんです。", "counter-sound"),
        ("コートをぬいてください。", "コートをぬいでください。", "te-form"),
        ("でんしゃがなかなかきない。", "でんしゃがなかなかこない。", "negative-form"),
        ("電気がついてあります。", "電気がついています。", "te-aru"),
        ("それ時計は高いです。", "その時計は高いです。", "demonstrative"),
    ],
)
def test_one_slip_from_a_known_word_is_mended(rules_alone, wrong, right, rule):
    found = [
        (each.fixes[0].applied_to(wrong), each.rule)
        for each in rules_alone.check(wrong).findings
        if each.fixes
    ]
    assert found == [(right, rule)]


@settings(max_examples=120, derandomize=True, deadline=None)
@given(
    st.sampled_from(VERBS),
    st.sampled_from(
        [
            ("{plain}ます。", "{masu}ます。"),
            ("{plain}ませんでした。", "{masu}ませんでした。"),
            ("{plain}ないでください。", "{nai}ないでください。"),
            ("{plain}たいです。", "{stem}たいです。"),
            ("{plain}てください。", "{te}ください。"),
            ("{masu}ましたことがあります。", "{past}ことがあります。"),
        ]
    ),
)
def test_every_class_of_verb_is_mended_from_its_table(rules_alone, usage, verb, templates):
    wrong, right = (template.format_map(forms_of(usage.word(verb))) for template in templates)
    assert [each.fixes[0].applied_to(wrong) for each in rules_alone.check(wrong).findings] == [right]
    assert not rules_alone.check(right).findings


@pytest.mark.parametrize("word", ["がっこう", "きょう", "ともだち", "コーヒー", "ベッド", "おおきい"])
def test_a_slip_of_one_kana_leads_back(word):
    slips = dict(one_slip_from(word))
    assert len(slips) > 3 and word not in slips
    assert all(word in dict(one_slip_from(slip)) for slip in slips if len(slip) <= len(word))


@pytest.mark.parametrize(
    ("sentence", "phrase", "fix"),
    [
        ("猫を三本飼っています。", "猫を三本", "猫を三匹"),
        ("姉は友達を結婚しました。", "友達を結婚しました", "友達と結婚しました"),
        ("きのう、映画を見ます。", "きのう…見ます", "きのう…見ました"),
    ],
)
def test_a_finding_is_named_by_enough_words_to_stand_on_a_card(rules_alone, sentence, phrase, fix):
    [finding] = rules_alone.check(sentence).findings
    assert (finding.phrase, finding.key.form, finding.fixes[0].phrase) == (phrase, phrase, fix)


@pytest.mark.parametrize(
    ("wrong", "right"),
    [
        ("きのう映画を見るます。", "きのう映画を見ました。"),
        ("きのう薬を食べます。", "きのう薬を飲みました。"),
    ],
)
def test_an_ending_at_odds_with_its_adverb_blocks_no_other_fix(rules_alone, wrong, right):
    for _ in range(2):
        wrong = rules_alone.check(wrong).findings[0].fixes[0].applied_to(wrong)
    assert wrong == right
