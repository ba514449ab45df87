"""PAdES signatures, through pyHanko. Nothing here uses the network."""

import datetime
import io
import logging
import warnings
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any, NamedTuple

from calcs.errors import CalcsError
from calcs.stored.edition import day_in_words
from calcs.stored.embedded import read_bytes
from calcs.stored.formats import printable

# pyHanko imports ciphers that cryptography has deprecated, which is nothing that a user can mend.
with warnings.catch_warnings(action="ignore"):
    from pyhanko.keys import load_certs_from_pemder_data
    from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
    from pyhanko.pdf_utils.reader import PdfFileReader
    from pyhanko.sign import fields, signers, validation
    from pyhanko.sign.validation.settings import KeyUsageConstraints
    from pyhanko_certvalidator import ValidationContext

_ANY_USE = KeyUsageConstraints(key_usage=set())


class Signature(NamedTuple):
    signer: str
    fingerprint: str
    fault: str
    """Empty where it is sound, and covers the whole file."""
    is_trusted: bool


@contextmanager
def _quiet() -> Iterator[None]:
    """pyHanko logs, with a traceback, what it also returns."""
    before = logging.root.manager.disable
    logging.disable(logging.CRITICAL)
    try:
        yield
    finally:
        logging.disable(before)


def _unfit(certificate: Any, moment: datetime.datetime) -> str:
    if moment > certificate.not_valid_after:
        return f"certificate expired on {day_in_words(certificate.not_valid_after)}"
    if moment < certificate.not_valid_before:
        return f"certificate is not valid until {day_in_words(certificate.not_valid_before)}"
    # One that lists no uses has them all: RFC 5280, 4.2.1.3.
    uses = certificate.key_usage_value
    if uses is not None and not uses.native & {"digital_signature", "non_repudiation"}:
        return "certificate is not one for signing"
    return ""


def signer(certificate: Path, passphrase: str, reason: str) -> Callable[[bytes], bytes]:
    try:
        with _quiet():
            key = signers.SimpleSigner.load_pkcs12_data(
                read_bytes(certificate), [], passphrase.encode() or None
            )
    except (ValueError, TypeError, AttributeError):
        key = None
    if key is None:
        raise CalcsError(
            f"{certificate}: this cannot be opened; check the passphrase, and that it is a .p12 or "
            ".pfx file with its private key"
        )
    if fault := _unfit(key.signing_cert, datetime.datetime.now(datetime.UTC)):
        raise CalcsError(f"{certificate}: this {fault}; sign with another, or leave it out")
    details = signers.PdfSignatureMetadata(
        "Engineer", reason=reason, subfilter=fields.SigSeedSubFilter.PADES
    )

    def sign(pdf: bytes) -> bytes:
        signed: io.BytesIO = signers.sign_pdf(
            IncrementalPdfFileWriter(io.BytesIO(pdf)), details, key
        )
        return signed.getvalue()

    return sign


def signatures(pdf: bytes, trusted: Sequence[Path]) -> list[Signature]:
    roots = []
    for path in trusted:
        try:
            roots += list(load_certs_from_pemder_data(read_bytes(path)))
        except ValueError:
            raise CalcsError(
                f"{path}: this is not a certificate; give a .pem, .crt or .cer file"
            ) from None
    found = []
    try:
        with _quiet():
            embedded = PdfFileReader(io.BytesIO(pdf), strict=False).embedded_regular_signatures
            for signature in embedded:
                context = ValidationContext(
                    trust_roots=roots,
                    allow_fetching=False,
                    moment=signature.self_reported_timestamp,
                )
                # pyHanko would insist on nonRepudiation, so the uses are tested in `_unfit`.
                status = validation.validate_pdf_signature(
                    signature, context, skip_diff=True, key_usage_settings=_ANY_USE
                )
                # A later signature covers the earlier ones, and the pages are compared besides.
                is_whole = status.coverage == validation.SignatureCoverageLevel.ENTIRE_FILE
                fault = (
                    ""
                    if is_whole or signature is not embedded[-1]
                    else "the file has been added to since it was signed"
                )
                certificate = status.signing_cert
                moment = signature.self_reported_timestamp or datetime.datetime.now(datetime.UTC)
                if unfit := _unfit(certificate, moment):
                    fault = f"it was signed on {day_in_words(moment)}, but its {unfit}"
                if not (status.intact and status.valid):
                    fault = "the file has been changed since it was signed"
                name = printable(certificate.subject.human_friendly)
                found.append(Signature(name, certificate.sha256.hex(), fault, status.trusted))
    except Exception:  # A broken file can make the parsers raise anything.
        found.append(Signature("an unknown signer", "", "the signature cannot be read", False))
    return found
