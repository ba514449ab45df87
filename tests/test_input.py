"""Project files as people type and save them, and their mistakes."""

import codecs

import pytest
import support
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx
from support import EXAMPLES, SLOW, calculate, example_text, html, problems, warnings

import calcs
from calcs.project import limits, measures
from calcs.project.measures import UnreadableError, read_measure, read_section

FILE = """\
format: 1
project:
  title: Café beam
sheets:
  - id: beam
    type: subframe
    section: 250 x 600 mm
    joints: [{name: A}, {name: B}, {name: C}]
    spans:
      - length: 6 m
        loads:
          - {action: permanent, area: 5 kN/m², width: 3 m}
          - {action: variable, point: 20 kN, at: 2 m}
      - length: 7.5 m
"""


def edited(old, new, text=FILE):
    return support.edited(text, old, new)


@pytest.mark.parametrize(
    ("kind", "value", "spellings"),
    [
        (
            measures.PRESSURE,
            4,
            "4 kN/m2|4 kN/m²|4 KN/m^2|4 kPa|4kpa|4 kN / m**2|4 kN m-2|0.004 N/mm2|0,004 MPa",
        ),
        (measures.MOMENT, 10, "10 kNm|10 kN.m|10 kN·m|10 kN m|10 KN-M|10 kN*m|1e7 Nmm|10 000 Nm"),
        (
            measures.LENGTH,
            7.5,
            "7.5 m|7,5 m|7500mm|7 500 mm|750 cm|7,500.0 mm|7.5 metres|７.５ m|+7.5\u202fM",
        ),
        (measures.LENGTH, 0.75, ".75 m|0,750 m"),
        (measures.LENGTH, 6.096, "20 ft|240 in"),
        (measures.FORCE, -9.80665, "-1 tf|−1000 kgf"),
        (measures.UNIT_WEIGHT, 25, "25 kN/m3|25 kN/m³"),
    ],
)
def test_spellings(kind, value, spellings):
    for spelling in spellings.split("|"):
        assert read_measure(spelling, kind) == value, spelling


@pytest.mark.parametrize(
    "text",
    ["250 x 600 mm", "250X600 mm", "250 × 600 mm", "250mm*600mm", "0,25 x 0,6 m", "25 cm x 0.6 m"],
)
def test_sections(text):
    assert read_section(text) == (0.25, 0.6)


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("7,500 mm", "write 7500 mm$"),
        ("6", "no unit"),
        ("6 kN", "not a length"),
        ("6 m2", "not a length"),
        ("6 kg", "a mass"),
        ("6 furlongs", "not known"),
        ("6 mN", "not known"),
        ("2*3 m", "not one number"),
        ("1/2 m", "not one number"),
        ("6 50 mm", "not one number"),
        ("10³ mm", "not one number"),
        ("6½ m", "not one number"),
        ("6 m + 2 m", "not known"),
        ("6 m 50 cm", "not known"),
        ("1.2.3 m", "cannot be read"),
        ("nan m", "does not start with a number"),
        ("1e999 m", "out of all range"),
    ],
)
def test_what_is_not_one_length_is_refused(text, reason):
    with pytest.raises(UnreadableError, match=reason):
        read_measure(text, measures.LENGTH)


@pytest.mark.parametrize(
    "data",
    [
        FILE.encode("utf-8-sig"),
        FILE.encode("utf-16"),
        codecs.BOM_UTF16_BE + FILE.encode("utf-16-be"),
        FILE.encode("utf-16-le"),
        FILE.encode("cp1252"),
        FILE.replace("\n", "\r\n").encode(),
        FILE.replace("\n", "\t\n").replace(": ", ":\t").encode(),
        FILE.replace("  ", "\xa0\xa0").encode(),
        edited("7.5 m", "7,5 m").encode(),
        edited("6 m", "6000mm").encode(),
    ],
    ids=range(10),
)
def test_however_it_is_saved_the_report_is_the_same(data):
    assert html(calculate(data)) == html(calculate(FILE))


def test_an_asian_code_page_is_refused_not_misread():
    [(line, message)] = problems(edited("Café beam", "办公大楼").replace("²", "2").encode("gbk"))
    assert line == 3
    assert "UTF-8" in message


def test_names_stay_as_typed():
    names = ["1", "1.10", "01", "N", "No", "A'", "G/F", "null"]
    joints = ", ".join(f"{{name: {name}}}" for name in names)
    text = edited("{name: A}, {name: B}, {name: C}", joints) + "      - length: 5 m\n" * 5
    case = next(iter(calculate(text).results()["sheets"]["beam"]["cases"].values()))
    assert list(case["reaction"]) == names


