"""Protocols of tests whose figures are known by construction."""

import hashlib
import json
import re
import shutil
import struct
import subprocess
from datetime import datetime

import docx
import openpyxl
import pytest
from PIL import Image
from pypdf import PdfReader

import teplomer
from reports import plotting
from reports.document import Formula, Plot
from reports.formats import write_document
from teplomer.api import reporting
from tests.support.protocols import (
    HOSTILE,
    crowded_test,
    full_test,
    plain_test,
    stored_test,
    text_of,
)
from tests.support.walls import clock, zone


@pytest.fixture(scope="module")
def full(tmp_path_factory):
    return full_test(tmp_path_factory.mktemp("full"))


@pytest.fixture
def document(monkeypatch):
    """document(path): the protocol's model, which is much quicker to get than a file."""

    def build(path, lang="en", early=False):
        built = []
        with monkeypatch.context() as patch:
            patch.setattr(reporting, "write_document", lambda model, _: built.append(model))
            teplomer.report(path, "unused.pdf", lang=lang, early=early)
        return built[0]

    return build


@pytest.fixture
def no_plots(monkeypatch, tmp_path):
    """Drawing takes most of a protocol's time."""
    Image.new("RGB", (17, 9)).save(tmp_path / "plot.png")
    monkeypatch.setattr(plotting, "render", lambda *_: (tmp_path / "plot.png").read_bytes())


def words_of(document):
    return repr(document.blocks).replace("\\xa0", " ")


@pytest.mark.parametrize(
    ("lang", "fact", "advice"),
    [
        ("en", "vertical is not checked.", "Give vertical and room_height"),
        ("ru", "по вертикали помещения не проверена.", "Укажите vertical и room_height"),
    ],
)
def test_advice_is_for_the_operator_and_is_not_signed(tmp_path, document, run, lang, fact, advice):
    path = plain_test(tmp_path)
    signed = words_of(document(path, lang))
    assert fact in signed
    assert advice not in signed
    assert "room_height" in run("reduce", path, "--lang", lang).out
    findings = json.loads(run("reduce", path, "--json", "--lang", lang).out)["findings"]
    (found,) = (finding for finding in findings if finding["code"] == "no-vertical")
    assert found["message"].endswith(fact)
    assert found["remedy"].startswith(advice)


def test_a_change_of_clocks_shows_both_offsets(tmp_path, document):
    path = plain_test(tmp_path, days=79, test={"name": "Wall", "timezone": "Europe/Berlin"})
    assert "Europe/Berlin (UTC+01:00, UTC+02:00)" in words_of(document(path))


@pytest.mark.parametrize("ending", ["pdf", "docx", "xlsx"])
def test_each_format_has_all_that_is_signed(full, tmp_path, run, ending, request):
    if ending != "pdf":
        request.getfixturevalue("no_plots")
    out = tmp_path / f"протокол.{ending}"
    assert run("report", full, "-o", out, "--lang", "ru", "--no-early").code == 0
    text = text_of(out)
    expected = [
        "ПРОТОКОЛ ИСПЫТАНИЙ № 17/26 от 28.01.2026",
        *("Heat lab", "RA.RU.00", "УТВЕРЖДАЮ", "Director", "Builder Ltd", "Block 4", "B. B."),
        *("0412", "C-17 от 03.11.2025", "Under the window", "A window stood open"),
        "The heating ran throughout.",
        "2,99 (СП 50.13330.2024)",  # Moscow's 2.985
        "East: приведённое сопротивление теплопередаче",
        "(2,40 ± 0,13)",  # 30/12.5, and 5 % with 0.51/30
        "не установлено",  # 2.45 is required
        hashlib.sha256(full.read_bytes()).hexdigest(),
        f"Teplomer {teplomer.__version__}",
    ]
    assert [words for words in expected if words not in text] == []


def test_the_numbers_put_into_each_formula_give_its_result(full, document):
    def worked(step):
        text = Formula([step]).in_line().split("\u00a0")[0]
        for sign, python in (("−", "-"), ("·", "*"), ("²", "**2"), ("√", "sqrt")):
            text = text.replace(sign, python)
        if re.fullmatch(r"(?:[-+*/(). \d]|sqrt)+", text):
            return eval(text, {"sqrt": lambda x: x**0.5})
        return None

    checked = set()
    for formula in (b for b in document(full).blocks if isinstance(b, Formula)):
        if (found := worked(formula.steps[-2])) is not None:
            assert found == pytest.approx(worked(formula.steps[-1]), rel=0.01), formula.in_line()
            checked.add(formula.label)
    assert checked == {*(f"({n})" for n in range(2, 10)), "App. 3", "App. 7", "cl. 6.10"}


@pytest.mark.usefixtures("no_plots")
def test_the_journal_has_a_row_of_numbers_for_each_slot(full, tmp_path):
    teplomer.report(full, tmp_path / "a.xlsx", early=False)
    book = openpyxl.load_workbook(tmp_path / "a.xlsx")
    assert book.sheetnames[1:] == ["Results", "By period", "Journal", "Daily means"]
    _, header, *rows = book["Journal"].values
    assert (len(rows), rows[1][0]) == (16 * 8, datetime(2026, 1, 10, 3))
    first = dict(zip(header, rows[0], strict=True))
    flux = [first[f"Heat flux\n{name}"] for name in ("q3, mV", "q3, W/m²", "zone mean, W/m²")]
    assert flux == pytest.approx([0.75, 15, 12])
    excluded = rows[7 * 8]
    assert excluded[1:] == ("incomplete", *[None] * (len(header) - 2))
    assert len(list(book["Daily means"].values)) == 2 + 16
    assert list(book["Results"].values)[1][:4] == ("North", "Field", 8, pytest.approx(2.5))


