"""The drawings of the building as a whole."""

from collections.abc import Callable, Hashable, Iterator, Mapping
from dataclasses import replace
from typing import TYPE_CHECKING

from calcs.analysis.foundations import Foot
from calcs.analysis.whole.solution import Whole
from calcs.record.drafting import Draft
from calcs.record.writer import SheetWriter
from calcs.sheets.building import foundations
from calcs.sheets.drawings import description
from calcs.sheets.drawings.foundation_plan import foundation_marks, foundation_plan
from calcs.sheets.drawings.key_plans import Floor, key_plan
from calcs.sheets.job import Job
from calcs.sheets.loads import framing_tables
from calcs.sheets.loads.likeness import counted
from calcs.sheets.loads.panel_marks import panel_marks

if TYPE_CHECKING:
    from calcs.sheets.design.designed import Designed


def draw_building(
    about: SheetWriter,
    plans: SheetWriter,
    whole: Whole,
    feet: Mapping[str, Foot],
    designed: "Designed | None",
    job: Job,
) -> None:
    with about.at("summary"):
        about.note(description.in_words(job))
    marks = panel_marks(job)
    with plans.at("summary"):
        for draft in _each_kind("Plan", lambda floor, at: key_plan(floor, marks[at]), marks, job):
            plans.figure(draft.title, draft)
        if job.building.framing:
            framing_tables.write_members(plans, job)
    if designed and (on_foundations := foundation_marks(feet, designed, job)):
        job.sheet("design:schedule").results["foundation_marks"] = on_foundations
    if job.purpose != "print":
        return
    with about.at("summary"):
        draft = description.section(whole, job)
        about.figure(f"{draft.title}, with levels in m; and the model", draft)
    sheet = job.sheet(foundations.ID)
    if designed:
        from calcs.sheets.design import building_footings
        from calcs.sheets.drawings.utilisation import utilisation_plan

        with about.at("full"):
            about.figure("Utilisation", utilisation_plan(designed, job))
        _draw_slabs(designed, job)
        if designed.pads or designed.bases:
            sheet = job.sheet(designed.bases[0].sheet if designed.bases else building_footings.ID)
    with sheet.at("summary"):
        sheet.figure("Foundation plan", foundation_plan(feet, designed, job))


def _draw_slabs(designed: "Designed", job: Job) -> None:
    from calcs.sheets.design import building_slabs
    from calcs.sheets.drawings.slab_plans import Panel, slab_plan

    places = {level: designs for level, designs in designed.slabs.places.items() if designs}
    marks = panel_marks(job)

    def draw(floor: Floor, level: str) -> Draft:
        panels = {
            slab: Panel(marks[level][slab.name], designed.slabs.marks[places[level][slab.name]])
            for slab in floor.plan.slabs
            if slab.is_cast
        }
        return slab_plan(floor, panels)

    for draft in _each_kind("Slab bars", draw, places, job, _same_bars):
        with (sheet := job.sheet(building_slabs.ID)).at("summary"):
            sheet.figure(draft.title, draft)


def _same_bars(draft: Draft) -> Hashable:
    """The columns below may differ in size."""
    return draft.key, tuple(i for i in draft.items if getattr(i, "layer", "").endswith("bars"))


def _each_kind(
    title: str,
    draw: Callable[[Floor, str], Draft],
    marks: Mapping[str, Mapping[str, str]],
    job: Job,
    likeness: Callable[[Draft], Hashable] = lambda draft: draft,
) -> Iterator[Draft]:
    """Floors that look the same share a drawing. Those that plainly will are drawn once."""
    drawn: dict[Hashable, list[str]] = {}
    groups: dict[Hashable, tuple[Draft, list[str]]] = {}
    for level, own in marks.items():
        floor = Floor(job.layouts, level)
        columns = ((c.name, c.outline) for c in (*floor.columns, *floor.standing))
        stairs = ((id(stair.entry), stair.risers) for stair in floor.stairs.values())
        inputs = floor.layout, *columns, *stairs, *own.items()
        if inputs not in drawn:
            draft = draw(floor, level)
            drawn[inputs] = groups.setdefault(likeness(draft), (draft, []))[1]
        drawn[inputs].append(level)
    for draft, levels in groups.values():
        yield replace(draft, title=f"{title} at {counted('level', levels, job.building.levels)}")
