"""Binds parts that were laid out apart into one PDF.

No part knows its page numbers. So each leaves a gap for any that it quotes, as a link to
`number:ANCHOR`, and the gaps are filled here. The title block is laid out once and put under every
page, with gaps of its own for the sheet number and the section.
"""

import io
from collections.abc import Iterator, Mapping, Sequence
from contextlib import ExitStack
from typing import NamedTuple

import pikepdf
from pikepdf import Array, Dictionary, Name, OutlineItem

from calcs.render.fonts import advances
from calcs.render.layout import Box, Laid, LaidPage

NUMBER = "number:"
LETTERS = "0123456789 of"
"""What the gaps are filled with. The stamp named `letters` holds these, in this order."""

_ROOM_ABOVE = 8.0


class Stamp(NamedTuple):
    form: Name
    gaps: Mapping[str, Box]


class Leaf(NamedTuple):
    """What goes on a page beside its own content. Each text is the name of a stamp."""

    frame: str
    lines: Mapping[str, Sequence[str]]
    """By the frame's gap that they fill."""


class _Press:
    """The stamps: the pages of one document, each named by its `stamp:NAME` anchor."""

    def __init__(self, book: pikepdf.Pdf, source: pikepdf.Pdf, laid: Laid) -> None:
        self.forms: dict[Name, pikepdf.Object] = {}
        self.stamps: dict[str, Stamp] = {}
        for number, (page, marks) in enumerate(zip(source.pages, laid.pages, strict=True)):
            anchor = next((name for name in marks.anchors if name.startswith("stamp:")), "")
            name = anchor.removeprefix("stamp:")
            gaps = {href.removeprefix("gap:"): box for href, box in marks.links}
            if name == "letters":
                self._learn_letters(book, source, page)
            elif name:
                form = Name(f"/Stamp{number}")
                self.forms[form] = book.copy_foreign(page.as_form_xobject())
                self.stamps[name] = Stamp(form, gaps | {"": marks.anchors[anchor]})

    def _learn_letters(self, book: pikepdf.Pdf, source: pikepdf.Pdf, page: pikepdf.Page) -> None:
        codes = b""
        for instruction in pikepdf.parse_content_stream(page, "Tf TJ"):
            first = instruction.operands[0]
            if str(instruction.operator) == "Tf":
                self.font = book.copy_foreign(source.make_indirect(page.Resources.Font[str(first)]))
            else:
                codes += b"".join(bytes(s) for s in first if isinstance(s, pikepdf.String))
        self.codes = {c: codes[2 * i : 2 * i + 2].hex() for i, c in enumerate(LETTERS)}

    def figures(self, text: str, gap: Box, from_right: bool) -> str:
        """A gap is one em high and stands on the baseline. Text too long for it is set smaller."""
        ems = sum(advances("Regular")[letter] for letter in text)
        size = min(gap.top - gap.bottom, (gap.right - gap.left + 0.1) / ems)
        x = gap.right - size * ems if from_right else gap.left
        codes = "".join(self.codes[letter] for letter in text)
        return f"BT /Figures {size:.2f} Tf {x:.2f} {gap.bottom:.2f} Td <{codes}> Tj ET"

    def lines(self, names: Sequence[str], gap: Box) -> Iterator[tuple[Name, str]]:
        top = gap.top
        for stamp in (self.stamps[name] for name in names):
            box = stamp.gaps[""]
            scale = min((gap.right - gap.left) / max(box.right - box.left, 1), 1)
            x, y = gap.left - scale * box.left, top - scale * box.top
            yield stamp.form, f"q {scale:.3f} 0 0 {scale:.3f} {x:.2f} {y:.2f} cm {stamp.form} Do Q"
            top -= box.top - box.bottom


def bind(parts: Sequence[Laid], stamps: Laid, leaves: Sequence[Leaf | None]) -> bytes:
    """The first part gives the whole its title and its PDF/A metadata."""
    marks = [page for part in parts for page in part.pages]
    places = {name: (i, box) for i, page in enumerate(marks) for name, box in page.anchors.items()}
    with ExitStack() as opened:
        book, *rest, stamp_source = (
            opened.enter_context(pikepdf.open(io.BytesIO(part.pdf))) for part in (*parts, stamps)
        )
        for source in rest:
            book.pages.extend(source.pages)
        pages = list(book.pages)
        press = _Press(book, stamp_source, stamps)
        for number, (page, leaf) in enumerate(zip(pages, leaves, strict=True)):
            quoted = [
                press.figures(str(places[href.removeprefix(NUMBER)][0] + 1), gap, True)
                for href, gap in marks[number].links
                if href.startswith(NUMBER)
            ]
            if leaf:
                _stamp(book, page, press, leaf, f"{number + 1} of {len(pages)}", quoted)
            page.obj.Annots = Array(
                book.make_indirect(_link(box, _view(pages[to], target.top)))
                for href, box in marks[number].links
                if href.startswith("#") and href[1:] in places
                for to, target in [places[href[1:]]]
            )
        _add_bookmarks(book, pages, marks)
        output = io.BytesIO()
        book.save(
            output,
            deterministic_id=True,
            object_stream_mode=pikepdf.ObjectStreamMode.generate,
            fix_metadata_version=False,
        )
    return output.getvalue()


def _stamp(
    book: pikepdf.Pdf, page: pikepdf.Page, press: _Press, leaf: Leaf, sheet: str, quoted: list[str]
) -> None:
    frame = press.stamps[leaf.frame]
    drawn = [(frame.form, f"{frame.form} Do")]
    for gap, names in leaf.lines.items():
        drawn += press.lines(names, frame.gaps[gap]) if gap in frame.gaps else []
    # A part's pages share one dictionary of resources, which so gathers what any of them uses.
    for form, _ in drawn:
        page.add_resource(press.forms[form], Name.XObject, form)
    page.add_resource(press.font, Name.Font, Name.Figures)
    under = [*(line for _, line in drawn), press.figures(sheet, frame.gaps["sheet"], False), "q"]
    page.contents_add(book.make_stream("\n".join([*under, ""]).encode()), prepend=True)
    page.contents_add(book.make_stream("\n".join(["", "Q", *quoted]).encode()))


def _view(page: pikepdf.Page, top: float) -> Array:
    return Array([page.obj, Name.XYZ, 0, round(top + _ROOM_ABOVE), 0])


def _link(box: Box, view: Array) -> Dictionary:
    # PDF/A wants each annotation flagged as printable.
    return Dictionary(
        Type=Name.Annot, Subtype=Name.Link, Rect=list(box), Border=[0, 0, 0], F=4, Dest=view
    )


def _add_bookmarks(
    book: pikepdf.Pdf, pages: Sequence[pikepdf.Page], marks: Sequence[LaidPage]
) -> None:
    with book.open_outline() as outline:
        parents: list[tuple[int, list[OutlineItem]]] = [(0, outline.root)]
        for page, marked in zip(pages, marks, strict=True):
            for level, title, top in marked.bookmarks:
                while parents[-1][0] >= level:
                    parents.pop()
                item = OutlineItem(title, _view(page, top))
                item.is_closed = True
                parents[-1][1].append(item)
                parents.append((level, item.children))
