"""Outside PDFs that are bound in at the end of the report."""

import io
from pathlib import Path
from typing import Annotated

from calcs.files import read_whole
from calcs.project import limits
from calcs.project.fields import Entry, Text, choice, listed
from calcs.project.findings import Findings, quoted
from calcs.project.own_files import own_file
from calcs.record.blocks import Appendix, Detail


class AppendixSpec(Entry):
    title: Text
    file: Text


class ReportOptions(Entry):
    detail: Annotated[Detail, choice(Detail)] = "standard"
    appendices: Annotated[tuple[AppendixSpec, ...], listed(limits.APPENDICES)] = ()


def read_appendix(folder: Path, spec: AppendixSpec, findings: Findings) -> Appendix | None:
    import pikepdf

    line = spec.line("file")
    if not spec.was_read or not (path := own_file(folder, spec.file, line, findings)):
        return None
    if path.stat().st_size > limits.APPENDIX_BYTES:
        findings.error(
            line,
            f"{quoted(spec.file)} is over {limits.APPENDIX_BYTES // 10**6} MB; save a smaller copy",
        )
        return None
    try:
        data = findings.read[path] = read_whole(path)
        with pikepdf.open(io.BytesIO(data)) as book:
            if 0 < (pages := len(book.pages)) <= limits.APPENDIX_PAGES:
                return Appendix(spec.title or spec.file, data, pages)
        problem = f"has {pages} pages; keep to between 1 and {limits.APPENDIX_PAGES}"
    except pikepdf.PasswordError:
        problem = "is locked with a password; save a copy without one"
    except (pikepdf.PdfError, OSError):
        problem = "cannot be read as a PDF; save or print it as one"
    findings.error(line, f"{quoted(spec.file)} {problem}")
    return None
