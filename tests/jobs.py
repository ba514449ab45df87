"""A small job in a folder, and the people who work on it."""

import json
import re
from pathlib import Path

DESIGNER, CHECKER = "Test Designer", "Test Checker"
TWO_BEAMS = f"""\
format: 1
project: {{title: Walkway, number: J-7, client: Café Client, made_by: {DESIGNER}}}
sheets:
  - id: B1
    type: subframe
    section: 250 x 500 mm
    joints: [{{name: A}}, {{name: B}}]
    spans: [{{length: 3.5 m}}]
    loads:
      - {{action: permanent, name: Roof, udl: 16 kN/m}}
      - {{action: variable, name: Access, udl: 5 kN/m}}
  - id: B2
    type: subframe
    section: 200 x 400 mm
    joints: [{{name: A}}, {{name: B}}]
    spans: [{{length: 3 m}}]
    loads: [{{action: permanent, name: Gutter, udl: 8 kN/m}}]
"""
BRIEF = TWO_BEAMS + "report: {detail: summary}\n"


def write_job(text=TWO_BEAMS, folder="job"):
    path = Path(folder, "project.yaml")
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(text.encode() if isinstance(text, str) else text)
    return path


def edit(path, old, new):
    text = path.read_text(encoding="utf-8")
    assert old in text
    path.write_text(text.replace(old, new), encoding="utf-8")


def statuses(run, job="job"):
    return json.loads(run("review", "status", job, "--json")[1])["sheets"]


def comment(run, *where, text="Why?", by=CHECKER):
    status, out, err = run("review", "comment", "job", text, "--by", by, *where)
    assert status == 0, err
    return re.match(r"Comment (\w+)", out)[1]


def issue(run, revision, *more, job="job"):
    return run(
        "issue", job, "--rev", revision, "--reason", f"Reason {revision}", "--by", DESIGNER, *more
    )
