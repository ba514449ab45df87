"""The opening of a sub-frame sheet: the method, and each choice that was made or defaulted."""

from calcs.codes import bs8110
from calcs.project.fields import default_mark
from calcs.project.subframe import SubframeSpec
from calcs.record.writer import SheetWriter
from calcs.sheets.job import Job

_METHODS = {
    "one-level": (
        "One-level sub-frame",
        "All the beams of the level are taken with the columns above and below.",
    ),
    "two-point": (
        "Two-point sub-frame",
        "A beam at max is taken with its columns, and with its neighbours at half stiffness, "
        "fixed at their far ends. This gives the beam, and a column wherever the beam is at least "
        "as long as its neighbour.",
    ),
    "one-point": (
        "One-point sub-frames",
        "The beams are continuous over knife edges. Each joint's columns then share the greatest "
        "moment out of balance there with the beams at half stiffness.",
    ),
    "two-cycle": (
        "Two-cycle substitute frame",
        "All the beams of the level are taken with the columns above and below, and the "
        "distribution stops after two balances.",
    ),
}
_SELF_WEIGHTS = {
    "full": "Self-weight is that of the whole b × h section",
    "downstand": "Self-weight is that of the beam below the slab",
    "none": "No self-weight is added",
}


def title(spec: SubframeSpec) -> str:
    where = f"frame {spec.frame}, level {spec.level}" if spec.in_building else spec.id
    beam = f", beam {spec.span}" if spec.span else ""
    return spec.title or f"{_METHODS[spec.method][0]}: {where}{beam}"


def describe(sheet: SheetWriter, spec: SubframeSpec, job: Job) -> None:
    name, method = _METHODS[spec.method]
    sheet.note(
        f"{name}{default_mark(spec, 'method')}. {method} The frame does not sway.",
        None if spec.method == "two-cycle" else bs8110.SUB_FRAMES,
    )
    choices = [
        f"Stiffness is that of the {spec.stiffness} section{default_mark(spec, 'stiffness')}",
        _SELF_WEIGHTS[spec.self_weight_rule] + default_mark(spec, "self_weight"),
    ]
    if spec.in_building and spec.level == job.building.levels[0]:
        choices.append(f"The bases are {job.building.base}{default_mark(job.building, 'base')}")
    if spec.in_building or any(joint.above or joint.below for joint in spec.joints):
        choices.append("Far ends of columns are fixed unless drawn pinned")
    if spec.method != "two-cycle":
        choices.append(
            f"The distribution stops after {spec.balances} balance{'s' * (spec.balances != 1)}"
            if spec.balances
            else "The distribution runs to convergence (default)"
        )
    if not spec.redistribution:
        choices.append(f"Moments are not redistributed{default_mark(spec, 'redistribution')}")
    sheet.note(". ".join(choices) + ".")
