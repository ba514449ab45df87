"""Foundations other than plain pads, each described in one way for the sheets and the schedule."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import TYPE_CHECKING, Any, NamedTuple

import shapely

from calcs.codes.concrete import piles
from calcs.codes.concrete.bars import Layer, Spaced
from calcs.design.anchorage import Anchored
from calcs.design.columns.section import spread
from calcs.design.materials import Materials
from calcs.design.pads.loads import Pad, Seat
from calcs.record.blocks import Cell, heads
from calcs.record.drawings import XY, Cut
from calcs.record.text import sym
from calcs.record.trial import Trial
from calcs.record.values import Value, amount
from calcs.record.writer import SheetWriter
from calcs.sheets.design import pad_tables, sketches, tabulate
from calcs.sheets.design.base_views import box, pile_outline, plan, rings_of, slab_section
from calcs.structure.model import Column

if TYPE_CHECKING:
    from calcs.design.caps.group import Carried, Group
    from calcs.design.caps.sizing import DesignedCap
    from calcs.design.caps.under_walls import DesignedRows
    from calcs.design.pairs.combined import DesignedCombined
    from calcs.design.pairs.strapped import DesignedStrap
    from calcs.design.walls.seat import WallSeat
    from calcs.design.walls.strips import DesignedStrip
    from calcs.detailing.foundations import DesignedBase


class Base(NamedTuple):
    designed: DesignedBase
    kind: str
    size: str
    bars: str
    layout: str
    """A sentence or two, which say where it lies."""
    parts: dict[str, Trial[Any]]
    results: dict[str, Value | str]
    views: list[Cut]
    seat: Seat | None = None
    """The loads, on the axes of its working."""
    group: Group | None = None
    strap_width: float = 0.0
    ends: str = ""
    """How a cap's bars are bent, as their anchorage was checked."""

    @property
    def trials(self) -> list[Trial[Any]]:
        return list(self.parts.values())


METHODS = {
    "Combined footing": "A combined footing is rigid, and all of it bears in every case. Its x "
    "runs from the first column to the second. It is a beam along x, and each column's load is "
    "carried across it on a band. Within a combination, each column may be at its greatest or its "
    "least. Its bars are bent at their ends, and are held in the top by the same bars across.",
    "Strap footing": "A strap takes out the eccentricity of the first pad, whose pressure is then "
    "even along it. The strap must not bear on the ground: leave a void or a soft layer under it. "
    "It runs over the first pad, which spans across it. Within a combination, each column may be "
    "at its greatest or its least. The strap's bars run its whole length, and are anchored "
    "in the pads.",
    "Strip": "A strip reaches equally far past every face of its walls, which keep it rigid. Walls "
    "that are joined have one. Its x and y are its principal axes. Every projection is designed "
    "for the greatest pressure anywhere, or for its own weight if that is more, with the bars in "
    "the inner layer. Under design loads, at least half of it must bear (our rule).",
    "Cap under walls": "A cap under walls is kept rigid by them, and walls that are joined have "
    "one. Its x and y are the principal axes of its piles. Its bars, both ways, are for the "
    "longest line of piles out from a wall, each with the greatest load of any.",
    "Cap": "A cap is rigid, and its piles are pinned to it. Its own weight goes straight to them. "
    "Its bars are the ties of a truss; those along x lie lowest, and all are bent up at their "
    "ends.",
}


def _size(pad: Pad) -> str:
    return " × ".join(value.printed().number for value in (*pad.sides, pad.h)) + " m"


def _present(parts: dict[str, Trial[Any] | None]) -> dict[str, Trial[Any]]:
    return {name: trial for name, trial in parts.items() if trial}


def _both_faces(bars: Spaced, top: Spaced | None) -> str:
    return f"{bars}" + (f"; top {top}" if top else "")


