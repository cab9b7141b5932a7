from corpus_db.japanese.datatypes import Collocation, Pattern
from corpus_db.reference.sources.jmdict import read_entries

MEDICINE = Collocation("薬", Pattern.WO, "飲む")


async def test_the_shortest_easy_example_comes_first_with_its_spans_and_reading(reference):
    example = await reference.example(MEDICINE)
    assert (example.id, example.ja, example.level) == (1, "姉は夜、薬を飲みます。", 5)
    assert [example.ja[start:end] for start, end in example.spans] == ["薬", "飲みます"]
    assert example.reading == "あねは よる、くすりを のみます。"


async def test_unsuitable_untranslated_and_long_sentences_are_left_out(reference):
    assert sorted(example.id for example in await reference.examples(MEDICINE)) == [1, 2, 3, 4, 5]


async def test_pages_follow_on(reference):
    pages = [await reference.examples(MEDICINE, limit=2, offset=offset) for offset in (0, 2, 4)]
    assert [example for page in pages for example in page] == await reference.examples(MEDICINE)


async def test_the_level_changes_the_order(reference):
    assert [example.level for example in await reference.examples(MEDICINE, 5, limit=3)] == [5, 5, 3]
    assert (await reference.example(MEDICINE, 3)).level == 3


async def test_a_pair_written_in_kana_illustrates_its_kanji_form(reference):
    examples = await reference.examples(Collocation("傘", Pattern.WO, "差す"))
    assert "妹は門の前で傘をさした。" in [example.ja for example in examples]


async def test_levels_and_illustrated_pairs(reference):
    assert [reference.level(lemma) for lemma in ("薬", "運転する", "為る", "猫舌")] == [5, 4, 5, None]
    assert await reference.with_plain_examples([MEDICINE._replace(second="煎じる"), MEDICINE]) == [MEDICINE]


async def test_the_dictionary_tells_homophones_apart_and_drops_vulgar_senses(reference, usage):
    assert await reference.dictionary.gloss(usage.word("着る")) == "to wear (on the upper body)"
    assert await reference.dictionary.gloss(usage.word("勉強する")) == "study"
    assert {found.spelling for found in await reference.dictionary.find("あめ")} == {"雨", "飴"}
    assert await reference.dictionary.find("糞") == []


def test_jmdict_keeps_codes_and_languages(archive):
    drink = next(entry for entry in read_entries(archive) if entry.readings[0].text == "のむ")
    assert (drink.spellings[0].text, drink.is_common) == ("飲む", True)
    assert drink.senses[0].parts_of_speech == ("v5m", "vt")
    assert drink.glosses == {"eng": ["to drink", "to swallow", "to take (medicine)"], "ger": ["trinken"]}


async def test_lookalikes_illustrate_nothing(reference):
    assert await reference.example(Collocation("説明", Pattern.WO, "読む"))
    assert not await reference.example(Collocation("深く", Pattern.ADVERB_VERB, "読む"))
    assert not await reference.example(Collocation("手", Pattern.NI, "居る"))
