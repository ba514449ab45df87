"""Every beam of a whole building, level by level."""

from collections.abc import Hashable, Mapping, Sequence
from typing import Any, NamedTuple

from calcs.analysis.governing import RunForces
from calcs.design.beams.crossings import Crossings, crossed
from calcs.design.beams.demands import ENDS, Analysed, Setting, demands, merged
from calcs.design.beams.flanges import flange_room, tension_room
from calcs.design.beams.run import design_run
from calcs.design.beams.span import DesignedSpan
from calcs.design.beams.supports import Supports, worst
from calcs.design.materials import Materials, NoRoomError
from calcs.design.ties import Ties
from calcs.record.trial import Trial
from calcs.record.values import Value
from calcs.structure.plan import Beam
from calcs.structure.spans import LoadPath, Member, joints_of


class DesignedRun(NamedTuple):
    spans: Sequence[DesignedSpan]
    service: Trial[Value]


def design_beam(
    mat: Materials,
    analysed: Analysed,
    members: Sequence[Member],
    given_bars: Sequence[Mapping[str, Any]],
    setting: Setting,
) -> DesignedRun:
    wanted, service = demands(mat, analysed, members, given_bars, setting)
    return DesignedRun(design_run(mat, wanted, setting.drop), service)


def design_beams(
    groups: Sequence[Sequence[RunForces]],
    sources: Mapping[RunForces, str],
    around: Supports,
    ties: Ties,
    paths: Mapping[str, LoadPath],
) -> dict[RunForces, DesignedRun]:
    """Those nearer to x go first, as the others pass under them. `sources` print the forces."""
    mat = around.mat
    of_member = {(run.members[0], run.level): run for group in groups for run in group}
    drops: dict[str, float] = {}
    bottoms: dict[str, dict[Beam, int]] = {level: {} for level in paths}
    crossings = {at: Crossings(paths[at], bottoms[at], mat.largest_bar("beam")) for at in paths}
    found: dict[RunForces, DesignedRun] = {}
    for group in sorted(groups, key=lambda group: group[0].members[0].direction):
        first = group[0]
        crossing = (drops.get(run.level, 0.0) for run in group)
        drop = mat.under_slab + (max(crossing) if first.members[0].direction == "y" else 0)
        analysed, setting = (
            _analysed(group, sources[first], of_member),
            _setting(group, around, ties, drop, crossings),
        )
        designed: dict[Hashable, DesignedRun] = {}
        for run in group:
            given_bars = [merged(member.bars) for member in run.members]
            rooms = (sorted(room(m)) for m in run.members for room in (flange_room, tension_room))
            key = repr(given_bars), tuple(map(tuple, rooms))
            try:
                if key not in designed:
                    designed[key] = design_beam(mat, analysed, run.members, given_bars, setting)
            except NoRoomError:
                beam = run.members[0].beam
                raise NoRoomError(
                    f"a beam on {beam.name} at level {run.level}", beam.line
                ) from None
            found[run] = designed[key]
            bars = (span.faces["bottom"].found.bars for span in found[run].spans)
            bottoms[run.level][run.members[0].beam] = max(each.largest for each in bars)
            if run.members[0].direction == "x":
                drops[run.level] = max(drops.get(run.level, 0), _largest_top_bar(found[run]))
    return found


def _setting(
    group: Sequence[RunForces],
    around: Supports,
    ties: Ties,
    drop: float,
    crossings: Mapping[str, Crossings],
) -> Setting:
    """Beams at or below the ground are not tied, and meet no fire."""
    levels = dict.fromkeys(run.level for run in group)
    by_run = (
        [around.at(run.members[0], joint, run.level) for joint in joints_of(run.members)]
        for run in group
    )
    supports = [worst(alike) for alike in zip(*by_run, strict=True)]
    by_span = {
        number: crossed((run.members[number], crossings[run.level]) for run in group)
        for number in range(len(group[0].members))
    }
    if group[0].level not in ties.columns:
        on_blinding = around.structure.levels[0] in levels
        return Setting(supports, drop, None, False, by_span, on_blinding)
    basic, to_columns = ties.basic.found, (ties.columns[level].found for level in levels)
    most = max([basic, *(each.F for each in to_columns if each)], key=lambda F: F.magnitude)
    return Setting(supports, drop, (basic, most), True, by_span)


def _largest_top_bar(run: DesignedRun) -> float:
    faces = (span.faces.get(place) for span in run.spans for place in (*ENDS, "top_middle"))
    return max(face.found.bars.outer.diameter for face in faces if face)


def _analysed(
    group: Sequence[RunForces], source: str, of_member: Mapping[tuple[Member, str], RunForces]
) -> Analysed:
    hand, hung = group[0].hand, dict[tuple[int, float], float]()
    for run in group:
        for number, member in enumerate(run.members):
            reactions: dict[float, float] = {}
            for carried, joint, at in member.carried:
                spans = of_member[carried[0], run.level].spans
                sides = ((joint - 1, "shear_right"), (joint, "shear_left"))
                R = sum(spans[i][key].whole.value for i, key in sides if 0 <= i < len(spans))
                reactions[at] = reactions.get(at, 0.0) + R
            hung |= {(number, at): max(R, hung.get((number, at), 0)) for at, R in reactions.items()}
    whole = {number: [run.whole[number] for run in group] for number in range(len(hand.loads))}
    torques = {
        number: max(own)
        for number in whole
        if (own := [run.torques[number] for run in group if run.torques])
    }
    hands = dict.fromkeys(run.hand for run in group)
    cases = [case for each in hands for case in each.cases]
    elastic = [case for each in hands for case in each.elastic]
    return Analysed(hand.frame, cases, elastic, hand.loads, source, whole, hung, torques)
