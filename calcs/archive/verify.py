"""Recalculates a report from the inputs inside it, and compares its results and its pages."""

import io
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

import pikepdf

from calcs import build
from calcs.archive import changes, corrections, diff
from calcs.archive.extract import project_inside
from calcs.errors import InputError
from calcs.project import firm
from calcs.project.findings import Findings
from calcs.reading import Project
from calcs.record.blocks import Record
from calcs.render import results
from calcs.render.workers import Workers
from calcs.review.digests import sheet_digests
from calcs.sheets.calculate import calculate
from calcs.stored import embedded, seal
from calcs.stored.embedded import Contents, Manifest
from calcs.stored.formats import DamagedError, printable
from calcs.stored.program import source_digest

_MOST_LISTED = 12


@dataclass
class Verdict:
    faults: list[str] = field(default_factory=list)
    not_compared: list[str] = field(default_factory=list)
    agreed: list[str] = field(default_factory=list)
    contents: Contents | None = None
    particulars: Mapping[str, str] = field(default_factory=dict)

    @property
    def word(self) -> str:
        return "FAILED" if self.faults else "Verified in part" if self.not_compared else "Verified"

    def lines(self, with_agreed: bool = True) -> list[str]:
        return [
            *(f"ok: {text}" for text in self.agreed if with_agreed),
            *(f"not compared: {text}" for text in self.not_compared),
            *(f"FAILED: {text}" for text in self.faults),
        ]


def _some(items: Sequence[object]) -> str:
    more = f", and {len(items) - _MOST_LISTED} more" * (len(items) > _MOST_LISTED)
    return printable(", ".join(map(str, items[:_MOST_LISTED]))) + more


def verify(path: Path, workers: Workers, trusted: Sequence[Path] = ()) -> Verdict:
    data, verdict = embedded.read_bytes(path), Verdict()
    try:
        with embedded.opened(data, path) as book:
            contents = verdict.contents = embedded.contents_of(book, path)
            pages, fonts, has_form = seal.page_digests(book), _fonts(book), "/AcroForm" in book.Root
            if added := seal.additions(book):
                verdict.faults.append(f"it has gained scripts, layers or forms ({_some(added)})")
        _check_seal(verdict, pages, contents.manifest)
        _check_signatures(verdict, data if has_form else None, contents.manifest, trusted)
        project = project_inside(contents, path)
    except (DamagedError, InputError) as error:
        verdict.faults.append(str(error))
        return verdict
    record = calculate(project, contents.manifest.edition.detail)
    verdict.particulars = record.particulars
    _check_results(verdict, contents, record, project)
    _check_sign_offs(verdict, contents.manifest, project)
    if not verdict.faults:
        _check_printing(verdict, path, data, fonts, project, record, workers)
    verdict.faults += [
        f"the report says so itself: {line.removeprefix('FAILED: ')}"
        for line in results.failures(record)
    ]
    return verdict


def _fonts(book: pikepdf.Pdf) -> set[str]:
    return {
        str(font.get("/BaseFont", "")).rpartition("+")[2]
        for page in book.pages
        for font in page.resources.get("/Font", pikepdf.Dictionary()).as_dict().values()
    }


def _check_seal(verdict: Verdict, pages: Sequence[str], manifest: Manifest) -> None:
    if tuple(pages) == manifest.pages:
        verdict.agreed.append(
            f"its {len(pages)} pages match the digests that were stored with them"
        )
        return
    if len(pages) != len(manifest.pages):
        verdict.faults.append(f"it has {len(pages)} pages, and was made with {len(manifest.pages)}")
    gone = [number for number, digest in enumerate(manifest.pages, 1) if digest not in pages]
    if gone or len(pages) == len(manifest.pages):
        verdict.faults.append(
            f"sheets changed, marked on or missing: {_some(gone)}"
            if gone
            else "its pages are out of order"
        )


def _check_signatures(
    verdict: Verdict, signed: bytes | None, manifest: Manifest, trusted: Sequence[Path]
) -> None:
    found = []
    if signed:
        from calcs.archive.signature import signatures

        found = signatures(signed, trusted)
    if not found and (manifest.signed or trusted):
        verdict.faults.append(
            "its signature has been removed" if manifest.signed else "it has no signature to trust"
        )
    for signer, fingerprint, fault, is_trusted in found:
        if fault:
            verdict.faults.append(f"the signature of {signer}: {fault}")
            continue
        verdict.agreed.append(
            f"it is signed by {signer}, whose certificate has the SHA-256 {fingerprint}"
        )
        if not trusted:
            verdict.not_compared.append(
                "who holds that certificate; give one that you trust, with --trust"
            )
        elif is_trusted:
            verdict.agreed.append("that certificate is one that you trust, or was issued under it")
    if (
        trusted
        and found
        and not any(signature.is_trusted or signature.fault for signature in found)
    ):
        verdict.faults.append("no signature is from a certificate that you trust")


