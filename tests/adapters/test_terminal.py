from io import StringIO

import pytest
from rich.console import Console

from adapters.terminal import Terminal
from bot.replies import Button, Emphasis, Placement, Reply, Run, SentFile, notice, say, text


class ScriptedTutor:
    def __init__(self):
        self.events, self.replies = [], []

    async def handle(self, event):
        self.events.append(event)
        return self.replies


class Screen:
    def __init__(self, folder, **console):
        self.tutor, self.output = ScriptedTutor(), StringIO()
        self.terminal = Terminal(self.tutor, Console(file=self.output, _environ={}, **console), folder)

    async def enter(self, line, *replies):
        self.tutor.replies, start = replies, self.output.tell()
        await self.terminal.enter(line)
        return self.output.getvalue()[start:]

    @property
    def last(self):
        return self.tutor.events[-1]


@pytest.fixture
def screen(tmp_path):
    return Screen(tmp_path)


def offering(*rows, placement=Placement.NEW):
    return Reply(
        text("Choose"), tuple(tuple(Button(name, f"do:{name}") for name in row) for row in rows), placement
    )


@pytest.mark.parametrize("typed", ["3", " ３ ", "[3]", "3."])
async def test_buttons_are_numbered_across_rows_and_replies(screen, typed):
    shown = await screen.enter("hello", offering("a", "b"), offering("cd"))
    assert shown == "Choose\n[1] a\n[2] b\n\nChoose\n[3] c  [4] d\n\n"
    await screen.enter(typed)
    assert screen.last.action == "do:c"


async def test_a_notice_keeps_the_buttons_and_an_edit_replaces_them(screen):
    await screen.enter("hello", offering("ab"))
    await screen.enter("1", notice("Noted"))
    await screen.enter("2", offering("c", placement=Placement.EDIT))
    await screen.enter("1", offering(placement=Placement.EDIT))
    assert [event.action for event in screen.tutor.events[1:]] == ["do:a", "do:b", "do:c"]
    assert "There is no button 1" in await screen.enter("1")


async def test_a_post_does_not_change_what_a_number_means(screen):
    await screen.enter("hello", offering("a"))
    await screen.terminal.post(screen.last.chat, offering("b"), "key")
    assert "[2] b" in screen.output.getvalue()
    await screen.enter("1")
    assert screen.last.action == "do:a"


async def test_only_an_explicit_reply_quotes_the_tutor(screen):
    await screen.enter("hello", offering("ab"))
    await screen.enter("薬を飲む")
    assert not screen.last.quotes_tutor
    await screen.enter("＞ 薬を飲む")
    assert (screen.last.text, screen.last.quoted_buttons) == ("薬を飲む", ("do:a", "do:b"))


async def test_doubtful_words_are_bracketed_only_without_colour(screen, tmp_path):
    reply = say(Run("薬", Emphasis.DOUBTFUL), "を")
    assert await screen.enter("x", reply) == "【薬】を\n\n"
    coloured = await Screen(tmp_path, force_terminal=True).enter("x", reply)
    assert "\x1b[" in coloured and "【" not in coloured


async def test_text_is_never_markup_or_an_escape_sequence(screen):
    assert await screen.enter("x", say("[red]:smile:\x1b[2J")) == "[red]:smile:\ufffd[2J\n\n"


async def test_an_attachment_is_saved_without_replacing_a_file(screen, tmp_path):
    for content in (b"first", b"second"):
        shown = await screen.enter("x", Reply(text("Here"), attachment=SentFile("deck.apkg", content)))
    assert f"Saved {tmp_path / 'deck-2.apkg'}" in shown
    assert (tmp_path / "deck.apkg").read_bytes() == b"first"
    assert (tmp_path / "deck-2.apkg").read_bytes() == b"second"


async def test_an_attachment_that_cannot_be_saved_says_why(tmp_path):
    reply = Reply(text("Here"), attachment=SentFile("deck.apkg", b""))
    assert "Cannot save" in await Screen(tmp_path / "absent").enter("x", reply)
