"""Reading a drafter's DXF. Plans are drawn in mm, and members are found in metres."""

import io
import math
import random
from itertools import pairwise, product
from pathlib import Path

import ezdxf
import pytest
import shapely
from architects import FAR, corners, house_dxf, saved
from ezdxf import recover
from ezdxf.enums import TextEntityAlignment
from pytest import approx
from ruamel.yaml import YAML
from support import DRAFT, calculate

from calcs import build
from calcs.errors import CalcsError
from calcs.underlay.finding import Placing, find_members
from calcs.underlay.reading import MOST_BYTES, likely_layers, read_dxf

GRID, COLS, BEAM = ({"layer": name} for name in ("GRID", "COLS", "BEAM"))


class Plan:
    def __init__(self, version="R2010", units=4):
        self.doc = ezdxf.new(version)
        self.doc.header["$INSUNITS"] = units
        self.space = self.doc.modelspace()

    def outline(self, points, look):
        self.space.add_lwpolyline(points, close=True, dxfattribs=look)

    def columns(self, *places, size=(300, 300)):
        for x, y in places:
            self.outline(corners(x, y, *size), COLS)

    def lines(self, look, *points):
        for start, end in pairwise(points):
            self.space.add_line(start, end, look)

    def pair(self, start, end, width=230):
        for side in (-width / 2, width / 2):
            self.lines(BEAM, *shapely.LineString([start, end]).offset_curve(side).coords)

    def words(self, words, at, look, angle=0):
        text = self.space.add_text(words, height=200, rotation=angle, dxfattribs=look)
        text.set_placement(at, align=TextEntityAlignment.MIDDLE_CENTER)

    def read(self):
        return read_dxf(saved(self.doc))

    def found(self, window=None):
        drawing = self.read()
        layers = likely_layers(drawing)
        return find_members(drawing, Placing("mm", (0, 0)), **layers, window=window)


def turned(point, degrees):
    turn = complex(*point) * complex(
        math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
    )
    return turn.real, turn.imag


def runs(found):
    return {(beam.start, beam.end, beam.width) for beam in found.beams}


def says(found, *parts):
    """Whether those, and nothing else, are what was skipped."""
    said = " ".join(found.skipped)
    return len(found.skipped) == len(parts) and all(part in said for part in parts)


def as_project(found):
    def point(at):
        return [f"{part} m" for part in at]

    columns = [
        {"name": f"C{n}", "at": point(each.at), "angle": f"{each.angle} deg"}
        | dict(zip("xy", point(each.size), strict=True))
        for n, each in enumerate(found.columns)
    ]
    beams = [
        {"name": f"B{n}", "from": point(each.start), "to": point(each.end)}
        | {"section": f"{each.width * 1000:.0f} x 500 mm"}
        for n, each in enumerate(found.beams)
    ]
    floor = {"slab": "175 mm", "permanent": {"Tiles": "1 kN/m2"}, "variable": {"Use": "2 kN/m2"}}
    building = {"storeys": [{"level": "Roof", "height": "3 m", "floor": "f"}]}
    building |= {"bracing": "braced"}
    building |= {"floors": {"f": floor}, "framing": {"columns": columns, "beams": beams}}
    return {"building": building}


# Reading


def test_the_house_is_read_and_its_frame_is_accepted():
    drawing = read_dxf(house_dxf())
    assert (drawing.unit, drawing.unit_is_guessed, drawing.origin) == ("mm", True, FAR)
    layers = likely_layers(drawing)
    assert layers == {"grids": ["S-GRID"], "columns": ["S-COLS"], "beams": ["S-BEAM"]}
    found = find_members(drawing, Placing(drawing.unit, drawing.origin), **layers)
    xs, ys = (0, 4, 7.5), (0, 4.5, 8)
    assert found.grid_x == list(zip("ABC", xs, strict=True))
    assert found.grid_y == list(zip("123", ys, strict=True))
    assert found.columns == [(at, (0.3, 0.3), 0, False) for at in product(xs, ys)]
    assert set(found.beams) == {((x, 0), (x, 8), 0.23, None) for x in xs} | {
        ((0, y), (7.5, y), 0.23, None) for y in ys
    }
    assert (found.skipped, drawing.warnings) == ([], ())
    assert calculate(as_project(found)).results()["sheets"]


