"""Digests, comments, sign-offs and explanations."""

import json
import re
from pathlib import Path

import printed
import pytest
from buildings import building
from jobs import CHECKER, DESIGNER, TWO_BEAMS, comment, edit, statuses, write_job
from support import calculate, edited, example_path, example_text

from calcs.analysis.hand import distribution
from calcs.analysis.hand.span import Span
from calcs.review.digests import sheet_digests
from calcs.review.state import is_among


def stale(before, after):
    old, new = (sheet_digests(calculate(project)._project) for project in (before, after))
    return {sheet for sheet in old if old[sheet] != new.get(sheet)}


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("3.5 m", "3500 mm"),
        ("250 x 500 mm", "0.25 × 0.5 m"),
        ("16 kN/m", "16 N/mm"),
        ("format: 1\n", "# A comment, which moves every line.\n\nformat: 1\n"),
        ("\n", "\r\n"),
        ("title: Walkway", "title: Another name, revision: C"),
        ("sheets:", "report: {detail: full}\nsheets:"),
        ("sheets:", "basis: {combination: ec0-6.10, concrete_weight: 25 kN/m3}\nsheets:"),
    ],
)
def test_the_way_a_file_is_typed_makes_nothing_stale(old, new):
    # The odd load draws a warning, which quotes its line.
    text = TWO_BEAMS.replace("udl: 8 kN/m", "udl: 800 kN/m")
    assert stale(text, text.replace(old, new)) == set()


def test_nor_does_retyping_a_value_that_is_warned_of():
    text = TWO_BEAMS.replace("3.5 m", "25 m")
    assert stale(text, text.replace("25 m", "25000 mm")) == set()


def test_nor_does_another_computers_last_bit(monkeypatch):
    project = calculate(example_text("office-wind"))._project
    before, true = sheet_digests(project), Span.__post_init__

    def nudge(span):
        true(span)
        span.end_shears = tuple(V * (1 - 4e-16) for V in span.end_shears)

    monkeypatch.setattr(distribution, "CARRY_OVER", 0.5 * (1 + 4e-16))
    monkeypatch.setattr(Span, "__post_init__", nudge)
    assert sheet_digests(project) == before


@pytest.mark.parametrize(
    ("old", "new", "sheets"),
    [
        ("udl: 5 kN/m", "udl: 5.0001 kN/m", {"B1"}),
        ("200 x 400", "200 x 450", {"B2"}),
        ("name: Gutter", "name: Tank", {"B2"}),
        ("sheets:", "basis: {concrete_weight: 24 kN/m3}\nsheets:", {"design:basis", "B1", "B2"}),
        ("sheets:", "basis: {notes: [Soil is firm]}\nsheets:", {"design:basis"}),
    ],
)
def test_a_change_makes_stale_what_it_reaches(old, new, sheets):
    assert stale(TWO_BEAMS, edited(TWO_BEAMS, old, new)) == sheets


def test_a_sheet_does_not_go_stale_because_its_twin_changes():
    first = re.search(r"(?s)  - id: B1.*?(?=  - id)", TWO_BEAMS)[0]
    twins = TWO_BEAMS + first.replace("B1", "B3")
    assert stale(twins, edited(twins, "udl: 5", "udl: 6")) == {"B1"}


def test_a_change_behind_an_equal_total_still_reaches_the_frames():
    text = example_text("office-gravity")
    swapped = edited(edited(text, "4.0 kN", "3.5 kN"), "0.5 kN", "1.0 kN")
    assert {"floor:office", "beams:3:1", "one-level"} <= stale(text, swapped)


def test_one_load_in_a_building_leaves_the_other_frames_signed():
    def loaded(size):
        tank = {
            "line": "2",
            "between": ["A", "B"],
            "at": "2 m",
            "action": "variable",
            "levels": "L2",
        }
        return building(storeys=2, loads=[{**tank, "point": size}])

    assert stale(loaded("10 kN"), loaded("20 kN")) == {
        *("beams:2:L2", "frame:2:L2", "building:weights", "takedown", "foundations"),
        *("whole", "beam-schedule", "column-schedule"),
    }


def test_a_load_that_moves_on_the_plan_makes_the_plan_stale():
    def loaded(*between):
        tank = {
            "line": "2",
            "between": between,
            "action": "permanent",
            "point": "9 kN",
            "at": "2 m",
        }
        return building(loads=[tank])

    assert "building:plans" in stale(loaded("A", "B"), loaded("B", "C"))


def test_the_wind_leaves_the_gravity_sheets_signed():
    before, after = building(bracing="unbraced"), building(bracing="unbraced")
    after["wind"] = {**after["wind"], "terrain": 1}
    kinds = {sheet.partition(":")[0] for sheet in stale(before, after)}
    assert {"wind-x", "lateral", "combined", "foundations"} <= kinds
    assert not kinds & {"floor", "beams", "frame", "takedown"}


