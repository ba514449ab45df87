"""What is inside a PDF, and the ways in which one can be spoiled."""

import json
import shutil
from pathlib import Path

import pikepdf
import pytest
from certificates import make_certificate
from jobs import BRIEF, issue, write_job
from PIL import Image
from pypdf import PdfReader

import calcs
from calcs.archive.extract import is_safe_name
from calcs.render import firm
from calcs.stored.formats import sha256
from calcs.stored.seal import page_digests

pytestmark = pytest.mark.usefixtures("weasyprint")


@pytest.fixture(scope="module")
def report(tmp_path_factory):
    job = write_job(BRIEF, tmp_path_factory.mktemp("job"))
    calcs.calculate(job).write(job.with_suffix(".pdf"))
    return job.with_suffix(".pdf")


def rewrite(book, name, change):
    stream = book.attachments[name].obj.EF.F
    stream.write(data := change(stream.read_bytes()))
    return data


def set_in_manifest(book, change):
    def changed(data):
        change(manifest := json.loads(data))
        return json.dumps(manifest).encode()

    rewrite(book, "calcs-report.json", changed)


def edit_a_number(book):
    """On the last page, every 5 becomes a 0."""
    page = book.pages[-1]
    body = page.Contents[1]
    before = edited = body.read_bytes()
    for font in page.Resources.Font.values():
        lines = font.ToUnicode.read_bytes().split(b"\n")
        codes = {line[-5:-1]: line[1:5] for line in lines}
        if b"0035" in codes and b"0030" in codes:
            edited = edited.replace(codes[b"0035"], codes[b"0030"])
    assert edited != before
    body.write(edited)


def reseal(book):
    set_in_manifest(book, lambda manifest: manifest.update(pages=page_digests(book)))


def from_another_version(book):
    set_in_manifest(book, lambda manifest: manifest["program"].update(version="0.0.9", source="0"))


def raise_a_result(book):
    data = rewrite(
        book, "calcs-results.json", lambda old: old.replace(b'"G_k": 10.0', b'"G_k": 11.0')
    )
    set_in_manifest(book, lambda manifest: manifest.update(results=sha256(data)))


def mark_up(book):
    note = pikepdf.Dictionary(
        Subtype=pikepdf.Name.FreeText, Rect=[99, 99, 200, 120], Contents="9.9"
    )
    book.pages[2].Annots.append(book.make_indirect(note))


def spoiled(report, *changes):
    with pikepdf.open(report) as book:
        for change in changes:
            change(book)
        book.save("spoiled.pdf")
    return "spoiled.pdf"


def test_a_report_verifies_even_after_it_is_saved_again(run, report):
    assert run("verify", spoiled(report))[1].endswith("Verified: spoiled.pdf\n")


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ([edit_a_number], "sheets changed, marked on or missing"),
        ([edit_a_number, reseal], "its pages are not what its inputs print"),
        ([edit_a_number, from_another_version], "sheets changed"),
        ([lambda book: book.pages.remove(p=3)], "and was made with"),
        ([lambda book: book.pages.remove(p=3), reseal], "its pages are not what its inputs print"),
        ([lambda book: book.pages.reverse()], "out of order"),
        ([mark_up], "marked on or missing: 3"),
        ([lambda book: book.Root.update({"/OpenAction": pikepdf.Dictionary(JS="1")})], "scripts"),
        (
            [lambda book: rewrite(book, "input/project.yaml", bytes.upper)],
            "project.yaml has been changed",
        ),
        ([lambda book: book.attachments.clear()], "holds no inputs"),
        ([raise_a_result], "B2 > loads > A-B > G_k: 11 -> 10"),
        ([raise_a_result, from_another_version], "by Frame Calcs 0.0.9"),
        ([lambda book: set_in_manifest(book, lambda m: m.update(format=2))], "update Frame Calcs"),
        (
            [lambda book: set_in_manifest(book, lambda m: m.update(signed=True))],
            "signature has been removed",
        ),
    ],
)
def test_a_spoiled_report_fails(run, report, changes, words):
    status, out, _ = run("verify", spoiled(report, *changes))
    assert (status, words in out) == (1, True), out


