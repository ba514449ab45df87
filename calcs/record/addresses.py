"""How a block's address is made from names, and what can be read from one."""

import re
from functools import lru_cache

from calcs.record.text import plain

_WORD = re.compile(r"\w")


def sheet_of(address: str) -> str:
    return address.rpartition("#")[0] or address


@lru_cache(maxsize=10_000)
def slug(name: str) -> str:
    return re.sub(r"\W+", "-", plain(name)).strip("-").lower()


def member_in(address: str) -> str:
    """The one that a block is about, if any."""
    member = address.rpartition("#")[2].partition("/")[0]
    return member if "@" in member else ""


def member_key(name: str, level: str) -> str:
    return f"{slug(name)}@{slug(level)}"


@lru_cache(maxsize=10_000)
def path_of(*names: str) -> str:
    return "/".join(map(slug, filter(None, names)))


@lru_cache(maxsize=10_000)
def without(name: str, path: str) -> str:
    """Each part that is left follows a slash."""
    return "".join([_part_without(name, part) for part in path.split("/")])


@lru_cache(maxsize=10_000)
def _part_without(name: str, part: str) -> str:
    if name in part:
        part = slug(_less_the_words(name, part))
    return part and f"/{part}"


def _less_the_words(words: str, text: str) -> str:
    """Wherever they stand whole. A pattern for each member's name would be slow to compile."""
    kept, start, at = "", 0, text.find(words)
    while words and at >= 0:
        end = at + len(words)
        is_whole = not _WORD.search(text[at - 1 : at] + text[end : end + 1])
        if is_whole:
            kept, start = kept + text[start:at], end
        at = text.find(words, end if is_whole else at + 1)
    return kept + text[start:]


def repeated(path: str, times: int) -> str:
    return f"{path}~{times}" if times > 1 else path
