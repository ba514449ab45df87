"""Lets like elements share one computed style, which is otherwise a fifth of a layout.

WeasyPrint works a style out afresh for an element with an `id` or a `style` attribute, and for
everything inside it.
"""

from typing import Any
from xml.etree.ElementTree import Element, SubElement

_ANCHOR = "data-anchor"
_BLOCKS = {"row", "line", "wide"}
"""The classes of a sheet's blocks, whose ids are only for links."""


def share_styles(root: Element) -> None:
    """Read the pages' anchors with `anchors_on` afterwards."""
    _set_ids_aside(root)
    _make_classes_of_styles(root)


def _set_ids_aside(root: Element) -> None:
    for element in root.iterfind(".//*[@id]"):
        if _BLOCKS.intersection(element.get("class", "").split()):
            element.set(_ANCHOR, element.attrib.pop("id"))


def _make_classes_of_styles(root: Element) -> None:
    alike: dict[str, list[Element]] = {}
    for element in root.iterfind(".//*[@style]"):
        style = element.attrib["style"]
        # A tag with a namespace is SVG's, and a brace in a style could end the rule.
        if "}" not in element.tag + style:
            alike.setdefault(style, []).append(element)
    rules = []
    for number, (style, elements) in enumerate(alike.items()):
        if len(elements) == 1:
            continue
        # Naming an id makes the rule outweigh any of classes, as the attribute did.
        rules.append(f".shared-{number}:not(#none) {{ {style} }}")
        for element in elements:
            del element.attrib["style"]
            element.set("class", f"{element.get('class', '')} shared-{number}")
    head = root[0]
    SubElement(head, "style").text = "\n".join(rules)


def anchors_on(page: Any) -> dict[str, tuple[float, float, float, float]]:
    """WeasyPrint's own, and in the same form those that were set aside."""
    found = dict(page.anchors)
    for box in page._page_box.descendants():
        name = None if box.element is None else box.element.get(_ANCHOR)
        if name and name not in found:
            x, y, width, height = box.hit_area()
            found[name] = x, y, x + width, y + height
    return found
