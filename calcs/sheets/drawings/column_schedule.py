"""The drawn schedule of a building's columns, with their sections and typical laps."""

from collections.abc import Iterator, Mapping
from itertools import pairwise

from calcs.design.columns.section import spread
from calcs.design.columns.stacks import DesignedLift
from calcs.detailing.columns import PlacedLift, place_lift, starter_depth, with_neighbours
from calcs.detailing.steel import spaces
from calcs.record.drafting import BELOW, Dimension, Draft, Item, Label, Point, Stroke, View
from calcs.sheets.design import building_columns, sketches
from calcs.sheets.design.designed import Designed
from calcs.sheets.design.materials import materials_of
from calcs.sheets.drawings.sections import drafted
from calcs.sheets.drawings.storey_tables import Lines, storey_tables
from calcs.sheets.job import Job
from calcs.sheets.loads.framing_tables import size_text
from calcs.sheets.quantities.taking_off import measure_foundations
from calcs.structure.model import Lift

# These are in mm at full size, in the typical laps.
_PAST, _APART, _WING = 250, 1100, 200
_BESIDE = 45


def draw_columns(designed: Designed, job: Job) -> None:
    if not designed.stacks:
        return
    mat, sheet, structure = materials_of(job), job.sheet(building_columns.ID), job.structure
    cells = {
        name: own
        for names, lifts in designed.stacks
        for own in [
            {lift.level: _cell(lift, lower, job) for lower, lift, _ in with_neighbours(lifts)}
        ]
        for name in names
    }
    notes = (
        f"Sizes are x by y, in mm. Cover {mat.covers['column'].magnitude:g}, unless noted. In "
        "brackets: the bars along x and along y. Links close up at the ends: through a joint, and "
        "for the column's longer side above and below it. A lap is just above the floor. Starters "
        "are like the storey's bars.",
        *_tops(designed, job),
    )
    ordered = {name: cells[name] for name in structure.stacks if name in cells}
    drafts = list(storey_tables("Column schedule", "columns", ordered, structure, notes))
    title = "Typical laps in columns, and each section with x across the page"
    typical = tuple(_typical(designed, job))
    drafts.append(
        Draft(title, "columns", typical, _sections(designed), largest=50, details_largest=25)
    )
    with sheet.at("summary"):
        for draft in drafts:
            sheet.figure(draft.title, draft)


def _tops(designed: Designed, job: Job) -> Iterator[str]:
    """In a note, so that stacks which differ only there still share a column of the table."""
    bent: dict[str, list[str]] = {}
    for names, lifts in designed.stacks:
        if (head := lifts[-1].head) and head.found.leg:
            bent.setdefault(head.found.brief, []).extend(names)
    if bent:
        each = (f"{job.structure.column_names(names)}: {text}" for text, names in bent.items())
        yield (
            "At the top, bars are straight unless listed here. Legs L, on mandrel M, all run into "
            f"a beam, under its top bars. {'. '.join(each)}."
        )


def _cell(lift: DesignedLift, lower: DesignedLift | None, job: Job) -> Lines:
    mat, column, splice = materials_of(job), lift.column, lift.splice
    cage, cover = column.section.found.cage, column.shaft.cover.magnitude
    lines = [str(cage), size_text(lift.size), f"{column.links}, ends {column.closer_links.spacing}"]
    if splice:
        length, links = splice.lap.found
        lines.append(f"Lap {length.magnitude:g}, links {links.spacing}")
    if lift.level == job.structure.levels[0]:
        lines.append("On starters" if splice else "From the base")
    elif splice and splice.are_starters:
        lines.append(f"Starters {starter_depth(mat, lift, lower):g} deep")
    lines += [f"Cover {cover:g}"] * (cover != mat.covers["column"].magnitude)
    return (*lines, *["FAILED"] * (not all(trial.passed for trial in lift.trials)))


def _sections(designed: Designed) -> tuple[View, ...]:
    every = {
        (lift.size, found.A_s.magnitude, found.cage[:2], found.shaft.is_round): (lift.size, found)
        for _, lifts in designed.stacks
        for lift in lifts
        for found in [lift.column.section.found]
    }
    return tuple(
        View(f"{found.cage}\n{size_text(size)}", tuple(drafted(sketches.column_cut("", found))))
        for size, found in (every[key] for key in sorted(every))
    )


