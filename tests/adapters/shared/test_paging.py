from hypothesis import given, settings
from hypothesis import strategies as st

from adapters.shared.paging import paginate, shorten, utf16_length
from bot.replies import Button, Emphasis, Placement, Reply, Run, plain, text

WORDS = st.text("a𠮟 \n", max_size=30)


def length(content):
    return utf16_length(plain(content))


def visible(runs):
    return [(letter, run.emphasis) for run in runs for letter in run.text if not letter.isspace()]


@settings(derandomize=True, deadline=None)
@given(st.lists(st.builds(Run, WORDS, st.sampled_from(Emphasis))), st.integers(2, 40))
def test_pages_fit_and_keep_every_letter_with_its_emphasis(runs, limit):
    pages = paginate(Reply(text("x", *runs)), limit, length)
    assert all(length(page.text) <= limit and plain(page.text).strip() for page in pages)
    assert visible(run for page in pages for run in page.text) == visible(text("x", *runs))


def test_pages_break_at_line_ends_and_only_the_first_replaces():
    buttons = ((Button("a", "a"),),)
    pages = paginate(Reply(text("one two\nthree four"), buttons, Placement.EDIT), 14, length)
    assert pages == [Reply(text("one two\n"), (), Placement.EDIT), Reply(text("three four"), buttons)]


def test_shortening_never_splits_a_character():
    assert shorten("𠮟𠮟𠮟", 4) == "𠮟…"
    assert shorten("𠮟𠮟", 4) == "𠮟𠮟"
    assert shorten("a\ud800", 4) == "a?"