@pytest.mark.parametrize(
    ("data", "advice"),
    [
        pytest.param(b" " * (MOST_BYTES + 1), "limit of 20 MB", id="large"),
        (b"AC1032\0\0\0\0", "Save As.*LibreCAD or ODA File Converter"),
        (b"%PDF-1.7\n", "is a PDF"),
        (b"", "is empty"),
        (b"\x89PNG\r\n", "not a DXF"),
        (b"AutoCAD Binary DXF\r\n\x1a\x00\x07", "too damaged"),
        (b"0\nSECTION\nnonsense", "too damaged"),
    ],
)
def test_other_files_are_refused_with_advice(data, advice):
    with pytest.raises(CalcsError, match=advice):
        read_dxf(data)


def test_paper_space_and_dimensions_are_nothing_to_draw():
    plan = Plan()
    plan.doc.paperspace().add_line((0, 0), (100, 0))
    plan.space.add_linear_dim((0, 500), (0, 0), (4000, 0)).render()
    with pytest.raises(CalcsError, match="no lines in its model space"):
        plan.read()


def test_endless_and_huge_blocks_are_refused():
    plan = Plan()
    plan.doc.blocks.new("LOOP").add_blockref("loop", (1, 1))
    plan.space.add_blockref("LOOP", (0, 0))
    with pytest.raises(CalcsError, match="'LOOP' inserts itself"):
        plan.read()
    plan = Plan()
    plan.doc.blocks.new("B0").add_line((0, 0), (1, 1))
    many = plan.space.add_blockref("B0", (0, 0)).grid((30_000, 30_000), (1, 1))
    with pytest.raises(CalcsError, match="limit of 200,000 entities"):
        plan.read()
    plan.space.delete_entity(many)
    for level in range(1, 40):
        block = plan.doc.blocks.new(f"B{level}")
        for x in (0, 1):
            block.add_blockref(f"B{level - 1}", (x, 0))
    plan.space.add_blockref("B39", (0, 0))
    with pytest.raises(CalcsError, match="limit of 200,000 entities"):
        plan.read()


@pytest.mark.parametrize("binary", [False, True])
@pytest.mark.parametrize("version", ["R12", "R2000", "R2018"])
@pytest.mark.parametrize(
    ("encoding", "name"), [("cp1252", "Béton"), ("gbk", "柱"), ("cp1252", "柱")]
)
def test_versions_and_code_pages(version, binary, encoding, name):
    plan = Plan(version)
    plan.doc.encoding = encoding
    plan.doc.layers.add(name).off()
    plan.lines({"layer": name}, (0, 0), (9000, 500))
    plan.words(name, (10, 20), {"layer": name})
    [(read_name, layer)] = read_dxf(saved(plan.doc, binary)).layers.items()
    assert (read_name, layer.is_on, layer.texts) == (name, False, [(name, (10, 20), 200, 0)])
    assert layer.paths[0].points == ((0, 0), (9000, 500))


def test_a_bare_file_of_entities_has_no_unit():
    tags = "0 SECTION 2 ENTITIES 0 LINE 8 A 10 0 20 0 11 12 21 9 0 ENDSEC 0 EOF "
    drawing = read_dxf(tags.replace(" ", "\r\n").encode())
    assert (drawing.unit, drawing.unit_is_guessed, list(drawing.layers)) == ("m", True, ["A"])


@pytest.mark.parametrize("past", range(0, 90, 11))
def test_a_file_that_was_cut_short_is_read_with_a_warning(past):
    data = house_dxf()
    drawing = read_dxf(data[: data.index(b"KITCHEN") + past])
    assert len(drawing.layers["S-COLS"].paths) == 9
    assert "damaged" in drawing.warnings[0]


def test_damage_anywhere_gives_a_drawing_or_advice():
    lines, chance = house_dxf().split(b"\n"), random.Random(1)
    first, last = lines.index(b"BLOCKS"), lines.index(b"OBJECTS")
    read = 0
    for _ in range(30):
        spoilt = list(lines)
        for number in chance.sample(range(first, last, 2), 4):
            spoilt[number] = chance.choice([b"", b"nan", b"1e300", b"0", b"-1", b"x"])
        try:
            drawing = read_dxf(b"\n".join(spoilt))
        except CalcsError as error:
            assert "DXF" in str(error)
        else:
            found = find_members(drawing, Placing("mm", FAR), **likely_layers(drawing))
            read += bool(found.columns)
    assert read > 0


