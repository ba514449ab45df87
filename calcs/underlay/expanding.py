"""Model space with its blocks expanded, sorted into layers."""

import math
from collections.abc import Iterable, Iterator

from ezdxf.document import Drawing as Document
from ezdxf.entities.attrib import AttDef, Attrib
from ezdxf.entities.dxfentity import DXFEntity
from ezdxf.entities.dxfgfx import DXFGraphic
from ezdxf.entities.insert import Insert
from ezdxf.layouts.blocklayout import BlockLayout
from ezdxf.math import Matrix44
from ezdxf.xclip import XClip

from calcs.errors import CalcsError
from calcs.underlay.drawing import Layer, Path, Text
from calcs.underlay.entities import Lettering, Trace, Unread, decoded, marks_of
from calcs.underlay.opening import SEND_LESS

MOST_ENTITIES = 200_000
MOST_POINTS = 2_000_000
MOST_NESTING = 50
_FARTHEST = 1e15


class Expansion:
    """`layers` holds the result."""

    def __init__(self, document: Document) -> None:
        self.layers: dict[str, Layer] = {}
        self.has_clipped_blocks = False
        self._table = {decoded(entry.dxf.name).lower(): entry for entry in document.layers}
        self._spellings = {key: decoded(entry.dxf.name) for key, entry in self._table.items()}
        self._counts: dict[str, int] = {}
        self._marks: dict[DXFGraphic, list[Trace | Lettering | Unread]] = {}
        self._points = 0
        # Counted first, so that a drawing too big to expand is refused without trying.
        self._count(document.modelspace(), ())
        self._add_all(document.modelspace(), Matrix44(), "0")

    def _count(self, entities: Iterable[DXFEntity], within: tuple[str, ...]) -> int:
        count = 0
        for entity in entities:
            if isinstance(entity, Insert):
                each = 1 + len(entity.attribs) + self._count_block(_block_of(entity), within)
                count += each * max(entity.dxf.row_count, 1) * max(entity.dxf.column_count, 1)
            else:
                count += 1
        if count > MOST_ENTITIES:
            raise _too_many(f"{MOST_ENTITIES:,} entities")
        return count

    def _count_block(self, block: BlockLayout | None, within: tuple[str, ...]) -> int:
        if block is None:
            return 0
        if block.name in within:
            raise CalcsError(
                f"The block '{decoded(block.name)}' inserts itself, so it has no end. Repair the "
                "drawing (AUDIT in AutoCAD) or delete that block, and save it as DXF again."
            )
        if len(within) > MOST_NESTING:
            raise _too_many(f"{MOST_NESTING} levels of blocks")
        if block.name not in self._counts:
            self._counts[block.name] = self._count(block, (*within, block.name))
        return self._counts[block.name]

    def _add_all(self, entities: Iterable[DXFEntity], matrix: Matrix44, host: str) -> None:
        """`host` is the layer of the insert that holds them."""
        for entity in entities:
            if not isinstance(entity, DXFGraphic):
                self._layer(host).unread[entity.dxftype()] += 1
            elif _is_hidden(entity):
                continue
            elif isinstance(entity, Insert):
                self._add_insert(entity, matrix, self._layer_name(entity, host))
            else:
                if entity not in self._marks:
                    self._marks[entity] = marks_of(entity)
                for mark in self._marks[entity]:
                    self._add(mark, matrix, self._layer(self._layer_name(entity, host)))

    def _add_insert(self, insert: Insert, matrix: Matrix44, layer: str) -> None:
        block = _block_of(insert)
        if block is None or (block.block is not None and block.block.is_xref and not len(block)):
            self._layer(layer).unread["missing block or xref"] += 1
            return
        clip = XClip(insert)
        self.has_clipped_blocks |= clip.has_clipping_path and clip.is_clipping_enabled
        for each in insert.multi_insert() if insert.mcount > 1 else [insert]:
            self._add_all(each.attribs, matrix, layer)
            self._add_all(_shown_in(block), each.matrix44() @ matrix, layer)

    def _add(self, mark: Trace | Lettering | Unread, matrix: Matrix44, layer: Layer) -> None:
        if isinstance(mark, Unread):
            layer.unread[mark.kind] += 1
        elif isinstance(mark, Lettering):
            middle = matrix.transform(mark.middle)
            height = matrix.transform_direction(mark.up).magnitude
            angle = matrix.transform_direction(mark.along).angle_deg
            if not _are_numbers((middle.x, middle.y, height, angle)):
                layer.unread["damaged TEXT"] += 1
            elif mark.words:
                layer.texts.append(Text(mark.words, (middle.x, middle.y), height, angle))
        else:
            self._points += len(mark.points)
            if self._points > MOST_POINTS:
                raise _too_many(f"{MOST_POINTS:,} points")
            points = tuple((at.x, at.y) for at in matrix.transform_vertices(mark.points))
            if not _are_numbers(part for point in points for part in point):
                layer.unread["damaged outline"] += 1
            elif len(set(points)) > 1:
                layer.paths.append(Path(points, mark.closed, mark.curved))

    def _layer_name(self, entity: DXFGraphic, host: str) -> str:
        own = decoded(entity.dxf.layer)
        entry = self._table.get(host.lower())
        # Freezing an insert's layer hides all that is in it, whatever layers those are on.
        if own == "0" or (host != "0" and entry is not None and entry.is_frozen()):
            return host
        return self._spellings.setdefault(own.lower(), own)

    def _layer(self, name: str) -> Layer:
        if name not in self.layers:
            entry = self._table.get(name.lower())
            is_on = entry is None or (entry.is_on() and not entry.is_frozen())
            self.layers[name] = Layer(is_on=is_on)
        return self.layers[name]


def _block_of(insert: Insert) -> BlockLayout | None:
    return insert.block() if insert.dxf.name else None


def _shown_in(block: BlockLayout) -> Iterator[DXFEntity]:
    """An insert has its own values for the attributes that can vary."""
    return (entity for entity in block if not isinstance(entity, AttDef) or entity.is_const)


def _is_hidden(entity: DXFGraphic) -> bool:
    if isinstance(entity, Attrib | AttDef) and entity.is_invisible:
        return True
    return bool(entity.dxf.invisible)


def _are_numbers(values: Iterable[float]) -> bool:
    return all(math.isfinite(value) and abs(value) < _FARTHEST for value in values)


def _too_many(limit: str) -> CalcsError:
    return CalcsError(
        f"With its blocks expanded, this drawing is over the limit of {limit}. {SEND_LESS}"
    )
