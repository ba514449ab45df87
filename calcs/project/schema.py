"""A JSON Schema of the project file, for editors. The reader has the last word on what is valid."""

from collections.abc import Sequence
from types import NoneType, UnionType
from typing import Annotated, Any, Union, get_args, get_origin

from pydantic import BeforeValidator

from calcs.project.fields import Entry, Hint, Hinted
from calcs.project.reader import FORMAT, ProjectFile, sheet_types
from calcs.project.sheet import SheetSpec

Schema = dict[str, Any]
_ONE_VALUE: Schema = {"type": ["string", "number", "boolean", "null"]}


def _of_value(hint: Hint) -> Schema:
    # YAML reads some of our words as numbers.
    options = [*hint.options, *(int(word) for word in hint.options if word.isdigit())]
    found: Schema = {"enum": options} if options else dict(_ONE_VALUE)
    found |= {"type": ["array", *_ONE_VALUE["type"]]} if hint.may_be_pair else {}
    found |= {"description": hint.about} if hint.about else {}
    return found | ({"examples": list(hint.examples)} if hint.examples else {})


class _Writer:
    def __init__(self) -> None:
        self.entries: dict[str, Schema] = {}

    def of(self, kind: Any, notes: Sequence[object] = ()) -> Schema:
        origin, parts = get_origin(kind), get_args(kind)
        if hinted := next((note for note in notes if isinstance(note, Hinted)), None):
            return _of_value(hinted.hint)
        if origin is Annotated:
            return self.of(parts[0], [*parts[1:], *notes])
        if origin in (Union, UnionType):
            return self.of(next(part for part in parts if part is not NoneType), notes)
        if origin is dict:
            return {"type": "object", "additionalProperties": self.of(parts[1])}
        if origin is tuple:
            item = self.of(parts[0])
            is_plain = "$ref" not in item and "allOf" not in item
            return {"type": ["array", *_ONE_VALUE["type"] * is_plain], "items": item}
        if kind is SheetSpec:
            return self._of_sheet()
        if any(isinstance(note, BeforeValidator) for note in notes):
            return {"anyOf": [self.entry(kind), _ONE_VALUE]}
        return self.entry(kind)

    def entry(self, model: type[Entry]) -> Schema:
        if model.__name__ not in self.entries:
            fields = {field.alias or name: field for name, field in model.model_fields.items()}
            keys = {key: self.of(field.annotation, field.metadata) for key, field in fields.items()}
            for key, field in fields.items():
                if field.default and isinstance(field.default, str):
                    keys[key]["default"] = field.default
            self.entries[model.__name__] = {
                "type": "object",
                "properties": keys,
                "required": [key for key, field in fields.items() if field.is_required()],
                "additionalProperties": False,
            }
        return {"$ref": f"#/definitions/{model.__name__}"}

    def _of_sheet(self) -> Schema:
        """An engineer's own type has a dot in its name, and keys that are not known here."""
        names = {"anyOf": [{"enum": list(sheet_types())}, {"type": "string", "pattern": r"\."}]}
        return {
            "type": "object",
            "properties": {"id": _ONE_VALUE, "type": names},
            "required": ["type"],
            "allOf": [
                {"if": {"properties": {"type": {"const": name}}}, "then": self.entry(model)}
                for name, model in sheet_types().items()
            ],
        }


def project_schema() -> Schema:
    writer = _Writer()
    writer.entry(ProjectFile)
    root = writer.entries.pop(ProjectFile.__name__)
    root["properties"]["format"] = _of_value(Hint(options=(FORMAT,)))
    return {
        "$schema": "http://json-schema.org/draft-07/schema#",
        "title": f"Frame Calcs project file, format {FORMAT}",
        **root,
        "definitions": writer.entries,
    }
