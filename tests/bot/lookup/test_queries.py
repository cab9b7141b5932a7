import threading

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from bot.access import UNLIMITED
from bot.lookup.words import romaji_to_kana
from bot.services import open_services
from bot.tutor import Tutor
from corpus_db.home import Home
from corpus_db.reference.building import assembly
from corpus_db.reference.building.style_files import StyleSummary, style_path, survey_styles, write_style
from tests.archive import few_figures
from tests.bot.chatting import Person


async def test_a_card_has_reading_level_meaning_and_partners(learner):
    card = (await learner.send("/lookup 薬")).splitlines()
    assert card[:2] == ["薬 (くすり) · JLPT N5", "medicine"]
    assert card[3] == "薬を + verb"
    assert card[4].startswith("▰▰▰▰▰ 薬を飲む ")
    assert len(card) <= 20


@pytest.mark.parametrize(
    ("query", "heading"),
    [
        ("くすり", "薬"),
        ("「薬」", "薬"),
        ("kusuri", "薬"),
        ("ＫＵＳＵＲＩ", "薬"),
        ("medicine", "薬"),
        ("飲みませんでした", "飲む"),
        ("のんだ", "飲む"),
        ("います", "いる"),
        ("ねます", "寝る"),
        ("しない", "する"),
        ("こない", "来る"),
        ("かいて", "書く"),
        ("かった", "買う"),
        ("行った", "行く"),
        ("ichi", "一"),
        ("ni", "に"),
        ("wa", "は"),
        ("tabemashita", "食べる"),
        ("高くない", "高い"),
        ("静かな", "静か"),
        ("勉強しています", "勉強する"),
        ("benkyō", "勉強"),
        ("koohii", "コーヒー"),
        ("ｼｬﾜｰ", "シャワー"),
        ("お茶", "お茶"),
        ("する", "する"),
        ("umbrellas", "傘"),
    ],
)
async def test_ways_to_name_a_word(learner, query, heading):
    assert (await learner.send(f"/lookup {query}")).split()[0] == heading


async def test_one_word_needs_no_command(learner):
    assert await learner.send("薬") == await learner.send("/lookup 薬")


@pytest.mark.parametrize(
    ("romaji", "kana"),
    [
        ("shimbun", "しんぶん"),
        ("kin'en", "きんえん"),
        ("matcha", "まっちゃ"),
        ("xylophone", None),
        ("kitte", "きって"),
        ("onna", "おんな"),
        ("nyuusu", "にゅうす"),
    ],
)
def test_romaji(romaji, kana):
    assert romaji_to_kana(romaji) == kana


async def test_homophones_and_confusable_words_are_a_tap_away(learner):
    assert "Or did you mean: 飴" in await learner.send("/lookup あめ")
    assert "Check also:" in await learner.send("/lookup 着る")
    assert (await learner.tap("履く")).startswith("履く (はく)")


async def test_a_query_that_is_both_english_and_romaji(learner):
    english, romaji = (await learner.send("/lookup take")).split("As romaji:")
    assert "取る" in english
    assert "竹" in romaji


async def test_three_word_collocations(learner):
    assert "Longer: 大きな影響を与える" in await learner.send("/lookup 影響")


@pytest.mark.parametrize(
    ("query", "phrase"),
    [
        ("シャワーを*", "シャワーを浴びる"),
        ("シャワーを ＊", "シャワーを浴びる"),
        ("*を弾く", "ピアノを弾く"),
        ("*のむ", "水を飲む"),
        ("kusuri o *", "薬を飲む"),
        ("熱い*", "熱いお茶"),
    ],
)
async def test_wildcards(learner, query, phrase):
    await learner.send(f"/lookup {query}")
    assert phrase in learner.labels


async def test_partners_turn_page_by_page_and_lead_back(learner):
    card = await learner.send("/lookup 飲む")
    first = await learner.tap("More partners")
    seen = set(learner.labels[:6])
    await learner.tap("Next")
    assert seen.isdisjoint(learner.labels)
    assert await learner.tap("Previous") == first
    assert await learner.tap("About 飲む") == card


async def test_a_phrase_shows_its_count_whether_or_not_it_is_seen(learner):
    assert "薬を飲む (くすりをのむ) – seen" in await learner.send("/lookup 薬を飲みました")
    assert "シャワーを食べる (シャワーをたべる) – never seen" in await learner.send(
        "/lookup シャワーを食べる"
    )


@pytest.mark.parametrize(
    ("query", "answer"),
    [
        ("", "Give me a word"),
        ("*", "Give me a word"),
        ("薬*飲む", "Put one *"),
        ("qqqq", "can't find"),
        ("薬" * 50, "/read"),
        ("オナニー", "classrooms"),
    ],
)
async def test_what_cannot_be_looked_up(learner, query, answer):
    assert answer in await learner.send(f"/lookup {query}")


async def test_unsuitable_partners_are_left_out(learner):
    shown = await learner.send("/lookup 首を*")
    while "Next" in learner.labels:
        shown += await learner.tap("Next")
    assert "首を振る" in shown
    assert not any(verb in shown for verb in ("吊る", "絞める", "はねる"))


