"""Lays one HTML document out with WeasyPrint. It imports little, as every worker loads it."""

import atexit
import contextlib
import io
import logging
import warnings
from collections.abc import Iterator
from functools import cache
from typing import Any, NamedTuple

from calcs.errors import OutputError
from calcs.render.fonts import FONT_FILES
from calcs.render.pango import missing_pango_message, offer_bundled_pango
from calcs.render.sharing import anchors_on, share_styles

_POINTS_PER_PIXEL = 0.75


class Box(NamedTuple):
    """In points, from the page's lower left corner."""

    left: float
    bottom: float
    right: float
    top: float


class LaidPage(NamedTuple):
    anchors: dict[str, Box]
    links: list[tuple[str, Box]]
    """Each with its href."""
    bookmarks: list[tuple[int, str, float]]
    """Level, title and height on the page."""


class Laid(NamedTuple):
    """The PDF has no links or bookmarks: those are made when the parts are bound."""

    pdf: bytes
    pages: list[LaidPage]
    missing: frozenset[int]
    """The characters that no font has."""
    engine: dict[str, str]
    """The versions of the system's libraries that set the text."""


def load_weasyprint() -> Any:
    offer_bundled_pango()
    try:
        # On failure it prints advice of its own; on success it may warn of an optional library.
        with contextlib.redirect_stdout(io.StringIO()), warnings.catch_warnings(action="ignore"):
            import weasyprint
    except OSError:
        raise OutputError(missing_pango_message()) from None
    return weasyprint


def own_files_only(weasyprint: Any) -> Any:
    """A fetcher for our fonts and for what is inside the page. It opens no other file or URL."""

    class Fetcher(weasyprint.URLFetcher):  # type: ignore[misc]
        def fetch(self, url: str, headers: object = None) -> Any:
            if url in FONT_FILES:
                return weasyprint.urls.URLFetcherResponse(url, FONT_FILES[url].read_bytes())
            return super().fetch(url, headers)

    return Fetcher(allowed_protocols={"data"})


@cache
def _fonts() -> Any:
    """Kept from one document to the next, and let go while it can still remove its files."""
    atexit.register(_fonts.cache_clear)
    return load_weasyprint().text.fonts.FontConfiguration()


def render(html: str) -> Any:
    weasyprint = load_weasyprint()
    source = weasyprint.HTML(string=html, url_fetcher=own_files_only(weasyprint))
    share_styles(source.etree_element)
    # PDF/A forbids an image to ask for smoothing.
    unsmoothed = weasyprint.CSS(string="html { image-rendering: crisp-edges }")
    return source.render(font_config=_fonts(), stylesheets=[unsmoothed])


def lay_out(html: str) -> Laid:
    with _logged() as log:
        document = render(html)
        pages = list(map(_take_marks, document.pages))
        data: bytes = document.write_pdf(pdf_variant="pdf/a-3b")
    # WeasyPrint logs a figure or font that it cannot draw, and would carry on without it.
    for entry in log:
        if entry.levelno >= logging.ERROR or "cannot be loaded" in str(entry.msg):
            raise OutputError(
                f"part of the report could not be drawn ({entry.getMessage()[:200]}); "
                "build it as .html instead, and check any template of the firm's"
            )
    boxes = (entry.args for entry in log if str(entry.msg).startswith(".notdef"))
    missing = frozenset(ord(str(args[0])) for args in boxes if isinstance(args, tuple))
    return Laid(data, pages, missing, _engine())


def _engine() -> dict[str, str]:
    ffi = load_weasyprint().text.ffi
    version = ffi.pango.pango_version()
    return {
        "Pango": f"{version // 10000}.{version // 100 % 100}.{version % 100}",
        "fonts subset by": "HarfBuzz" if ffi.harfbuzz_subset else "fontTools",
    }


def _take_marks(page: Any) -> LaidPage:
    def box(x1: float, y1: float, x2: float, y2: float) -> Box:
        corners = x1, page.height - y2, x2, page.height - y1
        return Box(*(round(_POINTS_PER_PIXEL * length, 2) for length in corners))

    marks = LaidPage(
        {name: box(*place) for name, place in anchors_on(page).items()},
        [
            ("#" * (kind == "internal") + target, box(*place))
            for kind, target, place, source in page.links
            if source.element_tag == "a"
        ],
        [(level, title, box(0, y, 0, y).top) for level, title, (_, y), _ in page.bookmarks],
    )
    page.anchors, page.links, page.bookmarks = {}, [], []
    return marks


class _Collector(logging.Handler):
    def __init__(self) -> None:
        super().__init__(logging.WARNING)
        self.entries: list[logging.LogRecord] = []

    def emit(self, record: logging.LogRecord) -> None:
        self.entries.append(record)


@contextlib.contextmanager
def _logged() -> Iterator[list[logging.LogRecord]]:
    logger, collector = logging.getLogger("weasyprint"), _Collector()
    level = logger.level
    logger.setLevel(logging.WARNING)
    logger.addHandler(collector)
    try:
        yield collector.entries
    finally:
        logger.removeHandler(collector)
        logger.setLevel(level)
