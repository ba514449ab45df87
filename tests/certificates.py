"""Certificates for tests, whose passphrase is `secret`."""

import datetime
from pathlib import Path

from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec
from cryptography.hazmat.primitives.serialization import pkcs12

USES = (
    *("digital_signature", "content_commitment", "key_encipherment", "data_encipherment"),
    *("key_agreement", "key_cert_sign", "crl_sign", "encipher_only", "decipher_only"),
)


def make_certificate(name, uses=USES[:2], days=(-1, 1), issuer=None):
    """Writes NAME.p12 and NAME.pem. Returns what can be another's `issuer`."""
    key, now = ec.generate_private_key(ec.SECP256R1()), datetime.datetime.now(datetime.UTC)
    subject = x509.Name([x509.NameAttribute(x509.NameOID.COMMON_NAME, name)])
    issuer_name, issuer_key = issuer or (subject, key)
    dates = (now + datetime.timedelta(day) for day in days)
    builder = x509.CertificateBuilder(issuer_name, subject, key.public_key(), 1, *dates)
    if uses:
        builder = builder.add_extension(x509.KeyUsage(**{use: use in uses for use in USES}), True)
    if "key_cert_sign" in uses:
        builder = builder.add_extension(x509.BasicConstraints(True, None), True)
    certificate = builder.sign(issuer_key, hashes.SHA256())
    locked = serialization.BestAvailableEncryption(b"secret")
    Path(f"{name}.p12").write_bytes(
        pkcs12.serialize_key_and_certificates(b"", key, certificate, None, locked)
    )
    Path(f"{name}.pem").write_bytes(certificate.public_bytes(serialization.Encoding.PEM))
    return subject, key
