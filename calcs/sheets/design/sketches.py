"""Sections to scale, with their bars where the design puts them."""

import math
from collections.abc import Iterator, Sequence
from functools import partial

from calcs.codes.concrete.bars import Bars, Layer, Spaced
from calcs.design.beams.faces import Web, insets
from calcs.design.columns.section import Prepared, bar_dots, bar_places, spread, tied
from calcs.design.materials import Materials
from calcs.design.pads.sizing import DesignedPad
from calcs.design.slabs.panel import DesignedPanel
from calcs.record.drawings import XY, BarDot, Curve, Cut, Cuts
from calcs.record.trial import Trial
from calcs.record.writer import SheetWriter
from calcs.structure.geometry import circle

_SCALES = (5, 10, 20, 25, 50, 75, 100, 200, 500)
_FLANGE_SHOWN = 100


def box(left: float, top: float, right: float, bottom: float) -> Curve:
    return (left, top), (right, top), (right, bottom), (left, bottom), (left, top)


def draw(sheet: SheetWriter, caption: str, views: Sequence[Cut], size: XY = (50, 50)) -> None:
    """`size` is the most that one view may take on the page, in mm."""
    if views and sheet.prints:
        need = max(max(view.width / size[0], view.height / size[1]) for view in views)
        scale = next((scale for scale in _SCALES if scale >= need), _SCALES[-1])
        wide = len(views) > 2
        per_row = max(int(170 // (max(view.width for view in views) / scale + 15)), 1)
        for start in range(0, len(views), per_row):
            title = "" if start else f"{caption} (1:{scale} on A4; sizes in mm)"
            sheet.figure(title, Cuts(tuple(views[start : start + per_row]), scale, wide))


def _across(layer: Layer, cover: float, b: float) -> Iterator[tuple[float, int]]:
    """With even gaps. Of two sizes, that of which there are two or more is at the corners."""
    (count, outer), *inner = sorted(layer.sizes, key=lambda each: each[0] < 2)
    sizes = (
        [outer] * (count // 2)
        + [size for n, size in inner for _ in range(n)]
        + [outer] * (count - count // 2)
    )
    gap, at = (b - 2 * cover - sum(sizes)) / (len(sizes) - 1), cover
    for size in sizes:
        yield at + size / 2, size
        at += size + gap


def beam_cut(
    mat: Materials,
    title: str,
    web: Web,
    top: Bars,
    bottom: Bars,
    drop: float = 0,
    slab: float = 0,
    sides: Layer | None = None,
    rise: float = 0,
) -> Cut:
    """A flange is shown cut short."""
    b, h, edge = web.b.magnitude, web.h.magnitude, web.cover.magnitude + web.link / 2
    dots, low = [], h - web.at_face(True).cover.magnitude - web.link / 2
    for bars, is_top in ((top, True), (bottom, False)):
        face, set_in = web.at_face(not is_top), drop if is_top else rise
        depths = Trial(partial(insets, mat=mat, web=face, bars=bars, drop=set_in)).found
        for layer, depth in zip(bars.layers, depths, strict=True):
            y = depth.magnitude if is_top else h - depth.magnitude
            dots += [BarDot(x, y, size) for x, size in _across(layer, edge + web.link / 2, b)]
    if sides:
        side = edge + (web.link + sides.diameter) / 2
        ys = spread(side + drop, low + edge - side - rise, sides.number + 2)[1:-1]
        dots += [BarDot(x, y, sides.diameter) for x in (side, b - side) for y in ys]
    legs = [((x, edge + drop), (x, low)) for x in spread(edge, b - edge, web.legs)[1:-1]]
    left, right = -_FLANGE_SHOWN, b + _FLANGE_SHOWN
    tee = (left, 0), (right, 0), (right, slab), (b, slab), (b, h), (0, h), (0, slab), (left, slab)
    return Cut(
        title,
        *(b, h, (*tee, tee[0]) if slab else box(0, 0, b, h)),
        lines=(box(edge, edge + drop, b - edge, low), *legs),
        bars=tuple(dots),
        above=str(top),
        below=str(bottom),
    )


def column_cut(title: str, found: Prepared) -> Cut:
    bars, _, link = found.cage
    width, height = (way.axis.h.magnitude for way in found.ways)
    out = (bars.diameter + link) / 2
    edge = found.inset.magnitude - out
    if found.shaft.is_round:
        rings = (circle((width / 2, width / 2), width / 2 - inside, 64) for inside in (0, edge))
        outline, *lines = ((*ring, ring[0]) for ring in rings)
    else:
        outline, (xs, ys) = box(0, 0, width, height), bar_places(found)
        lines = [box(edge, edge, width - edge, height - edge)]
        lines += [((x + out, edge), (x + out, height - edge)) for x in tied(xs)]
        lines += [((edge, y + out), (width - edge, y + out)) for y in tied(ys)]
    return Cut(
        title,
        *(width, height, outline),
        lines=tuple(lines),
        bars=tuple(BarDot(*dot) for dot in bar_dots(found)),
        below=f"H{link} links",
    )


def slab_cut(title: str, designed: DesignedPanel) -> Cut:
    """A metre of slab, cut across its main bars."""
    h = designed.panel.h.magnitude
    dots, lines, names = [], [], {}
    for is_top, faces in ((False, ("bottom",)), (True, ("top", "edge"))):
        main, cross = (
            next(
                (
                    t.found.bars
                    for (face, w), t in designed.strips.items()
                    if face in faces and w == way
                ),
                None,
            )
            for way in (0, 1)
        )
        if main and cross:
            cover = (designed.cover if is_top else designed.soffit_cover).magnitude
            outer, inner = cover + main.diameter / 2, cover + main.diameter + cross.diameter / 2
            outer, inner = (outer, inner) if is_top else (h - outer, h - inner)
            xs = range(1000 % main.spacing // 2 + main.spacing // 2, 990, main.spacing)
            dots += [BarDot(x, outer, main.diameter) for x in xs]
            lines.append(((0.0, inner), (1000.0, inner)))
            names[is_top] = (
                str(main) if main.fabric and main == cross else f"{main}; {cross} across"
            )
    outline = box(0, 0, 1000, h)
    return Cut(
        title,
        1000,
        h,
        outline,
        tuple(lines),
        tuple(dots),
        (),
        names.get(True, ""),
        names.get(False, ""),
    )


def pad_views(title: str, designed: DesignedPad) -> list[Cut]:
    """The plan, with the critical perimeter dashed, and a section along x."""
    L_x, L_y, h = (1000 * v.magnitude for v in (*designed.pad.sides, designed.pad.h))
    c_x, c_y = (1000 * side.magnitude for side in designed.seat.column)
    left, top, right, bottom = (L_x - c_x) / 2, (L_y - c_y) / 2, (L_x + c_x) / 2, (L_y + c_y) / 2
    guides = []
    if designed.punching and (found := designed.punching.found.critical):
        corners = ((right, bottom), (left, bottom), (left, top), (right, top))
        turns = [
            (corner, (i + step / 6) * math.pi / 2)
            for i, corner in enumerate(corners)
            for step in range(7)
        ]
        a = found.a.magnitude
        ring = [(x + a * math.cos(turn), y + a * math.sin(turn)) for (x, y), turn in turns]
        guides = [(*ring, ring[0])]
    column = box(left, top, right, bottom)
    plan = Cut(f"{title}Plan", L_x, L_y, box(0, 0, L_x, L_y), (column,), (), tuple(guides))
    return [
        plan,
        footing_cut(f"{title}Section", L_x, h, designed.seat.cover.magnitude, designed.bars),
    ]


def footing_cut(title: str, L_x: float, h: float, cover: float, bars: Spaced) -> Cut:
    size, spacing, _ = bars
    low, count = h - cover - size / 2, math.ceil((L_x - 2 * cover - 3 * size) / spacing) + 1
    xs = spread(cover + 1.5 * size, L_x - cover - 1.5 * size, count)
    ends = cover + size / 2, L_x - cover - size / 2
    bar = (ends[0], h / 3), (ends[0], low), (ends[1], low), (ends[1], h / 3)
    dots = tuple(BarDot(x, low - size, size) for x in xs)
    return Cut(title, L_x, h, box(0, 0, L_x, h), (bar,), dots, below=f"{bars} both ways")