def test_merge_keys():
    text = edited("  - id: beam", "  - &first\n    id: beam") + "  - {<<: *first, id: copy}\n"
    sheets = calculate(text).results()["sheets"]
    assert sheets["copy"] == sheets["beam"]


@pytest.mark.parametrize(
    ("old", "new", "line", "words"),
    [
        ("6 m", "6", 10, "has no unit"),
        ("6 m", "6 kN", 10, "not a length"),
        ("6 m", "0 m", 10, "not more than zero"),
        ("6 m", "", 10, "missing"),
        ("6 m", "[6 m]", 10, "one value"),
        ("length: 6", "lenght: 6", 10, "did you mean 'length'"),
        ("at: 2 m", "at: 6.1 m", 13, "off span A-B"),
        ("at: 2 m", "at: 2,5 m", 13, "'2,5 m' is ambiguous"),
        (", at: 2 m", "", 13, "'at' is missing"),
        ("at: 2 m", "at: 2 m, width: 1 m", 13, "no use with 'point'"),
        ("point: 20 kN", "udl: 2 kN/m, point: 20 kN", 13, "exactly one of"),
        ("point: 20 kN, at: 2 m", "udl: 2 kN/m, from: 3 m, to: 2 m", 13, "no length"),
        ("point: 20 kN, at: 2 m", "linear: [1,5 kN/m, 2 kN/m]", 13, "ambiguous"),
        ("variable", "live", 13, "did you mean 'variable'"),
        ("section: 250", "section:250", 7, "space after the colon"),
        ("250 x 600 mm", "250 x 600", 7, "no unit"),
        ("250 x 600 mm", "250 x 600 mm\n    section: 1 x 1 m", 8, "repeated from line 7"),
        ("{name: C}", "{name: A}", 8, "used twice"),
        (", {name: C}", "", 9, "2 joints and 2 spans"),
        ("{name: B}", "{name: B, support: free}", 8, "only the tip"),
        (
            "A}, {name: B}, {name: C}",
            "A, support: free}, {name: B}, {name: C, support: free}",
            8,
            "mechanism",
        ),
        ("subframe", "subfame", 6, "did you mean 'subframe'"),
        ("subframe", "subframe\n    cases: [max]", 7, "does not fit 2 spans"),
        ("subframe", "subframe\n    span: A-B", 7, "two-point"),
        ("subframe", "subframe\n    method: two-point\n    span: A-C", 8, "A-B, B-C"),
        ("subframe", "subframe\n    balances: 101", 7, "1 to 100"),
        ("subframe", "subframe\n    redistribution: 31 %", 7, "30 % or less"),
        ("subframe", "subframe\n    flange: {width: 1 m, thickness: 0.1 m}", 7, "would be ignored"),
        ("format: 1", "format: 2", 1, "update Frame Calcs"),
        ("format: 1\n", "", 1, "'format' is missing"),
        ("    section", "\tsection", 7, "tab"),
        ("Café beam", "Block A: beams", 3, "quotes"),
        ("Café beam", '"\\x02"', 3, "control character"),
        ("Café beam", "!!python/name:os.getcwd x", 3, "starts with '!'"),
        ("{name: C}]", "{name: C}", 8, "not complete"),
        ("250 x 600 mm", "*beam", 7, "&beam"),
        ("Café beam", "Café\n  logo: ../outside.png", 4, "not a file in the project's folder"),
        ("Café beam", "Café\n  logo: project.yaml", 4, "PNG or JPEG"),
    ],
)
def test_a_mistake_gives_one_located_error_with_its_remedy(old, new, line, words):
    found = [p for p in problems(edited(old, new)) if "title is empty" not in p[1]]
    assert {at for at, _ in found} == {line}
    assert words in found[0][1]
    assert ";" in found[0][1] or "?" in found[0][1]


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("frame: 2 ", "frame: 9 ", "no grid line '9'"),
        ("    level: 1\n", "    level: roof\n", "did you mean 'Roof'"),
        ("floor: roof", "floor: rof", "did you mean 'roof'"),
        ("[4.5 m, 5 m]", "[4,5 m, 5 m]", "'4,5 m' is ambiguous"),
        ("[4.5 m, 5 m]", "[4.5 m]", "give 2"),
        ("between: [A, B]", "between: [A, 3]", "no crossing grid line '3'"),
        ("bracing: braced ", "slab_span: x ", "no use with slab_transfer"),
        ("method: one-level ", "section: 250 x 600 mm ", "comes from the building"),
    ],
)
def test_mistakes_in_a_building(old, new, words):
    text = edited(old, new, example_text("starter"))
    [(line, message)] = problems(text)
    assert new.strip() in text.splitlines()[line - 1]
    assert words in message


