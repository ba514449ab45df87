"""What people type at first is read, or is answered with the text to write."""

import pytest
from support import calculate, edited, problems, warnings

TEXT = """\
format: 1
project: {title: Test}
basis:
  concrete: C30/37
building:
  grid:
    x:
      names: [A, B, C]
      spacing: [6 m, 6 m]
    y: {names: [1, 2], spacing: [3.2004 m]}
  storeys:
    - {level: 1, height: 3 m, floor: office}
    - {level: Roof, height: 3 m, floor: office}
  floors:
    office: {slab: 150 mm, variable: {Imposed: 2 kN/m2}}
  beams: {along_x: 300 x 600 mm, along_y: 300 x 600 mm}
  columns: {x: 300 mm, y: 300 mm}
  bracing: braced
"""
PLAIN = edited(TEXT, "basis:\n  concrete: C30/37\n", "")
LAST = "  bracing: braced\n"


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("[6 m, 6 m]", "2 x 6 m"),
        ("[6 m, 6 m]", "[2 x 6 m]"),
        ("[6 m, 6 m]", "6 m, 6 m"),
        ("[A, B, C]", "A, B, C"),
        ("150 mm", "150 mm thk"),
        ("[3.2004 m]", "[10'-6\"]"),
    ],
)
def test_it_is_read_as_it_was_meant(old, new):
    meant, found = (
        calculate(text).results()["sheets"]["takedown"] for text in (PLAIN, edited(PLAIN, old, new))
    )
    assert found == meant


@pytest.mark.parametrize(
    ("old", "new", "answer"),
    [
        ("names: [1, 2]", "names: 1, 2", "'names: [1, 2]'"),
        ("concrete: C30/37", "fck: 25", "'concrete: C25/30'"),
        ("concrete: C30/37", "fcu: 30 N/mm2", "'concrete: C25/30'"),
        ("C30/37", "C30/37\n  fy: 460", "'steel: 460 MPa'"),
        ("150 mm", "150 thk", "write 150 mm"),
        ("{x: 300 mm, y: 300 mm}", "300 x 450 mm", "'columns: {x: 300 mm, y: 450 mm}'"),
        (LAST, LAST + "  reinforcement: {beams: [{line: 1, bottom: 3Y16}]}\n", "write 3H16"),
        (LAST, LAST + "  void: A-B/1-2\n", "'panels: [{at: A-B/1-2, void: true}]'"),
        (LAST, LAST + "  panels: [{void: A-B/1-2}]\n", "'{at: A-B/1-2, void: true}'"),
        ("    - {level: Roof", "     - {level: Roof", "'    - {level: Roof"),
        (
            LAST,
            LAST
            + "  footings: {bearing_pressure: 150 kPa, pads: [{at: A/1, size: 3 x 3 x 0.6 m}]}\n",
            "thickness: 0.6 m",
        ),
    ],
)
def test_it_is_answered_with_the_text_to_write(old, new, answer):
    assert answer in " | ".join(message for _, message in problems(edited(TEXT, old, new)))


def test_thousands_of_millimetres_are_not_offered_as_a_decimal():
    [(_, message)] = problems(edited(TEXT, "[6 m, 6 m]", "\n        - 6,000 mm\n        - 6 m"))
    assert message.endswith("write 6000 mm")


def test_a_range_of_levels_stays_one_storey_and_is_warned_of():
    calculation = calculate(edited(PLAIN, "level: 1,", "level: 1-5,"))
    assert "write 'level: 1, repeat: 5'" in warnings(calculation)
    assert set(calculation.results()["sheets"]["takedown"]["columns"]["A/1"]) == {"1-5", "Roof"}