@pytest.mark.parametrize(
    ("name", "authors", "same"),
    [
        ("ir. tan  ah kow", "Tan Ah Kow", True),
        ("Ah Kow Tan (P.Eng)", "Ir. Dr. Tan Ah Kow", True),
        ("B. Lim", "A. Tan and B Lim", True),
        ("Ir. Ahmad bin Ali, P.Eng, MIEM", "Ahmad Ali", True),
        ("A. Tan", "B. Tan", False),
        ("Tan Ah Peng", "Tan Ah Meng", False),
        ("Checker", "", False),
    ],
)
def test_who_counts_as_the_author(name, authors, same):
    assert is_among(name, authors) == same


def test_the_author_neither_signs_nor_closes_and_nothing_is_stored(run):
    write_job()
    name = comment(run, "--sheet", "B1")
    assert (
        "cannot check them"
        in run("review", "sign", "job", "--sheet", "B2", "--by", DESIGNER.upper())[2]
    )
    assert "only a checker closes" in run("review", "close", "job", name, "--by", DESIGNER)[2]
    assert len(list(Path("job/project.review").iterdir())) == 1


def test_a_checker_who_becomes_the_author_has_checked_nothing(run):
    job = write_job()
    run("review", "sign", job, "--by", CHECKER)
    edit(job, DESIGNER, CHECKER)
    assert statuses(run) == {"B1": "unchecked", "B2": "unchecked"}


def test_a_later_comment_suspends_a_sign_off_and_undoing_a_change_restores_one(run):
    job = write_job()
    run("review", "sign", job, "--by", CHECKER)
    name = comment(run, "--sheet", "B1")
    edit(job, "8 kN/m", "9 kN/m")
    assert statuses(run) == {"B1": "unchecked", "B2": "stale"}
    run("review", "close", job, name.lower(), "--by", CHECKER)
    edit(job, "9 kN/m", "8 kN/m")
    Path("job").rename("elsewhere")
    assert statuses(run, "elsewhere") == {"B1": "checked", "B2": "checked"}


def test_a_failed_sheet_cannot_be_signed(run):
    write_job(TWO_BEAMS + "basis: {combination: ec0-6.10b}")
    assert run("review", "sign", "job", "--by", CHECKER)[0] == 1
    assert run("review", "sign", "job", "--by", CHECKER, "--sheet", "B1")[0] == 0


def test_a_comment_follows_its_step_and_outlasts_it(run):
    job = write_job(edited(TWO_BEAMS, "name: Access, udl: 5 kN/m", "point: 9 kN, at: 1 m"))
    listing = run("explain", job, "B1")[1]
    comment(run, "--step", re.search(r"(\S+)  Design load on A-B at max, point", listing)[1])

    def now():
        [thread] = json.loads(run("review", "status", job, "--json")[1])["comments"]
        return thread["sheet"], thread["step"], thread["open"]

    edit(job, "at: 1 m", "at: 2.5 m")
    edit(job, "name: Roof, udl: 16 kN/m", "area: 4 kPa, width: 4 m")
    assert now() == ("B1", "B1#loads/design-load-on-a-b-at-max-point-at-2-50-m", True)
    edit(job, "point: 9 kN, at: 2.5 m", "udl: 1 kN/m")
    assert now() == ("B1", "", True)
    edit(job, "id: B1", "id: B9")
    assert "On sheets that have gone" in run("review", "status", job)[1]
    assert "has a new id; close it first" in run("review", "sign", job, "--by", "Another")[2]
    renamed = job.rename(job.with_name("walk.yaml"))
    assert "rename it walk.review" in run("review", "sign", renamed, "--by", "Another")[2]


@pytest.mark.usefixtures("weasyprint")
def test_signing_from_an_extract_signs_only_what_it_prints(run):
    job = write_job()
    run("build", job, "--only", "B1", "-o", "read.pdf")
    sign = "review", "sign", job, "--by", CHECKER, "--as-in", "read.pdf"
    assert "does not have B2" in run(*sign, "--sheet", "B2")[2]
    assert run(*sign)[0] == 0
    assert statuses(run) == {"B1": "checked", "B2": "unchecked"}
    edit(job, "udl: 5", "udl: 6")
    assert "have changed since: B1" in run(*sign)[2]


def test_a_pressure_is_traced_to_its_line_of_a_csv_and_so_is_a_change_in_it(run):
    for folder, pressure in (("old", "0.83"), ("new", "0.91")):
        write_job(
            "format: 1\nproject: {title: Mast}\n"
            "wind: {procedure: given, source: Test, pressures_file: p.csv}\n"
            "sheets: [{id: w, type: wind, height: 3 m, breadth: 9 m, depth: 9 m, levels: [3 m]}]",
            folder,
        )
        Path(folder, "p.csv").write_text(f"Level,Net (kPa)\n1,{pressure}\n")
    assert "0.830 kN/m²: p.csv:2" in run("explain", "old", "w > base_shear")[1]
    assert "p.csv:2: 1,0.83 -> 1,0.91" in run("diff", "old", "new")[1]


