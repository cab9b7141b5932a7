import pytest

from bot.conversation.intents import readings_of
from bot.romaji import sentence_in_kana
from tests.bot.chatting import GROUP, MEDICINE, MEDICINE_FIXED, Person

QUESTIONS = {
    (
        "check",
        "薬を食べる",
    ): """is 薬を食べる correct?|Is "薬を食べる" natural
        |is薬を食べるok？|can I say 薬を食べる?
        |「薬を食べる」は自然ですか。|薬を食べるは正しいですか
        |Hi, does 薬を食べる make sense?|薬を食べる is this right?
        |is this correct: 薬を食べる|please check 薬を食べる
        |「薬を食べる」と言えますか|what's wrong with 薬を食べる""",
    ("check", "CDを見た。"): "Is this correct?\nCDを見た。|my teacher said this is odd: CDを見た。",
    ("check", "kusuri o taberu"): "is kusuri o taberu correct?|can I say kusuri o taberu",
    (
        "compare",
        "習う",
        "学ぶ",
    ): """what's the difference between 習う and 学ぶ|習う vs 学ぶ|習うvs学ぶ|習う or 学ぶ?
        |What’s the difference between 「習う」 and 「学ぶ」?|should I use 習う or 学ぶ|習うと学ぶの違い
        |「習う」と「学ぶ」の違いは何ですか。|how is 習う different from 学ぶ""",
    ("compare", "に", "で"): "に vs で|when do I use に or で?|にとでの違いは？",
    ("compare", "wa", "ga"): "wa vs ga|difference between wa and ga",
    ("lookup", "take a shower"): """how do I say take a shower?|How do you say "take a shower" in Japanese?
        |take a shower in Japanese|take a showerは日本語で何ですか""",
    (
        "lookup",
        "ご飯",
    ): "what goes with ご飯|which verb do I use with ご飯?|what is ご飯|「ご飯」って何ですか",
    (
        "lookup",
        "手を貸す",
    ): "what does 手を貸す mean|meaning of 手を貸す|「手を貸す」の意味は何ですか|手を貸すってどういう意味？",
}


@pytest.mark.parametrize(
    ("typed", "reading"),
    [(typed.strip(), key) for key, all_ in QUESTIONS.items() for typed in all_.split("|")],
)
def test_a_clear_question_has_one_reading(typed, reading):
    assert readings_of(typed) == [(reading[0], reading[1:])]


@pytest.mark.parametrize(
    "typed",
    [
        MEDICINE,
        "この答えは正しいですか。",
        "それはどういう意味ですか。",
        "「ありがとう」と言いました。",
        "「雪国」は自然を描いた小説です。",
        "私は New York に行きました",
        "先生は「How are you?」と聞きました。",
        "好きな色って何ですか？",
        "MMORPGが好きです",
        "What can you do?",
        "what does this mean",
        "I ate my medicine.",
    ],
)
def test_an_ordinary_sentence_is_no_question(typed):
    assert readings_of(typed) == []


@pytest.mark.parametrize(
    ("question", "command"),
    [
        ("is 本を読む correct?", "/check 本を読む"),
        ("/check is 本を読む correct?", "/check 本を読む"),
        ("本 vs 薬", "/compare 本 薬"),
        ("what does 薬を飲む mean", "/lookup 薬を飲む"),
        ("how do I say medicine?", "/lookup medicine"),
    ],
)
async def test_a_question_is_answered_as_its_command_is(tutor, question, command):
    aki = Person(tutor)
    assert await aki.send(question) == await aki.send(command)


@pytest.mark.parametrize(
    ("typed", "commands"),
    [
        (
            "i keep seeing 薬を飲む everywhere",
            {"Look up 薬を飲む": "/lookup 薬を飲む", "Check 薬を飲む": "薬を飲む"},
        ),
        (
            "本と薬の違いは何ですか",
            {"Compare 本 and 薬": "/compare 本 薬", "Check my sentence": "/check 本と薬の違いは何ですか"},
        ),
    ],
)
async def test_when_unsure_it_offers_two_readings(tutor, typed, commands):
    aki = Person(tutor)
    for label, command in commands.items():
        await aki.send(typed)
        assert aki.labels == list(commands)
        assert await aki.tap(label) == await aki.send(command)


@pytest.mark.parametrize("typed", ["is 薬を食べる correct?", "kusuri o tabemasu", "習う vs 学ぶ"])
async def test_groups_stay_quiet(tutor, typed):
    assert await Person(tutor, chat=GROUP).send(typed, quoted="Hello", quotes_tutor=True) == ""


@pytest.mark.parametrize(
    ("romaji", "kana"),
    [
        ("Watashi wa kusuri o tabemasu.", "わたしは くすりを たべます。"),
        ("kōhī wo nomu", "コーヒーを のむ"),
        ("terebi o mimashita ka?", "テレビを みましたか？"),
        ("benkyou o tsuzukemasu", "べんきょうを つづけます"),
        ("gakko de benkyo shimasu", "がっこうで べんきょう します"),
        ("gakkou e ikimasu", "がっこうへ いきます"),
        ("o-cha ga ōkii desu", "おちゃが おおきいです"),
        ("watashi wa Chris desu", "わたしは Chrisです"),
    ],
)
def test_romaji_is_spelt_as_japanese_spells_it(usage, romaji, kana):
    assert sentence_in_kana(romaji, usage) == kana


@pytest.mark.parametrize(
    "english",
    [
        "take me home",
        "no more time",
        "are you sure",
        "I made a date",
        "rio de janeiro",
        "why is desu so common",
    ],
)
def test_english_is_not_taken_for_romaji(usage, english):
    assert sentence_in_kana(english, usage) is None


async def test_romaji_is_shown_in_kana_and_checked(tutor):
    aki = Person(tutor)
    assert (await aki.send("watashi wa kusuri o tabemasu")).startswith(
        "In kana:\nわたしは くすりを たべます\n"
    )
    assert (await aki.tap(aki.labels[0])).startswith("わたしは くすりを のみます")
    assert (await aki.send("hon o yomimasu")).startswith("In kana: ほんを よみます\n\nNothing to flag")


@pytest.mark.parametrize(
    "attempt", ["nomu", "Nomimashita", "のむ", "kusuri o nomu", "watashi wa maiasa kusuri o nomimashita"]
)
async def test_the_coach_takes_romaji(tutor, attempt):
    aki = Person(tutor)
    await aki.send("/coach on")
    await aki.send(MEDICINE)
    assert "よむ isn't what I had in mind" in await aki.send("yomu")
    assert "I check Japanese" in await aki.send("are you sure")
    assert (await aki.send(attempt)).startswith(f"Yes, that fits!\n\n{MEDICINE_FIXED}")


async def test_a_pasted_sentence_is_mended_as_it_was_given(tutor):
    aki = Person(tutor)
    await aki.send("药を\n食《た》べました。")
    await aki.tap("薬を飲む")
    assert (await aki.tap("薬")).startswith("薬を\n飲みました。")
