"""The sheet of materials, which is written once for all the members."""

from calcs.design.materials import ID, Materials
from calcs.errors import InputError, Problem
from calcs.sheets.job import Job


def materials_of(job: Job) -> Materials:
    def write() -> Materials:
        return Materials(job.new_sheet(ID, "Materials, cover and anchorage"), job.file, job.basis)

    return job.once(ID, write)


def no_room(member: str, line: int, job: Job) -> InputError:
    message = f"{member} has no room for its cover and bars; make it larger, or use less of them"
    return InputError([Problem(str(job.project.path), line, message)])
