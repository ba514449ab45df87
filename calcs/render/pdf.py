"""The PDF: the report is cut into parts, which are laid out side by side and then bound."""

from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Future, wait

from calcs.render.binding import Leaf, bind
from calcs.render.html import Report, anchor
from calcs.render.layout import Laid, LaidPage
from calcs.render.workers import Workers

Progress = Callable[[float], None]
"""Called with the part of the work that is done, from 0 to 1."""

_SECTIONS_NAMED = 2


def render_pdf(
    report: Report, workers: Workers, progress: Progress = lambda _: None
) -> tuple[bytes, list[str]]:
    """The PDF, and a warning if it has letters that no font can draw."""
    groups = report.parts()
    jobs: list[Future[Laid]] = []

    def show_progress() -> None:
        for job in jobs:
            if job.done():
                job.result()
        progress(sum(job.done() for job in jobs) / (len(groups) + 3))

    for group in groups:
        jobs.append(workers.submit(report.part(group)))
        show_progress()
    jobs += [workers.submit(report.front()), workers.submit(report.stamps())]
    # Waiting in short spells lets Ctrl-C through on Windows.
    while wait(jobs, timeout=0.2).not_done:
        show_progress()
    *rest, front, stamps = (job.result() for job in jobs)
    parts = [front, *rest]
    warnings = _missing_letters(sorted(frozenset().union(*(p.missing for p in (stamps, *parts)))))
    if warnings:
        parts[0] = workers.submit(report.front(warnings)).result()
    pages = [page for part in parts for page in part.pages]
    leaves = list(_leaves(report, pages, len(parts[0].pages)))
    return bind(parts, stamps, leaves, report.pictures, report.letters), warnings


def _leaves(report: Report, pages: Sequence[LaidPage], front: int) -> Iterator[Leaf | None]:
    sections = {anchor(name) for name in report.section_titles}
    running: list[str] = []
    for number, page in enumerate(pages):
        here = [*running, *(name for name in page.anchors if name in sections)]
        running = [name for name in here[-1:] if f"end:{name}" not in page.anchors]
        frame = "front" if number < front else "ruled"
        named = here if len(here) <= _SECTIONS_NAMED else [here[0], here[-1]]
        yield Leaf(frame, {"section": named}) if here else None


def _missing_letters(missing: Sequence[int]) -> list[str]:
    if not missing:
        return []
    letters = ", ".join(f"U+{code:04X}" for code in missing[:8]) + ", ..." * (len(missing) > 8)
    return [
        f"No font on this computer has {len(missing)} of the characters in the project's text "
        f"({letters}), so they print as boxes. Install a font for that script, such as Noto Sans "
        "CJK or Noto Sans Tamil, and build again."
    ]
