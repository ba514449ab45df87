"""Tells an edit that changes no value, such as a comment or 6000 mm for 6 m, from one that does."""

from collections.abc import Iterator

from pydantic import BaseModel

from calcs.project.fields import Entry
from calcs.reading import Project
from calcs.record.values import Typed


class _DiffersError(Exception):
    pass


def _lines(old: object, new: object) -> Iterator[tuple[int, int]]:
    """A default is not the same as its value written out, as the report marks it."""
    if type(old) is not type(new):
        raise _DiffersError
    if isinstance(old, BaseModel) and isinstance(new, BaseModel):
        if old.model_fields_set != new.model_fields_set:
            raise _DiffersError
        if isinstance(old, Entry) and isinstance(new, Entry):
            yield old.line(), new.line()
        for key in old.model_fields_set:
            yield from _lines(getattr(old, key), getattr(new, key))
    elif isinstance(old, dict) and isinstance(new, dict):
        yield from _lines(tuple(old.items()), tuple(new.items()))
    elif isinstance(old, tuple) and isinstance(new, tuple) and len(old) == len(new):
        for pair in zip(old, new, strict=True):
            yield from _lines(*pair)
    elif old != new:
        raise _DiffersError
    elif isinstance(old, Typed) and isinstance(new, Typed):
        yield old.line, new.line


def _besides(project: Project) -> object:
    """A warning about an input is printed with its line and its spelling, so those count."""
    others = {name: data for name, data in project.inputs.items() if name != "project.yaml"}
    named = sorted(each[1:3] for each in project.named_loads)
    return others, project.warnings, project.marks, named


def moved_lines(old: Project, new: Project) -> dict[int, int] | None:
    """Where each line of the old file now is; or None, if the two could print differently."""
    if _besides(old) != _besides(new):
        return None
    try:
        return dict(_lines(old.file, new.file))
    except _DiffersError:
        return None