def test_nested_blocks_are_scaled_turned_and_mirrored_and_inherit_layers():
    plan = Plan()
    inner = plan.doc.blocks.new("INNER", base_point=(10, 0))
    inner.add_line((10, 0), (110, 50))
    inner.add_line((10, 0), (10, 50), {"layer": "OWN"})
    inner.add_line((0, 0), (5, 5), {"invisible": 1})
    plan.doc.blocks.new("OUTER").add_blockref("INNER", (1000, 0), {"rotation": 90})
    plan.space.add_blockref("OUTER", (0, 5000), {"layer": "A", "xscale": 2, "yscale": 3})
    plan.space.add_blockref("OUTER", (500, 0), {"layer": "B", "extrusion": (0, 0, -1)})
    plan.doc.layers.add("FROZEN").freeze()
    plan.space.add_blockref("INNER", (0, 0), {"layer": "frozen"}).grid((2, 3), (100, 100))
    layers = plan.read().layers
    assert [approx(at) for at in layers["A"].paths[0].points] == [(2000, 5000), (1900, 5300)]
    assert [approx(at) for at in layers["B"].paths[0].points] == [(-1500, 0), (-1450, 100)]
    counts = {name: len(layer.paths) for name, layer in layers.items()}
    assert counts == {"A": 1, "B": 1, "OWN": 2, "FROZEN": 12}
    assert not layers["FROZEN"].is_on


def test_curves_are_flattened_onto_themselves():
    plan, (x, y) = Plan(), FAR
    plan.space.add_arc((-x, y), 1000, 0, 90, dxfattribs={"extrusion": (0, 0, -1)})
    plan.space.add_lwpolyline([(x + 1000, y, 1), (x - 1000, y, 0)], format="xyb")
    plan.space.add_ellipse(FAR, (1000, 0), 1)
    plan.space.add_spline().apply_construction_tool(
        ezdxf.math.rational_bspline_from_arc(FAR, 1000, 0, 90)
    )
    paths = plan.read().layers["0"].paths
    assert [path.closed for path in paths] == [False, False, True, False]
    assert paths[0].points[0] == approx((x - 1000, y), abs=1e-3)
    for path in paths:
        assert len(path.points) > 4
        assert all(math.dist(at, FAR) == approx(1000, abs=5) for at in path.points)


@pytest.mark.parametrize(
    ("stated", "size", "column", "unit", "is_guessed"),
    [
        (4, 12_000, None, "mm", False),
        (6, 12, None, "m", False),
        (1, 480, None, "inch", False),
        (2, 40, None, "ft", False),
        (1, 8000, 18, "inch", False),
        (0, 12_000, None, "mm", True),
        (0, 1200, None, "cm", True),
        (0, 12, None, "m", True),
        (0, 6000, 40, "cm", True),
        (1, 8000, None, "mm", True),
        (1, 5000, 300, "mm", True),
        (6, 12_000, None, "mm", True),
        (4, 12, None, "m", True),
    ],
)
def test_the_unit_and_origin_are_not_misled_by_a_stray(stated, size, column, unit, is_guessed):
    plan = Plan(units=stated)
    plan.lines({}, (5, 7), (5 + size, 7), (5 + size, 7 + size), (5, 7 + size), (5, 7))
    plan.lines({}, (-1e8, -1e8), (-1e8 + 1, -1e8))
    if column:
        plan.columns((900, 100), (100, 100), (100, 900), size=(column, column))
    drawing = plan.read()
    assert (drawing.unit, drawing.unit_is_guessed) == (unit, is_guessed)
    assert drawing.origin == approx((100, 100) if column else (5, 7))


def test_layers_are_guessed_from_their_names():
    wanted = {
        "grids": ["GRID", "S-GRID", "column grid"],
        "columns": ["A-COLS", "Column", "TIANG", "beams|S_COL1"],
        "beams": ["BEAM-HIDDEN", "RASUK"],
    }
    others = ["S-GRID-IDEN", "COLUMN HATCH", "BEAM_TEXT", "GRID-DIM", "COLOUR", "A-CLNG-GRID"]
    plan = Plan()
    for name in [*others, *(name for names in wanted.values() for name in names)]:
        plan.lines({"layer": name.replace("|", "$0$")}, (0, 0), (9000, 0))
    wanted["columns"][-1] = "beams$0$S_COL1"
    assert likely_layers(plan.read()) == wanted


