"""An essay sent as a file, on Telegram and Discord."""

import pytest

from tests.documents import word_file
from tests.fakes.platform import LEARNER

PARAGRAPHS = ["私は毎朝薬を食べました。", "本を読みました。", "名前を書きてください。"]


@pytest.mark.parametrize(
    ("name", "content"),
    [("作文.txt", "\r\n".join(PARAGRAPHS).encode("cp932")), ("作文.docx", word_file(*PARAGRAPHS))],
    ids=["txt", "docx"],
)
async def test_each_paragraph_has_its_own_buttons(platform_stage, name, content):
    stage, fake = platform_stage, platform_stage.fake
    summary = await stage.answer_to(lambda: fake.upload(LEARNER, name, content))
    assert summary.text.startswith("I checked 3 paragraphs: 2 with")
    first, third = fake.shown[-3:-1]
    assert third.text.startswith("Paragraph 3 of 3")
    assert (await stage.tap(third, "書いて")).text.startswith("名前を書いてください。")
    assert (await stage.tap(first, "薬を飲む")).text.startswith("私は毎朝薬を飲みました。")