@settings(max_examples=60, derandomize=True, deadline=None, suppress_health_check=list(HealthCheck))
@given(
    st.sampled_from(["lookup", "compare", "read"]), st.text("薬飲むをがのとっんー* 、'aikntō😀") | st.text()
)
async def test_any_query_is_answered_without_an_error(learner, caplog, command, query):
    assert await learner.send(f"/{command} {query}")
    assert not caplog.records


async def test_before_the_download_and_with_an_operators_style(tmp_path, reference_path, monkeypatch):
    monkeypatch.setattr(assembly, "install_figures", few_figures(reference_path))
    home = Home(tmp_path)
    home.styles.mkdir()
    counts = [("薬", "noun-を-verb", "煎じる", 9), ("ヌルポ草", "noun-を-verb", "飲む", 4)]
    write_style(style_path(home, "herbs"), StyleSummary("herbs", 13, 13, 2), counts)
    assembly.assemble(home.reference, None, survey_styles(home).readable)
    async with open_services(home) as services:
        learner = Person(Tutor(services, UNLIMITED))
        assert "until the tutor has downloaded" in await learner.send("/lookup 薬")
        assert "until the tutor has downloaded" in await learner.tap("薬を飲む")
        await learner.send("/style herbs")
        assert "(herbs)" in await learner.send("/lookup 薬")
        assert "薬を飲む" not in learner.labels
        assert "ヌルポ草を飲む 4" in await learner.send("/lookup ヌルポ草")


@pytest.mark.parametrize(
    ("query", "phrase"),
    [
        ("take a shower", "シャワーを浴びる"),
        ("taking medicine", "薬を飲む"),
        ("catch a cold", "風邪をひく"),
        ("brush my teeth", "歯を磨く"),
        ("read a book", "本を読む"),
    ],
)
async def test_an_english_phrase_finds_its_pair(learner, query, phrase):
    assert (await learner.send(f"/lookup {query}")).startswith(f"{phrase} (")


@pytest.mark.parametrize("query", ["eat a shower", "how are you"])
async def test_an_english_phrase_that_no_pair_says(learner, query):
    assert "can't find" in await learner.send(f"/lookup {query}")


@pytest.mark.parametrize(
    ("query", "phrase"),
    [
        ("学校へ行く", "学校に行く"),
        ("gakkou e iku", "学校に行く"),
        ("学校へ*", "学校に行く"),
        ("薬は飲みます", "薬を飲む"),
        ("雨は降らない", "雨が降る"),
        ("薬は*", "薬を飲む"),
    ],
)
async def test_particles_that_the_counts_lack(learner, query, phrase):
    shown = await learner.send(f"/lookup {query}")
    assert phrase in shown
    assert "never seen" not in shown


@pytest.mark.parametrize(
    ("typed", "japanese", "note"),
    [
        ("/lookup 药", "/lookup 薬", "Japanese writes 药 as 薬.\n"),
        ("/compare 藥を飲む 藥を塗る", "/compare 薬を飲む 薬を塗る", "Japanese writes 藥 as 薬.\n"),
        ("/read 电车に乗った。", "/read 電車に乗った。", "Japanese writes 电 as 電, 车 as 車.\n"),
        ("/read ご飯を⾷べた。", "/read ご飯を食べた。", ""),
    ],
)
async def test_other_forms_of_a_kanji(learner, typed, japanese, note):
    assert await learner.send(typed) == note + await learner.send(japanese)


async def test_the_event_loop_never_reads_sqlite(learner, services, monkeypatch):
    rows, threads = services.usage.connection.rows, set()

    def recording(*arguments):
        threads.add(threading.current_thread())
        return rows(*arguments)

    monkeypatch.setattr(services.usage.connection, "rows", recording)
    for query in ("傘", "kusuri o nomu", "take a shower", "umbrella", "*を弾く", "学校へ行く", "三匹", "に"):
        await learner.send(f"/lookup {query}")
    for words in ("/compare 着る 履く", "/compare 濃いお茶 強いお茶", "/read 嘘をついた。", "/lookup 窓"):
        await learner.send(words)
    for label in ("More partners", "Next", "About 窓", "窓を開ける"):
        await learner.tap(label)
    assert threads
    assert threading.current_thread() not in threads


async def test_english_that_can_be_spelt_in_kana_is_not_taken_for_a_phrase(learner):
    assert "りであ" not in await learner.send("/lookup ride a bike")
    assert "never seen" in await learner.send("/lookup kasa o nomu")


@pytest.mark.parametrize(
    ("query", "heading"), [("desu", "です"), ("でした", "です"), ("すみません", "すみません")]
)
async def test_a_common_word_in_kana_comes_before_what_only_sounds_like_it(learner, query, heading):
    assert (await learner.send(f"/lookup {query}")).split()[0] == heading


async def test_an_english_word_lists_common_words_with_the_sense_that_was_asked_for(learner):
    assert "引く (ひく) – to pull; also: to catch (a cold)" in await learner.send("/lookup catch")
    assert "捕まえる" in learner.labels and "とっ捕まえる" not in learner.labels


async def test_an_error_that_natives_have_made_is_not_shown_as_japanese(learner):
    heading, _, doubt = (await learner.send("/lookup 犬がある")).splitlines()
    assert "– seen" in heading and "Did you mean 犬がいる" in doubt
    compared = await learner.send("/compare 犬がいる 犬がある")
    assert "Did you mean 犬がいる" in compared and "Both may be right" not in compared