def _check_results(verdict: Verdict, contents: Contents, record: Record, project: Project) -> None:
    fresh = results.as_data(record)
    try:
        found = changes.result_changes(contents.results, fresh) + changes.flipped_checks(
            contents.results, fresh
        )
    except (KeyError, TypeError):
        verdict.faults.append("the results inside it cannot be read")
        return
    if contents.manifest.program.source != source_digest():
        # Another version may well give results that this one did not.
        found = [change for change in found if change.old is not None or change.new is False]
    if not found:
        verdict.agreed.append("its results agree with a fresh calculation from its inputs")
        return
    program = contents.manifest.program
    by_cause: dict[corrections.Correction | None, list[changes.Change]] = {}
    for change in found:
        cause = corrections.correction_of(change, project.file, program.version)
        by_cause.setdefault(cause, []).append(change)
    for cause, own in by_cause.items():
        text = f"{len(own)} of its results, by Frame Calcs {program.version} ({program.source}), "
        if cause:
            text += (
                f"have since been corrected. From {cause.version}, {cause.reason}. Build it again, "
                "and compare the bars and the foundation loads:"
            )
        else:
            text += "differ from a fresh calculation:"
        verdict.faults.append("\n  ".join([text, *_listed(own)]))


def _listed(found: Sequence[changes.Change]) -> list[str]:
    lines = [diff.describe(change._asdict()) for change in found[:_MOST_LISTED]]
    if more := len(found) - len(lines):
        lines.append(f"... and {more} more; 'calcs extract' and 'calcs diff' list them all")
    return lines


def _check_sign_offs(verdict: Verdict, manifest: Manifest, project: Project) -> None:
    if not (sign_offs := manifest.edition.sign_offs):
        return
    digests = sheet_digests(project)
    unlike = [sheet for sheet, found in sign_offs.items() if digests.get(sheet) != found.digest]
    if not unlike:
        verdict.agreed.append(f"its {len(sign_offs)} sign-offs are for these very sheets")
    elif manifest.program.source == source_digest():
        verdict.faults.append(f"the sign-offs are not for these sheets: {_some(unlike)}")
    else:
        verdict.not_compared.append(
            f"the sign-offs of sheets that this version words otherwise: {_some(unlike)}"
        )


def _own_templates_match(path: Path, project: Project) -> bool:
    """A template inside a PDF is never run. The same one in the reader's own firm's file may be."""
    assert project.firm
    found, findings = firm.find_firm_file(path), Findings("")
    try:
        own = firm.read_firm(found, findings).templates if found else {}
    except InputError:
        return False
    return {key: t.text for key, t in own.items()} == {
        key: t.text for key, t in project.firm.templates.items()
    }


def _check_printing(
    verdict: Verdict,
    path: Path,
    data: bytes,
    fonts: set[str],
    project: Project,
    record: Record,
    workers: Workers,
) -> None:
    assert verdict.contents
    manifest, reasons = verdict.contents.manifest, []
    if record.templates and not _own_templates_match(path, project):
        record = replace(record, templates={})
        reasons.append(
            "it has a firm's templates, which are never run out of a PDF, and you have no firm's "
            "file with the same ones"
        )
    fresh, _ = build.make_pdf(project, record, manifest.edition, workers)
    with embedded.opened(fresh, "the fresh printing") as book:
        printed = embedded.contents_of(book, "the fresh printing").manifest
        reasons += manifest.program.differences(printed.program)
        reasons += ["this computer has other fonts for its text"] * (_fonts(book) != fonts)
    if printed.pages == manifest.pages:
        verdict.agreed.append("its pages are the same as a fresh printing's")
    elif not reasons:
        unlike = [
            number for number, digest in enumerate(manifest.pages, 1) if digest not in printed.pages
        ]
        verdict.faults.append(
            f"its pages are not what its inputs print: sheets {_some(unlike) or 'are missing'}"
        )
    else:
        verdict.not_compared.append(
            f"the pages with a fresh printing, which differs: {'; '.join(reasons)}"
        )
        _compare_numbers(verdict, data, fresh)


def _compare_numbers(verdict: Verdict, old: bytes, fresh: bytes) -> None:
    """Wherever the pages break, the same numbers should be on them."""
    from pypdf import PdfReader

    def numbers(pdf: bytes) -> list[set[str]]:
        pages = PdfReader(io.BytesIO(pdf)).pages
        return [
            set(re.findall(r"(?<![\d.])−?\d+\.\d+(?![.\d]\d)", page.extract_text()))
            for page in pages
        ]

    known = set[str]().union(*numbers(fresh))
    strays = [
        f"{n} on sheet {sheet}"
        for sheet, found in enumerate(numbers(old), 1)
        for n in sorted(found - known)
    ]
    if strays:
        verdict.not_compared.append(
            f"these numbers, which a fresh printing does not have; look at them: {_some(strays)}"
        )
    else:
        verdict.agreed.append("every decimal number on its pages is also in a fresh printing")
