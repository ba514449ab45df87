"""What is shown of the member that the user has clicked, and of the building's movement."""

from collections.abc import Iterator

import numpy as np

from calcs.analysis.governing import RunForces
from calcs.analysis.whole.movements import shapes
from calcs.errors import CalcsError
from calcs.record.text import plain
from calcs.sheets.building.solved import Solved
from calcs.sheets.design import pad_tables, slab_tables
from calcs.sheets.design.outcomes import Outcome
from calcs.sheets.loads.framing_tables import size_text
from calcs.structure.model import Lift
from calcs.workbench.load_path import to_the_ground
from calcs.workbench.results import Data, Results

Row = tuple[str, str]
_STATIONS = 40
_FORCES = {
    "hogging_left": ("Hogging, left", "kNm"),
    "sagging": ("Sagging", "kNm"),
    "hogging_right": ("Hogging, right", "kNm"),
    "shear_left": ("Shear, left", "kN"),
    "shear_right": ("Shear, right", "kN"),
    "N_max": ("Greatest axial force", "kN"),
    "N_min": ("Least axial force", "kN"),
    **{
        f"M_{way}_{end}": (f"Moment along {way}, {end}", "kNm")
        for way in "xy"
        for end in ("top", "foot")
    },
}


def _run_of(each: Outcome, solved: Solved) -> tuple[RunForces, int]:
    run = next(run for run in solved.runs if run.level == each.level and each.part in run.members)
    return run, list(run.members).index(each.part)


def _loads(each: Outcome, solved: Solved) -> Iterator[Row]:
    """Characteristic."""
    if each.kind == "beam":
        run, number = _run_of(each, solved)
        sizes: dict[str, list[str]] = {}
        for item in run.hand.loads[number].items:
            name = f"{item.name}, {plain(item.shape.describe(each.part.length))}"
            letter = "G" if item.action == "permanent" else "Q"
            sizes.setdefault(name, []).append(f"{letter} {item.value}")
        yield from ((name, ", ".join(own)) for name, own in sizes.items())
    elif each.kind == "slab":
        deck = each.part.deck
        floor = solved.columns.layouts.structure.building.floors[deck.floor]
        for letter, loads in (("G", floor.permanent), ("Q", floor.variable)):
            yield from ((name, f"{letter} {size:.2f} kN/m²") for name, size in loads.items())
        if each.designed:
            yield "Design load, with its own weight", str(each.designed.actions.found.n)
    elif each.kind == "stair":
        yield "Finishes", f"G {each.part.entry.permanent:.2f} kN/m²"
        yield "Imposed", f"Q {each.part.entry.variable:.2f} kN/m²"
    else:
        carried = solved.columns.loads[Lift(each.part.name, each.level)].carried
        yield "By the take-down", f"G {carried.G:.1f} kN, Q {carried.Q:.1f} kN"


def _forces(each: Outcome, solved: Solved) -> Iterator[Row]:
    found = {}
    if each.kind == "beam":
        run, number = _run_of(each, solved)
        found = run.spans[number]
    elif each.kind in ("column", "wall"):
        found = solved.columns.extremes(Lift(each.part.name, each.level))
    for key, (name, unit) in _FORCES.items():
        if key in found:
            value, case = found[key].used
            yield f"{name} ({plain(case)})", f"{round(value, 1) + 0.0:.1f} {unit}"


def _size(each: Outcome) -> str:
    match each.kind:
        case "beam":
            return f"{size_text(each.part.section)} mm, {each.part.length:g} m long"
        case "slab":
            return f"{1000 * each.part.thickness:g} mm" if each.part.is_cast else "By others"
        case "column" | "wall":
            return f"{size_text(each.part.size)} mm"
    if each.name.startswith("pad"):
        return f"{pad_tables.size_of(each.designed)} m"
    return str(each.designed.size)


def _bars(each: Outcome) -> Iterator[Row]:
    if not (designed := each.designed):
        return
    if each.kind == "beam":
        for place, trial in designed.faces.items():
            if place != "bottom_ends":
                yield place.replace("_", ", ").capitalize(), str(trial.found.bars)
        yield from ((f"Links, {zone.name}", str(zone.trial.found)) for zone in designed.zones)
    elif each.kind == "slab":
        for place, trial in designed.strips.items():
            name = slab_tables.name_of(place, designed.panel)
            yield name.replace("_", " ").capitalize(), str(trial.found.bars)
    elif each.kind == "column":
        yield "Bars", str(designed.column.section.found.cage)
        yield "Links", str(designed.column.links)
    elif each.kind == "wall":
        yield "Vertical, each face", str(designed.mesh.vertical)
        yield "Horizontal, each face", str(designed.mesh.horizontal)
    else:
        yield "Bars", str(designed.bars)


def _diagrams(each: Outcome, solved: Solved) -> list[Data]:
    """The envelopes of both solutions together. Each point is x and the worst there."""
    if each.kind != "beam":
        return []
    run, number = _run_of(each, solved)
    whole, hands = run.whole[number], [case.spans[number] for case in run.hand.cases]
    length = each.part.length
    even = np.linspace(0, length, _STATIONS + 1).tolist()
    xs = sorted({*even, *whole.shear.xs.tolist(), *(hand.greatest.at for hand in hands)})
    hogging, sagging, shear = [], [], []
    for x in xs:
        moments = [hand.moment_at(min(x, length)) for hand in hands]
        shears = [abs(hand.shear_at(min(x, length))) for hand in hands]
        hogging.append((x, -max(0, whole.hogging.size_at(x), *(-M for M in moments))))
        sagging.append((x, max(0, whole.sagging.size_at(x), *moments)))
        shear.append((x, -max([whole.shear.size_at(x), *shears])))
    return [
        {"title": "Moment envelope, kNm", "curves": [hogging, sagging], "ends": each.part.ends},
        {"title": "Greatest shear, kN", "curves": [shear], "ends": each.part.ends},
    ]


def inspect(results: Results, number: str) -> Data:
    each, solved = results.member(number), results.solved
    assert solved
    return {
        "size": _size(each),
        "loads": list(_loads(each, solved)),
        "forces": list(_forces(each, solved)),
        "bars": [(name, plain(bars)) for name, bars in _bars(each)],
        "diagrams": _diagrams(each, solved),
        "path": to_the_ground(each, solved, results.members),
    }


def deflected(results: Results, case: str) -> Data:
    """Elastic, under characteristic loads, on uncracked sections."""
    if not results.solved:
        raise CalcsError("only a whole building has a deflected shape")
    whole = results.solved.columns.whole
    gravity, wind = whole.gravity, whole.wind
    cases = {"G + Q": (gravity.solution.movements.sum(axis=2), gravity.effects.sum(axis=1))}
    for number, way in enumerate("xy" if wind.forces else ""):
        cases[f"Wind along {way}"] = wind.solution.movements[..., number], wind.effects[:, number]
    points, moved = shapes(whole, *cases.get(case, cases["G + Q"]))
    return {
        "cases": list(cases),
        "points": (points + np.array([*whole.model.origin, 0])).round(3).tolist(),
        "moved": moved.round(7).tolist(),
        "most": float(np.linalg.norm(moved, axis=2).max()),
    }
