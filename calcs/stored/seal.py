"""A digest of all that each page of a PDF shows: its drawing, its fonts and any mark-up."""

import hashlib

import pikepdf
from pikepdf import Array, Dictionary, Name, Stream

_NOT_SHOWN = {"/Length", "/Filter", "/DecodeParms", "/Parent", "/P"}
_USUAL_IN_CATALOG = {
    *("/Type", "/Pages", "/Outlines", "/Names", "/AF", "/Metadata", "/OutputIntents", "/Lang"),
    *(
        "/AcroForm",
        "/Extensions",
        "/Version",
        "/PageMode",
        "/PageLayout",
        "/ViewerPreferences",
        "/DSS",
    ),
}


class _Digests:
    def __init__(self) -> None:
        self._known: dict[tuple[int, int], bytes] = {}

    def of(self, item: object) -> bytes:
        if not isinstance(item, Dictionary | Stream | Array):
            return repr(float(item) if _is_number(item) else item).encode()  # type: ignore[arg-type]
        if item.is_indirect and item.objgen in self._known:
            return self._known[item.objgen]
        if isinstance(item, Dictionary) and item.get("/Type") == Name.Page:
            return b"a link to a page"
        if item.is_indirect:
            self._known[item.objgen] = b"what holds this"
        if isinstance(item, Array):
            parts = [b"array", *map(self.of, item)]
        else:
            parts = self._entries(item, _NOT_SHOWN)
            parts += [_data(item)] if isinstance(item, Stream) else []
        digest = hashlib.sha256(b"\0".join(parts)).digest()
        if item.is_indirect:
            self._known[item.objgen] = digest
        return digest

    def _entries(self, item: pikepdf.Object, left_out: set[str]) -> list[bytes]:
        return [key.encode() + self.of(item[key]) for key in sorted(item.keys() - left_out)]

    def page(self, page: pikepdf.Page) -> str:
        over = [a for a in page.obj.get("/Annots", []) if not _is_unseen_signature(a)]
        parts = [*self._entries(page.obj, _NOT_SHOWN | {"/Annots"}), *map(self.of, over)]
        return hashlib.sha256(b"\0".join(parts)).hexdigest()


def _is_number(item: object) -> bool:
    return not isinstance(item, pikepdf.Object | bool) and item is not None


def _data(stream: pikepdf.Object) -> bytes:
    try:
        return stream.read_bytes()
    except pikepdf.PdfError:
        return stream.read_raw_bytes()  # A JPEG, which is never unpacked.


def _is_unseen_signature(annotation: pikepdf.Object) -> bool:
    left, bottom, right, top = map(float, annotation.get("/Rect", [0, 0, 1, 1]))
    return annotation.get("/FT") == Name.Sig and left == right and bottom == top


def page_digests(book: pikepdf.Pdf) -> list[str]:
    return list(map(_Digests().page, book.pages))


def additions(book: pikepdf.Pdf) -> list[str]:
    """Scripts, layers and forms, with which a viewer could show what the pages do not hold."""
    root = book.Root
    found = [
        *(root.keys() - _USUAL_IN_CATALOG),
        *(root.get("/Names", {}).keys() - {"/EmbeddedFiles", "/Dests"}),
    ]
    return sorted(found + ["/XFA"] * ("/XFA" in root.get("/AcroForm", {})))
