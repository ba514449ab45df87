"""A fitted table as HTML: in cells for a browser, and in set lines where it can be for a PDF."""

from collections.abc import Callable, Iterator, Sequence
from itertools import accumulate, pairwise

from markupsafe import Markup, escape

from calcs.record.blocks import Table
from calcs.render import lines, page
from calcs.render.lines import Place
from calcs.render.tables import Fitted

_SIDE = 2.2
_AFTER_NUMBER = 5.0
_UNIT_SIZE = 7.0
_ROWS_IN_A_BOX = 16


class Grid:
    def __init__(
        self, table: Table, part: Fitted, rich: Callable[[str], str], in_lines: bool
    ) -> None:
        self.part, self.columns, self.rich = part, part.columns, rich
        self.edges = list(accumulate((column.width for column in self.columns), initial=0.0))
        self.styles = [
            "strong" * (i in table.strong) + " ruled" * bool(i and i in table.ruled)
            for i in range(len(table.rows))
        ]
        self.rows = [
            list(map(rich, row)) for row in zip(*(c.cells for c in self.columns), strict=True)
        ]
        self.in_lines = in_lines

    def html(self) -> Markup:
        places = self._places(self.part.size)
        body = [
            lines.set_line(row, places, "Semibold" if "strong" in style else "Regular")
            if self.in_lines
            else None
            for row, style in zip(self.rows, self.styles, strict=True)
        ]
        head = self._head_in_lines() if self.in_lines else None
        width, style = f"width:{self.part.width:.1f}pt;", f"font-size:{self.part.size}pt;"
        style += self._rules() if any(body) else ""
        if head is None or None in body:
            widths = "".join(f'<col style="width:{c.width:.1f}pt">' for c in self.columns)
            inside = f"<colgroup>{widths}</colgroup><thead>{head or self._head_in_cells()}</thead>"
            inside += self._body(body)
        else:
            # The column gives the width, so that tables of all widths can share their styles.
            inside = f'<col style="{width}"><thead>{head}</thead>{self._body(body)}'
            width, inside = "width:0;", inside.replace(self._span, "")
        return Markup(f'<table class="grid" style="{width}{style}">{inside}</table>')

    @property
    def _span(self) -> str:
        return f' colspan="{len(self.columns)}"'

    def _follows_number(self, index: int) -> bool:
        return index > 0 and self.columns[index - 1].numeric and not self.columns[index].numeric

    def _places(self, size: float) -> list[Place]:
        return [
            Place((start + _AFTER_NUMBER) / size, end / size, "left")
            if self._follows_number(index)
            else Place(
                (start + _SIDE) / size,
                (end - _SIDE) / size,
                "right" if self.columns[index].numeric else "left",
            )
            for index, (start, end) in enumerate(pairwise(self.edges))
        ]

    def _cell_style(self, index: int) -> str:
        column = self.columns[index]
        names = "n" * column.numeric, "g" * column.starts_group, "w" * self._follows_number(index)
        return f' class="{" ".join(filter(None, names))}"' if any(names) else ""

    def _head_in_cells(self) -> str:
        groups = "".join(
            f'<th colspan="{count}" class="group{" g" * bool(i)}">{self.rich(group)}</th>'
            for i, (group, count) in enumerate(self.part.groups)
        )
        heads = "".join(
            f"<th{self._cell_style(i)}>{self.rich(column.head.text)}"
            + (f"<small>{escape(column.unit)}</small></th>" if column.unit else "</th>")
            for i, column in enumerate(self.columns)
        )
        return f"<tr>{groups}</tr>" * bool(groups) + f"<tr>{heads}</tr>"

    def _head_in_lines(self) -> str | None:
        size = self.part.size
        ends = list(accumulate((count for _, count in self.part.groups), initial=0))
        spans = [
            Place(self.edges[a] / size, self.edges[b] / size, "centre") for a, b in pairwise(ends)
        ]
        groups = [self.rich(group) for group, _ in self.part.groups]
        names = [self.rich(column.head.text) for column in self.columns]
        units = [str(escape(column.unit)) for column in self.columns]
        found = (
            lines.set_line(groups, spans, "Semibold") if groups else "",
            lines.set_line(names, self._places(size), "Semibold"),
            lines.set_line(units, self._places(_UNIT_SIZE), "Regular") if any(units) else "",
        )
        if None in found:
            return None
        text = f"{found[0]}\n" * bool(groups) + str(found[1])
        text += f"<small>{found[2]}</small>" * any(units)
        return f'<tr><th class="set"{self._span} style="{self._rules()}">{text}</th></tr>'

    def _rules(self) -> str:
        """The lines between groups, behind a box that spans them."""
        xs = [x for x, c in zip(self.edges, self.columns, strict=False) if c.starts_group]
        if not xs:
            return ""
        return f"background-image:{page.upright_rules(self.part.width, xs)}"

    def _body(self, body: Sequence[str | None]) -> str:
        return "".join(self._body_rows(body))

    def _body_rows(self, body: Sequence[str | None]) -> Iterator[str]:
        kinds = [
            i if line is None or "ruled" in style else style
            for i, (line, style) in enumerate(zip(body, self.styles, strict=True))
        ]
        for run in lines.runs(kinds, _ROWS_IN_A_BOX):
            style = self.styles[run.start].strip()
            if body[run.start] is None:
                cells = enumerate(self.rows[run.start])
                inside = "".join(f"<td{self._cell_style(i)}>{cell}</td>" for i, cell in cells)
            else:
                text = "\n".join(str(body[i]) for i in run)
                inside = f'<td class="set"{self._span}>{text}</td>'
            # Two rows at the least stay with the heading, and with the foot.
            style += " tied" * (0 < run.start < 2 or run.start > len(body) - 2)
            style += " whole" * (body[run.start] is None)
            yield f'<tr class="{style.strip()}">{inside}</tr>'
