"""The station as people use it. Any console error or request off the station fails a test."""

import re
import tomllib
from datetime import datetime

import pytest
from playwright.sync_api import expect
from pypdf import PdfReader

import teplomer
from tests.support.chromium import chromium, find_chromium
from tests.support.station import running_station, two_spells

PHONE = {"viewport": {"width": 360, "height": 740}, "has_touch": True, "is_mobile": True}
MARKUP = "<b onclick=alert(1)>q</b> &amp;"

expect.set_options(timeout=120_000)


@pytest.fixture(scope="module")
def browser(require):
    require(find_chromium(), "Chromium is not on PATH")
    with chromium() as browser:
        yield browser


@pytest.fixture
def visit(browser, folder):
    """visit(path, **options of the browser): a page. Its zone is not the test's, on purpose."""
    contexts, complaints, requests = [], [], []
    with running_station(folder) as address:

        def open_page(path, **options):
            context = browser.new_context(base_url=address, timezone_id="America/Lima", **options)
            contexts.append(context)
            context.set_default_timeout(120_000)
            context.on("request", lambda request: requests.append(request.url))
            context.on("weberror", lambda error: complaints.append(error.error))
            context.on("console", lambda said: complaints.append(said.text))
            page = context.new_page()
            page.goto(path)
            return page

        open_page.complaints = complaints
        yield open_page
        for context in contexts:
            context.close()
    assert complaints == []
    assert [url for url in requests if not url.removeprefix("blob:").startswith(address)] == []


def drop(page, name, content):
    script = """([name, bytes]) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([new Uint8Array(bytes)], name));
        return transfer;
    }"""
    transfer = page.evaluate_handle(script, [name, list(content)])
    page.dispatch_event(".drop", "drop", {"dataTransfer": transfer})


def drag(page, start, end):
    """From one day of the twelve to another, in a chart that shows them all."""
    page.wait_for_selector("#chart:not([aria-busy])")
    box = page.locator("#chart .nsewdrag").first.bounding_box()
    first, last = (box["x"] + box["width"] * (day / 12 + 0.01) / 1.02 for day in (start, end))
    page.mouse.move(first, box["y"] + box["height"] / 2)
    page.mouse.down()
    page.mouse.move(last, box["y"] + box["height"] / 2, steps=3)
    page.mouse.up()


def button(page, name):
    return page.get_by_role("button", name=name, exact=True)


def test_from_a_dropped_file_to_a_downloaded_protocol(visit, folder):
    page = visit("/")
    drop(page, "Квартира 12.csv", two_spells())
    expect(page.locator(".channel legend b")).to_have_text(["t_in, °C", "t_out, °C", "q1, Вт/м²"])
    page.wait_for_load_state()
    page.get_by_label("Time zone of the site").select_option("Europe/Moscow")
    page.get_by_label("Error, %").locator("visible=true").fill("five")
    page.get_by_label("Thermal inertia D").fill("5,2")
    button(page, "Create the test").click()
    expect(page.locator(".field:has([aria-invalid]) .error")).to_contain_text("Write a number")
    expect(page.get_by_label("Thermal inertia D")).to_have_value("5,2")

    page.locator("[aria-invalid]").fill("5")
    button(page, "Create the test").click()
    expect(page.locator("#result")).to_contain_text("2.26 ± 0.1")
    page.wait_for_load_state()
    page.get_by_label("Customer").fill("ООО «Заказчик»")
    with page.expect_download() as download:
        page.get_by_role("link", name="PDF").click()

    assert download.value.suggested_filename == "квартира-12.pdf"
    text = PdfReader(download.value.path()).pages[0].extract_text()
    assert "ООО «Заказчик»" in text
    assert "2.26" in text
    result = teplomer.reduce(folder / "квартира-12.toml")
    assert result.start.isoformat() == "2026-01-10T00:00:00+03:00"


def test_dragging_chooses_a_period_and_excludes_a_stretch(visit, wall):
    before = wall.read_text(encoding="utf-8")
    page = visit("/tests/wall/charts")
    page.get_by_role("radio", name="Choose a period").check()
    drag(page, 7.1, 10.9)
    expect(page.get_by_label("From", exact=True)).to_have_value("2026-01-17T00:00")
    button(page, "Save").click()
    expect(page.locator("#result")).to_contain_text(re.compile(r"2\.50 ±.*change: 2\.26", re.S))
    expect(page.get_by_label("From", exact=True)).to_have_value("")
    assert teplomer.reduce(wall).elements[0].r0_reduced.value == pytest.approx(2.5)

    page.get_by_role("radio", name="Exclude").check()
    drag(page, 2, 3)
    expect(page.get_by_label("From", exact=True)).not_to_have_value("")
    page.get_by_label("Reason").fill(MARKUP)
    button(page, "Save").click()
    expect(page.locator("#chosen")).to_contain_text(MARKUP)
    saved = tomllib.loads(wall.read_text(encoding="utf-8"))
    assert saved["periods"] == [{"start": datetime(2026, 1, 17), "end": datetime(2026, 1, 21)}]
    assert abs(saved["exclusions"][0]["start"] - datetime(2026, 1, 12)).total_seconds() <= 3600
    assert len(page.evaluate("chart.layout.shapes")) == 2

    for left in (1, 0):
        button(page, "Remove").first.click()
        expect(button(page, "Remove")).to_have_count(left)
    assert wall.read_text(encoding="utf-8") == before


