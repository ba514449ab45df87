"""What the sheets say, as plain lines to search."""

from collections.abc import Iterator

from calcs.record import blocks
from calcs.record.blocks import Block, Record
from calcs.record.numbering import visible_blocks
from calcs.record.text import plain


def _lines(block: Block) -> Iterator[str]:
    match block:
        case blocks.Step():
            yield f"{block.label}: {block.result.stated}"
        case blocks.Given():
            yield f"{block.label}: {block.value.stated} {block.remark}"
        case blocks.Table():
            yield f"{block.caption} {block.footnote}"
            yield from (" ".join(str(cell) for cell in row if cell) for row in block.rows)
        case blocks.Figure():
            yield block.caption
        case blocks.Check():
            yield f"{block.name}: {block.text}"
        case blocks.Heading() | blocks.Note():
            yield block.text


def searchable_text(record: Record) -> str:
    """Each line starts with its sheet's id."""
    lines = (
        f"[{sheet.id}] {' '.join(plain(line).split())}"
        for sheet in record.sections
        for line in (
            sheet.title,
            *(text for b in visible_blocks(sheet, record) for text in _lines(b)),
        )
        if line.strip()
    )
    return "\n".join(dict.fromkeys(lines)) + "\n"
