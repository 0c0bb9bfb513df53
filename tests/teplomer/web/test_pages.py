import mimetypes
import re
import tomllib
from html.parser import HTMLParser
from io import BytesIO

import numpy as np
import pytest
from openpyxl import load_workbook

import teplomer
from tests.support.station import two_spells
from tests.support.walls import ONE_ZONE


class Page(HTMLParser):
    """What a browser would send from a page, and its errors by field."""

    def __init__(self, response):
        super().__init__()
        assert response.status_code == 200
        self.text, self.fields = response.text, {}
        found = re.findall(r'id="error-([^"]*)">([^<]*)', self.text)
        self.errors = {name.replace("%3A", ":"): text for name, text in found}
        self.feed(self.text)

    def handle_starttag(self, tag, attributes):
        given = dict(attributes)
        if tag == "input" and given["type"] not in ("checkbox", "radio", "file"):
            self.fields.setdefault(given["name"], []).append(given["value"])
        elif tag == "select":
            self.select = given.get("name")
        elif tag == "option" and ("selected" in given or self.select not in self.fields):
            self.fields[self.select] = [given["value"]]


@pytest.fixture
def submit(client):
    """submit(path, changes, page=None): fills in the page's form and sends it."""

    def send(path, changes, page=None):
        fields = (page or Page(client.get(path))).fields
        return Page(client.post(path, data=fields | changes))

    return send


def saved(path):
    return tomllib.loads(path.read_text(encoding="utf-8"))


def test_the_list_has_tests_alone_and_shows_a_broken_one(client, wall):
    wall.with_name("broken #1.toml").write_text('[test]\nname = "x"\n')
    wall.with_name("design.toml").write_text("[[layers]]\nthickness = 0.1\n")
    html = client.get("/").text
    assert re.findall(r'class="test" href="(.*)"', html) == [
        "/tests/broken%20%231/",
        "/tests/wall/",
    ]
    assert "&#39;timezone&#39; is missing" in client.get("/tests/broken%20%231/").text


def test_looking_at_a_test_without_readings_makes_no_file(client, folder):
    (folder / "new.toml").write_text(ONE_ZONE)
    for page in ("", "charts", "protocol"):
        assert "There are no readings yet" in client.get(f"/tests/new/{page}").text
    for page in ("journal", "sensors", "files"):
        assert client.get(f"/tests/new/{page}").is_success
    assert [path.name for path in folder.iterdir()] == ["new.toml"]


def test_scripts_run_whatever_the_system_calls_them(connect):
    mimetypes.add_type("text/plain", ".js")
    assert "javascript" in connect().get("/static/forms.js").headers["Content-Type"]


def test_the_language_is_the_readers_choice_or_else_the_browsers(client):
    russian = {"Accept-Language": "de-DE,ru;q=0.8,en;q=0.5"}
    assert "Испытания" in client.get("/", headers=russian).text
    client.get("/?lang=en")
    assert "Испытания" not in client.get("/", headers=russian).text


def test_a_test_read_by_eye_is_made_with_two_zones_and_a_plate(submit, folder):
    page = submit("/new", {"name": "Flat 3", "do": "add-zone"})
    page = submit("/new", {"new-channel": "q2", "do": "add-channel"}, page)
    plate = {"sensor:q2": "flux-plate", "role:q2": "flux", "in:q2": "2", "area:2": "-1"}
    page = submit("/new", plate, page)
    assert "needs either coefficient" in page.errors["row:q2"]
    page = submit("/new", {"coefficient:q2": "20,5"}, page)
    assert list(page.errors) == ["area:2"]
    assert list(folder.iterdir()) == []
    submit("/new", {"area:2": "0,5", "design-city": "Moscow"}, page)
    tables = saved(folder / "flat-3.toml")
    assert tables["channels"]["q2"] == {"sensor": "flux-plate", "coefficient": 20.5}
    assert tables["elements"][0]["zones"][1] == {
        "name": "Zone 2",
        "area": 0.5,
        "flux": ["q2"],
        "air_inside": ["t_in"],
        "air_outside": ["t_out"],
    }


