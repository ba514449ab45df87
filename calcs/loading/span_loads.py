"""Characteristic loads on a span: their shapes, their totals and their table."""

from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import Literal, NamedTuple

from calcs.codes import mechanics
from calcs.frozen import frozen
from calcs.loading.forms import Couple, Distributed, Loads, Point
from calcs.project.fields import Section
from calcs.project.span_loads import Action, SpanLoad
from calcs.record.values import Value, given, metres
from calcs.record.writer import SheetWriter

ACTIONS: dict[Action, str] = {"permanent": "G_k", "variable": "Q_k", "design": "F_d"}


@frozen
class Shape:
    """Where a load acts. One number then gives its size."""

    kind: Literal["uniform", "rising", "falling", "peaked", "point", "couple"]
    start: float = 0.0
    end: float | None = None
    """None for the span's end."""
    rise: float = 0.0
    """The length over which a peaked load climbs from each end of the span."""

    @property
    def whole(self) -> bool:
        return self.start == 0 and self.end is None

    @property
    def unit(self) -> str:
        return {"point": "kN", "couple": "kNm"}.get(self.kind, "kN/m")

    @property
    def letter(self) -> str:
        return {"point": "P", "couple": "C"}.get(self.kind, "w")

    def is_triangle(self, length: float) -> bool:
        return self.kind == "peaked" and 2 * self.rise >= length

    def loads(self, size: float, length: float) -> Loads:
        start, end = self.start, self.end or length
        match self.kind:
            case "point":
                return (Point(start, size),)
            case "couple":
                return (Couple(start, size),)
            case "uniform":
                return (Distributed(start, end, size, size),)
            case "rising":
                return (Distributed(start, end, 0, size),)
            case "falling":
                return (Distributed(start, end, size, 0),)
            case "peaked":
                left, right = self.rise, end - self.rise
                flat = (Distributed(left, right, size, size),) if right > left else ()
                return (Distributed(0, left, 0, size), *flat, Distributed(right, end, size, 0))

    def describe(self, length: float) -> str:
        return _described(self, length)


@lru_cache(maxsize=4096)
def _described(shape: Shape, length: float) -> str:
    if shape.kind in ("point", "couple"):
        return f"{shape.kind} at {metres(shape.start)}"
    if shape.kind == "peaked":
        if shape.is_triangle(length):
            return "triangle's peak, at mid-span"
        return f"trapezoid's peak, slopes {given('e', shape.rise, 'm').stated}"
    form = {"uniform": "uniform", "rising": "rising from zero", "falling": "falling to zero"}
    extent = f", {metres(shape.start)} to {metres(shape.end or length)}"
    return form[shape.kind] + ("" if shape.whole else extent)


UNIFORM = Shape("uniform")


class LoadItem(NamedTuple):
    name: str
    action: Action
    shape: Shape
    value: Value


@frozen(eq=False)
class SpanLoads:
    name: str
    length: float
    items: tuple[LoadItem, ...]
    totals: Mapping[Shape, Mapping[Action, Value]]

    @property
    def form(self) -> tuple[tuple[str, bool], ...]:
        """Spans of one form are worked with the same formulas."""
        return tuple((shape.kind, shape.whole) for shape in self.totals)

    def uniform(self, action: Action) -> float:
        total = self.totals.get(UNIFORM, {}).get(action)
        return total.magnitude if total else 0.0


def self_weight(
    sheet: SheetWriter, span: str, beam: Section, slab: float | None, concrete: Value
) -> list[LoadItem]:
    """Of the whole section, or of the part below a slab."""
    b, h = given("b", beam.b, "m"), given("h", beam.h, "m")
    if slab is None:
        weight = sheet.total(f"Self-weight of beam {span}", "g_sw", [(b, h, concrete)], unit="kN/m")
    elif slab < beam.h:
        label = f"Self-weight of beam {span}, below the slab"
        weight = sheet.step(
            label, mechanics.downstand_weight, b, h, given("h_s", slab, "m"), concrete
        )
    else:
        sheet.warn(
            f"Beam {span} is no deeper than its slab, so it adds no weight; check both sizes."
        )
        return []
    return [LoadItem("Self-weight", "permanent", UNIFORM, weight)]


def wall_load(sheet: SheetWriter, label: str, weight: float, height: float) -> Value:
    factors = given("ρ_wall", weight, "kN/m²"), given("h_wall", height, "m")
    return sheet.total(label, "g_wall", [factors], unit="kN/m")


def add_up(sheet: SheetWriter, name: str, length: float, items: Sequence[LoadItem]) -> SpanLoads:
    """Loads of one shape and one action become one load."""
    parts: dict[Shape, dict[Action, list[Value]]] = {}
    for item in items:
        parts.setdefault(item.shape, {}).setdefault(item.action, []).append(item.value)
    totals: dict[Shape, dict[Action, Value]] = {shape: {} for shape in parts}
    for shape, by_action in parts.items():
        for action, values in by_action.items():
            label = f"{action.capitalize()} load on {name}, {shape.describe(length)}"
            with sheet.like("total", action, len(values) > 1):
                totals[shape][action] = sheet.total(label, ACTIONS[action], values)
    return SpanLoads(name, length, tuple(items), totals)


def typed_items(sheet: SheetWriter, load: SpanLoad, span: str, length: float) -> list[LoadItem]:
    letter = {"permanent": "g", "variable": "q", "design": "f"}[load.action]
    start, end = load.start, None if load.end == length else load.end
    uniform = Shape("uniform", start, end)

    def item(name: str, shape: Shape, size: Value | float) -> LoadItem:
        value = size if isinstance(size, Value) else given(letter, size, shape.unit)
        return LoadItem(load.name or name, load.action, shape, value)

    if load.area is not None and load.width is not None:
        factors = [given(f"{letter}_k", load.area, "kN/m²"), given("s", load.width, "m")]
        factors += [given("k_cont", load.continuity)] if load.continuity else []
        name = load.name or f"{load.action.capitalize()} floor load"
        label = f"{name} on {span}, from a width of slab"
        return [item("Floor", uniform, sheet.total(label, f"{letter}_s", [factors], unit="kN/m"))]
    if load.wall is not None and load.height is not None:
        label = f"{load.name or 'Wall'} on {span}"
        return [item("Wall", uniform, wall_load(sheet, label, load.wall, load.height))]
    if load.point is not None and load.at is not None:
        return [item("Point load", Shape("point", load.at), load.point)]
    if load.couple is not None and load.at is not None:
        return [item("Couple", Shape("couple", load.at), load.couple)]
    first, last = load.linear or (load.udl or 0.0,) * 2
    if first == last:
        return [item("Line load", uniform, first)]
    triangles = ((Shape("falling", start, end), first), (Shape("rising", start, end), last))
    return [item("Linear load", shape, size) for shape, size in triangles if size]
