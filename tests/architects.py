"""Drawings as architects and drafters send them."""

import io
from itertools import pairwise

import ezdxf
from ezdxf.enums import TextEntityAlignment

FAR = (412_345_678.0, 351_234_567.0)
"""Where the house's crossing A/1 is drawn, in mm."""
GRID_X = {"A": 0, "B": 4000, "C": 7500}
GRID_Y = {"1": 0, "2": 4500, "3": 8000}


def saved(doc, binary=False):
    if binary:
        stream = io.BytesIO()
        doc.write(stream, fmt="bin")
        return stream.getvalue()
    stream = io.StringIO()
    doc.write(stream)
    return doc.encode(stream.getvalue())


def corners(x, y, wide, deep):
    """Of a rectangle, from its centre."""
    return [(x + i * wide / 2, y + j * deep / 2) for i, j in ((-1, -1), (1, -1), (1, 1), (-1, 1))]


def house_dxf() -> bytes:
    """A floor of a small two-storey house, in mm with no unit set, far from the origin."""
    doc = ezdxf.new("R2010", units=0)
    colours = {"S-GRID": 8, "S-COLS": 1, "S-BEAM": 3, "A-WALL": 7, "A-DOOR": 4, "A-TEXT": 2}
    for name, colour in colours.items():
        doc.layers.add(name, color=colour)
    space = doc.modelspace()
    for draw in (_grid, _columns, _beams, _rooms):
        draw(space)
    for entity in space:
        entity.translate(*FAR, 0)
    return saved(doc)


def _words(space, words, at, height, layer):
    text = space.add_text(words, height=height, dxfattribs={"layer": layer})
    text.set_placement(at, align=TextEntityAlignment.MIDDLE_CENTER)


def _grid(space):
    lines = [(name, (x, -1000), (x, 9200), (x, 9600)) for name, x in GRID_X.items()]
    lines += [(name, (8500, y), (-1200, y), (-1600, y)) for name, y in GRID_Y.items()]
    for name, start, end, bubble in lines:
        space.add_line(start, end, {"layer": "S-GRID"})
        space.add_circle(bubble, 400, {"layer": "S-GRID"})
        _words(space, name, bubble, 350, "S-GRID")


def _columns(space):
    space.doc.blocks.new("SQUARE").add_lwpolyline(corners(0, 0, 100, 100), close=True)
    space.doc.blocks.new("C300").add_blockref("SQUARE", (0, 0)).set_scale(3)
    for name, x in GRID_X.items():
        for y in GRID_Y.values():
            if name == "B":
                space.add_blockref("C300", (x, y), {"layer": "S-COLS"})
            else:
                outline = corners(x, y, 300, 300)
                space.add_lwpolyline(outline, close=True, dxfattribs={"layer": "S-COLS"})


def _beams(space):
    look = {"layer": "S-BEAM"}
    for side in (-115, 115):
        for y in GRID_Y.values():
            for left, right in pairwise(GRID_X.values()):
                space.add_line((left + 150, y + side), (right - 150, y + side), look)
        for x in GRID_X.values():
            for low, high in pairwise(GRID_Y.values()):
                space.add_line((x + side, low + 150), (x + side, high - 150), look)


def _rooms(space):
    walls = [(x, y, 115, deep) for x in (0, 7500) for y, deep in ((2250, 4200), (6250, 3200))]
    walls += [(2000, 8000, 3700, 115), (5750, 8000, 3200, 115), (5750, 0, 3200, 115)]
    walls += [(1500, 0, 2700, 115), (1500, 4500, 2700, 115), (4000, 6250, 115, 3200)]
    for wall in walls:
        space.add_lwpolyline(corners(*wall), close=True, dxfattribs={"layer": "A-WALL"})
    door = space.doc.blocks.new("DOOR")
    door.add_line((0, 0), (0, 900))
    door.add_arc((0, 0), 900, 0, 90)
    space.add_blockref("DOOR", (2850, 60), {"layer": "A-DOOR"})
    space.add_blockref("DOOR", (3750, 4560), {"layer": "A-DOOR", "xscale": -1})
    rooms = {"LIVING": (2000, 2250), "DINING": (5750, 2250)}
    rooms |= {"BEDROOM": (2000, 6250), "KITCHEN": (5750, 6250)}
    for name, at in rooms.items():
        _words(space, name, at, 250, "A-TEXT")
