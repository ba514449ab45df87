"""Parses YAML into text, lists and mappings that know their lines.

Nothing is converted here: `01`, `1.10` and `No` stay as typed until a field reads them.
"""

import re
from collections.abc import Iterator
from functools import lru_cache
from itertools import pairwise
from typing import Any, TypeAlias

from ruamel.yaml import YAML, events
from ruamel.yaml.error import YAMLError

from calcs.project import limits
from calcs.project.findings import Findings, quoted


class Scalar(str):
    line = 1
    key = ""
    comma_tail = ""
    """In `[7,5 m]`, the `5 m` that YAML split from this `7`."""
    comment = ""
    """In `Lot #12`, the `#12` that YAML took for a comment."""

    def like(self, text: str) -> "Scalar":
        """A part of this one, in the same place."""
        part = Scalar(text)
        part.line, part.key = self.line, self.key
        return part


class Sequence(list["Node"]):
    line = 1
    key = ""


class Mapping(dict[Scalar, "Node"]):
    line = 1
    key = ""


Node: TypeAlias = Scalar | Sequence | Mapping

_UNPRINTABLE = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
_CUT_OFF = re.compile(r" (#\w[^\n]*)")


def parse(text: str, findings: Findings) -> Node:
    if found := _UNPRINTABLE.search(text):
        raise findings.fatal(
            text.count("\n", 0, found.start()) + 1,
            f"there is a control character (U+{ord(found[0]):04X}); retype the line as plain text",
        )
    try:
        return _Builder(_without_tabs(text), findings).document()
    except YAMLError as error:
        raise findings.fatal(*_explain(error, _without_tabs(text))) from None


def _without_tabs(text: str) -> str:
    """A tab after a value or a colon is harmless, but the parser refuses it."""
    return re.sub(r"(?m)^( *[^\s].*|[ \t]+)$", lambda line: line[0].replace("\t", " "), text)


@lru_cache(maxsize=4)
def _kept_events(text: str) -> list[Any]:
    """Empty until the text has been parsed to its end."""
    return []


def events_in(text: str) -> Iterator[Any]:
    """One edit in the workbench reads its text several times, and the parser is slow."""
    if kept := _kept_events(text := _without_tabs(text)):
        yield from kept
        return
    seen = []
    for event in YAML(typ="safe", pure=True).parse(text):
        seen.append(event)
        if isinstance(event, events.StreamEndEvent):
            kept[:] = seen
        yield event


def require_format(tree: Node, known: str, not_ours: str, findings: Findings) -> None:
    if not isinstance(tree, Mapping):
        raise findings.fatal(tree.line, not_ours)
    version = tree.get(Scalar("format"))
    if isinstance(version, Scalar) and version != known:
        raise findings.fatal(
            version.line,
            f"format {quoted(version)} is not one that this version reads; write 'format: "
            f"{known}', or update Frame Calcs",
        )


def _explain(error: Any, text: str) -> tuple[int, str]:
    problem = str(getattr(error, "problem", None) or error).splitlines()[0]
    context = getattr(error, "context", None) or ""
    mark = getattr(error, "problem_mark", None)
    if any(word in context for word in ("flow", "quoted", "simple key")):
        mark = error.context_mark or mark
    line = min(mark.line + 1, text.rstrip().count("\n") + 1) if mark else 1
    if "\t" in text.split("\n")[line - 1]:
        return line, "the line is indented with a tab; indent with spaces"
    for number, typed in list(enumerate(text.split("\n"), 1))[max(line - 3, 0) : line]:
        if re.match(r" *(- )?\w+:[^\s/]", typed):
            return number, "a key runs into its value; put a space after the colon"
    if found := _misaligned_item(text.split("\n"), line):
        return found
    if "flow" in context:
        return line, "a [ ] or { } that starts here is not complete; check its commas and its end"
    if "quoted" in context:
        return line, f"the quoted text cannot be read ({problem}); put it between single quotes"
    if "mapping values" in problem:
        return line, (
            "a colon is out of place; put text that holds a colon in quotes, and check the "
            "indentation and the colon of the line above"
        )
    return line, f"the layout cannot be read ({problem}); write 'key: value' and line up the keys"


def _misaligned_item(lines: list[str], line: int) -> tuple[int, str] | None:
    """An item of a list, at or just above `line`, that is out of line with the one before."""
    items = [
        (number, len(found[1]), typed.strip())
        for number, typed in enumerate(lines[:line], 1)
        if (found := re.match(r"( *)- ", typed))
    ]
    for (start, wanted, _), (number, indent, typed) in reversed(list(pairwise(items))[-2:]):
        between = [each for each in lines[start - 1 : number - 1] if each.split("#")[0].strip()]
        opens_a_list = any(each.split(" #")[0].rstrip().endswith(":") for each in between)
        if indent != wanted and not opens_a_list and number >= line - 1:
            return number, (
                f"this item is indented by {indent} spaces, and that on line {start} by {wanted}; "
                f"write {quoted(' ' * wanted + typed)}"
            )
    return None


