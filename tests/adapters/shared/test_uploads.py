"""Files that learners send."""

import pytest

from bot.events import UploadError
from tests.fakes.platform import LEARNER
from tests.fakes.serving import serving
from tests.fakes.tutors import ScriptedTutor

ESSAY = "薬を食べた。\n".encode() * 20_000


async def test_a_file_is_downloaded_only_when_it_is_read(fake):
    tutor = ScriptedTutor()
    async with serving(tutor, fake):
        fake.upload(LEARNER, "作文.txt", ESSAY, "/check")
        (message,) = await tutor.heard(1)
        await fake.wait_for(1)
        assert not fake.requests["download"]
        assert await message.upload.read() == ESSAY
    assert (message.text, message.upload.filename, message.upload.size) == ("/check", "作文.txt", len(ESSAY))


async def test_a_picture_or_a_file_in_a_group_is_no_upload(fake):
    call = {"telegram": "/check", "discord": "<@4242>"}[fake.name]
    tutor = ScriptedTutor()
    async with serving(tutor, fake):
        fake.upload(LEARNER, "cat.png", b"png", "猫です", kind="image/png")
        fake.upload(LEARNER, "essay.txt", ESSAY, call, fake.group())
        heard = await tutor.heard(2)
    assert {(each.text, each.upload) for each in heard} == {("猫です", None), ("/check", None)}


@pytest.mark.parametrize("fault", ["larger than stated", 404, 503, "hang"])
async def test_a_failed_download_is_one_kind_of_error_without_the_token(fake, fault, monkeypatch):
    if fault == "hang":
        monkeypatch.setattr("adapters.shared.uploads.DOWNLOAD_SECONDS", 0.05)
    tutor = ScriptedTutor()
    async with serving(tutor, fake):
        if fault == "larger than stated":
            fake.upload(LEARNER, "essay.txt", ESSAY, size=len(ESSAY) - 1)
        else:
            fake.fail("download", fault)
            fake.upload(LEARNER, "essay.txt", ESSAY)
        (message,) = await tutor.heard(1)
        with pytest.raises(UploadError) as raised:
            await message.upload.read()
    assert fake.token not in str(raised.value)


async def test_telegram_may_refuse_to_hand_over_a_file(telegram):
    tutor = ScriptedTutor()
    async with serving(tutor, telegram):
        telegram.upload(LEARNER, "huge.txt", bytes(21 * 2**20))
        (message,) = await tutor.heard(1)
        with pytest.raises(UploadError, match="too big"):
            await message.upload.read()


async def test_each_of_several_files_on_discord_is_answered(discord):
    tutor = ScriptedTutor()
    async with serving(tutor, discord):
        discord.say(LEARNER, "", attachments=[discord.attachment(name, name.encode()) for name in "ab"])
        await discord.wait_for(2)
        assert [await each.upload.read() for each in tutor.events] == [b"a", b"b"]
    assert len({each.id for each in tutor.events}) == 2