def of_combined(designed: DesignedCombined) -> Base:
    placed, top, bottom = designed.placed, designed.top.found, designed.bottom.found
    (pair, pad, start), width = placed, placed.pad.sides[1].magnitude
    parts = designed.on_ground | {"top bars": designed.top, "bottom bars": designed.bottom}
    parts |= {f"across at {name}": t for name, t in zip(pair.names, designed.across, strict=True)}
    results: dict[str, Value | str] = {"L_x": pad.sides[0], "L_y": pad.sides[1], "h": pad.h}
    results |= {"start": amount(start, "m"), "pressure": designed.bearing.found.pressure}
    results |= {"bars": str(bottom.bars), "top_bars": str(top.bars)}
    for key, mesh in (("M_hogging", top), ("M_sagging", bottom)):
        results[key] = amount(mesh.m.magnitude * width if mesh.m else 0.0, "kNm")
    results["V_Ed"] = designed.others["shear along it"].verdicts[0].demand
    columns = [
        box((at, 0), seat.column) for at, seat in zip(placed.places, pair.seats, strict=True)
    ]
    return Base(
        designed,
        "Combined footing",
        _size(pad),
        _both_faces(bottom.bars, top.bars),
        f"The columns' centres are {amount(start, 'm', 3)} and {amount(placed.places[1], 'm', 3)} "
        "from its first end.",
        parts | designed.others,
        results,
        [
            plan(box((placed.length / 2, 0), pad.sides), columns),
            slab_section(placed.length, pad.h, pair.seats[0].cover, bottom.bars, top.bars),
        ],
        placed.seat,
    )


def of_strap(designed: DesignedStrap, mat: Materials) -> Base:
    strap, pad, inner, forces = designed.strap, designed.pad, designed.inner, designed.forces.found
    (first, second), (b, h) = strap.pair.names, strap.section
    web, upper, lower, linked, (anchored, _) = designed.beam
    top, bottom, links = upper.found.bars, lower.found.bars, linked.found
    parts: dict[str, Trial[Any] | None] = {"forces in the strap": designed.forces}
    parts |= {
        "top bars": upper,
        "top bars, anchored": anchored,
        "bottom bars": lower,
        "links": linked,
    }
    parts |= {f"bearing at {first}": designed.bearing, f"across at {first}": designed.projection}
    parts |= designed.others | {f"{name} at {second}": t for name, t in pad_tables.parts(inner)}
    bars = str(designed.projection.found.mesh.bars) if designed.projection else "none"
    results: dict[str, Value | str] = {"L_x": pad.sides[0], "L_y": pad.sides[1], "h": pad.h}
    results |= {"bars": bars, "pressure": designed.bearing.found.pressure, "R_1": forces.R}
    results |= {"M_hogging": forces.hogging, "M_sagging": forces.sagging, "V_Ed": forces.shear}
    results |= {"strap_top": str(top), "strap_bottom": str(bottom), "strap_links": str(links)}
    results |= {f"second_{key}": value for key, value in pad_tables.results(inner).items()}
    far = strap.start + strap.pair.distance
    boxes = [box((strap.length / 2, 0), pad.sides), box((far, 0), inner.pad.sides)]
    beam = Column("", (far / 2, 0), (far, b), 0).outline
    [outline, *_] = rings_of(shapely.union_all([shapely.Polygon(each) for each in (*boxes, beam)]))
    columns = [
        box((at, 0), s.column) for at, s in zip((strap.start, far), strap.pair.seats, strict=True)
    ]
    return Base(
        designed,
        "Strap footing",
        f"{_size(pad)} and {_size(inner.pad)}; strap {1000 * b:g} × {1000 * h:g} mm",
        f"{bars} and {inner.bars}; strap {top} top, {bottom} bottom, {links}",
        f"The first column's centre is {amount(strap.start, 'm', 3)} from its pad's outer end, and "
        f"{sym('e')} = {amount(strap.offset, 'm', 3)} from that pad's centre. The strap weighs "
        f"{amount(strap.weight, 'kN')}, of which each pad has half.",
        _present(parts),
        results,
        [
            plan(outline, columns, [beam]),
            sketches.beam_cut(mat, "Strap", web, top, bottom),
        ],
        strap_width=b,
    )


