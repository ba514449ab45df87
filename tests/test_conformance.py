"""Signatures that other people's certificates make, and the claim to be PDF/A."""

import os
import shutil
import subprocess
from pathlib import Path

import pikepdf
import pytest
from certificates import make_certificate
from jobs import BRIEF, issue, write_job
from PIL import Image
from support import ROOT, edited, example_text

from calcs.archive import signature

pytestmark = pytest.mark.usefixtures("weasyprint")


@pytest.fixture(autouse=True)
def passphrase(monkeypatch):
    monkeypatch.setenv("CALCS_PASSPHRASE", "secret")


@pytest.fixture(scope="module")
def pdf():
    return (ROOT / "tests/released/members.pdf").read_bytes()


@pytest.mark.parametrize("uses", [["digital_signature"], ["content_commitment"], []])
def test_a_certificate_with_either_use_or_none_listed_is_trusted(run, pdf, uses):
    make_certificate("Engineer", uses, issuer=make_certificate("CA", ["key_cert_sign"]))
    make_certificate("Other", ["key_cert_sign"])
    signed = signature.signer(Path("Engineer.p12"), "secret", "Test")(pdf)
    for root, is_trusted in (("CA", True), ("Other", False)):
        [found] = signature.signatures(signed, [Path(f"{root}.pem")])
        assert (found.fault, found.is_trusted) == ("", is_trusted)


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"days": (-9, -2)}, "expired on"),
        ({"days": (2, 9)}, "is not valid until"),
        ({"uses": ["key_agreement"]}, "is not one for signing"),
    ],
)
def test_an_unfit_certificate_neither_signs_nor_verifies(run, monkeypatch, pdf, keys, words):
    write_job(BRIEF)
    make_certificate("Engineer", **keys)
    status, _, err = issue(run, "A", "--certificate", "Engineer.p12")
    assert (status, words in err, Path("job/issued").exists()) == (2, True, False)
    with monkeypatch.context() as careless:
        careless.setattr(signature, "_unfit", lambda *_: "")
        signed = signature.signer(Path("Engineer.p12"), "secret", "Test")(pdf)
    assert words in signature.signatures(signed, [Path("Engineer.pem")])[0].fault


def claims_pdf_a(path):
    with pikepdf.open(path) as book:
        return b"pdfaid:part" in book.Root.Metadata.read_bytes()


def build_with_a_missing_letter(run):
    write_job(edited(BRIEF, "Walkway", "Walkway \U0010fffd"), "boxed")
    return run("build", "boxed")


def test_a_character_that_no_font_has_withdraws_the_claim(run):
    status, out, _ = build_with_a_missing_letter(run)
    assert (status, "not PDF/A" in out, claims_pdf_a("boxed/project.pdf")) == (0, True, False)
    assert run("verify", "boxed/project.pdf")[0] == 0


def test_verapdf_passes_a_plain_report_one_with_a_logo_and_a_signed_one(run):
    validator = shutil.which("verapdf")
    if not validator and not os.environ.get("CI"):
        pytest.skip("veraPDF is not installed")
    write_job(example_text("rc-sections"), "plain")
    write_job(edited(BRIEF, "Walkway", "Walkway, logo: logo.png"))
    Image.new("RGBA", (60, 20), (0, 0, 128, 100)).save("job/logo.png")
    make_certificate("Engineer")
    statuses = [run("build", "plain"), run("build", "job"), build_with_a_missing_letter(run)]
    statuses.append(issue(run, "A", "--certificate", "Engineer.p12"))
    assert [each[0] for each in statuses] == [0] * 4
    good = ["plain/project.pdf", "job/project.pdf", "job/issued/A/project-A.pdf"]
    assert all(map(claims_pdf_a, good))
    command = [validator, "--format", "text", "--flavour", "3b", *good, "boxed/project.pdf"]
    lines = subprocess.run(command, capture_output=True, text=True).stdout.splitlines()
    assert [line.split()[0] for line in lines] == ["PASS", "PASS", "PASS", "FAIL"]
