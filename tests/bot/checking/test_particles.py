import pytest


@pytest.mark.parametrize(
    ("wrong", "right"),
    [
        ("コーヒーをが好きです。", "コーヒーが好きです。"),
        ("私もは学生です。", "私も学生です。"),
        ("何もを食べません。", "何も食べません。"),
        ("りんごを三つを買いました。", "りんごを三つ買いました。"),
        ("今日に行きます。", "今日行きます。"),
        ("私は去年に日本へ来ました。", "私は去年日本へ来ました。"),
        ("この町はきれいと静かです。", "この町はきれいで静かです。"),
        ("百円しかあります。", "百円しかありません。"),
        ("好きだのは猫です。", "好きなのは猫です。"),
        ("おいしいそうなケーキですね。", "おいしそうなケーキですね。"),
        ("昨日映画を見ましだ。", "昨日映画を見ました。"),
    ],
)
def test_what_cannot_stand_there_is_mended(shared_checker, wrong, right):
    [finding] = shared_checker.check(wrong).findings
    assert finding.fixes[0].applied_to(wrong) == right


@pytest.mark.parametrize(
    "text",
    [
        "誰もが知っています。",
        "会議は来週にします。",
        "明日に備えます。",
        "今日には届きます。",
        "駅が近いと便利です。",
        "百円しかないと思います。",
        "三つを選びました。",
    ],
)
def test_their_lookalikes_are_left_alone(shared_checker, text):
    assert not shared_checker.check(text).findings
