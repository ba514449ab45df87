"""What one slab panel hands to the beam on one of its edges."""

from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

from calcs.codes import bs8110, mechanics
from calcs.codes.lookup import interpolated, look_up
from calcs.frozen import frozen
from calcs.loading.span_loads import UNIFORM, Shape
from calcs.project.building import Building
from calcs.project.span_loads import Action
from calcs.record.text import sym
from calcs.record.values import Value, given
from calcs.record.writer import SheetWriter
from calcs.structure.plan import Edge, Slab

ACTIONS: tuple[Action, ...] = ("permanent", "variable")


class FloorLoads(NamedTuple):
    g_k: Value
    q_k: Value


@frozen
class Panel:
    """A panel as seen from the beam on one edge."""

    name: str
    along: float
    across: float
    continuous: tuple[bool, bool, bool, bool]
    """The edges: at the beam, far, left, right."""
    one_way_onto_beam: bool | None
    """None where the panel spans both ways."""
    hung: bool = False
    """A cantilever from this beam."""
    by_table: bool = True
    """Whether the continuity of the edges is of any account."""
    by_others: bool = False

    @cached_property
    def kind(self) -> tuple[object, ...]:
        """Equal for edges that take the same load from the same floor."""
        edges = (self.continuous[0], self.type) if self.by_table and not self.hung else ()
        return self.along, self.across, self.hung, str(self.one_way_onto_beam), edges

    @property
    def tributary_area(self) -> float:
        if self.one_way_onto_beam is None:
            rise = min(self.along, self.across) / 2
            return rise * (self.along - rise)
        return self.along * self.across * (1 if self.hung else self.one_way_onto_beam / 2)

    @property
    def l_x(self) -> Value:
        return given("l_x", min(self.along, self.across), "m")

    @property
    def l_y(self) -> Value:
        return given("l_y", max(self.along, self.across), "m")

    @property
    def on_long_edge(self) -> bool:
        return self.along >= self.across

    @property
    def type(self) -> tuple[int, int]:
        """How many long edges, and how many short ones, are discontinuous."""
        parallel, crossing = self.continuous[:2].count(False), self.continuous[2:].count(False)
        return (parallel, crossing) if self.on_long_edge else (crossing, parallel)

    @property
    def edge(self) -> str:
        length = "long" if self.on_long_edge else "short"
        return f"{length}, {'continuous' if self.continuous[0] else 'discontinuous'}"

    def from_other_edges(self) -> list["Panel"]:
        if self.hung:
            return []
        near, far, left, right = self.continuous
        onto = None if self.one_way_onto_beam is None else not self.one_way_onto_beam
        turned = Panel(self.name, self.across, self.along, (left, right, near, far), onto)
        return [
            replace(self, continuous=(far, near, left, right)),
            turned,
            replace(turned, continuous=(right, left, near, far)),
        ]


def seen_from(slab: Slab, edge: Edge, building: Building) -> Panel:
    """For a rectangle."""
    way = edge.way
    length, width = slab.size[way], slab.across(edge)
    by_table = building.slab_transfer == "coefficients" and slab.is_cast
    onto_beam = None
    if slab.root:
        onto_beam = True
    elif slab.deck and slab.deck.span:
        onto_beam = slab.deck.span != way
    elif building.slab_transfer == "one-way" and building.slab_span != "short":
        onto_beam = building.slab_span != way
    elif building.slab_transfer == "one-way" or (
        by_table and max(length, width) > bs8110.SPAN_RATIOS[-1] * min(length, width)
    ):
        onto_beam = length > width
    near, far, left, right = edge.continuous, False, False, False
    if not slab.root:
        number = slab.edges.index(edge)
        _, right, far, left = (slab.edges[(number + i) % 4].continuous for i in range(4))
        if edge.rests and edge.rests[0][1].backward:
            left, right = right, left
    edges, hung = (near, far, left, right), bool(slab.root)
    return Panel(slab.name, length, width, edges, onto_beam, hung, by_table, not slab.is_cast)


class Transfer(NamedTuple):
    shape: Shape
    loads: tuple[Value, ...]
    """One for each floor load, or none where the beam takes nothing."""
    beta: Value | None = None
    allowance: float = 1.0
    """How many times its share of the panel the beam is given."""


