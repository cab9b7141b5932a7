from hypothesis import given, settings
from hypothesis import strategies as st

from bot.checking.batch import batches

LINE = "私は毎朝、駅まで歩きます。"


@settings(max_examples=50, derandomize=True, deadline=None)
@given(st.lists(st.sampled_from([0, 1, 30, 900, 60_000]), max_size=60))
def test_batches_hold_every_line_in_order(lengths):
    lines = [str(at % 10) * length for at, length in enumerate(lengths)]
    made = list(batches(lines))
    assert all(made)
    assert [line for batch in made for line in batch] == lines


def test_batches_shrink_towards_the_end_so_that_workers_end_together():
    sizes = [len(batch) for batch in batches([LINE] * 10_000)]
    assert sizes == sorted(sizes, reverse=True)
    assert sizes[0] > 10 * sizes[-2]


def test_a_long_file_is_not_read_whole_before_the_first_batch():
    lines = iter([""] * 100_000)
    next(batches(lines))
    assert len(list(lines)) > 80_000
