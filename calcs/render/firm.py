"""The cover, title block and extra styles, which a firm may replace with its own.

A firm's file may come with a project from anywhere. So its templates run in Jinja's sandbox, and
see plain text alone. What they see is public, and is listed in docs/firm.md.
"""

import re
from collections.abc import Mapping
from dataclasses import dataclass

from jinja2 import StrictUndefined, TemplateSyntaxError, UndefinedError
from jinja2.sandbox import ImmutableSandboxedEnvironment
from markupsafe import Markup, escape

from calcs.errors import OutputError
from calcs.record.blocks import Record, Template
from calcs.render import fonts
from calcs.resources import TEMPLATES

_SHEET = Markup('<a class="gap sheet-number" href="gap:sheet"></a>')
_SECTION = Markup('<a class="section-name" href="gap:section"></a>')
_CHECKER = Markup('<a class="checker-name" href="gap:checker"></a>')


def fitted(text: str, width: float, lines: int = 3) -> Markup:
    """Long text is set smaller, then cut short. The cover has it whole."""
    style = ' class="long"' * (fonts.text_width(text, 8.5) > width)
    short = fonts.clipped(text, max(0.85 * lines * width, 10), 7)
    return Markup(f"<div{style}>{escape(short)}</div>")


@dataclass(frozen=True)
class HouseStyle:
    overrides: Mapping[str, Template]
    """The firm's templates, by their keys in its file."""
    project: Mapping[str, str]
    logo: str
    cover_status: str
    status: str
    failed: bool

    def cover(self) -> Markup:
        return self._render("cover", self.cover_status, "status")

    def title_block(self) -> Markup:
        return self._render("title_block", self.status, "status", "sheet", "section", "checked_by")

    def styles(self) -> Markup:
        # Escaped as CSS, so that nothing can close the <style> element.
        return Markup(self.overrides.get("styles", Template("", "")).text.replace("<", r"\3c "))

    def _render(self, name: str, standing: str, *required: str) -> Markup:
        status = Markup('<b class="{}">{}</b>').format("failed" * self.failed, standing)
        parts = {"status": status, "sheet": _SHEET, "section": _SECTION, "checked_by": _CHECKER}
        ours = TEMPLATES / f"{name}.html"
        file, source = self.overrides.get(name) or (str(ours), ours.read_text(encoding="utf-8"))
        sandbox = ImmutableSandboxedEnvironment(autoescape=True, undefined=StrictUndefined)
        try:
            html = sandbox.from_string(source).render(
                project=dict(self.project), logo=self.logo, fitted=fitted, **parts
            )
        except Exception as error:  # A template can raise anything.
            line = error.lineno if isinstance(error, TemplateSyntaxError) else 1
            raise OutputError(
                f"{file}:{line}: this template cannot be used ({_reason(error)}); mend it, or take "
                "it out of the firm's file"
            ) from None
        shown = re.sub(r"(?s)<!--.*?-->", "", html)
        for part in required:
            if parts[part] not in shown:
                raise OutputError(
                    f"{file}:1: this template leaves out the {part}; add {{{{ {part} }}}}"
                )
        return Markup(html)


def _reason(error: Exception) -> str:
    if isinstance(error, UndefinedError):
        name = re.findall(r"'(.*?)'", str(error))[-1:]
        return f"it is given nothing named {''.join(name)!r}"
    return "it cannot include another file" if "no loader" in str(error) else str(error)


def check_templates(record: Record) -> None:
    house = HouseStyle(record.templates, record.particulars, "", "DRAFT", "DRAFT", False)
    house.cover()
    house.title_block()