def test_another_version_says_what_it_could_not_compare_and_points_to_stray_numbers(run, report):
    status, out, _ = run("verify", spoiled(report, edit_a_number, reseal, from_another_version))
    assert status == 0
    assert all(words in out for words in ("0.0.9 (0) then", "look at them", "Verified in part"))


def test_what_is_no_pdf(run, report):
    Path("cut.pdf").write_bytes(report.read_bytes()[:3000])
    assert [run("verify", name)[0] for name in ("cut.pdf", "absent.pdf")] == [1, 2]
    assert run("extract", "cut.pdf", "-o", "out")[0] == 2


def test_the_same_inputs_and_date_give_the_same_bytes_in_another_folder(run):
    for folder in ("one", "two/deeper"):
        run("build", write_job(BRIEF, folder), "--date", "2030-02-01")
    assert Path("one/project.pdf").read_bytes() == Path("two/deeper/project.pdf").read_bytes()
    root = PdfReader("one/project.pdf").trailer["/Root"]
    specs = [spec.get_object() for spec in root["/AF"]]
    assert [spec["/AFRelationship"] for spec in specs] == ["/Source", "/Data", "/Supplement"]
    assert all("/Subtype" in spec["/EF"]["/F"] and spec["/UF"] for spec in specs)


def test_every_input_comes_back_byte_for_byte_and_no_template_in_a_pdf_is_run(run, monkeypatch):
    wind = "wind: {procedure: given, source: Test, pressures_file: 'data\\p.csv'}\n"
    sheet = "sheets: [{id: w, type: wind, height: 3 m, breadth: 9 m, depth: 9 m, levels: [3 m]}]"
    files = {
        "firm/job/tower.yaml": (
            f"format: 1\r\nproject: {{title: Tür, logo: a.jpg}}\r\n{wind}{sheet}"
        ).encode("utf-16"),
        "firm/job/data/p.csv": b"Level;Net (kPa)\r\n1;0,9\r\n",
        "firm/calcs-firm.yaml": b"format: 1\nname: Test Firm\ncover: cover.html",
        "firm/cover.html": b"Our cover {{ status }}",
    }
    for name, data in files.items():
        Path(name).parent.mkdir(parents=True, exist_ok=True)
        Path(name).write_bytes(data)
    Image.new("RGB", (30, 9), "navy").save("firm/job/a.jpg")
    assert run("build", "firm/job/tower.yaml")[0] == 0
    assert run("extract", "firm/job/tower.pdf", "-o", "out")[0] == 0
    recovered = {
        p.relative_to("out").as_posix(): p.read_bytes()
        for p in Path("out").rglob("*")
        if p.is_file()
    }
    names = (
        "project.yaml",
        "data/p.csv",
        "calcs-firm/calcs-firm.yaml",
        "calcs-firm/cover.html",
        "a.jpg",
    )
    assert recovered == dict(
        zip(names, [*files.values(), Path("firm/job/a.jpg").read_bytes()], strict=True)
    )
    assert run("diff", "out", "firm/job/tower.pdf")[1] == "Nothing differs.\n"
    assert "Verified: " in run("verify", "firm/job/tower.pdf")[1]

    compiled, true = [], firm.ImmutableSandboxedEnvironment.from_string
    monkeypatch.setattr(
        firm.ImmutableSandboxedEnvironment,
        "from_string",
        lambda self, text: compiled.append(text) or true(self, text),
    )
    out = run("verify", shutil.copy("firm/job/tower.pdf", "sent.pdf"))[1]
    assert ("never run out of a PDF" in out, "Verified in part" in out) == (True, True)
    assert compiled
    assert not any("Our cover" in text for text in compiled)