def test_the_checkers_copy_has_numbers_boxes_and_the_log_as_text(run):
    write_job()
    name = comment(run, "--step", "2.4", text="<script>x</script>\x1b[2J\x04B2\x05")
    assert run("build", "job", "--checker", "-o", "copy.html")[0] == 0
    root = printed.parse(Path("copy.html").read_text(encoding="utf-8"))
    numbers = [each.text for each in printed.having(root, "number")]
    assert "2.4" in numbers
    assert len(set(numbers)) == len(printed.having(root, "tick")) > 20
    text = printed.text_of(root.find("body"))
    assert (text.count(name), text.count("<script>x</script> [2J B2")) == (2, 2)
    run("build", "job", "-o", "plain.html")
    assert name not in Path("plain.html").read_text(encoding="utf-8").partition("<body>")[2]


@pytest.mark.parametrize(
    ("damage", "words"),
    [("{", "is damaged"), ('{"format": 2}', "update Frame Calcs"), ("[]", "is damaged")],
)
def test_a_damaged_event_is_named_and_never_passed_over(run, damage, words):
    write_job()
    comment(run, "--sheet", "B1")
    [path] = Path("job/project.review").iterdir()
    path.write_text(damage)
    status, _, err = run("review", "sign", "job", "--by", CHECKER)
    assert (status, path.name in err, words in err) == (2, True, True)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["comment", "job", "Why?"], "--sheet ID or --step"),
        (["comment", "job", " ", "--sheet", "B1"], "is empty"),
        (["comment", "job", "Why?", "--sheet", "b1"], "did you mean 'B1'"),
        (["comment", "job", "Why?", "--step", "9.9"], "no step '9.9'"),
        (["comment", "job", "Why?", "--step", "2.1", "--sheet", "B2"], "is on sheet B1"),
        (["reply", "job", "ZZZZ", "Yes"], "no comment 'ZZZZ'"),
    ],
)
def test_a_wrong_call_says_what_to_do(run, arguments, words):
    write_job()
    status, _, err = run("review", *arguments, "--by", CHECKER)
    assert (status, words in err) == (2, True)


def quoted_lines(run, name, address):
    status, out, err = run("explain", example_path(name), address)
    assert status == 0, err
    return out, out.partition("It rests on these lines")[2]


def test_a_step_is_explained_by_its_own_inputs_alone(run):
    write_job()
    out = run("explain", "job", "B1#loads/design-load-on-a-b-at-max-uniform")[1]
    assert f"= {1.35 * (16 + 3.125) + 1.5 * 5:.2f} kN/m" in out
    assert re.findall(r"(?m)^ +(\d+)  ", out.partition("It rests on")[2]) == ["6", "10", "11"]


def test_an_envelope_value_is_traced_across_sheets_to_the_file(run):
    _, lines = quoted_lines(run, "office-gravity", "one-level > envelope > hogging > B-A")
    wanted = (
        "Imposed load",
        "Finishes",
        "slab: 150",
        "beams:",
        "columns:",
        "height: 4 m",
        "6 m, 6 m",
        "5 m, 4 m",
    )
    assert [
        words for words in (*wanted, "combination:", "concrete_weight") if words not in lines
    ] == []
    assert "parapet" not in lines


@pytest.mark.parametrize(
    ("name", "address", "wanted"),
    [
        ("office-wind-profile", "wind-x > levels > Roof > force", ["terrain"]),
        (
            "irregular",
            "takedown > columns > A/1 > 1 > G_k",
            ["Balustrade", "length: 2 m", "slab: 160"],
        ),
    ],
)
def test_so_are_wind_forces_and_column_loads(run, name, address, wanted):
    _, lines = quoted_lines(run, name, address)
    assert [words for words in wanted if words not in lines] == []


def test_a_comment_follows_its_member_or_says_that_it_is_gone(run):
    balcony = {"name": "Balcony", "line": "1", "between": ["A", "B"], "length": "1.5 m"}
    canopy = {"name": "Canopy", "line": "1", "between": ["B", "C"], "length": "1.8 m"}

    def save(*slabs):
        project = building(cantilever_slabs=slabs, basis={"concrete": "C30/37", "exposure": "XC1"})
        project |= {"format": 1, "project": {"title": "Test"}, "report": {"detail": "full"}}
        write_job(json.dumps(project))

    def thread():
        [found] = json.loads(run("review", "status", "job", "--json")[1])["comments"]
        return found

    save(balcony)
    steps = re.findall(r"design:slabs#\S+", run("explain", "job", "design:slabs")[1])
    [root] = [step for step in steps if step.endswith("moment-at-the-root")]
    comment(run, "--step", root)
    save(canopy, balcony)
    assert "(1.50 m)^2" in run("explain", "job", thread()["step"])[1]
    save(canopy)
    assert thread()["step"] == ""
    assert re.search(r"(?i)its member, slab.balcony.* at level L1, is gone", thread()["about"])
