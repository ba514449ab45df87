"""Our frozen classes behave as the standard library's do."""

from dataclasses import dataclass, field, replace

from calcs.frozen import frozen


def point_by(decorator):
    @decorator
    class Point:
        x: float
        name: str = "A"
        note: str = field(default="", compare=False, repr=False)

    return Point


def test_they_compare_hash_and_print_alike():
    ours, theirs = point_by(frozen), point_by(dataclass(frozen=True))
    assert repr(ours(1.5, note="n")) == repr(theirs(1.5, note="n"))
    assert hash(ours(1.5, note="n")) == hash(theirs(1.5))
    assert ours(1.5) == ours(1.5, note="n") != replace(ours(1.5), name="B")
    assert ours(1.5) != point_by(frozen)(1.5)


def test_one_without_eq_is_equal_only_to_itself():
    point = point_by(frozen(eq=False))
    assert len({point(1), point(1)}) == 2
