"""The report as HTML: one page for a browser, or the parts that the PDF is laid out from."""

import base64
import hashlib
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from functools import cache, cached_property, partial
from itertools import accumulate
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup, escape

from calcs.record import text
from calcs.record.addresses import sheet_of
from calcs.record.blocks import Block, Figure, Heading, Record, Sheet, Table
from calcs.record.numbering import step_numbers, visible_blocks
from calcs.render import failures, firm, fonts, ink, maths, page, results, tables
from calcs.render.figures import draw
from calcs.render.figures.picture import Picture
from calcs.render.grids import Grid
from calcs.render.margins import Margin, margins
from calcs.render.marks import Marks
from calcs.render.parts import cut, rough_pages
from calcs.render.setting import Run, Setting, UnsetError, set_lines
from calcs.resources import TEMPLATES
from calcs.stored.edition import Edition
from calcs.version import VERSION

_CONTENTS_LINES = 52
"""The parts of each sheet are listed only while the contents fit one page."""
_ONE_COLUMN = 30
_FRONT_PAGES = 3


def anchor(address: str) -> str:
    """Users' names may hold anything, so an element's id is a digest of its address."""
    return "a" + hashlib.sha256(address.encode()).hexdigest()[:12]


class Report:
    """What the templates ask about one record."""

    def __init__(self, record: Record, for_pdf: bool, edition: Edition) -> None:
        only = edition.only
        self.record, self.for_pdf = record, for_pdf
        self.numbers = {sheet.id: number for number, sheet in enumerate(record.sections, 1)}
        chosen = set(map(sheet_of, only or ()))
        self.sheets = [record.basis, *(s for s in record.sheets if only is None or s.id in chosen)]
        self.marks = Marks(record, edition, self.sheets)
        self.pictures: dict[str, Picture | Setting] = {}
        self.is_extract = len(self.sheets) < len(record.sections)
        self.blocks = {sheet.id: visible_blocks(sheet, record, only or ()) for sheet in self.sheets}
        self.printed = {block.address for blocks in self.blocks.values() for block in blocks}
        self._pages = {name: rough_pages(blocks) for name, blocks in self.blocks.items()}
        ends = accumulate(self._pages.values())
        self._last_pages = dict(zip(self._pages, ends, strict=True))
        outside = sum(pages for _, pages in self.marks.appendices.values())
        self._last_pages |= dict.fromkeys(
            self.marks.appendices, sum(self._pages.values()) + outside
        )
        headings = sum(
            isinstance(block, Heading) and not block.minor
            for sheet in self.sheets[1:]
            for block in self.blocks[sheet.id]
        )
        self.lists_parts = 2 * (len(self.sheets) - 1) + headings <= _CONTENTS_LINES
        self.sheets_in = Counter(sheet.chapter for sheet in self.sheets)
        self.chapter_starts = {s.chapter: s.id for s in reversed(self.sheets) if s.chapter}

    @property
    def overview(self) -> Figure | None:
        """A building's plan, shaded by utilisation."""
        sheets = (sheet for sheet in self.record.sheets if sheet.id == "building:description")
        figures = (block for sheet in sheets for block in sheet.blocks if isinstance(block, Figure))
        found = next((each for each in figures if each.caption == "Utilisation"), None)
        return found and replace(found, address=":summary#utilisation")

    @property
    def has_long_contents(self) -> bool:
        listed = len(self.chapter_starts) + sum(map(self.is_listed, self.sheets))
        return bool(self.chapter_starts) and listed > _ONE_COLUMN

    def is_listed(self, sheet: Sheet) -> bool:
        """In the contents. A brief sheet is found by its chapter, if that is named for its beam."""
        return (
            self.is_extract
            or not sheet.is_brief
            or sheet.id.startswith(("beam:", "wind", "design:minor"))
        )

    def title(self, sheet: Sheet) -> str:
        return f"{self.numbers[sheet.id]} {sheet.title}"

    @property
    def section_titles(self) -> dict[str, str]:
        front = {":contents": "Contents", ":summary": "Summary"}
        front |= {":comments": "Comment log"} if self.marks.is_checkers_copy else {}
        back = {name: title for name, (title, _) in self.marks.appendices.items()}
        return front | {sheet.id: self.title(sheet) for sheet in self.sheets} | back

    @property
    def checkers(self) -> dict[str, str]:
        """What the title block says of each sheet."""
        return {sheet.id: self.marks.checker(sheet.id) for sheet in self.sheets}

    def page_number(self, address: str) -> Markup:
        """A gap that is filled when the PDF is bound, with room for a generous guess."""
        latest = self._last_pages.get(address) or self._last_pages.get(sheet_of(address), 0)
        digits = len(str(round(_FRONT_PAGES + len(self.sheets) / 40 + 1.3 * latest)))
        return Markup(f'<a class="gap digits-{digits}" href="number:{anchor(address)}"></a>')

    def link(self, address: str, words: str = "section", brief: bool = False) -> Markup:
        sheet = sheet_of(address) if address not in self.numbers else address
        name = f"{'§' if brief else words}\u00a0{self.numbers[sheet]}"
        if sheet not in self.blocks:
            return escape(name if brief else f"{name} (not in this extract)")
        target = address if address in self.printed else sheet
        start, number = f'<a class="to" href="#{anchor(target)}">', self.page_number(target)
        if not self.for_pdf:
            return Markup(f"{start}{name}</a>")
        if brief:
            return Markup(f"sh.\u00a0{number}")
        return Markup(f'{start}{name}</a>, <span class="tie">sheet\u00a0{number}</span>')

    def rich(self, marked: str, brief: bool = False) -> Markup:
        """Escape text, then expand the symbols and links that only the program can have put in."""
        if marked.isprintable():
            return escape(marked)
        return Markup("").join(
            self.link(piece, brief=brief)
            if index % 2
            else Markup(text.SYMBOL.sub(lambda m: maths.symbol_html(m[1], m[2]), escape(piece)))
            for index, piece in enumerate(text.LINK.split(marked))
        )

    def grid(self, table: Table, part: tables.Fitted) -> Markup:
        return Grid(table, part, partial(self.rich, brief=True), self.for_pdf).html()

    def inked(self, html: Markup) -> Markup:
        """For the PDF, a gap for these lines as we set them. A firm's styles need WeasyPrint."""
        if not self.for_pdf or "styles" in self.record.templates:
            return html
        try:
            setting = set_lines(str(html), page.NARROW)
        except UnsetError:
            return html
        height, href = setting.below, self.keep(setting)
        return Markup(f'<a class="picture" href="{href}" style="height:{height:.1f}pt"></a>')

    def keep(self, picture: Picture | Setting) -> str:
        """Until the PDF is bound. Returns the href of its gap."""
        self.pictures[href := f"picture:{len(self.pictures)}"] = picture
        return href

    @property
    def letters(self) -> dict[str, str]:
        """All that is set in each face when the PDF is bound, once the parts have been written."""
        found = {face: set(ink.NUMERALS) for face in ink.FACES}
        for picture in self.pictures.values():
            if isinstance(picture, Setting):
                for run in (mark for mark in picture.marks if isinstance(mark, Run)):
                    found[run.face].update(run.letters)
                continue
            for label in filter(ink.is_plain, picture.texts):
                found[ink.face_of(label)].update(ink.letters_of(label))
        return {face: "".join(sorted(letters)) for face, letters in found.items()}

    def margin(self, block: Block) -> Margin:
        return self._margins[block.address]

    @cached_property
    def _margins(self) -> dict[str, Margin]:
        return {
            address: margin
            for blocks in self.blocks.values()
            for address, margin in margins(blocks).items()
        }

    def parts(self) -> list[list[Sheet]]:
        return cut(self.sheets, self._pages)

    def whole(self) -> str:
        return self._render("report.html", front=True, sheets=self.sheets)

    def notebook(self) -> str:
        """In a frame of its own, so that its styles and the notebook's leave each other alone."""
        is_bare = len(self.record.sheets) == len(self.record.own_code) == 1
        sheets = self.sheets[is_bare and not self.record.basis.warnings :]
        pages = sum(self._pages[sheet.id] for sheet in sheets)
        return Markup(
            '<iframe sandbox srcdoc="{}" style="width:720px;height:{}px;border:0"></iframe>'
        ).format(
            str(self._render("notebook.html", False, sheets)), min(round(120 + 950 * pages), 1400)
        )

    def fragment(self, sheets: Sequence[Sheet]) -> str:
        return self._render("fragment.html", False, sheets)

    @cached_property
    def step_numbers(self) -> dict[str, str]:
        return step_numbers(self.record)

    def front(self, printing_warnings: Sequence[str] = ()) -> str:
        return self._render("report.html", True, (), printing_warnings)

    def part(self, sheets: Sequence[Sheet]) -> str:
        return self._render("report.html", front=False, sheets=sheets)

    def appendices(self) -> str:
        return self._render("appendices.html", front=False, sheets=())

    def stamps(self) -> str:
        return self._render("stamps.html", front=False, sheets=())

    @cached_property
    def _house(self) -> dict[str, Any]:
        record, edition = self.record, self.marks.edition
        logo = ""
        if record.logo:
            logo = f"data:{record.logo[0]};base64,{base64.b64encode(record.logo[1]).decode()}"
        project = {**record.particulars, "date": edition.date}
        if edition.issue:
            project["revision"] = edition.issue.revision
        elif project["revision"] in (issue.revision for issue in edition.history):
            # A draft must not pass for the revision that was issued under that name.
            project["revision"] = f"after {edition.history[-1].revision}"
        statuses = self.marks.status(on_cover=True), self.marks.status(on_cover=False)
        house = firm.HouseStyle(record.templates, project, logo, *statuses, not record.passed)
        return {"project": project, "house": house, "marks": self.marks}

    @property
    def house(self) -> firm.HouseStyle:
        found: firm.HouseStyle = self._house["house"]
        return found

    def document(self, name: str, **context: object) -> str:
        """Another PDF with this report's particulars, such as the drawing set."""
        faces = partial(Markup, fonts.font_faces(embedded=False))
        template = _environment().get_template(name)
        return template.render(report=self, font_faces=faces, **self._house, **context)

    def _render(
        self, name: str, front: bool, sheets: Sequence[Sheet], printing_warnings: Sequence[str] = ()
    ) -> str:
        return (
            _environment()
            .get_template(name)
            .render(
                record=self.record,
                report=self,
                front=front,
                sheets=sheets,
                verdict=results.verdict(self.record),
                printing_warnings=printing_warnings,
                for_pdf=self.for_pdf,
                font_faces=lambda: Markup(fonts.font_faces(embedded=not self.for_pdf)),
                **self._house,
            )
        )


def style_sheet() -> str:
    return _environment().get_template("report.css").render(for_pdf=False)


@cache
def _environment() -> Environment:
    environment = Environment(
        loader=FileSystemLoader(TEMPLATES),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.globals.update(
        anchor=anchor,
        clipped=fonts.clipped,
        comparison=results.comparison,
        draw=draw,
        failures=failures.by_member,
        cautions=failures.cautions,
        fit=tables.fit,
        grouped_warnings=results.grouped_warnings,
        is_plain=ink.is_plain,
        kind=lambda block: type(block).__name__,
        page=page,
        step_parts=maths.step_parts,
        symbol=maths.symbol,
        version=VERSION,
    )
    return environment