def test_placing_rounds_to_the_millimetre():
    assert Placing("inch", (1e8, 10)).metres((1e8 + 100.01, 9.999)) == (2.54, 0)


def test_what_cannot_be_read_is_said():
    plan = Plan()
    plan.columns((0, 0))
    plan.space.add_xline((0, 0), (1, 0), COLS)
    assert plan.found().skipped == ["Could not read 1 XLINE on layer COLS."]
    with pytest.raises(CalcsError, match="layer 'ABSENT'"):
        find_members(plan.read(), Placing("mm", (0, 0)), [], ["ABSENT"], [])


# Grids


def test_grid_names_come_from_attributes_and_are_never_repeated():
    plan = Plan()
    bubble = plan.doc.blocks.new("BUBBLE")
    bubble.add_circle((0, 0), 400)
    bubble.add_attdef("NAME", (-100, -150), height=300)
    for x, name in ((0, "2"), (600, "2a"), (5000, None), (9000, "2")):
        plan.lines(GRID, (x, -1000), (x, 3000))
        plan.lines(GRID, (x, 3200), (x, 7000))
        if name:
            insert = plan.space.add_blockref("BUBBLE", (x, 7400), {"layer": "SYMBOLS"})
            insert.add_auto_attribs({"NAME": name})
    for y in (0, 6000):
        plan.lines(GRID, (-1000, y), (10_000, y))
    plan.space.add_mtext("{\\fArial;K}", GRID | {"insert": (-1500, 100), "char_height": 200})
    plan.words("6000", (-1500, 6000), GRID)
    plan.lines(GRID, (0, 0), (9000, 100))
    found = plan.found()
    assert found.grid_x == [("2", 0), ("2a", 0.6), ("1", 5), ("3", 9)]
    assert found.grid_y == [("K", 0), ("A", 6)]
    assert says(found, "1 skew grid line,", "names of 3 grid lines", "1 repeated grid name")


def test_a_window_takes_one_of_several_floors():
    plan = Plan()
    for left in (0, 20_000):
        for x, name in ((left, "P"), (left + 4000, "Q")):
            plan.lines(GRID, (x, -1000), (x, 3000))
            plan.words(name, (x, 3300), GRID)
            plan.columns((x, 0))
        plan.pair((left + 150, 0), (left + 3850, 0))
    found = plan.found(window=(25, 1, 19, -1))
    assert found.grid_x == [("P", 20), ("Q", 24)]
    assert [column.at for column in found.columns] == [(20, 0), (24, 0)]
    assert (runs(found), found.skipped) == ({((20, 0), (24, 0), 0.23)}, [])
    assert says(plan.found(window=(19, -1, 24, 1)), "crossing the window's edge")


# Columns


def test_columns_are_found_once_however_they_are_drawn():
    plan = Plan()
    a, b, c, d = corners(0, 0, 300, 450)
    plan.lines(COLS, a, b, c, d, (a[0], a[1] + 2))
    plan.lines(COLS, a, c)
    plan.lines(COLS, b, d)
    a, b, c, d = corners(2000, 0, 300, 450)
    plan.space.add_solid([a, b, d, c], COLS)
    a, b, c, d = corners(4000, 0, 300, 450)
    plan.outline([a, b, c, d], COLS)
    plan.lines(COLS, a, c)
    for points in ([a, b, c, d], [a, b, c], corners(6000, 0, 300, 450)):
        plan.space.add_hatch(dxfattribs=COLS).paths.add_polyline_path(points)
    plan.space.add_circle((8000, 0), 200, COLS)
    for x in (8000, 10_000):
        plan.space.add_hatch(dxfattribs=COLS).paths.add_edge_path().add_arc((x, 0), 200)
    for start in (0, 180):
        plan.space.add_arc((12_000, 0), 200, start, start + 180, dxfattribs=COLS)
    plan.doc.blocks.new("C").add_lwpolyline(corners(0, 0, 300, 450), close=True)
    for x, angle in ((14_000, 30), (16_000, 90), (18_000, 60)):
        plan.space.add_blockref("C", (x, 0), COLS | {"rotation": angle})
    found = plan.found()
    assert found.columns == [
        *(((x, 0), (0.3, 0.45), 0, False) for x in (0, 2, 4, 6)),
        *(((x, 0), (0.4, 0.4), 0, True) for x in (8, 10, 12)),
        ((14, 0), (0.3, 0.45), 30, False),
        ((16, 0), (0.45, 0.3), 0, False),
        ((18, 0), (0.45, 0.3), -30, False),
    ]
    assert found.skipped == []


