from hypothesis import given, settings
from hypothesis import strategies as st

from adapters.discord.drawing import draw, undraw
from bot.replies import Emphasis, Run, bold, plain, text
from tests.fakes import markdown

PIECES = [*"\\*_~|`<>[]()#@:/-+.1a薬 \n", "https", "://", "@everyone", "<@1>", "- ", "1. ", "-# "]
RUNS = st.builds(Run, st.lists(st.sampled_from(PIECES), max_size=6).map("".join), st.sampled_from(Emphasis))


@settings(derandomize=True, deadline=None, max_examples=400)
@given(st.lists(RUNS, max_size=5))
def test_whatever_is_drawn_reads_back_as_itself(runs):
    drawn = draw(text(*runs))
    visible, _, stray = markdown.read(drawn)
    assert (visible, undraw(drawn), stray) == (plain(text(*runs)), plain(text(*runs)), [])


def test_ordinary_text_is_left_alone():
    assert draw(text(bold("薬を飲む"), " (seen 91 times; yours: never).")) == (
        "**薬を飲む** (seen 91 times; yours: never)."
    )


def test_the_fake_notices_markup():
    assert markdown.read("# a **b** <@1> *c")[1:] == (["b"], ["# ", "<@", "*"])
