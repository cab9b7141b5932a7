import asyncio
import sys
from contextlib import asynccontextmanager
from pathlib import Path

import pytest

from adapters.cli import settings
from adapters.cli.errors import CommandError
from bot.access import Access
from tests.fakes.platform import PATIENCE, Person
from tests.fakes.serving import environ_for

ACCEPTING = "薬を食べました。\n1\n"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp932", "euc_jp"])
def test_the_env_file_is_read_however_it_was_saved(environ, encoding):
    text = (
        'SHIKKURI_ALLOWED_USERS = "1, Telegram:２"\r\n\r\n# クラスの設定\r\nexport SHIKKURI_PER_MINUTE=0\r\n'
    )
    Path(".env").write_bytes(f"{text}SHIKKURI_ALLOWED_CHATS=-5\r\n".encode(encoding))
    environ["SHIKKURI_ALLOWED_CHATS"] = "-7"
    settings.load_env_file()
    assert settings.access() == Access(frozenset({"1", "telegram:2"}), frozenset({"-7"}), None)


def test_a_broken_env_line_is_named_but_not_quoted(shikkuri):
    Path(".env").write_text("A=1\n\nTELEGRAM_BOT_TOKEN: 12:secret\n")
    assert shikkuri("chat").refusal == "shikkuri: Line 3 of .env is not of the form NAME=value."


@pytest.mark.parametrize(
    ("name", "value"),
    [("SHIKKURI_ALLOWED_USERS", "@name"), ("SHIKKURI_ALLOWED_CHATS", ","), ("SHIKKURI_PER_MINUTE", "-1")],
)
def test_a_bad_setting_never_leaves_the_bot_open(environ, name, value):
    environ[name] = value
    with pytest.raises(CommandError, match=name):
        settings.access()


def test_serving_needs_a_token(shikkuri):
    assert "TELEGRAM_BOT_TOKEN" in shikkuri("serve").refusal


def test_a_backup_is_restored_by_copying_it_into_the_home(shikkuri, home):
    assert "nothing to back up" in shikkuri("backup", "saved").refusal
    shikkuri("chat", stdin=ACCEPTING)
    home.styles.mkdir()
    (home.styles / "clinic.tsv.gz").write_bytes(b"counts")
    assert shikkuri("backup", "saved").status == 0
    assert Path("saved/styles/clinic.tsv.gz").read_bytes() == b"counts"
    home.learners.unlink()
    Path("saved/learners.sqlite3").rename(home.learners)
    assert [each["meant"] for each in shikkuri("confusions", "--json").objects] == ["薬を飲む"]


def test_a_backup_never_replaces_a_file(shikkuri):
    shikkuri("chat", stdin=ACCEPTING)
    assert shikkuri("backup", "saved.sqlite3").status == 0
    assert "already exists" in shikkuri("backup", "saved.sqlite3").refusal


def test_build_names_an_archive_that_is_wrong(shikkuri):
    assert "is ready" in shikkuri("build").out
    assert "no file absent" in shikkuri("build", "--archive", "absent").refusal
    Path("wrong.tar.gz").write_bytes(b"wrong")
    assert "hash is wrong" in shikkuri("build", "--archive", "wrong.tar.gz").refusal


def test_doctor_passes_a_sound_home(shikkuri):
    result = shikkuri("doctor")
    assert result.status == 0 and result.out.endswith("All is well.\n")


def test_doctor_says_how_to_mend_each_fault(shikkuri, home):
    home.reference.unlink()
    home.learners.write_bytes(b"damaged" * 1000)
    Path(".env").write_text("TELEGRAM_TOKEN=1:secret\nSHIKKURI_ALLOWED_USER=1\nSHIKKURI_AGREEMENT=none\n")
    Path(".env").chmod(0o644)
    result = shikkuri("doctor")
    assert result.status == 1 and "secret" not in result.out
    for remedy in (
        "Restore a backup",
        "shikkuri build",
        "chmod 600",
        "mean SHIKKURI_ALLOWED_USERS",
        "whole number",
    ):
        assert remedy in result.out


@asynccontextmanager
async def started(environ, *arguments):
    pipe = asyncio.subprocess.PIPE
    command = (sys.executable, "-m", "adapters.cli", *arguments)
    process = await asyncio.create_subprocess_exec(*command, env=environ, stdout=pipe, stderr=pipe)
    try:
        yield process
    finally:
        if process.returncode is None:
            process.terminate()
            await process.communicate()


async def finished(environ, *arguments):
    async with asyncio.timeout(PATIENCE), started(environ, *arguments) as process:
        out, err = await process.communicate()
    return process.returncode, (out + err).decode()


async def test_a_server_keeps_its_list_and_shares_the_store_with_all_but_another_server(
    environ, telegram, tmp_path
):
    environ |= environ_for(telegram) | {"SHIKKURI_ALLOWED_USERS": "1", "TMPDIR": str(tmp_path)}
    async with started(environ):
        await telegram.until(lambda: telegram.connected)
        status, said = await finished(environ, "serve")
        assert status == 1 and "already serving from" in said
        status, said = await finished(environ | {"SHIKKURI_HOME": str(tmp_path / "other")}, "serve")
        assert status == 1 and "with this Telegram token" in said
        for command in (["check", "薬を飲む"], ["backup"], ["doctor"]):
            status, said = await finished(environ, *command)
            assert status == 0, said
        for person, expected in ((Person(1), "薬を飲む"), (Person(2), "private")):
            telegram.say(person, "薬を食べました。")
            [answer] = await telegram.wait_for(1, telegram.private(person))
            assert expected in answer.text
