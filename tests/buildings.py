"""Small whole buildings for tests, and random ones whose weight is known by another route."""

from hypothesis import strategies as st
from support import calculate, failed

WIND = {"zone": 1, "terrain": 3, "frequency": "2 Hz"}


def axis(names, spacing):
    return {"names": list(names)[: len(spacing) + 1], "spacing": [f"{s} m" for s in spacing]}


def building(x=(6, 6), y=(4, 4), storeys=1, options=None, basis=None, **keys):
    """Slabs weigh 5 kN/m² and carry 2; beams weigh 3 kN/m below the slab; columns, 4 kN/m."""
    if isinstance(storeys, int):
        storeys = [{}] * storeys
    project = {
        "building": {
            "grid": {"x": axis("ABCDEFG", x), "y": axis("1234567", y)},
            "storeys": [
                {"level": f"L{n}", "height": "3 m", "floor": "office", **own}
                for n, own in enumerate(storeys, 1)
            ],
            "floors": {
                "office": {"slab": "200 mm", "variable": {"Imposed": "2 kN/m2"}},
                "store": {"slab": "200 mm", "variable": {"Imposed": "10 kN/m2"}},
            },
            "beams": {"along_x": "300 x 600 mm", "along_y": "300 x 600 mm"},
            "columns": {"x": "400 mm", "y": "400 mm"},
            "bracing": "braced",
            **keys,
        }
    }
    project |= {"wind": WIND} if project["building"]["bracing"] == "unbraced" else {}
    project |= {"sheets": [{"type": "building", **options}]} if options else {}
    return project | ({"basis": basis} if basis else {})


def sheets(project):
    calculation = calculate(project)
    assert failed(calculation) == set()
    return calculation.results()["sheets"]


def covering(found, kind, frame, level=None):
    """The sheet of a kind that stands for a frame."""
    place = {"frame": frame} | ({"level": level} if level else {})
    [sheet] = [
        s for name, s in found.items() if name.startswith(f"{kind}:") and place in s["occurs"]
    ]
    return sheet


