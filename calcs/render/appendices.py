"""Puts the pages of outside PDFs inside our own frame. Their links and scripts are left behind."""

import io
import re

import pikepdf
from pikepdf import Name

from calcs.render.layout import Box


def opened(pdf: bytes) -> pikepdf.Pdf:
    source = pikepdf.open(io.BytesIO(pdf))
    # Stamps, mark-ups and filled forms become part of their pages.
    source.generate_appearance_streams()
    source.flatten_annotations()
    return source


def undrawn_notes(pdf: bytes) -> list[int]:
    """The pages with a mark-up that has no drawing of its own, and so cannot be printed."""
    with pikepdf.open(io.BytesIO(pdf)) as source:
        return [
            number
            for number, page in enumerate(source.pages, 1)
            for notes in [page.obj.get("/Annots")]
            if isinstance(notes, pikepdf.Array) and any(map(_is_undrawn, notes.as_list()))
        ]


def _is_undrawn(note: pikepdf.Object) -> bool:
    if not isinstance(note, pikepdf.Dictionary):
        return False
    kind = note.get("/Subtype")
    return kind == Name.Text or (
        "/AP" not in note and kind not in (Name.Link, Name.Popup, Name.Widget)
    )


def placed(book: pikepdf.Pdf, page: pikepdf.Page, outside: pikepdf.Page, box: Box) -> str:
    """The operators that draw it as large as fits. A wide page is turned a quarter."""
    left, bottom, right, top = map(float, outside.cropbox)
    is_wide = abs(right - left) > abs(top - bottom)
    if is_wide != bool(int(outside.obj.get("/Rotate", 0)) % 180):
        outside.rotate(270, relative=True)
    outside.obj.TrimBox = outside.cropbox
    form = book.copy_foreign(outside.as_form_xobject())
    name = Name(f"/Outside{len(page.Resources.get('/XObject', {}))}")
    page.add_resource(form, Name.XObject, name)
    room = pikepdf.Rectangle(*box)
    return page.calc_form_xobject_placement(
        form, name, room, invert_transformations=False, allow_shrink=True, allow_expand=False
    ).decode()


def withdraw_pdf_a(book: pikepdf.Pdf) -> None:
    """An outside page's fonts and colours are unknown, and PDF/A forbids a missing glyph."""
    metadata = book.Root.Metadata
    metadata.write(re.sub(rb' pdfaid:\w+="\w*"', b"", metadata.read_bytes()))
