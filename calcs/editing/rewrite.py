"""Makes a file's text say something new, and leaves the rest of it as it was typed.

A YAML library that round-trips would respace and requote lines that nobody had touched.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from difflib import SequenceMatcher
from typing import Any, NamedTuple

from ruamel.yaml import events

from calcs.editing.plain import Data, after_key, on_one_line, parsed, wants_lines
from calcs.errors import CalcsError, InputError
from calcs.project.yaml_tree import events_in

_COMMENT = re.compile(r"(?m)(?:^|(?<=\s))#.*$")


@dataclass
class _Node:
    start: int
    end: int
    """A block runs on to the end of its last line, with any comment there."""
    raw: Any
    """Its value, with merges left as they are typed."""
    is_block: bool = False
    alias: str = ""
    entries: list["_Entry"] = field(default_factory=list)


class _Entry(NamedTuple):
    start: int
    end: int
    key: _Node | None
    value: _Node


class _Source:
    def __init__(self, text: str) -> None:
        self.text = text
        self.anchors: dict[str, _Node] = {}
        self.aliases: list[_Node] = []
        self._scalars: list[_Node] = []
        self._events = events_in(text)
        opening = (e for e in self._events if isinstance(e, events.NodeEvent))
        self.root = self._node(next(opening))

    def _line_end(self, at: int) -> int:
        found = self.text.find("\n", at)
        return len(self.text) if found < 0 else found

    def _node(self, event: Any) -> _Node:
        start, end = event.start_mark.index, event.end_mark.index
        if isinstance(event, events.AliasEvent):
            raw = self.anchors[event.anchor].raw
            self.aliases.append(_Node(start, end, raw, alias=event.anchor))
            return self.aliases[-1]
        if isinstance(event, events.ScalarEvent):
            node = _Node(start, start + len(self.text[start:end].rstrip()), event.value)
            self._scalars.append(node)
        else:
            node = self._collection(event)
        if event.anchor:
            self.anchors[event.anchor] = node
        return node

    def _collection(self, opening: Any) -> _Node:
        is_mapping, is_block = isinstance(opening, events.MappingStartEvent), not opening.flow_style
        entries = []
        while not isinstance(event := next(self._events), events.CollectionEndEvent):
            key = self._node(event) if is_mapping else None
            value = self._node(next(self._events) if is_mapping else event)
            if key and value.start == value.end:
                # The parser puts a missing value at whatever comes next.
                value.start = value.end = self.text.find(":", key.end, value.start) + 1 or key.end
            start = key.start if key else value.start
            if is_block and not key:
                start = self.text.rindex("-", 0, start)
            entries.append(
                _Entry(start, self._line_end(value.end) if is_block else value.end, key, value)
            )
        raw: Any = [entry.value.raw for entry in entries]
        if is_mapping:
            raw = {str(entry.key.raw): entry.value.raw for entry in entries if entry.key}
        if is_block:
            return _Node(entries[0].start, entries[-1].end, raw, True, entries=entries)
        return _Node(opening.start_mark.index, event.end_mark.index, raw, entries=entries)

    def comments(self, start: int, end: int) -> list[str]:
        inside = (each for each in self._scalars if start <= each.start < each.end <= end)
        edges = [start, *(at for each in inside for at in (each.start, each.end)), end]
        gaps = (self.text[a:b] for a, b in zip(edges[::2], edges[1::2], strict=True))
        return [comment for gap in gaps for comment in _COMMENT.findall(gap)]

    def column(self, at: int) -> int:
        return at - self.text.rfind("\n", 0, at) - 1


class _Kept(NamedTuple):
    """One entry of the new text. `number` is its place in the old, if it had one."""

    number: int | None
    text: str


def _matched(old: Sequence[Any], new: Sequence[Any]) -> Iterator[tuple[int | None, int]]:
    """For each new item, the old one that it is or replaces."""
    matcher = SequenceMatcher(None, list(map(repr, old)), list(map(repr, new)), autojunk=False)
    for _, i, i_end, j, j_end in matcher.get_opcodes():
        for step in range(j_end - j):
            yield i + step if i + step < i_end else None, j + step


def _can_be_amended(node: _Node, old: Any, new: Any) -> bool:
    if not (node.entries and new and type(old) is type(new)):
        return False
    # A key that comes by a merge cannot be taken out.
    return isinstance(new, list) or all(key in new or key in node.raw for key in old)


class _Writer:
    def __init__(self, source: _Source) -> None:
        self.source, self.text = source, source.text

    def node(self, node: _Node, old: Any, new: Any) -> str:
        if old == new:
            return self.text[node.start : node.end]
        if not _can_be_amended(node, old, new):
            return on_one_line(new)
        kept = self._keys(node, old, new) if isinstance(new, dict) else self._items(node, old, new)
        return (
            self._as_lines(node, list(kept)) if node.is_block else self._in_line(node, list(kept))
        )

    def _entry(self, parent: _Node, entry: _Entry, old: Any, new: Any) -> str:
        value = entry.value
        before, after = self.text[entry.start : value.start], self.text[value.end : entry.end]
        opens_out = wants_lines(new) and not wants_lines(old) and not value.is_block
        is_replaced = old != new and (opens_out or not _can_be_amended(value, old, new))
        if parent.is_block and entry.key and is_replaced:
            key = self.text[entry.start : entry.key.end]
            if not (value.is_block or wants_lines(new)) and value.start < value.end:
                return before + on_one_line(new) + after
            comments = self.source.comments(entry.key.end, entry.end)
            first, newline, rest = after_key(new, self.source.column(entry.start)).partition("\n")
            comment = after if comments and not value.is_block else "  ".join(["", *comments])
            return f"{key}:{first}{comment}{newline}{rest}"
        return before + self.node(value, old, new) + after

    def _items(self, node: _Node, old: list[Any], new: list[Any]) -> Iterator[_Kept]:
        for was, now in _matched(old, new):
            if was is None:
                yield _Kept(None, "- " * node.is_block + on_one_line(new[now]))
            else:
                yield _Kept(was, self._entry(node, node.entries[was], old[was], new[now]))

    def _keys(self, node: _Node, old: Data, new: Data) -> list[_Kept]:
        """A new key follows the one that it follows in `new`."""
        kept: dict[str, _Kept] = {}
        for number, entry in enumerate(node.entries):
            key = str(entry.key and entry.key.raw).strip()
            if key == "<<":
                kept[key] = _Kept(number, self.text[entry.start : entry.end])
            elif key in new:
                kept[key] = _Kept(number, self._entry(node, entry, old.get(key), new[key]))
        order, previous = list(kept), None
        for key, value in new.items():
            if key not in kept and old.get(key) != value:
                indent = self.source.column(node.start)
                said = after_key(value, indent) if node.is_block else f" {on_one_line(value)}"
                kept[key] = _Kept(None, f"{on_one_line(key)}:{said}")
                order.insert(
                    order.index(previous) + 1 if previous else len(order) * ("<<" in kept), key
                )
            previous = key if key in kept else previous
        return [kept[key] for key in order]

    def _gap_before(self, node: _Node, number: int) -> str:
        return self.text[node.entries[number - 1].end : node.entries[number].start]

    def _as_lines(self, node: _Node, kept: Sequence[_Kept]) -> str:
        """The comments between entries all stay, and so do those inside a key that has gone."""
        margin, lines, reached = " " * self.source.column(node.start), list[str](), 0

        def pass_over(until: int) -> None:
            for number in range(reached, until):
                lines.extend(self._gap_before(node, number).split("\n")[1:-1] if number else ())
                entry = node.entries[number]
                if entry.key and number not in (each.number for each in kept):
                    comments = self.source.comments(entry.start, entry.end)
                    lines.extend(margin + comment for comment in comments)

        for number, text in kept:
            if number is not None:
                pass_over(number + 1)
                reached = number + 1
            lines.append(margin + text)
        pass_over(len(node.entries))
        return "\n".join(lines).lstrip()

    def _in_line(self, node: _Node, kept: Sequence[_Kept]) -> str:
        first, last = node.entries[0], node.entries[-1]
        opening = self.text[node.start : first.start]
        is_spread = "\n" in opening or (node.entries[1:] and "\n" in self._gap_before(node, 1))
        usual = ",\n" + " " * self.source.column(first.start) if is_spread else ", "
        gaps = [self._gap_before(node, number) if number else usual for number, _ in kept]
        inside = "".join(gap + text for gap, (_, text) in zip(["", *gaps[1:]], kept, strict=True))
        return opening + inside + self.text[last.end : node.end]


def _amended(source: _Source, old: Data, new: Data) -> str:
    root = source.root
    return (
        source.text[: root.start] + _Writer(source).node(root, old, new) + source.text[root.end :]
    )


def _without_aliases_to_what_changed(source: _Source, amended: str) -> str:
    text = source.text
    for alias in reversed(source.aliases):
        anchored = source.anchors[alias.alias]
        if source.text[anchored.start : anchored.end] not in amended:
            text = text[: alias.start] + on_one_line(alias.raw) + text[alias.end :]
    return text


def _says(text: str, data: Data) -> bool:
    try:
        return bool(parsed(text) == data)
    except InputError:
        return False


def rewritten(text: str, old: Data, new: Data) -> str:
    """`old` is what the text says. The new text is read back, to be sure that it says `new`."""
    source = _Source(text)
    amended = _amended(source, old, new)
    if source.aliases and not _says(amended, new):
        amended = _amended(_Source(_without_aliases_to_what_changed(source, amended)), old, new)
    if not _says(amended, new):
        raise CalcsError(
            "this part of the file is laid out in a way that cannot be edited here, so nothing "
            "was changed; make the change under File"
        )
    return amended