def transfer(
    sheet: SheetWriter, panel: Panel, building: Building, per_area: FloorLoads, suffix: str
) -> Transfer:
    floor = {"Permanent": per_area.g_k, "Variable": per_area.q_k}

    def symbol(load: Value) -> str:
        return f"{load.symbol[0]}_{suffix}"

    sizes = f"Panel {panel.name} is {panel.l_x} × {panel.l_y}"
    if panel.hung:
        reach = given("l", panel.across, "m")
        sheet.note(
            f"{panel.name} is a cantilever slab of {reach}. Its beam takes all its load. Its "
            "moment goes to any slab behind, or else twists the beam."
        )
        loads = [
            sheet.total(f"{action} load from {panel.name}", symbol(n), [(n, reach)], unit="kN/m")
            for action, n in floor.items()
        ]
        return Transfer(UNIFORM, tuple(loads))
    if panel.one_way_onto_beam is not None:
        why = "" if building.slab_transfer == "one-way" else " as its sides are more than 2 to 1,"
        why = " as the project file says," if panel.by_others else why
        if not panel.one_way_onto_beam:
            sheet.note(f"{sizes}. It spans one way,{why} beside this beam, which takes none of it.")
            return Transfer(UNIFORM, ())
        sheet.note(f"{sizes}. It spans one way,{why} onto this beam.")
        k, span = given("k_cont", building.continuity), given("l", panel.across, "m")
        loads = [
            sheet.step(
                f"{action} load from {panel.name}",
                mechanics.one_way_load,
                k,
                n,
                span,
                symbol=symbol(n),
            )
            for action, n in floor.items()
        ]
        return Transfer(UNIFORM, tuple(loads), allowance=building.continuity)
    if building.slab_transfer == "yield-line":
        shape = Shape("peaked", rise=panel.l_x.magnitude / 2)
        form = "triangle" if shape.is_triangle(panel.along) else "trapezoid"
        sheet.note(f"{sizes}. Lines at 45° give this beam a {form}.")
        loads = [
            sheet.step(
                f"Peak {action.lower()} load from {panel.name}",
                mechanics.half_span_load,
                n,
                panel.l_x,
                symbol=symbol(n),
            )
            for action, n in floor.items()
        ]
        return Transfer(shape, tuple(loads))
    sheet.note(f"{sizes}: {bs8110.PANEL_TYPES[panel.type]}. Its edge on this beam is {panel.edge}.")
    beta = _coefficient(sheet, panel)
    loads = [
        sheet.step(
            f"{action} load from {panel.name}",
            bs8110.edge_load,
            beta,
            n,
            panel.l_x,
            symbol=symbol(n),
        )
        for action, n in floor.items()
    ]
    if building.slab_spread == "full-span":
        return Transfer(UNIFORM, tuple(loads), beta, 1 / bs8110.LOADED_PART)
    margin = panel.along * (1 - bs8110.LOADED_PART) / 2
    return Transfer(Shape("uniform", margin, panel.along - margin), tuple(loads), beta)


def working(panel: Panel) -> tuple[object, ...]:
    """Panels that give the same answer here are worked with the same steps."""
    ratio = panel.l_y.magnitude / panel.l_x.magnitude
    if panel.one_way_onto_beam is not None:
        return ("one-way", panel.one_way_onto_beam, panel.hung)
    return (panel.on_long_edge, panel.on_long_edge and interpolated(bs8110.SPAN_RATIOS, ratio))


def _coefficient(sheet: SheetWriter, panel: Panel) -> Value:
    edge = "C" if panel.continuous[0] else "D"
    label = f"Shear coefficient for {panel.name}"
    row = f"row: {bs8110.PANEL_TYPES[panel.type]}, {panel.edge.partition(', ')[2]} edge"
    if not panel.on_long_edge:
        beta = given("β_vy", bs8110.BETA_VY[panel.type][edge])
        return sheet.given(
            f"{label} ({row})", beta, f"The entry for {sym('β_vy')}.", bs8110.TABLE_3_15
        )
    ratio = sheet.step(
        f"Ratio of the sides of {panel.name}", bs8110.span_ratio, panel.l_y, panel.l_x
    )
    entries = bs8110.BETA_VX[panel.type][edge]
    return look_up(
        sheet, f"{label} ({row})", "β_vx", bs8110.SPAN_RATIOS, entries, ratio, bs8110.TABLE_3_15
    )