@pytest.mark.parametrize(
    ("required", "days", "statement"),
    [
        (2.0, 16, "North complies as to the required reduced resistance."),
        (2.45, 16, "compliance is undecided as to the required reduced resistance."),
        (3.0, 16, "North does not comply as to the required reduced resistance."),
        (2.0, 2, "The test is not valid, so no statement of compliance is made."),
    ],
)
def test_one_statement_of_compliance_is_made(tmp_path, document, run, required, days, statement):
    path = plain_test(tmp_path, days=days, element={"r0_required": required})
    model = document(path)
    assert statement in words_of(model)
    assert statement in run("reduce", path).out
    assert ("North complies" in words_of(model)) == ("North complies" in statement)
    assert ("NOT VALID" in model.footer) == (days < 15)


def test_a_dead_zone_and_two_readings_still_give_a_protocol(tmp_path):
    zones = [zone(), zone("Dead", flux=["q2"])]
    readings = {"t_in": 20, "t_out": -10, "q1": 12, "q2": -5}
    path = stored_test(tmp_path, [{"name": "North", "zones": zones}], readings, days=0.25)
    assert not teplomer.report(path, tmp_path / "a.xlsx", early=False).valid
    assert "North: the reduced resistance could not be found." in text_of(tmp_path / "a.xlsx")


def test_the_early_answer_is_an_appendix_that_can_be_left_out(tmp_path, document):
    path = plain_test(tmp_path, days=4)
    assert "Appendix D. Estimates by ISO 9869-1" in words_of(document(path, early=True))
    assert "Appendix D" not in words_of(document(path))


def test_a_chamber_protocol_shows_the_wait(tmp_path, document):
    test = {"name": "Panel", "timezone": "Europe/Moscow", "kind": "chamber"}
    path = plain_test(tmp_path, days=9, test=test, chamber={"inside": 20, "outside": -10})
    text = words_of(document(path))
    assert "('Wait by thermal inertia, days', '7')" in text  # D = 5
    assert "('End of the wait', '2026-01-17 00:00')" in text


@pytest.mark.usefixtures("no_plots")
def test_thirty_long_names_stay_within_the_margins(tmp_path, document, require):
    require(shutil.which("pdftotext"), "pdftotext is not installed")
    model = document(crowded_test(tmp_path), "ru")
    write_document(model, tmp_path / "a.pdf")
    boxes = subprocess.run(["pdftotext", "-bbox", tmp_path / "a.pdf", "-"], capture_output=True)
    right_edges = [float(x) for x in re.findall(rb'xMax="([\d.]+)"', boxes.stdout)]
    assert max(right_edges) * 2.54 / 72 < 19.6
    assert HOSTILE in text_of(tmp_path / "a.pdf")
    assert max(block.height for block in model.blocks if isinstance(block, Plot)) < 23
    assert len(PdfReader(tmp_path / "a.pdf").pages) < 30


def test_the_hash_of_the_readings_follows_its_recipe(tmp_path, document):
    digest, times = hashlib.sha256(), clock(2)
    for name, value in (("q1", 12), ("t_in", 20), ("t_out", -10)):
        digest.update(f"{name}\n16\n".encode() + struct.pack("<32d", *times, *[value] * 16))
    assert digest.hexdigest() in words_of(document(plain_test(tmp_path, days=2)))


@pytest.mark.usefixtures("no_plots")
def test_a_phones_photograph_stands_upright(tmp_path):
    tags = Image.Exif()
    tags[0x0112] = 6  # turned a quarter
    Image.new("RGB", (800, 400)).save(tmp_path / "фото.jpg", exif=tags)
    path = plain_test(tmp_path, protocol={"pictures": [{"file": "фото.jpg", "caption": "Wall"}]})
    teplomer.report(path, tmp_path / "a.docx", early=False)
    sizes = [(s.width.cm, s.height.cm) for s in docx.Document(tmp_path / "a.docx").inline_shapes]
    assert pytest.approx((5.5, 11)) in sizes


@pytest.mark.parametrize(
    ("file", "words"), [("absent.png", "no such picture"), ("log.csv", "Save it as PNG or JPEG")]
)
def test_a_bad_picture_is_named(tmp_path, run, file, words):
    path = plain_test(tmp_path, protocol={"pictures": [{"file": file, "caption": "Wall"}]})
    done = run("report", path)
    assert (done.code, path.with_suffix(".pdf").exists()) == (2, False)
    assert all(part in done.err for part in ("protocol.pictures", file, words))


def test_a_channels_name_is_no_formula_in_an_export(tmp_path):
    readings = {"t_in": 20, "t_out": -10, "q1": 12, "=cmd": 1}
    path = stored_test(tmp_path, [{"name": "North", "zones": [zone()]}], readings, days=1)
    header = teplomer.export(path, tmp_path / "a.csv").read_text().splitlines()[0]
    assert header == "time,t_in,t_out,q1,'=cmd"