def test_a_new_test_never_takes_over_an_old_store(submit, wall):
    wall.unlink()
    submit("/new", {"name": "Wall"})
    assert [path.name for path in wall.parent.glob("*.toml")] == ["wall-2.toml"]


def test_a_question_about_a_file_stands_beside_its_field(client, submit, folder):
    content = b"time,T1 (C),T2 (C),Q (W/m2)\n01/02/26 00:00,20,-10,15\n01/02/26 03:00,20,-10,15\n"
    page = Page(client.post("/new", files={"upload": ("log.csv", content)}))
    assert list(page.errors) == ["hint-date_order"]
    page = submit("/new", {"hint-date_order": "dmy"}, page)
    assert page.fields["role:t2"] == ["air_outside"]
    assert not (folder / "log.toml").exists()
    assert submit("/new", {}, page).errors == {}
    assert teplomer.reduce(folder / "log.toml").start.month == 2


def test_a_file_that_cannot_be_imported_leaves_no_test(client, submit, folder):
    page = Page(client.post("/new", files={"upload": ("log.csv", two_spells())}))
    page = submit("/new", {"sensor:q1": "flux-plate", "coefficient:q1": "20"}, page)
    assert "mV" in page.errors[""]
    assert [path.name for path in folder.iterdir()] == ["logger-files"]


def test_saving_untouched_forms_changes_nothing(submit, wall):
    before = wall.read_bytes()
    assert "Saved." in submit("/tests/wall/protocol", {}).text
    assert "Saved." in submit("/tests/wall/sensors", {}).text
    assert wall.read_bytes() == before


def test_changed_sensors_change_the_result_and_keep_comments(submit, wall):
    wall.write_bytes(wall.read_text(encoding="utf-8").replace("\n", "\r\n").encode("cp1251"))
    submit("/tests/wall/sensors", {"area:1": "9,5", "error_percent:q1": "10"})
    text = wall.read_bytes().decode()
    assert text.startswith("# Квартира 12\r\n")
    assert "area = 9.5  # by tape\r\n" in text
    assert teplomer.reduce(wall).elements[0].r0_reduced.percent == pytest.approx(10, abs=0.1)


def test_a_description_that_the_form_cannot_show_is_left_alone(client, wall):
    text = wall.read_text(encoding="utf-8")
    text += text[text.index("[[elements]]") :].replace("North", "South")
    wall.write_text(text, encoding="utf-8")
    assert "text editor" in client.post("/tests/wall/sensors", data={"name": "x"}).text
    assert wall.read_text(encoding="utf-8") == text


def test_a_change_made_elsewhere_is_not_overwritten_unasked(client, submit, wall):
    path = "/tests/wall/protocol"
    opened = Page(client.get(path))
    submit(path, {"customer": "First"})
    refused = submit(path, {"customer": "Second"}, opened)
    assert "changed elsewhere" in refused.errors[""]
    assert saved(wall)["protocol"] == {"customer": "First"}
    submit(path, {}, refused)
    assert saved(wall)["protocol"] == {"customer": "Second"}


def test_signers_and_notes_are_saved_and_taken_back(submit, wall):
    path = "/tests/wall/protocol"
    assert list(submit(path, {"name:1": "A", "date": "soon"}).errors) == ["date", "role:1"]
    submit(path, {"role:0": "Head", "role:1": "Engineer", "name:1": "A", "notes": "a\r\n\r\nb"})
    assert saved(wall)["protocol"] == {
        "notes": ["a", "b"],
        "approver": {"role": "Head", "name": ""},
        "signers": [{"role": "Engineer", "name": "A"}],
    }
    submit(path, {"role:0": "", "role:1": "", "name:1": "", "notes": ""})
    assert not saved(wall).get("protocol")


