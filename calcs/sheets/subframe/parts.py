"""The sub-frames that each method cuts from a level, and the patterns that each is solved for."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from calcs.analysis.hand.patterns import Pattern, code_patterns, named_pattern, pattern_name
from calcs.analysis.model import Joint, SubFrame
from calcs.frozen import frozen
from calcs.project.subframe import SubframeSpec

_PURPOSES = {"all": "all spans", "alternate": "alternate spans", "adjacent": "two adjacent spans"}


@frozen
class Part:
    """`spans` and `column_joints` are those that it gives results for, numbered in the level."""

    frame: SubFrame
    first: int
    """The number in the level of its first joint and span."""
    spans: range
    column_joints: tuple[int, ...]
    patterns: Mapping[Pattern, tuple[str, str]]
    """Each with its case's name and purpose."""
    title: str = ""
    gives_reactions: bool = False


def level_patterns(spec: SubframeSpec, kinds: Sequence[str], spans: int) -> dict[Pattern, str]:
    """The patterns of the whole level, each with its purpose."""
    if spec.cases and spec.method != "two-point":
        return dict.fromkeys(map(named_pattern, spec.cases), "chosen in the project file")
    return {pattern: _PURPOSES[kind] for pattern, kind in code_patterns(kinds, spans).items()}


def cut_parts(spec: SubframeSpec, frame: SubFrame, kinds: Sequence[str]) -> list[Part]:
    patterns = level_patterns(spec, kinds, len(frame.beams))
    if spec.method == "two-point":
        parts = [
            _two_point(spec, frame, span, list(patterns))
            for span in range(len(frame.beams))
            if not any(frame.free_ends(span)) and spec.span in (None, frame.end_name(span))
        ]
        return [part for part in parts if part.patterns]
    whole = whole_level(frame, patterns)
    if spec.method != "one-point":
        return [whole]
    on_knife_edges = tuple(replace(joint, above=None, below=None) for joint in frame.joints)
    if not spec.cases:
        parities = range(len(frame.beams))
        patterns = {tuple(i % 2 == odd for i in parities): "" for odd in (0, 1)}
    return [
        replace(whole, frame=SubFrame(on_knife_edges, frame.beams), column_joints=()),
        *(_one_point(frame, joint, list(patterns)) for joint in whole.column_joints),
    ]


def whole_level(frame: SubFrame, patterns: Mapping[Pattern, str]) -> Part:
    with_columns = tuple(i for i, joint in enumerate(frame.joints) if joint.columns)
    named = {pattern: (pattern_name(pattern), purpose) for pattern, purpose in patterns.items()}
    return Part(frame, 0, range(len(frame.beams)), with_columns, named, gives_reactions=True)


def _around(frame: SubFrame, left: int, right: int) -> tuple[SubFrame, slice]:
    """Two joints, or one, with the beams beyond them halved and fixed at their far ends."""
    first, last = max(left - 1, 0), min(right + 1, len(frame.beams))
    joints = [
        joint if left <= i <= right or joint.support == "free" else Joint(joint.name, "fixed")
        for i, joint in enumerate(frame.joints)
    ]
    beams = [replace(beam, halved=not left <= i < right) for i, beam in enumerate(frame.beams)]
    return SubFrame(tuple(joints[first : last + 1]), tuple(beams[first:last])), slice(first, last)


def _two_point(spec: SubframeSpec, frame: SubFrame, span: int, patterns: list[Pattern]) -> Part:
    cut, window = _around(frame, span, span + 1)
    name = frame.end_name(span)
    prefix = "" if spec.span else f"{name}:"
    if spec.cases:
        seen = [named_pattern(case) for case in spec.cases if case.startswith(prefix)]
    else:
        seen = sorted({pattern[window] for pattern in patterns if pattern[span]}, reverse=True)

    def is_shorter(neighbour: int) -> bool:
        if neighbour not in range(len(frame.beams)) or any(frame.free_ends(neighbour)):
            return True
        return frame.beams[neighbour].length <= frame.beams[span].length

    overhangs = [i for i in range(window.start, window.stop) if any(frame.free_ends(i))]
    given_spans = [span, *([] if spec.span else overhangs)]
    joints = [
        joint for joint, other in ((span, span - 1), (span + 1, span + 1)) if is_shorter(other)
    ]
    return Part(
        cut,
        window.start,
        range(min(given_spans), max(given_spans) + 1),
        tuple(joint for joint in joints if frame.joints[joint].columns),
        {pattern: (prefix + pattern_name(pattern), f"beam {name} at max") for pattern in seen},
        f"Beam {name}",
    )


def _one_point(frame: SubFrame, joint: int, patterns: list[Pattern]) -> Part:
    cut, window = _around(frame, joint, joint)
    named = {pattern[window]: (pattern_name(pattern), "") for pattern in patterns}
    return Part(cut, window.start, range(0), (joint,), named)
