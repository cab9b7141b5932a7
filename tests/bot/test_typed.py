import pytest

from bot.typed import is_one_word


@pytest.mark.parametrize(
    "word",
    [
        "薬",
        "くすり",
        "食べられませんでした",
        "飲んでいる",
        "勉強しました",
        "お茶",
        "高くなかった",
        "静かな",
        "電子辞書",
    ],
)
def test_one_word(word):
    assert is_one_word(word)


@pytest.mark.parametrize(
    "text", ["", "薬を食べる", "薬飲む", "強いお茶", "静か町", "上の机", "ぐっすり寝る", "薬です。"]
)
def test_more_than_a_word(text):
    assert not is_one_word(text)
