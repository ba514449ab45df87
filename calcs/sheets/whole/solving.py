"""Hands the whole solution what the sheets have stated: the factors, and the wind's forces."""

from calcs.analysis.whole.solution import Options, Whole
from calcs.analysis.whole.sway import Sway
from calcs.codes.concrete import annex
from calcs.loading.cases import design_combinations
from calcs.project.grid import DIRECTIONS
from calcs.project.whole_building import BuildingSpec
from calcs.record.values import Value
from calcs.sheets.job import Job
from calcs.sheets.wind.sheet import wind_along


def psi_2(job: Job) -> float:
    basis = job.file.basis
    return basis.annex.psi_2.value if basis.annex.psi_2 else annex.PSI_2[basis.use]


def _sway(job: Job) -> Sway:
    return job.once("sway", lambda: Sway(job.layouts.gravity))


def first_frequency(job: Job) -> Value:
    found = job.once("frequency", lambda: _sway(job).frequency(psi_2(job)))
    return Value("n_a", found, "Hz", job.file.whole_id, decimals=3)


def solve_whole(spec: BuildingSpec, job: Job) -> Whole:
    sways, exposed = job.file.whole_sways, {storey.level for storey in job.structure.above_ground}
    forces = {
        way: {
            level: force.magnitude
            for level, force in zip(job.structure.levels, wind_along(way, job).forces, strict=True)
            if level in exposed
        }
        for way in (DIRECTIONS if sways else ())
    }
    options = Options(
        spec.imperfections, job.file.basis.combination == "bs8110", spec.creep, psi_2(job)
    )
    return Whole(_sway(job), forces, design_combinations(job.basis, sways), options)