@pytest.mark.parametrize(
    ("fields", "field", "words"),
    [
        ({"start": "2026-01-20", "end": "2026-01-15"}, "end", "later than the start"),
        ({"start": "yesterday", "end": "2026-01-15"}, "start", "not a date"),
        ({"start": "2025-01-01", "end": "2025-01-05"}, "", "no good readings"),
        ({"tool": "exclusion", "start": "2026-01-12", "end": "2026-01-13"}, "reason", "Fill"),
        ({"remove": "0123"}, "remove", "no longer"),
    ],
)
def test_a_bad_choice_on_the_chart_is_not_saved(client, wall, fields, field, words):
    before = wall.read_bytes()
    page = Page(client.post("/tests/wall/charts", data=fields))
    assert words in page.errors[field]
    assert page.fields["start"] == [fields.get("start", "")]
    assert wall.read_bytes() == before


def test_an_implausible_reading_is_stored_only_when_that_value_is_confirmed(submit, wall):
    path, typed = "/tests/wall/journal", {"at": "2026-01-22T09:00", "value:t_in": "205"}
    assert "Look again" in submit(path, typed | {"sure:t_in": "250"}).errors["value:t_in"]
    assert "205.00 °C" in submit(path, typed | {"sure:t_in": "205"}).text
    assert "four digits" in submit(path, typed | {"at": "0026-01-22T09:00"}).errors["at"]
    assert "still to come" in submit(path, typed | {"at": "2199-01-01T00:00"}).errors["at"]


def test_files_are_added_and_withdrawn(client, wall):
    later = b"time,t_in,t_out,q1\n2026-01-25 00:00,20,-10,15\n2026-01-25 03:00,20,-10,15\n"
    path = "/tests/wall/files"
    assert "stored: 6" in client.post(path, files={"upload": ("later.csv", later)}).text
    assert client.get("/tests/wall/readings.csv").text.endswith("03:00:00+03:00,20,-10,15\n")
    assert "is withdrawn" in client.post(path, data={"withdraw": "2"}).text
    assert "2026-01-25" not in client.get("/tests/wall/readings.csv?raw").text
    assert "file" in Page(client.post(path, files={"upload": ("x.csv", b"\0\1")})).errors


def test_the_protocol_comes_in_the_pages_language(client, wall):
    book = load_workbook(BytesIO(client.get("/tests/wall/protocol.xlsx?lang=ru").content))
    assert "Журнал" in book.sheetnames
    assert client.get("/tests/wall/protocol.sqlite").status_code == 404


def test_a_thinned_series_keeps_spikes_and_gaps_and_the_local_clock(client, folder):
    path, file = folder / "long.toml", folder / "long.csv"
    path.write_text(ONE_ZONE.replace("Moscow", "Berlin"))
    minutes = np.delete(np.arange(20_000), slice(5000, 6000))
    times = np.datetime64("2026-03-20T00:00") + minutes  # summer time begins on the 29th
    rows = (f"{time}Z,{99 if n == 17_001 else 20}" for n, time in zip(minutes, times, strict=True))
    file.write_text("time,t_in\n" + "\n".join(rows))
    teplomer.import_files(path, file)
    line = client.get("/tests/long/series").json()["channels"][0]
    assert len(line["values"]) < 1500
    assert line["values"].count(None) == 1
    spike = np.datetime64(int(line["times"][line["values"].index(99)]), "s")
    assert spike == np.datetime64("2026-03-20T00:00") + np.timedelta64(17_001 + 120, "m")


def test_the_calculators_file_gives_the_command_the_same_wall(client, tmp_path):
    wall = {"layers": "2", "conductivity:1": "0,5", "thickness:1": "250", "design-outside": "−30"}
    wall |= {"material:2": "gap:foil", "thickness:2": "20", "do": "raise:2"}
    page = Page(client.get("/wall", params=wall))
    (tmp_path / "w.toml").write_bytes(client.get("/wall.toml", params=page.fields).content)
    result = teplomer.wall(tmp_path / "w.toml")
    assert [layer.gap for layer in result.layers] == ["foil", None]
    assert result.layers[1].resistance == 0.5
    assert f"<b>{result.r0:.2f}</b>" in page.text
    wrong = Page(client.get("/wall", params=wall | {"do": "", "thickness:2": "900"}))
    assert list(wrong.errors) == ["row:2"]
