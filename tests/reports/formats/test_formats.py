"""Any document, in each format."""

import re
import zipfile
from dataclasses import replace
from datetime import datetime
from io import BytesIO
from typing import get_args

import docx
import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st
from PIL import Image

from reports import document as d
from reports import plotting
from reports.formats import layout, measuring, write_document
from reports.language import Translator
from reports.terminal import print_document
from reports.text import fill
from tests.support.protocols import HOSTILE, text_of
from tests.support.walls import MOSCOW

t = Translator("ru")
ENDINGS = ("pdf", "docx", "xlsx")


def one_of_each():
    dot = BytesIO()
    Image.new("RGB", (4, 4)).save(dot, "JPEG")
    return [
        d.Heading(f"heading {HOSTILE}", level=4, new_page=True),
        d.Paragraph(f"paragraph {HOSTILE}"),
        d.Listing("listing = 1\n  second = 2"),
        d.Notice(f"notice {HOSTILE}", alarm=True),
        d.Facts([("fact", HOSTILE), ("blank", "")]),
        d.Table(["A", "B"], [["subheading"], [HOSTILE, "7"], ["total", "8"]], "Lr", "table", 1),
        d.Formula([["formula"], [d.Root([d.Fraction("top", "bottom")])]], "(1)"),
        d.Plot(lambda figure: figure.subplots().set_title(HOSTILE), "plot", 3),
        d.Picture(dot.getvalue(), "picture", 2, 2),
        d.Signatures(["signer", "other"], ["N. N."]),
    ]


def written(tmp_path, ending, *blocks, **frame):
    path = tmp_path / f"out.{ending}"
    write_document(replace(d.Document("title", blocks, "ru"), **frame), path)
    return path


@pytest.mark.parametrize("ending", ENDINGS)
def test_every_block_is_shown_and_text_stays_text(tmp_path, ending):
    blocks = one_of_each()
    assert {type(block) for block in blocks} == set(get_args(d.Block))
    frame = {"subtitle": "subtitle", "letterhead": ["lab"], "approval": ["approved"]}
    text = text_of(written(tmp_path, ending, *blocks, footer=HOSTILE, **frame))
    for word in ("heading", "paragraph", "notice", "fact"):
        assert f"{word} {HOSTILE}" in text
    words = ["lab", "approved", "subtitle", "second = 2", "subheading", "total 8", "bottom"]
    words += ["Таблица 1 — table", "Рисунок 1 — plot", "Рисунок 2 — picture", "signer N. N."]
    assert [word for word in words if word not in text] == []


def test_the_terminal_shows_every_block_of_text_and_obeys_none(capsys):
    print_document(d.Document("\x1b[2J[bold]title", one_of_each(), "en"))
    printed = capsys.readouterr().out
    assert "\x1b" not in printed
    assert "[bold]title" in printed
    assert "formula = √(top / bottom)" in printed
    assert printed.count(HOSTILE) == 5


@pytest.mark.parametrize("ending", ENDINGS)
def test_empty_and_enormous_blocks_are_written(tmp_path, ending):
    endless = "word " * 1500 + "last\x00\x0b"
    blocks = [d.Facts([]), d.Signatures([]), d.Table([""], [], "r"), d.Paragraph("")]
    blocks += [d.Table(["", "b"], [["", endless]], "lL"), d.Facts([("a", endless)])]
    assert text_of(written(tmp_path, ending, *blocks, title="T" * 400)).count("word last") == 2


def test_a_spreadsheet_holds_numbers_dates_and_no_formula(tmp_path):
    moment = datetime(2026, 1, 10, 3, tzinfo=MOSCOW)
    row = [t.moment(moment), t.number(-1.2345, ".2f"), t.number(None), "=1+1", "007", "#N/A"]
    table = d.Table([*"abcde", "=f"], [row], "lrrlll")
    path = written(tmp_path, "xlsx", table, footer="A&P", sheets=lambda: [d.Sheet("Data", table)])
    sheet = openpyxl.load_workbook(path)["Data"]
    expected = [datetime(2026, 1, 10, 3), -1.2345, None, "=1+1", "007", "#N/A"]
    assert [cell.value for cell in sheet[2]] == expected
    assert [cell.data_type for cell in sheet[2]][3:] == ["s"] * 3
    assert sheet["B2"].number_format == "0.00"
    with zipfile.ZipFile(path) as archive:
        pages = [archive.read(f"xl/worksheets/sheet{n}.xml").decode() for n in (1, 2)]
    assert not any("<f>" in page for page in pages)
    assert "A&amp;&amp;P" in pages[0]


def test_word_gets_real_indices_and_a_repeating_header(tmp_path):
    table = d.Table([fill("R_[0] {name}", {"name": "x_[1]"})], [["1"]], "r")
    grid = docx.Document(written(tmp_path, "docx", table)).tables[0]
    heading = [(run.text, run.font.subscript) for run in grid.cell(0, 0).paragraphs[0].runs]
    assert heading == [("R", None), ("0", True), (" ", None), ("x_[1]", None)]
    assert "tblHeader" in grid.rows[0]._tr.xml


@given(st.lists(st.tuples(st.sampled_from("lLr"), st.integers(0, 90)), min_size=1, max_size=30))
def test_any_table_fits_the_page_and_loses_no_column(columns):
    letters = "".join(letter for letter, _ in columns)
    header = [f"h{index}" for index in range(len(columns))]
    row = ["0" * (length % 12) if letter == "r" else "Ж" * length for letter, length in columns]
    parts = layout.fit(d.Table(header, [row], letters))
    assert [title for part in parts for title in part.table.header[1:]] == header[1:]
    for part in parts:
        assert sum(part.widths) == pytest.approx(layout.TEXT_WIDTH)
        cells = zip(part.table.layout, part.table.rows[0], part.widths, strict=True)
        # A digit of Times New Roman is half an em.
        em = part.size * measuring.CM_A_POINT
        assert all(room > len(cell) * em / 2 for letter, cell, room in cells if letter == "r")


@pytest.mark.parametrize(("lang", "tick"), [("ru", "−0,50"), ("en", "−0.50")])
def test_axes_have_the_languages_decimal_sign(lang, tick):
    plot = d.Plot(lambda figure: figure.subplots().set_xticks([-0.5, 0.25]), "")
    picture = plotting.render(plot, Translator(lang), "svg").decode()
    assert tick in re.findall("<!-- (.*) -->", picture)
