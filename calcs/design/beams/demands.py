"""What the analysis asks of each span of a beam."""

import math
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import Any, Literal, NamedTuple

from calcs.analysis.hand.envelope import Case
from calcs.analysis.hand.span import Span
from calcs.analysis.model import SubFrame
from calcs.analysis.whole.along import Along
from calcs.codes import en1992
from calcs.codes.concrete import bending as code
from calcs.codes.concrete import fire
from calcs.design import bending
from calcs.design.beams.crossings import Crossed
from calcs.design.beams.flanges import effective_width, flange_room, tension_room, tension_width
from calcs.design.beams.forces import SpanForces
from calcs.design.beams.supports import Support
from calcs.design.bending import Flange
from calcs.design.fire import Exposed
from calcs.design.materials import Materials
from calcs.frozen import frozen
from calcs.loading.span_loads import ACTIONS, SpanLoads
from calcs.project.concrete import BeamReinforcement
from calcs.project.member_sheet import System
from calcs.record.addresses import sheet_of
from calcs.record.trial import Trial
from calcs.record.values import Value, millimetres
from calcs.record.writer import SheetWriter
from calcs.structure.spans import Member

Position = Literal["top_left", "top_middle", "top_right", "bottom", "bottom_ends"]
ENDS: tuple[Position, Position] = ("top_left", "top_right")
_NIL = 0.005
DEEP_BEAM = 3
"""5.3.1(3): the least span of an ordinary beam, over its depth."""


class Analysed(NamedTuple):
    frame: SubFrame
    cases: Sequence[Case]
    elastic: Sequence[Case]
    loads: Sequence[SpanLoads]
    address: str
    whole: Mapping[int, Sequence[Along]] = {}
    """By span: the whole solution's envelope, in each beam that is to have these bars."""
    hung: Mapping[tuple[int, float], float] = {}
    """By span and place: the whole solution's greatest reaction of the beams that it carries."""
    torques: Mapping[int, float] = {}
    """By span, where equilibrium needs one."""


class Setting(NamedTuple):
    """What is round a run of beams."""

    supports: Sequence[Support]
    """One for each joint."""
    drop: float = 0.0
    ties: tuple[Value, Value] | None = None
    """The force for any span, and for one at a column."""
    meets_fire: bool = True
    crossed: Mapping[int, Crossed] = {}
    """By span."""
    on_blinding: bool = False


class Hung(NamedTuple):
    """Where other beams bear on a span."""

    at: float
    G: Value
    Q: Value
    whole: Value | None


class Outstands(NamedTuple):
    flange: Flange
    widest: Value
    in_slab: bool


@frozen(eq=False)
class Demand:
    name: str
    number: int
    length: float
    b: Value
    h: Value
    system: System
    moments: Mapping[Position, Value]
    deltas: Mapping[Position, Value]
    forces: SpanForces
    """Under every case, elastic ones included."""
    service: Value
    outstands: Trial[Outstands] | None
    given: Mapping[str, Any]
    source: str
    is_partly_fixed: bool
    carried: Sequence[Hung]
    tension_width: Trial[Value] | None
    supports: tuple[Support, Support]
    stops: tuple[bool, bool]
    """At each end: whether it is held there, with no span beyond."""
    torque: Value | None
    tie: Value | None
    exposed: Exposed | None
    crossed: Crossed
    on_blinding: bool
    couples: bool = False
    """It is a deep beam between two walls, in line with both."""

    @property
    def root(self) -> Position | None:
        return next(p for p in ENDS if p in self.moments) if self.system == "cantilever" else None


def merged(entries: Sequence[BeamReinforcement]) -> dict[str, Any]:
    """Of two entries, the later holds."""
    found: dict[str, Any] = {}
    for entry in entries:
        found |= dict.fromkeys(ENDS, entry.top) if entry.top else {}
        found |= {"links": entry.links, "legs": entry.legs or 2} if entry.links else {}
        found |= {
            key: bars for key in (*ENDS, "top_middle", "bottom") if (bars := getattr(entry, key))
        }
    return found


def _free_moment(loads: SpanLoads, action: str, free_ends: tuple[bool, bool]) -> float:
    """At mid-span if simply supported, or at a cantilever's root. Every load counts as adverse."""
    total = 0.0
    for item in (item for item in loads.items if item.action == action):
        own = item.shape.loads(item.value.magnitude, loads.length)
        span = Span(loads.length, own, (0, 0), free_ends)
        at_tip = span.end_shears[free_ends[1]] * loads.length
        total += abs(at_tip if any(free_ends) else span.moment_at(loads.length / 2))
    return total


