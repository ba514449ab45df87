"""What the stored formats share. docs/formats.md describes each."""

import hashlib
import json
from typing import Annotated, Any, Self

from pydantic import AfterValidator, BaseModel, ConfigDict, ValidationError

from calcs.errors import CalcsError

FORMAT = 1


class DamagedError(CalcsError):
    """Something stored cannot be read. The message names it."""


def printable(text: str) -> str:
    """Control characters would be obeyed by a terminal, or taken for our own markup."""
    return "".join(c if c >= " " and not "\x7f" <= c <= "\x9f" else " " for c in text)


Words = Annotated[str, AfterValidator(printable)]


class Stored(BaseModel):
    model_config = ConfigDict(frozen=True, defer_build=True)


class Versioned(Stored):
    format: int = FORMAT

    def as_bytes(self) -> bytes:
        return as_json(self.model_dump(mode="json"))

    @classmethod
    def read(cls, data: bytes, name: object) -> Self:
        try:
            found = json.loads(data)
            if found["format"] != FORMAT:
                raise DamagedError(
                    f"{name}: format {printable(str(found['format']))[:20]} is not one that this "
                    "version reads; update Frame Calcs"
                )
            return cls.model_validate(found)
        except (ValueError, ValidationError, KeyError, TypeError, RecursionError):
            raise DamagedError(
                f"{name}: this is damaged, and cannot be read; restore it from a backup"
            ) from None


def as_json(data: Any, indent: int | None = 1) -> bytes:
    return (json.dumps(data, indent=indent, ensure_ascii=False) + "\n").encode()


def sha256(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()