class _Builder:
    def __init__(self, text: str, findings: Findings) -> None:
        self.text = text
        self.findings = findings
        self.events: Iterator[Any] = events_in(text)
        self.anchors: dict[str, tuple[Node, int]] = {}
        self.values = 0

    def document(self) -> Node:
        next(self.events)
        if isinstance(next(self.events), events.StreamEndEvent):
            raise self.findings.fatal(1, "the file is empty; start one with 'calcs new'")
        root = self.node(next(self.events), key="the file", depth=0)
        next(self.events)
        if not isinstance(after := next(self.events), events.StreamEndEvent):
            raise self.findings.fatal(
                after.start_mark.line + 1, "a second document starts here; remove the '---'"
            )
        return root

    def node(self, event: Any, key: str, depth: int) -> Node:
        line = event.start_mark.line + 1
        if isinstance(event, events.AliasEvent):
            return self.alias(event.anchor, line)
        if depth > limits.NESTING:
            raise self.findings.fatal(
                line, f"the nesting is past the limit of {limits.NESTING} levels; flatten it"
            )
        if event.tag is not None:
            self.findings.error(line, "a value starts with '!'; remove it, or use quotes")
        values_before = self.values
        self.count(1, line)
        node: Node
        if isinstance(event, events.ScalarEvent):
            node = self.scalar(event, line)
        elif isinstance(event, events.SequenceStartEvent):
            node = Sequence(self.node(item, key, depth + 1) for item in self.children())
        else:
            node = self.mapping(depth + 1)
        node.line, node.key = line, key
        if event.anchor:
            self.anchors[event.anchor] = node, self.values - values_before
        return node

    def children(self) -> Iterator[Any]:
        while not isinstance(event := next(self.events), events.CollectionEndEvent):
            yield event

    def alias(self, name: str, line: int) -> Node:
        if name not in self.anchors:
            raise self.findings.fatal(
                line, f"*{name} refers to nothing complete above it; define it first with &{name}"
            )
        node, size = self.anchors[name]
        self.count(size, line)
        return node

    def count(self, values: int, line: int) -> None:
        self.values += values
        if self.values > limits.EXPANDED_VALUES:
            raise self.findings.fatal(
                line,
                f"with its aliases expanded, the file is past the limit of "
                f"{limits.EXPANDED_VALUES} values; repeat less, or split the project",
            )

    def scalar(self, event: Any, line: int) -> Scalar:
        if _UNPRINTABLE.search(event.value):
            self.findings.error(line, "a '\\' makes a control character; use single quotes")
        scalar = Scalar(_UNPRINTABLE.sub("", event.value).strip())
        if not event.style:
            end = event.end_mark.index
            tail = re.match(r",(\d[^,\]}\n]*)", self.text[end : end + 60])
            if tail and scalar[-1:].isdigit():
                scalar.comma_tail = tail[1].strip()
            if cut := _CUT_OFF.match(self.text, end):
                scalar.comment = cut[1]
        return scalar

    def mapping(self, depth: int) -> Mapping:
        mapping, inherited = Mapping(), Mapping()
        previous: Node | None = None
        for event in self.children():
            key = self.node(event, "a key", depth)
            value = self.node(next(self.events), str(key), depth)
            if not isinstance(key, Scalar):
                self.findings.error(key.line, "a key must be plain text; write 'key: value'")
            elif isinstance(previous, Scalar) and previous.comma_tail == key != "" == value:
                pass  # The field that reads `previous` reports the decimal comma.
            elif key == "<<":
                self.merge(inherited, value)
            elif key in mapping:
                first = next(known.line for known in mapping if known == key)
                self.findings.error(
                    key.line, f"{quoted(key)} is repeated from line {first}; keep only one"
                )
            else:
                if value == "" and isinstance(value, Scalar):
                    value.line = key.line
                mapping[key] = value
            previous = value
        return Mapping(inherited | mapping)

    def merge(self, inherited: Mapping, value: Node) -> None:
        for source in reversed(value) if isinstance(value, Sequence) else [value]:
            if isinstance(source, Mapping):
                inherited.update(source)
            else:
                self.findings.error(source.line, "'<<' merges keys; follow it with an alias")