def test_class_a_steel_allows_less_redistribution():
    text = edited("subframe", "subframe\n    redistribution: 25 %")
    assert calculate(text).passed
    assert "20 % or less" in problems(text + "basis: {steel_class: A}\n")[0][1]


def test_all_errors_come_in_one_run():
    text = edited("title", "titel", edited("7.5 m", "7.5", edited("at: 2 m", "at: 9 m")))
    assert [line for line, _ in problems(text + "basis: {combination: ec9}\n")] == [3, 13, 14, 15]


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("[6 m,", "[6 mm,"),
        ("slab: 150 mm ", "slab: 150 m "),
        ("2.5 kN/m2", "400 kN/m2"),
        ("250 x 600 mm", "250 x 600 m"),
    ],
)
def test_an_implausible_value_is_used_but_warned_of_on_the_summary_page(old, new):
    calculation = calculate(edited(old, new, example_text("starter")))
    assert calculation.passed
    assert "outside the usual" in warnings(calculation)
    page = html(calculation)
    assert (
        "outside the usual" in page[page.index('class="summary"') : page.index("Governing results")]
    )


def test_text_that_yaml_would_cut_short_is_warned_of():
    assert "'#12 Jalan Ampang' is read as a comment" in warnings(
        calculate(edited("Café beam", "Lot #12 Jalan Ampang"))
    )


ALIAS_BOMB = "a0: &a0 [x, x]\n" + "".join(
    f"a{i + 1}: &a{i + 1} [*a{i}, *a{i}]\n" for i in range(60)
)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (FILE + "#" * limits.FILE_BYTES, "over the limit of 500 kB"),
        (FILE + "      - length: 5 m\n" * 59, "limit of 60"),
        (ALIAS_BOMB, "aliases expanded"),
        ("a: &a [*a]", "nothing complete"),
        ("a: " + "[" * 5000, "nesting"),
        ("", "empty"),
        ("Just some words", "not a project file"),
        (FILE + "---\n" + FILE, "second document"),
        (b"PK\x03\x04\xff\x00\xfe", "UTF-8"),
    ],
    ids=range(9),
)
def test_limits_and_files_that_are_no_project(text, words):
    [(_, message)] = problems(text)
    assert words in message


def test_the_most_spans_allowed_can_be_calculated():
    joints = ", ".join(f"{{name: J{i}}}" for i in range(limits.SPANS + 1))
    text = edited("{name: A}, {name: B}, {name: C}", joints) + "      - length: 6 m\n" * (
        limits.SPANS - 2
    )
    case = next(iter(calculate(text).results()["sheets"]["beam"]["cases"].values()))
    assert case["moment"]["J30-J29"] == approx(1.35 * 3.75 * 36 / 12)


SLIPS = [
    "",
    "0",
    "-1 m",
    "1e9 m",
    "0.001 mm",
    "[]",
    "{}",
    "[1, 2]",
    "{a: b}",
    "A",
    "x",
    "5 kN",
    "*",
    "~",
]


@settings(max_examples=5 * settings().max_examples)
@given(
    st.sampled_from([name for name in EXAMPLES if name not in SLOW]),
    st.integers(0, 999),
    st.integers(0, 9),
    st.sampled_from([None, *SLIPS]),
)
def test_no_slip_in_an_example_causes_a_crash(name, row, field, slip):
    lines = [line for line in example_text(name).splitlines() if line.strip()[:1] not in "#"]
    fields = lines[row % len(lines)].split(", ")
    key, colon, value = fields[field % len(fields)].rpartition(": ")
    closing = value[len(value.rstrip("]}")) :]
    fields[field % len(fields)] = f"{key}{colon}{slip}{closing}"
    lines[row % len(lines)] = "" if slip is None else ", ".join(fields)
    try:
        assert calculate("\n".join(lines)).results()["format"] == 1
    except calcs.InputError as error:
        assert all(1 <= problem.line <= len(lines) for problem in error.problems)


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("250 x 600 mm", "600 x 250 mm", "check that it is b x h"),
        ("height: 2.9 m", "height: 9.2 m", "taller than its storey"),
        ("Finishes and services", "Slab self weight", "counted twice"),
        ("[all, alternate, adjacent]", "[all]", "Add 'alternate'"),
    ],
)
def test_likely_slips_are_warned_of(old, new, words):
    assert warnings(calculate(example_text("starter"))) == ""
    assert words in warnings(calculate(edited(old, new, example_text("starter"))))


@pytest.mark.parametrize("factor", ["gamma_G_min", "xi", "psi_0"])
def test_an_override_that_would_change_nothing_is_refused(factor):
    [(_, message)] = problems(
        FILE + f"basis: {{overrides: {{{factor}: {{value: 1, reason: Why}}}}}}"
    )
    assert "remove it" in message
