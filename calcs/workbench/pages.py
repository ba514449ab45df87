"""What the browser is told of the project, and of one page of its report."""

from pathlib import Path
from typing import Any

from calcs.errors import CalcsError, Problem
from calcs.record.blocks import Figure, Heading
from calcs.record.drawings import DiagramDrawing
from calcs.render.figures.strip import StripCanvas
from calcs.render.html import anchor
from calcs.stored import copies, log
from calcs.workbench.live import Live
from calcs.workbench.snapshots import SUMMARY, Snapshot

Data = dict[str, Any]


def _located(live: Live, problem: Problem, severity: str) -> Data:
    file = "" if problem.file == str(live.path) else Path(problem.file).name
    return {"file": file, "line": problem.line, "message": problem.message, "severity": severity}


def _has_moved(live: Live, page: str) -> bool:
    before, now = live.before, live.latest()
    if not before or page == SUMMARY or before.stamps.get(page) == now.stamps[page]:
        return False
    return before.sheets.get(page) != now.sheets[page]


def state(live: Live) -> Data:
    problems = [_located(live, problem, "error") for problem in live.problems]
    found: Data = {
        "turn": live.turn,
        "path": str(live.path),
        "name": live.path.name,
        "version": live.contents.version,
        "text": live.contents.text,
        "readAt": live.read_at,
        "lastGood": live.last_good,
        "locked": live.document.why_locked(),
        "problems": problems,
        "isCalculating": bool(live.calculating),
        "verdict": live.results.verdict if live.results and not problems else None,
        "report": None,
    }
    if now := live.current:
        warnings = [] if live.is_behind else [problem for _, problem in now.project.warnings]
        problems += [_located(live, problem, "warning") for problem in warnings]
        doubts = [*copies.differing(now.project.paths), *log.read(live.path).doubts]
        problems += [_located(live, Problem(each.file, 1, each.why), "warning") for each in doubts]
        found["report"] = {
            "id": now.id,
            "isOutOfDate": live.is_behind,
            "pages": _pages(live, now),
        }
    return found


def _pages(live: Live, now: Snapshot) -> list[Data]:
    pages: list[Data] = [{"id": SUMMARY, "title": "Summary", "chapter": "", "passed": True}]
    pages += [
        {
            "id": sheet.id,
            "title": f"{number} {sheet.title}",
            "chapter": sheet.chapter,
            "passed": all(check.passed for check in sheet.checks),
        }
        for number, sheet in enumerate(now.record.sections, 1)
    ]
    return [p | {"stamp": now.stamps[p["id"]], "moved": _has_moved(live, p["id"])} for p in pages]


def html_of(snapshot: Snapshot, page: str) -> str:
    stamp = snapshot.stamps[page]
    if stamp not in snapshot.drawn:
        sheets = [] if page == SUMMARY else [snapshot.sheets[page]]
        snapshot.drawn[stamp] = snapshot.report.fragment(sheets)
    return snapshot.drawn[stamp]


def _probe(figure: Figure) -> Data | None:
    """All that the browser needs to read a beam's diagram exactly at any point."""
    drawing = figure.drawing
    if not isinstance(drawing, DiagramDrawing) or not drawing.traces:
        return None
    canvas = StripCanvas(drawing.strip)
    return {
        "origin": canvas.x(0),
        "scale": canvas.scale,
        "isShear": drawing.positive == "up",
        "isEnvelope": bool(drawing.faint),
        "isPartial": drawing.has_other_cases,
        "nodes": [[node.name, node.x] for node in drawing.strip.nodes],
        "traces": drawing.traces,
    }


def page(live: Live, name: str) -> Data:
    now, before = live.latest(), live.before
    if name not in now.stamps:
        raise CalcsError("that sheet is no longer in the project")
    has_moved = before and before.stamps.get(name, now.stamps[name]) != now.stamps[name]
    return {
        "id": name,
        "stamp": now.stamps[name],
        "html": html_of(now, name),
        "before": {"stamp": before.stamps[name], "html": html_of(before, name)}
        if before and has_moved
        else None,
        "blocks": {
            anchor(block.address): {
                "address": block.address,
                "probe": _probe(block) if isinstance(block, Figure) else None,
            }
            for block in now.report.blocks.get(name, ())
            if not isinstance(block, Heading)
        },
    }


def target(live: Live, wanted: str) -> Data:
    """The page that a link in the report leads to."""
    now = live.latest()
    for sheet in now.record.sections:
        if wanted in map(anchor, (sheet.id, *(block.address for block in sheet.blocks))):
            return {"page": sheet.id}
    raise CalcsError("that step is no longer in the project")
