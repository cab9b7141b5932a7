import pytest

from corpus_db.reference.classroom import is_obscene, is_suitable


@pytest.mark.parametrize(
    "text",
    [
        "セックスをする",
        "ばかなことを言う",
        "人を殺す",
        "首を吊る",
        "胸を揉む",
        "死ね",
        "They were killing it.",
        "SHUT UP",
        "He laid hands on the boy.",
        "They took their clothes off.",
    ],
)
def test_unsuitable(text):
    assert not is_suitable(text)


@pytest.mark.parametrize(
    "text",
    [
        "来たばかりだ",
        "ちゃんと答えろ",
        "パチンコをする",
        "ピエロを見る",
        "ファックスを送る",
        "注文が殺到する",
        "バカンスに行く",
        "裸足で歩く",
        "女性的な声",
        "ドラッグストアに行く",
        "Take your jacket off in class.",
        "A skilled butler from Essex passes the butter.",
        "Dick is crazy about the luster of pearls.",
    ],
)
def test_innocent_words_that_hold_a_banned_one(text):
    assert is_suitable(text)


def test_what_is_merely_upsetting_may_still_be_looked_up():
    assert not is_obscene("殺す")
    assert not is_obscene("to kill")
    assert is_obscene("オナニー")