@pytest.mark.parametrize(
    "name", ["../a", "/a", "a/../../b", "C:/a", "a\\..\\b", "nul.txt", "a:b", "a/", ".git/config"]
)
def test_names_that_could_leave_the_folder(name):
    assert (is_safe_name(name), is_safe_name("data/site plan.csv")) == (False, True)


def test_extract_writes_nothing_outside_and_over_nothing(run, report):
    def add_escape(book):
        book.attachments["input/../escaped"] = b"x"
        set_in_manifest(
            book, lambda manifest: manifest["inputs"].update({"../escaped": sha256(b"x")})
        )

    assert run("extract", spoiled(report, add_escape), "-o", "out/inner")[0] == 2
    assert not Path("out").exists()
    write_job("mine", "out")
    assert (run("extract", report, "-o", "out")[0], Path("out/project.yaml").read_text()) == (
        2,
        "mine",
    )


def test_an_appendix_is_numbered_and_listed_and_costs_pdf_a(run):
    write_job(
        BRIEF.replace("summary}", "summary, appendices: [{title: Soil report, file: soil.pdf}]}")
    )
    assert "is not a file" in run("check", "job")[2]
    Path("job/soil.pdf").write_text("Not a PDF")
    assert "cannot be read as a PDF" in run("check", "job")[2]
    with pikepdf.new() as soil:
        for size, words in (((595, 842), b"Borehole one"), ((1190, 842), b"Borehole two")):
            page = soil.add_blank_page(page_size=size)
            font = pikepdf.Dictionary(Subtype=pikepdf.Name.Type1, BaseFont=pikepdf.Name.Helvetica)
            page.add_resource(font, pikepdf.Name.Font, pikepdf.Name.F)
            page.contents_add(b"BT /F 12 Tf 99 99 Td (" + words + b") Tj ET")
        page.Annots = [pikepdf.Dictionary(Subtype=pikepdf.Name.FreeText, Contents="Use 100 kPa")]
        soil.save("job/soil.pdf")
    out = run("build", "job")[1]
    assert ("is not PDF/A" in out, "cannot be printed, on its page 2;" in out) == (True, True)
    reader = PdfReader("job/project.pdf")
    pages = [" ".join(page.extract_text().split()) for page in reader.pages]
    assert "Appendix A: Soil report" in pages[1]
    assert all(
        words in pages[-1]
        for words in ("Borehole two", f"{len(pages)} of {len(pages)}", "Appendix A")
    )
    assert "Borehole one" in pages[-2]
    assert b"pdfaid:part" not in reader.trailer["/Root"]["/Metadata"].get_data()
    assert "Verified: " in run("verify", "job/project.pdf")[1]
    assert run("build", "job", "-o", "job/soil.pdf")[0] == 2


def test_a_signature_is_made_and_checked(run, monkeypatch):
    write_job(BRIEF)
    make_certificate("Engineer")
    make_certificate("Stranger")
    monkeypatch.setenv("CALCS_PASSPHRASE", "wrong")
    status, _, err = issue(run, "A", "--certificate", "Engineer.p12")
    assert (status, "check the passphrase" in err, Path("job/issued").exists()) == (2, True, False)
    monkeypatch.setenv("CALCS_PASSPHRASE", "secret")
    assert issue(run, "A", "--certificate", "Engineer.p12")[0] == 0
    signed = Path("job/issued/A/project-A.pdf")
    assert b"/ETSI.CAdES.detached" in signed.read_bytes()

    assert "Verified: " in run("verify", signed, "--trust", "Engineer.pem")[1]
    out = run("verify", signed)[1]
    assert all(
        words in out for words in ("Common Name: Engineer", "who holds that", "Verified in part")
    )
    assert (
        "no signature is from a certificate that you trust"
        in run("verify", signed, "--trust", "Stranger.pem")[1]
    )
    assert "FAILED: the signature of" in run("verify", spoiled(signed))[1]
    Path("longer.pdf").write_bytes(signed.read_bytes() + b"% more\n")
    assert "added to since it was signed" in run("verify", "longer.pdf")[1]
