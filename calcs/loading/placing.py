"""Puts a load that is described on some stretch of a beam on to one of its spans."""

from collections.abc import Iterator
from dataclasses import replace

from calcs.loading.forms import Distributed
from calcs.loading.span_loads import LoadItem, Shape
from calcs.record.values import Value
from calcs.record.writer import SheetWriter
from calcs.structure.geometry import SLACK, Extent, distance
from calcs.structure.spans import Member


def mirrored(item: LoadItem, length: float) -> LoadItem:
    shape = item.shape
    if shape.kind == "point":
        return item._replace(shape=replace(shape, start=distance(shape.start, length)))
    end = distance(shape.start, length) if shape.start else None
    turned = replace(shape, start=distance(shape.end or length, length), end=end)
    if shape.kind in ("rising", "falling"):
        turned = replace(turned, kind="falling" if shape.kind == "rising" else "rising")
    return item._replace(shape=turned)


def on_span(member: Member, start: float, end: float) -> Shape | None:
    """A uniform load between two stations, as far as it lies on the span."""
    if (start, end) == member.extent:
        return Shape("uniform")
    low, high = member.along(start), member.along(end)
    low, high = (0.0 if low < SLACK else low), min(high, member.length)
    if high - low < 1e-6 or (high - low < SLACK < end - start):
        return None
    return Shape("uniform", low, None if high > member.length - SLACK else high)


def ramp_parts(load: Distributed, member: Member) -> Iterator[tuple[Shape, float]]:
    """A sloping load between two stations, as a uniform part and a triangle on the span."""
    if not (shape := on_span(member, load.start, load.end)):
        return
    slope = (load.w_end - load.w_start) / (load.end - load.start)
    start, end = member.extent
    low = start if start > load.start + SLACK else load.start
    high = end if end < load.end - SLACK else load.end
    first, last = (round(load.w_start + slope * (x - load.start), 9) for x in (low, high))
    if min(first, last):
        yield shape, min(first, last)
    if first != last:
        yield replace(shape, kind="rising" if last > first else "falling"), abs(last - first)


def placed(sheet: SheetWriter, item: LoadItem, extent: Extent, member: Member) -> list[LoadItem]:
    """The item's shape is measured along `extent`, which may be more or less than the span."""
    fits = all(abs(a - b) < SLACK for a, b in zip(extent, member.extent, strict=True))
    if extent == member.extent or (fits and item.shape.whole and item.shape.kind != "point"):
        return [item]
    if item.shape.kind == "point":
        station = member.beam.within(round(extent[0] + item.shape.start, 9))
        shape = Shape("point", member.along(station))
        return [item._replace(shape=shape)] if member.takes(station) else []
    found = []
    for load in item.shape.loads(1.0, distance(*extent)):
        assert isinstance(load, Distributed)
        load = load._replace(
            start=round(extent[0] + load.start, 9), end=round(extent[0] + load.end, 9)
        )
        for shape, part in ramp_parts(load, member):
            found.append(item._replace(shape=shape, value=_part_of(sheet, item, part, member)))
    return found


def _part_of(sheet: SheetWriter, item: LoadItem, part: float, member: Member) -> Value:
    if abs(part - 1) < 1e-6:
        return item.value
    label = (
        f"{item.name}, {item.action}: the part of its peak where a support of {member.name} cuts it"
    )
    with sheet.like("cut load"):
        return sheet.total(label, item.value.symbol, [(Value("k", part, decimals=3), item.value)])
