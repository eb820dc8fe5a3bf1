from hypothesis import given, seed
from hypothesis import strategies as st

from zonegate.model.serial import CIRCLE, HALF, differ_by_more_than, in_order, is_after

serials = st.integers(0, CIRCLE - 1) | st.sampled_from([0, 1, HALF - 1, HALF, CIRCLE - 1])
steps = st.integers(1, HALF - 1)


@seed(1982)
@given(serials, serials)
def test_order_is_that_of_the_rfc(one, other):
    is_less = (one < other and other - one < HALF) or (one > other and one - other > HALF)
    assert is_after(other, one) == is_less


@seed(1982)
@given(serials, steps)
def test_adding_moves_forward(serial, step):
    later = (serial + step) % CIRCLE
    assert is_after(later, serial)
    assert not is_after(serial, later)


@seed(1982)
@given(serials)
def test_opposite_serials_have_no_order(serial):
    opposite = (serial + HALF) % CIRCLE
    assert in_order([serial, opposite]) is None
    assert differ_by_more_than(HALF - 1, [serial, opposite])


@seed(1982)
@given(serials, st.sets(steps, min_size=1), st.randoms())
def test_a_set_within_half_the_circle_is_sorted_wherever_it_lies(start, offsets, random):
    expected = [(start + offset) % CIRCLE for offset in (0, *sorted(offsets))]
    shuffled = random.sample(expected, len(expected))
    assert in_order(shuffled) == expected
    assert not differ_by_more_than(max(offsets), shuffled)
    assert differ_by_more_than(max(offsets) - 1, shuffled)


def test_three_serials_around_the_circle_have_no_order():
    assert in_order([0, CIRCLE // 3, 2 * CIRCLE // 3]) is None
