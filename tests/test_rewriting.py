"""An edit changes what it must of a file's text, and nothing else."""

import difflib
from copy import deepcopy

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import example_text

from calcs.editing.plain import on_one_line, parsed
from calcs.editing.rewrite import rewritten

TEXT = """\
# The job.
format: 1
project:
  title:   'Lot #12'   # as on the title
  site: |
    Two
    lines
usual: &usual {x: 300 mm,   y: 300 mm}
columns:   # from the survey
  # The front row.
  - {name: C1, <<: *usual}	# by the gate
  - name: C2
    size: *usual

  # The back row.
  - {name: C3,
     at: [0 m,4 m]}
beams:
- {name: X1}
empty: {}   # to come
unset:
# The end.
"""


def after(change, text=TEXT):
    data = parsed(text)
    change(new := deepcopy(data))
    return rewritten(text, data, new)


def differences(old, new):
    return [line for line in difflib.ndiff(old.split("\n"), new.split("\n")) if line[0] in "+-"]


@pytest.mark.parametrize(
    ("change", "old", "new"),
    [
        (lambda d: d["project"].update(title="Lot: 1"), "'Lot #12'", '"Lot: 1"'),
        (lambda d: d["columns"][2]["at"].__setitem__(1, "5 m"), "[0 m,4 m]", "[0 m,5 m]"),
        (lambda d: d["columns"][0].update(y="450 mm"), "*usual}", "*usual, y: 450 mm}"),
        (
            lambda d: d["columns"][1]["size"].update(x="1 m"),
            "size: *usual",
            "size: {x: 1 m, y: 300 mm}",
        ),
        (lambda d: d["columns"].pop(1), "  - name: C2\n    size: *usual\n", ""),
        (lambda d: d["columns"][1].pop("name"), "- name: C2\n    size", "- size"),
        (lambda d: d["beams"].append({"name": "-y"}), "X1}\n", "X1}\n- {name: -y}\n"),
        (
            lambda d: d["empty"].update(a=[{"b": "c"}]),
            "{}   # to come",
            "  # to come\n  a:\n    - {b: c}",
        ),
        (lambda d: d.update(unset="now"), "unset:", "unset: now"),
        (lambda d: d["project"].update(site="One"), "|\n    Two\n    lines", "One"),
        (lambda d: d["project"].pop("title"), "title:   'Lot #12'   # as", "# as"),
    ],
)
def test_one_change_touches_one_place(change, old, new):
    assert after(change) == TEXT.replace(old, new)


def test_changing_what_others_refer_to_leaves_them_as_they_were():
    columns = parsed(text := after(lambda data: data["usual"].update(x="1 m")))["columns"]
    assert (columns[0]["x"], columns[1]["size"]["x"]) == ("300 mm", "300 mm")
    assert "# by the gate" in text


def places(value, path=()):
    yield path
    if not isinstance(value, str):
        for key in value if isinstance(value, dict) else range(len(value)):
            yield from places(value[key], (*path, key))


WORDS = st.text(" abc1:#,[]{}'\"&*!|>-%@`?\\é", max_size=6).map(str.strip)
VALUES = st.recursive(
    WORDS,
    lambda inner: st.lists(inner, max_size=2) | st.dictionaries(st.sampled_from("pq"), inner),
    max_leaves=4,
)


@pytest.mark.parametrize(
    "text", [TEXT, example_text("starter"), on_one_line(parsed(TEXT))], ids=range(3)
)
@given(st.data(), VALUES, st.sampled_from(["set", "remove", "add"]))
def test_any_edit_reads_back_and_keeps_the_comments_between_keys(text, data, value, action):
    new = parsed(text)
    *path, key = data.draw(st.sampled_from(list(places(new))[2:]))
    parent = new
    for step in path:
        parent = parent[step]
    if action == "remove":
        del parent[key]
    elif action == "add" and isinstance(parent, list):
        parent.insert(key, value)
    else:
        parent[key if action == "set" else "added"] = value
    edited = rewritten(text, parsed(text), new)
    assert parsed(edited) == new
    assert not [line for line in differences(text, edited) if line.startswith("- #")]
