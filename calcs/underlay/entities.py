"""One entity as points or words, in the coordinates of the block that holds it."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from ezdxf import path as curves
from ezdxf.entities.circle import Circle
from ezdxf.entities.dxfgfx import DXFGraphic
from ezdxf.entities.line import Line
from ezdxf.entities.mline import MLine
from ezdxf.entities.mtext import MText
from ezdxf.entities.polygon import DXFPolygon
from ezdxf.entities.polyline import Polyline
from ezdxf.entities.text import Text
from ezdxf.enums import TextEntityAlignment
from ezdxf.lldxf.encoding import decode_dxf_unicode, decode_mif_to_unicode
from ezdxf.math import BoundingBox, Vec3

from calcs.structure.geometry import circle

_OUTLINED = {"LWPOLYLINE", "POLYLINE", "ARC", "ELLIPSE", "SPLINE", "SOLID", "TRACE", "3DFACE"}
_PASSED_OVER = {
    *("DIMENSION", "ARC_DIMENSION", "LARGE_RADIAL_DIMENSION", "LEADER", "MLEADER", "MULTILEADER"),
    *("TOLERANCE", "POINT", "VIEWPORT", "WIPEOUT"),
}
_SAG = 1 / 500
"""How far a chord may be from its curve, as a part of the size, since the unit is not yet known."""
_LETTER_WIDTH, _LEADING = 0.8, 1.67
"""In heights of the text."""


class Trace(NamedTuple):
    points: list[Vec3]
    closed: bool
    curved: frozenset[int] = frozenset()


class Lettering(NamedTuple):
    words: str
    middle: Vec3
    along: Vec3
    up: Vec3
    """As long as the letters are high."""


class Unread(NamedTuple):
    kind: str


def decoded(words: str) -> str:
    """Older files write what their code page lacks as escapes."""
    words = decode_mif_to_unicode(decode_dxf_unicode(words))
    return words.encode("utf-16", "surrogatepass").decode("utf-16", "replace")


def marks_of(entity: DXFGraphic) -> list[Trace | Lettering | Unread]:
    try:
        return list(_marks(entity))
    except Exception:
        # One bad spline should not cost the whole plan, and ezdxf's errors are of many kinds.
        return [Unread(f"damaged {entity.dxftype()}")]


def _marks(entity: DXFGraphic) -> Iterator[Trace | Lettering | Unread]:
    kind = entity.dxftype()
    if isinstance(entity, Line):
        yield Trace([Vec3(entity.dxf.start), Vec3(entity.dxf.end)], closed=False)
    elif isinstance(entity, Circle) and kind == "CIRCLE":
        centre = Vec3(entity.dxf.center)
        ring = [Vec3(x, y, centre.z) for x, y in circle((centre.x, centre.y), entity.dxf.radius)]
        yield Trace(list(entity.ocs().points_to_wcs(ring)), True, frozenset(range(len(ring))))
    elif isinstance(entity, Text):
        yield _text(entity)
    elif isinstance(entity, MText):
        yield _paragraph(entity)
    elif isinstance(entity, DXFPolygon):
        for boundary in curves.from_hatch(entity):
            yield from _traces(boundary)
    elif isinstance(entity, MLine):
        for part in entity.virtual_entities():
            yield from _marks(part)
    elif isinstance(entity, Polyline) and (entity.is_polygon_mesh or entity.is_poly_face_mesh):
        yield Unread("MESH")
    elif kind in _OUTLINED:
        yield from _traces(curves.make_path(entity))
    elif kind not in _PASSED_OVER:
        yield Unread(kind)


def _traces(whole: curves.Path) -> Iterator[Trace]:
    for part in whole.sub_paths():
        if len(part) == 0:
            continue
        size = BoundingBox(part.control_vertices()).size.magnitude
        if not math.isfinite(size):
            raise ValueError("a coordinate is not a number")
        points = [part.start]
        curved: set[int] = set()
        for step in part.commands():
            if isinstance(step, curves.Curve4To | curves.Curve3To):
                chords = _chords(points[-1], step, size * _SAG)
                curved.update(range(len(points) - 1, len(points) - 1 + len(chords)))
                points += chords
            else:
                points.append(step.end)
        closed = len(points) > 3 and points[0].distance(points[-1]) <= size * 1e-6
        yield Trace(points[:-1] if closed else points, closed, frozenset(curved))


def _chords(start: Vec3, step: curves.Curve4To | curves.Curve3To, sag: float) -> list[Vec3]:
    """The far end of each. Working from the start keeps the precision of a far origin."""
    curve = curves.Path()
    if isinstance(step, curves.Curve4To):
        curve.curve4_to(step.end - start, step.ctrl1 - start, step.ctrl2 - start)
    else:
        curve.curve3_to(step.end - start, step.ctrl - start)
    return [start + point for point in curve.flattening(max(sag, 1e-9))][1:]


def _text(text: Text) -> Lettering:
    words, height = decoded(text.plain_text()).strip(), text.dxf.height
    along = Vec3.from_deg_angle(text.dxf.rotation)
    up = along.orthogonal() * height
    align, anchor, other_end = text.get_placement()
    middle = Vec3(anchor)
    if other_end is not None and align in (TextEntityAlignment.ALIGNED, TextEntityAlignment.FIT):
        middle = middle.lerp(other_end) + up / 2
    elif align != TextEntityAlignment.MIDDLE:
        width = _LETTER_WIDTH * height * len(words) * text.dxf.width
        middle += along * width * {0: 0.5, 2: -0.5}.get(text.dxf.halign, 0.0)
        middle += up * {2: 0.0, 3: -0.5}.get(text.dxf.valign, 0.5)
    ocs = text.ocs()
    return Lettering(words, ocs.to_wcs(middle), ocs.to_wcs(along), ocs.to_wcs(up))


def _paragraph(text: MText) -> Lettering:
    plain = text.copy()
    plain.text = decoded(text.text)
    words, height = str(plain.plain_text()).strip(), text.dxf.char_height
    lines = words.split("\n")
    along = text.get_text_direction().normalize()
    up = Vec3(text.dxf.extrusion).cross(along).normalize(height)
    row, column = divmod(text.dxf.attachment_point - 1, 3)
    middle = Vec3(text.dxf.insert)
    middle += along * _LETTER_WIDTH * height * max(map(len, lines)) * (1 - column) / 2
    middle += up * (1 + _LEADING * (len(lines) - 1)) * (row - 1) / 2
    return Lettering(words, middle, along, up)