def test_odd_columns_are_counted():
    plan = Plan()
    plan.outline([(0, 0), (600, 0), (600, 200), (200, 200), (200, 600), (0, 600)], COLS)
    plan.columns((3000, 0), size=(200, 4000))
    plan.columns((6000, 0), (6200, 100), (9000, 0))
    plan.columns((9000, 0), size=(200, 200))
    plan.lines(COLS, (12_000, 0), (12_300, 0))
    found = plan.found()
    assert [column.at for column in found.columns] == [(9, 0)]
    assert says(found, "1 column neither", "too long", "2 overlapping", "inside a", "1 loose line")


# Beams


@pytest.mark.parametrize("angle", [0, 17, 90, 135])
@pytest.mark.parametrize("style", ["trimmed", "panels", "rectangles", "centres"])
def test_a_frame_is_the_same_in_any_style_and_at_any_angle(style, angle):
    """It has a cantilever, beams that cross, a skew beam and a corner with no column."""
    beams = [((0, 0), (9500, 0)), ((0, 5000), (9500, 5000)), ((9500, 0), (9500, 5000))]
    beams += [((x, 0), (x, 5000)) for x in (0, 2000, 4000)]
    beams += [((0, 2500), (4000, 2500)), ((5000, 0), (7000, 5000)), ((0, 5000), (-1500, 5000))]
    beams = [tuple(turned(end, angle) for end in beam) for beam in beams]
    plan, posts = Plan(), []
    for x, y in product((0, 4000, 8000), (0, 5000)):
        posts.append(shapely.Polygon([turned(at, angle) for at in corners(x, y, 300, 400)]))
        plan.outline(posts[-1].exterior.coords[:-1], COLS)
    bands = [shapely.LineString(beam).buffer(115, cap_style="flat") for beam in beams]
    concrete = shapely.union_all(bands, grid_size=0.01)
    if style == "trimmed":
        for edge in concrete.boundary.difference(shapely.union_all(posts)).geoms:
            plan.lines(BEAM, *edge.coords)
    elif style == "panels":
        for ring in (concrete.exterior, *concrete.interiors):
            plan.outline(ring.coords[:-1], BEAM)
    elif style == "rectangles":
        for band in bands:
            for part in shapely.get_parts(band.difference(shapely.union_all(posts))):
                plan.outline(part.exterior.coords[:-1], BEAM)
    else:
        for beam in beams:
            for part in shapely.get_parts(shapely.LineString(beam) - shapely.union_all(posts)):
                plan.lines(BEAM, *part.coords)
    found = plan.found()
    beams[1] = (beams.pop()[1], beams[1][1])
    width = None if style == "centres" else 0.23
    ends = [sorted((round(x / 1000, 3), round(y / 1000, 3)) for x, y in beam) for beam in beams]
    assert (runs(found), found.skipped) == ({(*each, width) for each in ends}, [])


def test_an_off_centre_beam_keeps_its_line_and_widths_part_runs():
    plan = Plan()
    plan.columns((0, 0), (4000, 0), (8000, 0), size=(400, 400))
    plan.pair((200, -85), (3800, -85))
    plan.pair((4200, -85), (8200, -85), 200)
    assert runs(plan.found()) == {((0, -0.085), (4, -0.085), 0.23), ((4, -0.085), (8, -0.085), 0.2)}


def test_an_open_gap_is_not_bridged_and_a_slip_is_closed_aloud():
    plan = Plan()
    plan.columns((0, 0), (9000, 0))
    plan.pair((150, 0), (4000, 0))
    plan.pair((5000, 0), (8750, 0))
    found = plan.found()
    assert runs(found) == {((0, 0), (4, 0), 0.23), ((5, 0), (9, 0), 0.23)}
    assert says(found, "Moved 1 beam end")


def test_near_beams_and_centre_lines_are_not_mistaken_for_edges():
    plan = Plan()
    for y in (0, 380, 3000):
        plan.pair((0, y), (5000, y))
    plan.lines(BEAM, (0, 3000), (5000, 3000))
    plan.space.add_mline(
        [(0, 6000), (5000, 6000)], dxfattribs=BEAM | {"scale_factor": 230, "justification": 1}
    )
    found = plan.found()
    assert (runs(found), found.skipped) == ({((0, y), (5, y), 0.23) for y in (0, 0.38, 3, 6)}, [])