def _typical(designed: Designed, job: Job) -> Iterator[Item]:
    """Of the tallest stack: its foot, and the first floor at which its bars run on."""
    mat, structure = materials_of(job), job.structure
    names, lifts = max(designed.stacks, key=lambda stack: len(stack.lifts))
    in_base: Mapping[str, float] = measure_foundations(mat, designed)[1]
    placed = [
        place_lift(
            *(mat, structure, Lift(names[0], own.level), (lower, own, upper)),
            in_base.get(names[0]) if own.level == structure.levels[0] else None,
        )
        for lower, own, upper in with_neighbours(lifts)
    ]
    yield from _foot(placed[0], f"Foot of {names[0]}")
    for lower, upper in pairwise(placed):
        if not upper.starters:
            yield from _splice(lower, upper, f"{names[0]} at level {lower.designed.level}")
            break


def _above(placed: PlacedLift, left: float) -> tuple[list[Item], float, list[float]]:
    """The first of a storey's links and bars, how high they are drawn, and where the bars are."""
    width, inset = 1000 * placed.designed.size[0], placed.designed.column.section.found.inset
    xs = [left + inset.magnitude, left + width - inset.magnitude]
    (length, links), height = placed.links[0], sum(length for length, _ in placed.links)
    top = min(length + _PAST, height)
    items: list[Item] = [Stroke("concrete", ((x, 0), (x, top))) for x in (left, left + width)]
    items += _links(xs, 0, length, links.spacing)
    text = f"{'Lap ' * bool(placed.designed.splice)}<>\n{links}"
    items.append(Dimension((left + width, 0), (left + width, length), -5, text))
    return items, top, xs


def _links(xs: list[float], low: float, high: float, spacing: int) -> Iterator[Item]:
    ys = spread(low, high, spaces(high - low, spacing) + 1)[1:]
    return (Stroke("links", ((xs[0], y), (xs[1], y))) for y in ys)


def _pair(xs: list[float], *points: Point) -> Iterator[Item]:
    """A bar in each face. Each point is how far in it is, and its height."""
    for x, inward in zip(xs, (1, -1), strict=True):
        yield Stroke("bars", tuple((x + inward * by, y) for by, y in points))


def _foot(placed: PlacedLift, title: str) -> Iterator[Item]:
    (items, top, xs), width = _above(placed, 0), 1000 * placed.designed.size[0]
    low, lap = placed.starters or (placed.start, 0)
    yield from items
    if placed.starters:
        yield from _pair(xs, (_BESIDE, low), (_BESIDE, lap))
    yield from _pair(xs, (0, placed.start), (0, top))
    yield Stroke("concrete", ((-_WING, 0), (width + _WING, 0)))
    yield Dimension((width + _WING, low), (width + _WING, 0), -3)
    yield Label("notes", title, (width / 2, low - 60), BELOW, strong=True)


def _splice(lower: PlacedLift, upper: PlacedLift, title: str) -> Iterator[Item]:
    left, width = _APART + 1000 * lower.designed.size[0], 1000 * upper.designed.size[0]
    (items, top, xs), (closer, links) = _above(upper, left), lower.links[-1]
    lap = lower.end - sum(length for length, _ in lower.links)
    yield from items
    yield from _pair(xs, (0, 0), (0, top))
    yield from _pair(xs, (0, -closer), (0, -_PAST), (_BESIDE, -_BESIDE), (_BESIDE, lap))
    yield from _links(xs, -closer, 0, links.spacing)
    for x, wing in ((left, -_WING), (left + width, _WING)):
        yield Stroke("concrete", ((x + wing, 0), (x, 0)))
        yield Stroke("concrete", ((x + wing, -lower.joint), (x, -lower.joint), (x, -closer)))
    yield Dimension((left + width + _WING, -closer), (left + width + _WING, 0), -3, f"<>\n{links}")
    yield Label("notes", title, (left + width / 2, -closer - 60), BELOW, strong=True)