def test_zooming_brings_the_part_in_view_and_labels_stay_text(visit, wall, tmp_path):
    described = wall.read_text(encoding="utf-8").replace(
        "[channels]", f'[channels]\n"{MARKUP}" = {{ sensor = "humidity", column = "rh" }}'
    )
    wall.write_text(described, encoding="utf-8")
    (tmp_path / "rh.csv").write_text("time,rh\n2026-01-16 00:00,40\n2026-01-16 03:00,41\n")
    teplomer.import_files(wall, tmp_path / "rh.csv")
    page = visit("/tests/wall/charts")
    with page.expect_response(re.compile(r"series\?start=2026-01-15T.*end=2026-01-17T")):
        drag(page, 5.5, 7.5)
    page.wait_for_selector("#chart:not([aria-busy])")
    assert 48 <= page.evaluate("chart.data[1].x.length") <= 52
    page.evaluate("Plotly.Fx.hover(chart, [{curveNumber: 0, pointNumber: 0}], 'xy3')")
    expect(page.locator(".hovertext")).to_contain_text(f"{MARKUP}: 40.00 %")
    expect(page.locator("#legend")).to_contain_text(MARKUP)


def test_a_reading_is_entered_on_a_phone_in_russian(visit, wall):
    page = visit("/tests/wall/journal", locale="ru-RU", **PHONE)
    page.get_by_label("t_in").fill("205")
    page.get_by_label("t_out").fill("12,5")
    page.locator(".field:has-text('t_out') .sign").tap()

    page.context.set_offline(True)
    button(page, "Записать показания").tap()
    expect(page.locator("#offline")).to_be_visible()
    expect(page.locator("[data-unsent]")).to_be_visible()
    page.context.set_offline(False)
    assert all("ERR_INTERNET_DISCONNECTED" in text for text in visit.complaints)
    visit.complaints.clear()

    button(page, "Записать показания").tap()
    expect(page.locator(".field:has-text('t_in') .error")).to_contain_text("Проверьте")
    page.get_by_label("t_in").fill("20,5")
    button(page, "Записать показания").tap()
    expect(page.locator(".stored")).to_contain_text("−12,50 °C")
    teplomer.export(wall, wall.with_suffix(".csv"))
    assert wall.with_suffix(".csv").read_text().endswith(",20.5,-12.5,\n")


def test_the_overview_updates_by_itself(visit, wall):
    page = visit("/tests/wall/")
    expect(page.locator("#result")).to_contain_text("2.26 ±")
    expect(page.locator("#stop")).to_contain_text("By ISO 9869-1")
    expect(page.locator("#early")).to_contain_text("up to 2026-01-21 23:00")
    page.get_by_text("The whole result").click()
    teplomer.enter(wall, {"t_in": 23.45})
    expect(page.locator("#channels")).to_contain_text("23.45 °C")
    expect(page.locator("#summary table").first).to_be_visible()


def test_the_calculator_follows_what_is_typed(visit):
    page = visit("/wall")
    for left in (3, 2, 1):
        button(page, "Remove").first.click()
        expect(page.locator(".layer")).to_have_count(left)
    page.get_by_label("Own λ").fill("0,05")
    page.get_by_label("Thickness, mm").fill("-1")
    expect(page.locator(".field:has([aria-invalid]) .error")).to_contain_text("Give millimetres")
    page.get_by_label("Thickness, mm").fill("100")
    expect(page.locator(".figure")).to_contain_text(f"{1 / 8.7 + 0.1 / 0.05 + 1 / 23:.2f}")
    expect(page.locator(".error")).to_have_count(0)
    expect(page.locator("#wall-result")).to_contain_text("does not meet")
    page.get_by_role("link", name="RU", exact=True).click()
    expect(page.locator(".figure")).to_contain_text("2,16")
    assert page.locator("figure img").evaluate("image => image.decode().then(() => image.width)")


def test_no_page_is_wider_than_a_phone(visit, wall):
    page = visit("/", locale="ru-RU", **PHONE)
    pages = ("charts", "journal", "sensors", "files", "protocol", "")
    for path in ("/", "/new", "/wall", *(f"/tests/wall/{name}" for name in pages)):
        page.goto(path)
        page.evaluate("document.querySelectorAll('details').forEach((each) => (each.open = true))")
        assert page.evaluate("document.documentElement.scrollWidth") <= 360, path
