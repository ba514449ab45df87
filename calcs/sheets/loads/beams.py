"""The characteristic loads on the beams of one frame at one level, or on one secondary beam."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, replace

from calcs.analysis.model import Profile
from calcs.loading import panels
from calcs.loading.span_loads import (
    UNIFORM,
    LoadItem,
    Shape,
    SpanLoads,
    add_up,
    self_weight,
    typed_items,
    wall_load,
)
from calcs.project.layout import Member, distance
from calcs.project.subframe import SelfWeight
from calcs.record.text import link, series, sym
from calcs.record.values import Value
from calcs.record.writer import SheetWriter
from calcs.sheets import plans
from calcs.sheets.job import Job
from calcs.sheets.loads import likeness, panel_tables, reactions
from calcs.sheets.loads.back_span import back_span_items
from calcs.sheets.loads.floor import floor_loads
from calcs.sheets.loads.likeness import Place
from calcs.sheets.loads.load_table import write_load_table
from calcs.sheets.loads.reactions import Lump, Weight
from calcs.sheets.loads.slab_shares import Share, write_shares
from calcs.sheets.loads.weights import warn_of_bare_parapet


@dataclass(eq=False)
class BeamLoads:
    sheet: SheetWriter
    address: str
    spans: list[SpanLoads]
    balanced: Sequence[tuple[Weight, Weight]] = ()
    """In a whole building: what each end of each span hands on in the take-down."""
    balanced_address: str = ""
    lumps: Sequence[Sequence[Lump]] = ()
    """The balanced loads on each span."""
    handed: Sequence[tuple[Value, Value]] = ()
    """G_k and Q_k from each end of a secondary beam, for the beams that carry it."""
    at_edge: Sequence[Sequence[LoadItem]] = ()
    """By span: what stands at the edge of its cantilever slab."""


def beam_loads(place: Place, own_weight: SelfWeight, job: Job) -> BeamLoads:
    places = [place]
    if job.file.whole and own_weight == "downstand":
        places = likeness.like_frames(job)[likeness.frame_likeness(place, job)]
    return job.once(("beams", places[0], own_weight), lambda: _write_frame(places, own_weight, job))


def minor_beam_loads(member: Member, level: str, own_weight: SelfWeight, job: Job) -> BeamLoads:
    key: Hashable = likeness.likeness(member, job)
    return job.once(("minor beam", key, own_weight), lambda: _write_minor(key, own_weight, job))


def _begin(
    name: str, title: str, members: Sequence[Member], level: str, own_weight: SelfWeight, job: Job
) -> SheetWriter:
    """The sheets that this one draws on come first."""
    for member in members:
        for deck in filter(None, (bearing.slab.deck for bearing in member.bearings)):
            floor_loads(deck, job)
        for carried in member.carried:
            minor_beam_loads(carried.beam, level, own_weight, job)
    variant = [] if own_weight == "downstand" else [own_weight]
    title += "".join(f", self-weight {rule}" for rule in variant)
    return job.new_sheet(":".join([name, *variant]), title, "beam loads" if job.file.whole else "")


def _write_frame(places: Sequence[Place], own_weight: SelfWeight, job: Job) -> BeamLoads:
    (line, level), building = places[0], job.building
    members = job.layout(level).frames[line]
    title = f"Beam loads: {likeness.brief_where(places, building)}"
    sheet = _begin(f"beams:{line}:{level}", title, members, level, own_weight, job)
    with sheet.at("summary"):
        if job.file.whole:
            sheet.note(f"These loads are on {likeness.where(places, building)}.")
            sheet.results["occurs"] = likeness.as_results(places)
        plans.draw_key_plan(sheet, job, places)
    found, shares = _write_loads(sheet, members, level, own_weight, job)
    if not job.file.whole:
        warn_of_bare_parapet(sheet, job, places)
        _check_panels(sheet, shares, job)
    return found


def _write_minor(key: Hashable, own_weight: SelfWeight, job: Job) -> BeamLoads:
    alike = likeness.like_minor_beams(job)[key]
    member, level = alike[0]
    name = f"beam:{member.line}:{member.where.replace(' at ', '@').replace(' ', '')}:{level}"
    title = f"{member.kind.capitalize()} beam {member.line}: {member.where}, level {level}"
    sheet = _begin(
        name,
        title + f", and {len(alike) - 1} alike" * (len(alike) > 1),
        [member],
        level,
        own_weight,
        job,
    )
    levels: dict[str, list[str]] = {}
    for each, at in alike:
        levels.setdefault(each.where, []).append(at)
    places: dict[str, list[str]] = {}
    for where, ats in levels.items():
        places.setdefault(likeness.counted("level", ats, job.building.levels), []).append(where)
    with sheet.at("summary"):
        sheet.note(
            "This beam is at "
            + "; and at ".join(
                f"{at} {'in' if member.kind == 'secondary' else 'in bay'} {', '.join(w)}"
                for at, w in places.items()
            )
            + ". It is taken as simply supported on the beams that it meets, which do not deflect."
        )
        plans.draw_minor_key_plan(sheet, job, alike)
    sheet.results["occurs"] = [{"beam": m.line, "at": m.where, "level": at} for m, at in alike]
    found, shares = _write_loads(sheet, [member], level, own_weight, job)

    sheet.heading("Reactions on the supporting beams")
    [span] = found.spans
    with sheet.at("summary"):
        lumps = reactions.lumps_of(span.items, span.length)
        address, [ends] = reactions.write_reactions(
            sheet, "Characteristic reactions", [(member, lumps)], "These load the frames."
        )
    found.handed = [
        (Value("G_R", end.G, "kN", address), Value("Q_R", end.Q, "kN", address)) for end in ends
    ]
    sheet.results["reaction"] = {
        name: {"G_k": end.G, "Q_k": end.Q} for name, end in zip(member.ends, ends, strict=True)
    }
    if not job.file.whole:
        _check_panels(sheet, shares, job)
    return found


def _check_panels(sheet: SheetWriter, shares: Sequence[Share], job: Job) -> None:
    if shares:
        sheet.heading("Checks")
        panel_tables.check_balance(sheet, job.building, [(s.panel, s.floor) for s in shares])


def _write_loads(
    sheet: SheetWriter, members: Sequence[Member], level: str, own_weight: SelfWeight, job: Job
) -> tuple[BeamLoads, list[Share]]:
    sheet.heading("Load from the slab")
    shares = write_shares(sheet, members, job)
    sheet.heading("Loads on the beams")
    if own_weight == "none":
        sheet.note("The self-weight of the beams is left out, as the project file asks.")
    own = _own_items(sheet, members, own_weight, job)
    spans, lumps = [], []
    sources: dict[tuple[str, str], dict[str, None]] = {}
    for member, on_span, (direct, at_edge) in zip(members, shares, own, strict=True):
        items = direct + at_edge + back_span_items(sheet, member, at_edge, job)
        carried = [
            (minor_beam_loads(beam, level, own_weight, job), f"Beam {beam.line}", end, at)
            for beam, end, at in member.carried
        ]
        from_slabs = [item for share in on_span for item in share.items(member.length)]
        from_beams = [
            LoadItem(name, action, Shape("point", at), value)
            for loads, name, end, at in carried
            for action, value in zip(panels.ACTIONS, loads.handed[end], strict=True)
        ]
        spans.append(add_up(sheet, member.name, member.length, from_slabs + items + from_beams))
        for loads, name, _, _ in carried:
            sources.setdefault((name, loads.handed[0][0].address), {})[member.name] = None
        if job.file.whole:
            lumps.append(
                [_slab_lump(share) for share in on_span if share.area]
                + reactions.lumps_of(direct, member.length)
                + [
                    lump._replace(at_edge=True)
                    for lump in reactions.lumps_of(at_edge, member.length)
                ]
                + [Lump(name, at, loads.balanced[0][end]) for loads, name, end, at in carried]
            )
    for (name, address), on in sources.items():
        sheet.note(f"{name} bears on {series(list(on))}. Its reactions are from {link(address)}.")
    with sheet.at("summary"):
        found = BeamLoads(sheet, write_load_table(sheet, spans), spans)
    found.at_edge = [at_edge for _, at_edge in own]
    sheet.results["loads"] = {
        span.name: {"G_k": span.uniform("permanent"), "Q_k": span.uniform("variable")}
        for span in spans
    }
    if job.file.whole:
        found.lumps = lumps
        sheet.heading("Balanced loads, for the take-down")
        found.balanced_address, found.balanced = reactions.write_reactions(
            sheet,
            "Each span taken as simply supported",
            list(zip(members, lumps, strict=True)),
            f"A panel gives its load area {sym('A')} times its floor's {sym('g_k')} and "
            f"{sym('q_k')}."
            + " A cantilever's load goes to its root."
            * any(m.kind == "cantilever" for m in members),
        )
    return found, [share for on_span in shares for share in on_span]


def _slab_lump(share: Share) -> Lump:
    deck, (g_k, q_k) = share.bearing.slab.deck, share.floor
    assert deck
    weight = Weight(g_k.magnitude, {deck.floor: q_k.magnitude}).times(share.area)
    return Lump(share.name, share.bearing.start + share.panel.along / 2, weight, share.area)


def _own_items(
    sheet: SheetWriter, members: Sequence[Member], own_weight: SelfWeight, job: Job
) -> list[tuple[list[LoadItem], list[LoadItem]]]:
    """By span: what is on the beam itself, and what is at the edge of its cantilever slab."""

    def make_up(member: Member) -> tuple[Profile, float | None]:
        slab = member.slab_depth if own_weight == "downstand" else 0
        return Profile(*member.section), slab or None

    weights: dict[Hashable, list[LoadItem]] = {}
    walls: dict[int, Value] = {}
    found = []
    for member in members:
        if own_weight != "none" and make_up(member) not in weights:
            alike = [each.name for each in members if make_up(each) == make_up(member)]
            name = f"on line {member.line}" if len(alike) == len(members) > 1 else series(alike)
            weights[make_up(member)] = self_weight(
                sheet, name, *make_up(member), job.basis.concrete_weight
            )
        items = list(weights.get(make_up(member), [])), list[LoadItem]()
        for wall in member.walls:
            if id(wall) not in walls:
                walls[id(wall)] = wall_load(sheet, wall.name, wall.weight, wall.height)
            item = LoadItem(wall.name, "permanent", UNIFORM, walls[id(wall)])
            items[member.is_at_edge(wall)].append(item)
        for load, from_right in member.loads:
            typed = typed_items(sheet, load, member.name, member.length)
            items[member.is_at_edge(load)].extend(
                _mirrored(i, member.length) if from_right else i for i in typed
            )
        found.append(items)
    if not walls:
        sheet.note("The project file puts no wall on these beams.")
    return found


def _mirrored(item: LoadItem, length: float) -> LoadItem:
    shape = item.shape
    if shape.kind == "point":
        return item._replace(shape=replace(shape, start=distance(shape.start, length)))
    end = distance(shape.start, length) if shape.start else None
    turned = replace(shape, start=distance(shape.end or length, length), end=end)
    if shape.kind in ("rising", "falling"):
        turned = replace(turned, kind="falling" if shape.kind == "rising" else "rising")
    return item._replace(shape=turned)
