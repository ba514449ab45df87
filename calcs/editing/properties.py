"""The properties that each kind of thing on the plan offers."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from calcs.editing.fields import Field, typed
from calcs.editing.items import Kind
from calcs.editing.plain import Data
from calcs.errors import CalcsError


class Form(NamedTuple):
    title: str
    model: str
    """In the schema."""
    fields: tuple[Field, ...]


_NAME = Field("name", "Name")
_AT = Field("at", "At x, y", "m", "point")
_ENDS = Field("from", "From x, y", "m", "point"), Field("to", "To x, y", "m", "point")
_BEAMS = Field("beams", "On beams", shape="list")
_FLOOR = (
    Field("floor", "Floor", names="floors"),
    Field("slab", "Thickness", "mm"),
    Field("drop", "Set down by", "mm"),
)
_ALONG = Field("from", "Starts along the beam", "m"), Field("to", "Ends along the beam", "m")

PROPERTIES: dict[Kind, Form] = {
    "columns": Form(
        "Column",
        "FramedColumn",
        (
            *(
                _NAME,
                _AT,
                Field("x", "Size along x", "mm", clears=("diameter",)),
                Field("y", "Size along y", "mm", clears=("diameter",)),
            ),
            Field("diameter", "Or diameter", "mm", clears=("x", "y", "angle")),
            Field("angle", "Turned anticlockwise", "deg"),
        ),
    ),
    "beams": Form(
        "Beam",
        "FramedBeam",
        (
            *(_NAME, Field("section", "Width x depth", "mm"), *_ENDS),
            Field("rests_on", "Rests on beams", shape="list", is_rare=True),
        ),
    ),
    "shear_walls": Form(
        "Shear wall", "ShearWall", (_NAME, Field("thickness", "Thickness", "mm"), *_ENDS)
    ),
    "panels": Form(
        "Panel",
        "FramedPanel",
        (
            _NAME,
            Field("void", "Is a void"),
            *_FLOOR,
            Field("span", "Spans along", is_rare=True),
            _AT,
        ),
    ),
    "cantilever_slabs": Form(
        "Cantilever slab",
        "FramedCantilever",
        (
            *(_NAME, Field("beam", "On beam"), Field("length", "Overhang", "m"), *_FLOOR),
            *(field._replace(is_rare=True) for field in (*_ALONG, Field("side", "Side"))),
        ),
    ),
    "stairs": Form(
        "Stair",
        "PlacedStair",
        (
            *(_NAME, _AT, Field("rises", "First climbs along"), Field("turns", "Turns")),
            *(Field("going", "Going", "mm"), Field("waist", "Waist", "mm")),
            Field("permanent", "Finishes", "kN/m2"),
            Field("variable", "Imposed load", "kN/m2"),
            Field("landing_beam", "Half landing's beam", "mm"),
            Field("risers", "Risers"),
            Field("first_landing", "First landing", "m", is_rare=True),
            Field("landing_thickness", "Landing's thickness", "mm", is_rare=True),
            Field("landing_spans", "Landing spans", is_rare=True),
        ),
    ),
    "walls": Form(
        "Wall",
        "FramedWall",
        (_NAME, Field("height", "Height", "m"), Field("weight", "Weight", "kN/m2"), *_ENDS, _BEAMS),
    ),
    "loads": Form(
        "Load",
        "FramedLoad",
        (
            *(
                _NAME,
                Field("action", "Action"),
                Field("udl", "Line load", "kN/m", clears=("point", "at")),
            ),
            *(
                Field("point", "Or point load", "kN", clears=("udl", "from", "to")),
                Field("at", "At, along the beam", "m"),
            ),
            _BEAMS,
            *(field._replace(is_rare=True) for field in _ALONG),
        ),
    ),
}


def values_for(kind: Kind, boxes: Mapping[str, Any]) -> Data:
    fields = {field.key: field for field in PROPERTIES[kind].fields}
    found: Data = {}
    for key, text in boxes.items():
        if key == "levels" and isinstance(text, list):
            found[key] = text
        elif key in fields and isinstance(text, str):
            found[key] = typed(text, fields[key])
        else:
            raise CalcsError(f"a {PROPERTIES[kind].title.lower()} has no '{key}'; reload the page")
    return found