def service_ratio(
    sheet: SheetWriter, mat: Materials, loads: SpanLoads, free_ends: tuple[bool, bool], source: str
) -> Value:
    G, Q, factored = (_free_moment(loads, action, free_ends) for action in ACTIONS)
    if factored or not (G or Q):
        return bending.all_permanent(sheet, mat)
    where = "at its root" if any(free_ends) else "at mid-span, as if simply supported"
    sheet.note(
        f"Span {loads.name} has the greatest quasi-permanent share, which is taken for all. Its "
        f"characteristic loads give these moments {where}."
    )
    M_G = sheet.given("From its permanent load", Value("M_G", G, "kNm", source))
    M_Q = sheet.given("From its variable load", Value("M_Q", Q, "kNm", source))
    M = bending.factored(sheet, "Factored", "M", M_G, M_Q, mat.loading)
    return sheet.step("Quasi-permanent part of it", code.service_ratio, M_G, mat["psi_2"], M_Q, M)


def _carried(member: Member, number: int, analysed: Analysed) -> list[Hung]:
    names = {f"Beam {each.run[0].line}" for each in member.carried}
    found, source = [], sheet_of(analysed.address)
    for at in sorted({each.at for each in member.carried}):
        here = [i for i in analysed.loads[number].items if i.name in names and i.shape.start == at]
        G, Q = (
            Value(symbol, sum(i.value.magnitude for i in here if i.action == action), "kN", source)
            for action, symbol in (("permanent", "G_R"), ("variable", "Q_R"))
        )
        R = analysed.hung.get((number, at))
        found.append(Hung(at, G, Q, None if R is None else Value("R", R, "kN", source)))
    return found


def _is_pinned(frame: SubFrame, number: int, end: int) -> bool:
    joint = frame.joints[number + end]
    is_outer = number + end in (0, len(frame.beams))
    return is_outer and joint.support == "held" and not joint.columns


def _system(frame: SubFrame, number: int) -> System:
    if any(frame.free_ends(number)):
        return "cantilever"

    def is_continuous(joint: int, beyond: int) -> bool:
        has_span = 0 <= beyond < len(frame.beams) and not any(frame.free_ends(beyond))
        return has_span or frame.joints[joint].support == "fixed"

    systems: tuple[System, ...] = ("simple", "end", "interior")
    return systems[is_continuous(number, number - 1) + is_continuous(number + 1, number + 1)]


def _outstands(
    frame: SubFrame, number: int, system: System, member: Member | None
) -> Callable[[SheetWriter], Outstands] | None:
    beam = frame.beams[number]
    b, h, width, depth = beam.profile
    if system == "cantilever" or not (member or width > b):
        return None
    if member is None:
        flange = Flange(millimetres(width, "b_eff"), millimetres(depth, "h_f"))
        return lambda _: Outstands(flange, millimetres(width - b, "b_o"), False)
    room = flange_room(member)
    if not room or member.slab_depth >= h or min(room) <= b:
        return None
    # Columns bring a single span's points of zero moment in, as neighbours would.
    held = any(joint.columns for joint in frame.joints)
    kind = system if system != "simple" else "interior" if held else "single"

    def working(sheet: SheetWriter) -> Outstands:
        b_eff, sides = effective_width(sheet, frame.end_name(number), beam, kind, room)
        widest = max(sides, key=lambda side: side.magnitude)
        return Outstands(Flange(b_eff, millimetres(member.slab_depth, "h_f")), widest, True)

    return working


def _hogging_beyond(frame: SubFrame, number: int) -> tuple[float, float] | None:
    """Of a neighbour that hogs further from the support than this span does."""
    part = en1992.ZERO_MOMENT_LENGTH["support"] / 2
    neighbours = (n for n in (number - 1, number + 1) if 0 <= n < len(frame.beams))
    found = [(1.0 if any(frame.free_ends(n)) else part, frame.beams[n].length) for n in neighbours]
    longer = (each for each in found if math.prod(each) > part * frame.beams[number].length + 1e-6)
    return max(longer, key=math.prod, default=None)


def _tension_width(frame: SubFrame, number: int, member: Member | None) -> Trial[Value] | None:
    beam = frame.beams[number]
    b, h = millimetres(beam.profile.b, "b"), millimetres(beam.profile.h, "h")
    decks = [bearing.slab.deck for bearing in member.bearings] if member else []
    depth = max((deck.thickness for deck in decks if deck), default=beam.profile.flange_depth)
    room = tension_room(member) if member else ()
    if not (room or beam.profile.flange_width > beam.profile.b):
        return None

    def working(sheet: SheetWriter) -> Value:
        b_eff = millimetres(beam.profile.flange_width, "b_eff")
        if room:
            # A cantilever hogs all along, and into the span behind.
            kind = "single" if any(frame.free_ends(number)) else "support"
            beyond = _hogging_beyond(frame, number) if kind == "support" else None
            b_eff, _ = effective_width(sheet, frame.end_name(number), beam, kind, room, beyond)
        return tension_width(
            sheet, b, h, Flange(b_eff, millimetres(min(depth, beam.profile.h), "h_f"))
        )

    return Trial(working)