def _turn(walls: WallSeat, turn: float, origin: XY) -> str:
    x, y = (amount(round(part, 3) + 0.0, "m", 3) for part in origin)
    return (
        f"Its axes meet {x} along and {y} to the left of the centre of {walls.first.name}, and its "
        f"x is at {amount(round(math.degrees(turn), 2) + 0.0)}° to that wall."
    )


def of_strip(designed: DesignedStrip, walls: WallSeat) -> Base:
    strip, top = designed.strip, designed.bars if designed.has_top_bars else None
    (outline, *holes), found = rings_of(walls.outline(strip.a.magnitude)), designed.projection.found
    width = walls.first.size[1] + 2 * strip.a.magnitude
    parts: dict[str, Trial[Any] | None] = {
        "bearing": designed.ground,
        "sliding": designed.sliding,
        "projection": designed.projection,
    }
    results: dict[str, Value | str] = {
        "projection": strip.a,
        "h": strip.h,
        "bars": str(designed.bars),
    }
    results |= {"pressure": designed.ground.found.service, "width": amount(width, "m")}
    results |= {"m": found.mesh.m or amount(0, "kNm/m"), "V_Ed": amount(found.V.magnitude, "kN/m")}
    return Base(
        designed,
        "Strip",
        f"{strip.a} past each face, {strip.h} thick",
        _both_faces(designed.bars, top),
        _turn(walls, strip.axes.turn, strip.axes.origin),
        _present({**parts, "starters": designed.starters}),
        results,
        [
            plan(outline, [*holes, *rings_of(walls.outline())]),
            slab_section(width, strip.h, strip.seat.cover, designed.bars, top),
        ],
        strip.seat,
    )


def _pile_results(group: Group, carried: Carried, bars: Spaced) -> dict[str, Value | str]:
    W, most, least, unloaded = carried
    found: dict[str, Value | str] = {
        "piles": amount(len(group.places)),
        "spacing": amount(group.spacing, "m"),
    }
    found |= {"pile_max": most, "pile_min": least, "weight": W, "bars": str(bars)}
    found["pile_min_unloaded"] = unloaded
    return found | {"L_x": group.cap.sides[0], "L_y": group.cap.sides[1], "h": group.cap.h}


def _tie_bars(tie: Trial[Layer] | None) -> str:
    return f"; {tie.found} from each pile" if tie else ""


def _ends(by_way: Mapping[str, Anchored | None]) -> str:
    bent = {way: str(each) for way, each in by_way.items() if each and each.leg}
    if len(bent) == len(by_way) and len(set(bent.values())) == 1:
        return f"ends {next(iter(bent.values()))}"
    return "; ".join(f"ends along {way} {text}" for way, text in bent.items())


def of_rows(designed: DesignedRows, walls: WallSeat) -> Base:
    rows, top = designed.rows, designed.bars if designed.has_top_bars else None
    group, (outline, *holes) = rows.group, rings_of(rows.outline)
    parts: dict[str, Trial[Any] | None] = {
        "piles": designed.piles,
        "projection": designed.projection,
        "over a pile": designed.heads,
        "pulled pile": designed.tie,
    }
    under = [pile_outline(group, at) for at in rows.places]
    section = slab_section(
        group.cap.sides[1].magnitude, group.cap.h, rows.seat.cover, designed.bars, top
    )
    return Base(
        designed,
        "Cap under walls",
        _size(group.cap),
        _both_faces(designed.bars, top) + _tie_bars(designed.tie),
        f"It is on {len(group.places)} piles. {_turn(walls, rows.axes.turn, rows.axes.origin)}",
        _present({**parts, "starters": designed.starters}),
        _pile_results(group, designed.piles.found, designed.bars),
        [plan(outline, [*holes, *rings_of(walls.outline())], under), section],
        rows.seat,
        group,
        ends=_ends({"x": designed.projection.found.anchored}),
    )