def test_the_sides_of_a_small_panel_are_edges_of_the_beams_round_it():
    plan = Plan()
    plan.outline(corners(2000, 550, 4300, 1400), BEAM)
    plan.outline(corners(550, 550, 800, 800), BEAM)
    plan.outline(corners(2550, 550, 2600, 800), BEAM)
    found = plan.found()
    across = {((x, 0), (x, 1.1), 0.3) for x in (0, 1.1, 4)}
    assert (runs(found), found.skipped) == (across | {((0, y), (4, y), 0.3) for y in (0, 1.1)}, [])


def test_odd_beams_are_counted():
    plan = Plan()
    plan.pair((0, 0), (5000, 0))
    plan.lines(BEAM, (0, 700), (5000, 700))
    plan.lines(BEAM, (0, 3000), (5000, 3000))
    plan.pair((0, 6000), (5000, 6000), 900)
    plan.space.add_arc((0, 20_000), 3000, 0, 90, dxfattribs=BEAM)
    for size in ((5000, 230), (3000, 300)):
        plan.outline(corners(2500, 9000, *size), BEAM)
    found = plan.found()
    widths = {0: 0.23, 3: None, 6: 0.9, 9: 0.23}
    assert runs(found) == {((0, y), (5, y), width) for y, width in widths.items()}
    assert says(found, "1 curved", "part of 1 line", "1 single", "over 600 mm", "1 beam overlap")


def test_a_depth_is_taken_only_from_a_label_that_agrees():
    plan = Plan()
    labels = {0: ["B1 (230x450)"], 3000: ["250 X 500"], 6000: ["230×450", "230×600"], 9000: []}
    for y, said in labels.items():
        plan.pair((0, y), (8000, y))
        for x, words in zip((2000, 6000), said, strict=False):
            plan.words(words, (x, y + 300), {"layer": "BEAM-TEXT"})
    plan.columns((0, 9000), size=(230, 400))
    plan.words("C1 230x400", (500, 9400), {"layer": "TEXT"})
    found = plan.found()
    assert [beam.depth for beam in found.beams] == [0.45, None, None, None]
    assert says(found, "1 size label", "labelled with several")


def test_two_hundred_columns():
    plan = Plan()
    xs, ys = range(0, 100_000, 5000), range(0, 40_000, 4000)
    for x, y in product(xs, ys):
        plan.columns((x, y))
        if x:
            plan.pair((x - 4850, y), (x - 150, y))
        if y:
            plan.pair((x, y - 3850), (x, y - 150))
    found = plan.found()
    assert (len(found.columns), found.skipped) == (200, [])
    assert runs(found) == {((x / 1000, 0), (x / 1000, 36), 0.23) for x in xs} | {
        ((0, y / 1000), (95, y / 1000), 0.23) for y in ys
    }


def test_the_programs_own_skew_plan_comes_back():
    project = YAML(typ="safe").load(Path(__file__).parents[1] / "reports/wedge/project.yaml")
    building = project["building"]
    building["storeys"] = building["storeys"][-1:]
    del building["framing"]["panels"]
    data = build.make_dxf(calculate(project)._record, DRAFT)
    doc = recover.read(io.BytesIO(data))[0]
    outlines = [
        shapely.Polygon(each.get_points("xy"))
        for each in doc.groups.get("PLANS-1")
        if each.dxf.layer == "COLUMNS" and each.dxftype() == "LWPOLYLINE"
    ]
    xs, ys = zip(*(outline.centroid.coords[0] for outline in outlines), strict=True)
    placing = Placing("mm", (min(xs), min(ys)))
    found = find_members(read_dxf(data), placing, [], ["COLUMNS"], ["BEAMS"], (-1, -1, 19, 16))
    assert {(column.at, round(column.angle)) for column in found.columns} == {
        (
            tuple(float(part[:-2]) for part in each["at"]),
            {"48 deg": -42, "28 deg": 28}.get(each.get("angle"), 0),
        )
        for each in building["framing"]["columns"]
    }
    # E1 and E2 are in line, and so are one run.
    assert len(found.beams) == len(building["framing"]["beams"]) - 1
    assert ((2.82, 0), (17.69, 0), 0.4, 0.5) in found.beams
    assert found.skipped == []
    assert calculate(as_project(found)).results()["sheets"]
