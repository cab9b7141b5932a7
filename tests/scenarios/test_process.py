"""The real `shikkuri serve` process, stopped and killed while both platforms keep it busy."""

import asyncio
import os
import random
import signal
import sqlite3
import sys
from collections import Counter
from contextlib import asynccontextmanager, closing
from pathlib import Path

from tests.fakes.platform import ADMIN, PATIENCE, Person
from tests.fakes.serving import environ_for
from tests.scenarios.test_one_learner import MENDED, MISTAKE

CROWD = 30


@asynccontextmanager
async def server(home, *fakes, **overrides):
    # Nothing is inherited but the path, and the working folder holds no .env, so no real token can get in.
    folder = home.learners.parent
    settings = {"PATH": os.environ["PATH"], "SHIKKURI_HOME": str(folder), **environ_for(*fakes, **overrides)}
    settings["SHIKKURI_ARCHIVE"] = str(folder / "absent.tar.gz")
    settings["PYTHONPATH"] = str(Path(__file__).parents[2])
    for fake in fakes:
        fake.connected = False
    process = await asyncio.create_subprocess_exec(
        *(sys.executable, "-c", "from adapters.cli import main; main()", "serve"),
        cwd=folder,
        env=settings,
        stderr=asyncio.subprocess.PIPE,
    )
    try:
        yield process
    finally:
        if process.returncode is None:
            process.kill()
        _, log = await process.communicate()
        print(log.decode())  # Shown if the test fails.


async def connected(*fakes):
    for fake in fakes:
        await fake.until(lambda fake=fake: fake.is_ready)


async def keep_busy(fake, drill, first_id):
    """A stream of newcomers, each of whom taps a fix twice and then a drill answer twice."""
    seen, newcomers = len(fake.shown), map(Person, range(first_id, first_id + 10**4))
    for _ in range(CROWD):
        fake.say(next(newcomers), MISTAKE)
    while True:
        fresh = (await fake.wait_for(seen + 1))[seen:]
        seen += len(fresh)
        for answer in (each for each in fresh if each.text.startswith(MISTAKE)):
            for message, data in [(answer, answer.button("薬を飲む"))] * 2 + [
                (drill, drill.buttons[0][1])
            ] * 2:
                fake.tap(Person(answer.place.id), message, data)
            fake.say(next(newcomers), MISTAKE)


def stored(home, table, platform):
    with closing(sqlite3.connect(home.learners)) as database:
        assert database.execute("PRAGMA integrity_check").fetchone() == ("ok",)
        query = f"SELECT user_id FROM {table} JOIN learners ON learners.id = learner_id WHERE platform = ?"
        return Counter(int(user) for (user,) in database.execute(query, (platform,)))


def confirmed(fake):
    fixes = {each.place.id for each in fake.shown if each.text.startswith(MENDED)}
    answers = {each.only_for for each in fake.shown if each.only_for and {"✅", "❌"} & set(each.text)}
    return {"choices": fixes, "drill_answers": answers}


@asynccontextmanager
async def under_load(home, fakes, first_id, replies):
    """Enters when each platform has shown `replies` more things, with many more on their way."""
    async with server(home, *fakes) as process:
        await connected(*fakes)
        for fake in fakes:
            if not fake.shown:
                fake.command(ADMIN, "/drill now", fake.group())
                await fake.wait_for(1)
        async with asyncio.TaskGroup() as tasks:
            crowds = [tasks.create_task(keep_busy(fake, fake.shown[0], first_id)) for fake in fakes]
            await asyncio.gather(*(fake.wait_for(len(fake.shown) + replies) for fake in fakes))
            yield process
            for crowd in crowds:
                crowd.cancel()


async def test_what_was_confirmed_survives_kill_9_exactly_once(home, telegram, discord):
    chance = random.Random(6)
    for life in range(1, 5):
        async with under_load(home, (telegram, discord), life * 10**4, chance.randrange(40, 120)) as process:
            await asyncio.sleep(chance.random() / 20)
            process.kill()
        for fake in (telegram, discord):
            for table, people in confirmed(fake).items():
                rows = stored(home, table, fake.name)
                assert people <= set(rows)
                assert set(rows.values()) <= {1}
    assert all(people for fake in (telegram, discord) for people in confirmed(fake).values())


async def test_sigterm_confirms_everything_that_it_stored(home, telegram, discord):
    async with under_load(home, (telegram, discord), 10**4, 100) as process:
        process.send_signal(signal.SIGTERM)
        _, log = await asyncio.wait_for(process.communicate(), PATIENCE)
    assert process.returncode == 0
    for fake in (telegram, discord):
        for table, people in confirmed(fake).items():
            assert people == set(stored(home, table, fake.name))
    for unwanted in (telegram.token, discord.token, "薬", "Traceback", "WARNING"):
        assert unwanted not in log.decode()


async def test_an_update_confirmed_to_telegram_survives_kill_9(home, telegram):
    telegram.fail("getChatMember", "hang")
    telegram.command(ADMIN, "/drill now", telegram.group())
    async with server(home, telegram):
        await telegram.until(lambda: telegram.requests["getChatMember"] and not telegram.pending)
    assert not telegram.shown
    async with server(home, telegram):
        (drill,) = await telegram.wait_for(1)
    assert drill.buttons


async def test_a_wrong_token_ends_the_process_with_one_line(home, telegram):
    async with server(home, telegram, TELEGRAM_BOT_TOKEN="1:wrong-secret") as process:
        _, log = await asyncio.wait_for(process.communicate(), PATIENCE)
    (line,) = log.decode().splitlines()
    assert process.returncode == 1
    assert "rejected TELEGRAM_BOT_TOKEN" in line
    assert "wrong-secret" not in line


async def test_a_damaged_learner_store_is_refused_before_any_message_is_taken(home, telegram):
    damaged = b"not a database " * 500
    home.learners.write_bytes(damaged)
    telegram.say(ADMIN, MISTAKE)
    async with server(home, telegram) as process:
        _, log = await asyncio.wait_for(process.communicate(), PATIENCE)
    (line,) = log.decode().splitlines()
    assert (process.returncode, len(telegram.pending), home.learners.read_bytes()) == (1, 1, damaged)
    assert "is damaged" in line


async def test_a_damaged_reference_store_is_rebuilt_and_the_waiting_message_answered(own_home, telegram):
    with own_home.reference.open("r+b") as store:
        store.seek(1_000_000)
        store.write(b"damage" * 1000)
    telegram.say(ADMIN, MISTAKE)
    async with server(own_home, telegram) as process:
        # A build may outlast the fake's patience; its last word is that it has no examples.
        while b"without examples" not in (line := await process.stderr.readline()):
            assert line, "the server stopped"
        (reply,) = await telegram.wait_for(1)
    assert reply.button("薬を飲む")