@st.composite
def random_buildings(draw):
    """A project, with its permanent and variable loads added up as each part is made."""
    spans = st.lists(st.sampled_from([3, 4, 4.5, 6, 7.2, 9]), min_size=1, max_size=3)
    x, y = draw(spans), draw(spans)
    X, Y = "ABCD", "1234"
    lists = {
        key: []
        for key in (
            "panels",
            "secondary_beams",
            "cantilever_slabs",
            "cantilever_beams",
            "walls",
            "loads",
            "beam_sizes",
            "column_sizes",
        )
    }
    sometimes = st.sampled_from([False, False, True])
    cells = {(i, j) for i in range(len(x)) for j in range(len(y))}
    storeys, G, Q = [], 0.0, 0.0
    for number in range(1, draw(st.integers(1, 3)) + 1):
        at = {"levels": [f"L{number}"]}
        # Cutting off a corner, or a whole side, leaves an L or a smaller block.
        cut_i, cut_j = draw(st.integers(0, 4)), draw(st.integers(1, 4))
        cells = {(i, j) for i, j in cells if i < cut_i or j < cut_j}
        height = draw(st.sampled_from([3, 4.2]))
        name = {(i, j): f"{X[i]}-{X[i + 1]}/{Y[j]}-{Y[j + 1]}" for i, j in sorted(cells)}
        storeys.append({"height": f"{height} m", "plan": list(name.values())})

        # Every beam has a slab of 200 mm beside it, or none.
        slab_on = {}
        for i, j in sorted(cells):
            kind = (
                "plain"
                if j == 0
                else draw(st.sampled_from(["plain", "store", "void", "split", "half void"]))
            )
            area, edges = x[i] * y[j], [("x", i, j), ("x", i, j + 1), ("y", j, i), ("y", j, i + 1)]
            whole = edges if kind != "void" else []
            if kind in ("split", "half void"):
                beam = {
                    "name": f"S{number}{i}{j}",
                    "panel": name[i, j],
                    "along": "y",
                    "at": "1.2 m",
                }
                lists["secondary_beams"].append({**beam, "section": "200 x 400 mm", **at})
                lists["walls"].append(
                    {"line": beam["name"], "height": "2 m", "weight": "1.5 kN/m2"}
                )
                G += y[j] * (0.2 * 0.2 * 25 + 3)
            if kind == "half void":
                lists["panels"].append({"at": name[i, j], "part": 1, "void": True, **at})
                area, whole = (x[i] - 1.2) * y[j], edges[3:]
            elif kind in ("void", "store"):
                change = {"void": True} if kind == "void" else {"floor": "store"}
                lists["panels"].append({"at": name[i, j], **change, **at})
                area *= kind != "void"
            G, Q = G + 5 * area, Q + (10 if kind == "store" else 2) * area
            for edge in edges:
                slab_on[edge] = slab_on.get(edge, False) or edge in whole
        depth = draw(st.sampled_from([0.6, 0.75]))
        lists["beam_sizes"].append({"line": "A", "section": f"0.3 x {depth} m", **at})
        for (way, bay, line), has_slab in slab_on.items():
            h = depth if (way, line) == ("y", 0) else 0.6
            G += (x if way == "x" else y)[bay] * 0.3 * (h - 0.2 * has_slab) * 25
        corners = {(i + a, j + b) for i, j in cells for a in (0, 1) for b in (0, 1)}
        lists["column_sizes"].append({"at": "A/1", "x": "600 mm", "y": "300 mm", **at})
        G += height * 25 * (0.16 * (len(corners) - 1) + 0.18)

        if draw(sometimes):
            slab = {
                "name": f"C{number}",
                "line": "1",
                "between": ["A", "B"],
                "length": "1.5 m",
                **at,
            }
            G, Q = G + 5 * 1.5 * x[0], Q + 2 * 1.5 * x[0]
            if draw(st.booleans()):
                slab |= {"beams": "300 x 500 mm", "edge_beam": "200 x 300 mm"}
                G += 2 * 1.5 * 0.3 * 0.3 * 25 + x[0] * 0.2 * 0.1 * 25
            lists["cantilever_slabs"].append(slab)
            lists["loads"].append({"line": slab["name"], "action": "variable", "udl": "1 kN/m"})
            Q += x[0]
        if draw(sometimes):
            lists["cantilever_beams"].append(
                {"line": "1", "beyond": "A", "length": "2 m", "section": "200 x 400 mm", **at}
            )
            lists["loads"].append(
                {
                    "line": "1",
                    "between": ["A", "tip"],
                    "at": "2 m",
                    "action": "variable",
                    "point": "12 kN",
                    **at,
                }
            )
            G, Q = G + 2 * 0.2 * 0.4 * 25, Q + 12
        if draw(sometimes):
            on = {"line": "1", "between": draw(st.permutations("AB")), "action": "permanent", **at}
            lists["loads"].append(
                {**on, "point": "30 kN", "at": f"{draw(st.sampled_from([0, 1, 3]))} m"}
            )
            lists["loads"].append(
                {**on, "linear": ["2 kN/m", "8 kN/m"], "from": "0.5 m", "to": "2.5 m"}
            )
            G += 30 + 10
    transfer = draw(st.sampled_from([
        {},
        {"slab_spread": "middle-three-quarters", "continuity": 1.1},
        {"slab_transfer": "yield-line"},
        {"slab_transfer": "one-way", "slab_span": "x", "continuity": 1.1},
    ]))  # fmt: skip
    bracing = draw(st.sampled_from(["braced", "unbraced"]))
    options = {"stiffness": draw(st.sampled_from(["rectangular", "flanged"]))}
    if bracing == "unbraced":
        options |= {
            "wind_share": draw(st.sampled_from(["width", "stiffness"])),
            "drift_limit": "h/20",
        }
    basis = {"combination": draw(st.sampled_from(["ec0-6.10", "ec0-6.10ab", "bs8110"]))}
    base = draw(st.sampled_from(["fixed", "pinned"]))
    keys = {**lists, **transfer, "bracing": bracing, "base": base, "parapet": "1 m"}
    return building(x, y, storeys, options, basis, **keys), G, Q