def of_cap(designed: DesignedCap, seat: Seat) -> Base:
    group, binders = designed.group, designed.bursting and designed.bursting.found
    count, results = len(group.places), _pile_results(group, designed.piles.found, designed.bars)
    for name, trial in zip("xy", designed.ways, strict=True):
        mesh, M, V, V_Rd, anchored = trial.found
        values = {"M": M, "V_Ed": V, "V_Rd_c": V_Rd, "anchorage": anchored and str(anchored)}
        if mesh.needed:
            values["A_s_req"] = Value(
                "", mesh.needed.A_s.magnitude, "mm²/m", mesh.needed.A_s.address
            )
        results |= {f"{key}_{name}": value for key, value in values.items() if value}
    parts: dict[str, Trial[Any] | None] = {"piles": designed.piles}
    parts |= {
        "along x": designed.ways[0],
        "along y": designed.ways[1],
        **{f"top, along {name}": trial for name, trial in zip("xy", designed.top, strict=False)},
        "pulled pile": designed.tie,
        "at the column": designed.face,
        "between the piles": designed.between,
    }
    parts |= {
        "starters": designed.starters,
        "bursting": designed.bursting,
        "over a pile": designed.heads,
    }
    outline = box((group.middle(0), group.middle(1)), group.cap.sides)
    under = [pile_outline(group, at) for at in group.places]
    top = designed.bars if designed.top else None
    section = slab_section(
        group.cap.sides[0].magnitude, group.cap.h, seat.cover, designed.bars, top
    )
    if binders:
        edge = seat.cover.magnitude
        ys = spread(edge, section.height - edge - 3 * designed.bars.diameter, binders.number)
        rings = tuple(((edge, y), (section.width - edge, y)) for y in ys)
        section = replace(section, lines=section.lines + rings, above=f"{binders} binders")
    return Base(
        designed,
        "Cap",
        _size(group.cap),
        (_both_faces(designed.bars, top) if top else f"{designed.bars}")
        + (f"; {binders} binders" if binders else "")
        + _tie_bars(designed.tie),
        f"It is on {count} piles at {amount(group.spacing, 'm')}."
        if count > 1
        else "It is on one pile.",
        _present(parts),
        results | ({"binders": str(binders)} if binders else {}),
        [
            plan(outline, [box((0, 0), seat.column)], under),
            section,
        ],
        seat,
        group,
        ends=_ends({way: t.found.anchored for way, t in zip("xy", designed.ways, strict=True)}),
    )


def write_piles(sheet: SheetWriter, group: Group, is_summary: bool = True) -> None:
    rows: list[list[Cell]] = []
    for number, at in enumerate(group.places, 1):
        lever = group.lever(at) if group.pile.tolerance else None
        sizes = [amount(size, decimals=3) for size in at]
        rows.append([str(number), *sizes, amount(lever, decimals=4) if lever else None])
    x, y = sym("x"), sym("y")
    footnote = f"1/{sym('r_t')} is the resultant of {x}/Σ{x}² and {y}/Σ{y}²."
    if any(group.ground_spans[way] for way in group.bare_ways):
        footnote += f" Where a ground beam holds the cap, it is 1/({sym('n')} × that beam's span)."
    is_off = any(abs(group.middle(way)) > 1e-9 for way in (0, 1))
    footnote += f" The cap's centre is off theirs by {sym('e_W')}." * is_off
    tabulate.write_table(
        sheet,
        "The piles, from " + ("their centroid" if group.plan else "the column's centre"),
        ["Pile", *heads("x m|y m|r_t m")],
        rows,
        footnote if any(row[-1] for row in rows) else "",
        False,
        is_summary,
    )


def draw(sheet: SheetWriter, caption: str, base: Base) -> None:
    sketches.draw(sheet, f"{caption}, with x across the page", base.views, (55, 60))


def limits(base: Base) -> Iterator[tuple[str, str]]:
    """Warnings, each with what it leaves unchecked."""
    if not (base.group and base.seat):
        return
    group, seat = base.group, base.seat
    if any(any(case.H) for case in seat.service):
        yield "The piles take horizontal load.", "horizontal load on piles"
    if group.places[1:] and group.spacing < piles.SPACING * group.pile.size - 1e-9:
        yield (
            f"The piles are under {piles.SPACING} sizes apart, which may lower their working load.",
            "",
        )
