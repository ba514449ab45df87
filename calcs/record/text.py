"""Symbols and links inside ordinary strings.

They are marked with control characters, which no project file may hold, so a user's text can
never be taken for markup.
"""

import re
from collections.abc import Sequence

SYMBOL = re.compile("\x02([^\x03\x1f]*)\x1f([^\x03]*)\x03")
LINK = re.compile("\x04([^\x05]*)\x05")


def sym(name: str) -> str:
    """A symbol, whose subscript follows the first underscore: `V_Rd,c`."""
    base, _, subscript = name.partition("_")
    return f"\x02{base}\x1f{subscript}\x03"


def link(address: str) -> str:
    """A pointer to a sheet or a block, printed as its section and sheet numbers."""
    return f"\x04{address}\x05"


def plain(text: str) -> str:
    """The text for a terminal or JSON."""
    text = SYMBOL.sub(lambda match: "_".join(filter(None, match.groups())), text)
    return LINK.sub(lambda match: f"sheet {match[1]}", text)


def series(words: Sequence[str]) -> str:
    """`A`, `A and B`, `A, B and C`."""
    return " and ".join(filter(None, [", ".join(words[:-1]), *words[-1:]]))
