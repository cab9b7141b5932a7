import pytest

from bot.learning.alignment import align, is_rewrite


@pytest.mark.parametrize(
    ("written", "corrected", "expected"),
    [
        ("母が薬を食べた。", "母が薬を飲んだ。", [("薬を食べる", "薬を飲む")]),
        ("薬を食べた。", "昨日の夜、薬を飲みました。", [("薬を食べる", "薬を飲む")]),
        ("部屋の光を消した。", "部屋の電気を消した。", [("光を消す", "電気を消す")]),
        ("友達を会う。", "友達に会う。", [("友達を会う", "友達に会う")]),
        ("友達を見ます。", "友達に会います。", [("友達を見る", "友達に会う")]),
        ("強いお茶が好きだ。", "濃いお茶が好きだ。", [("強いお茶", "濃いお茶")]),
        (
            "薬を食べて、写真を作った。",
            "写真を撮って、薬を飲んだ。",
            [("薬を食べる", "薬を飲む"), ("写真を作る", "写真を撮る")],
        ),
        ("重い雨が降りました。", "大雨が降りました。", [("重い雨", "大雨")]),
        ("赤いの車を買った。", "赤い車を買った。", [("赤いの車", "赤い車")]),
        ("昨日映画を見るました。", "映画を見ました。", [("見るました", "見ました")]),
        ("本を読む。", "本を読みませんでした。", []),
        ("ほんをよむ。", "本を読む。", []),
        ("本を読む。", "水を飲む。", []),
    ],
)
def test_each_replaced_word_gives_one_lesson(checker, written, corrected, expected):
    corrections = align(written, checker.check(written), corrected, checker.check(corrected))
    assert [(each.lesson.written_phrase, each.lesson.meant_phrase) for each in corrections] == expected


def test_a_rewrite_keeps_most_words_in_either_script():
    assert is_rewrite("まいあさ くすりを たべます", "毎朝薬を飲みます")
    assert not is_rewrite("私は毎朝薬を食べます", "昨日レストランで寿司を食べた")
    assert not is_rewrite("薬を食べます", "。")
