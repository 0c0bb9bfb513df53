from tests.released.interface import current, released


def test_nothing_released_is_gone():
    assert sorted(released() - current()) == []


def test_all_that_is_public_is_pinned():
    """After adding to the interface, run `python -m tests.released.interface`."""
    assert sorted(current() - released()) == []