def _moments(
    frame: SubFrame, number: int, final: SpanForces, every: SpanForces
) -> dict[Position, float]:
    """`every` has the elastic cases too."""
    length, free = frame.beams[number].length, frame.free_ends(number)
    found: dict[Position, float] = {}
    for end, position in enumerate(ENDS):
        half = (0.0, length) if any(free) else (end * length / 2, (end + 1) * length / 2)
        if not free[end]:
            found[position] = final.hogging(*half)
    if not any(free):
        found["top_middle"] = every.hogging(length / 2, length / 2)
    found["bottom"] = every.sagging()
    found["bottom_ends"] = max(final.sagging(x) for x in (0, length))
    return {position: size if size > _NIL else 0.0 for position, size in found.items()}


def _deltas(moments: Mapping[Position, float], elastic: SpanForces) -> dict[Position, Value]:
    found = {}
    for end, position in enumerate(ENDS):
        x = end * elastic.spans[0].length
        before = max([elastic.hogging(x, x), *(each.elastic[end] for each in elastic.whole)])
        if before > moments.get(position, 0) + _NIL > _NIL:
            found[position] = Value("δ", moments[position] / before, decimals=3)
    return found


def demands(
    mat: Materials,
    analysed: Analysed,
    members: Sequence[Member],
    given_bars: Sequence[Mapping[str, Any]],
    setting: Setting,
) -> tuple[list[Demand], Trial[Value]]:
    """`members` is empty for a beam that stands alone. Also returns the quasi-permanent ratio."""
    frame, found = analysed.frame, []
    service = max(
        (
            Trial(
                partial(
                    service_ratio,
                    mat=mat,
                    loads=loads,
                    free_ends=frame.free_ends(number),
                    source=sheet_of(analysed.address),
                )
            )
            for number, loads in enumerate(analysed.loads)
        ),
        key=lambda trial: round(trial.found.magnitude, 9),
    )
    for number, beam in enumerate(frame.beams):
        spans, elastic = (
            [case.spans[number] for case in cases if number in case.spans]
            for cases in (analysed.cases, analysed.elastic)
        )
        whole = analysed.whole.get(number, ())
        if not (spans or whole):
            continue
        final, system = SpanForces(spans, whole), _system(frame, number)
        every = SpanForces((*spans, *elastic), whole) if elastic else final
        moments = _moments(frame, number, final, every)
        deltas = _deltas(moments, SpanForces(elastic, whole)) if elastic else {}
        pinned = [
            position
            for end, position in enumerate(ENDS)
            if _is_pinned(frame, number, end) and position in moments
        ]
        moments |= {p: max(moments[p], code.PARTIAL_FIXITY * moments["bottom"]) for p in pinned}
        # The shear into a flange is found from a hand case's diagram.
        sags = any(span.greatest.moment > max(_NIL, moments["bottom"] / 2) for span in every.spans)
        member = members[number] if members else None
        working = _outstands(frame, number, system, member) if sags else None
        supports = setting.supports[number], setting.supports[number + 1]
        free, torque = frame.free_ends(number), analysed.torques.get(number)
        is_continuous = system in ("end", "interior") and all(
            delta.magnitude >= fire.LEAST_DELTA - 1e-6 for delta in deltas.values()
        )
        found.append(
            Demand(
                *(frame.end_name(number), number, beam.length),
                *(millimetres(beam.profile.b, "b"), millimetres(beam.profile.h, "h"), system),
                {p: Value("M_Ed", size, "kNm", analysed.address) for p, size in moments.items()},
                deltas,
                every,
                service.found,
                Trial(working) if working else None,
                *(given_bars[number], analysed.address, bool(pinned)),
                _carried(member, number, analysed) if member else (),
                _tension_width(frame, number, member),
                supports,
                (number == 0 and not free[0], number == len(frame.beams) - 1 and not free[1]),
                None if torque is None else Value("T_Ed", torque, "kNm", analysed.address),
                setting.ties and setting.ties[any(each.is_column for each in supports)],
                Exposed(is_continuous, bool(member and not member.slab_depth))
                if setting.meets_fire
                else None,
                setting.crossed.get(number, Crossed()),
                setting.on_blinding,
                bool(member and member.joins_walls and beam.length < DEEP_BEAM * beam.profile.h),
            )
        )
    return found, service
