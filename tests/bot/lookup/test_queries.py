import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from bot.access import UNLIMITED
from bot.lookup.words import romaji_to_kana
from bot.services import open_services
from bot.tutor import Tutor
from corpus_db.home import Home
from corpus_db.reference import assembly
from corpus_db.reference.style_files import StyleSummary, style_path, survey_styles, write_style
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
