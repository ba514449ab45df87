"""Links that hang a secondary beam's reaction from the top of the beam that carries it."""

import math
from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

from calcs.codes.concrete import shear
from calcs.codes.concrete.bars import bar_area
from calcs.design import bending
from calcs.design.beams.demands import Demand, Hung
from calcs.design.beams.faces import Web
from calcs.design.materials import PI, Materials, mm
from calcs.record.trial import Trial
from calcs.record.values import Value, given, whole
from calcs.record.writer import SheetWriter

_LARGEST_LINK, _USUAL_NUMBER = 12, 6


class Hanger(NamedTuple):
    at: Value
    R: Value
    needed: Value
    links: str
    provided: Value


def _work(sheet: SheetWriter, mat: Materials, web: Web, hung: Hung) -> Hanger:
    at, G, Q, solved = hung
    R = bending.factored(sheet, "Reaction of the beam that is carried", "R", G, Q, mat.loading)
    if solved and solved.magnitude > R.magnitude:
        R = sheet.given("The whole solution's shears in that beam add to more", solved)
    needed = sheet.step("Steel to hang all of it", shear.hanger_steel, R.to("N"), mat.f_yd)
    for size in (web.link, max(web.link, _LARGEST_LINK)):
        number = max(2 * math.ceil(needed.magnitude / (4 * bar_area(size))), 2)
        if number <= _USUAL_NUMBER:
            break
    links = f"{number}H{size}"
    operands = whole("n", number), PI, mm("φ_w", size)
    provided = sheet.step(f"{links}, each with two legs", shear.hanger_area, *operands)
    return Hanger(given("x", at, "m"), R, needed, links, provided)


def design_hangers(mat: Materials, demand: Demand, web: Web) -> Iterator[Trial[Hanger]]:
    for hung in demand.carried:
        yield Trial(partial(_work, mat=mat, web=web, hung=hung))
