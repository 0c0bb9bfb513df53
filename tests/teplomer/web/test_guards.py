"""The application is called directly: no request here touches a network."""

from types import SimpleNamespace

import pytest
from PIL import Image

from envelope.messages import InputError
from teplomer.web import guards, listening
from teplomer.web.listening import Access, access_for, addresses

PERIOD = {"tool": "period", "start": "2026-01-17", "end": "2026-01-21"}
ON_THE_NETWORK = Access("secret-123", ("0.0.0.0", "pi", "pi.local"))


@pytest.mark.parametrize("host", ["localhost:8254", "127.0.0.1:9000", "[::1]:8254", "LOCALHOST"])
def test_loopback_answers_to_its_own_names(client, host):
    assert client.get("/", headers={"Host": host, "Origin": f"http://{host.lower()}"}).is_success


@pytest.mark.parametrize(
    "host", ["other.test", "localhost.other.test", "192.0.2.7", "other.test@localhost", ""]
)
def test_loopback_answers_to_no_other_name(client, wall, host):
    response = client.get("/", headers={"Host": host, "Origin": f"http://{host}"})
    assert response.status_code == 400
    assert "wall.toml" not in response.text


@pytest.mark.parametrize(
    "headers",
    [
        {"Origin": "http://other.test"},
        {"Origin": "http://127.0.0.1:9000"},
        {"Origin": "null"},
        {"Origin": "http://127.0.0.1:8254", "Sec-Fetch-Site": "cross-site"},
        {},
    ],
)
def test_every_write_must_come_from_the_station(client, wall, headers):
    before = wall.read_bytes()
    del client.headers["Origin"]
    pages = ("charts", "journal", "sensors", "files", "protocol")
    for path in ("/new", *(f"/tests/wall/{page}" for page in pages)):
        assert client.post(path, data=PERIOD, headers=headers).status_code == 403
    assert wall.read_bytes() == before


def test_another_site_may_link_to_a_page_but_not_embed_it(client):
    del client.headers["Origin"]
    foreign = {"Sec-Fetch-Site": "cross-site"}
    linked = client.get("/", headers=foreign | {"Sec-Fetch-Dest": "document"})
    assert "frame-ancestors 'none'" in linked.headers["Content-Security-Policy"]
    assert linked.is_success
    assert client.get("/", headers=foreign | {"Sec-Fetch-Dest": "image"}).status_code == 403


@pytest.mark.parametrize("host", ["0.0.0.0", "::", "192.0.2.7", "pi.local", ""])
def test_any_address_but_loopback_gets_a_token(host):
    assert len(access_for(host, None).token) == 12
    assert access_for(host, None).token != access_for(host, None).token


def test_loopback_needs_no_token_and_a_short_one_is_refused():
    assert access_for("127.0.0.1", None) == access_for("localhost", None) == Access()
    with pytest.raises(InputError, match="8 or more"):
        access_for("0.0.0.0", "")


def test_the_token_is_asked_once_and_leaves_the_address(connect, wall):
    client = connect(access=ON_THE_NETWORK)
    for path in ("/", "/?token=wrong", "/?token=ключ", "/tests/wall/readings.csv", "/wall"):
        assert client.get(path).status_code == 401
    assert client.post("/tests/wall/charts?token=secret-123", data=PERIOD).status_code == 401
    response = client.get("/?token=secret-123&lang=ru")
    assert str(response.url) == "http://127.0.0.1:8254/?lang=ru"
    assert "HttpOnly" in response.history[0].headers["Set-Cookie"]
    assert client.get("/tests/wall/readings.csv").is_success


def test_on_a_network_it_answers_to_addresses_and_the_computers_name():
    assert all(map(ON_THE_NETWORK.allows_host, ["192.0.2.7", "pi.local", "localhost"]))
    assert not ON_THE_NETWORK.allows_host("other.test")


def test_the_links_for_a_phone_carry_the_token(monkeypatch):
    ips = ["192.0.2.7", "169.254.1.1", ("fe80::1", 0, 2), "127.0.0.1"]
    adapter = SimpleNamespace(ips=[SimpleNamespace(ip=ip) for ip in ips])
    monkeypatch.setattr(listening.ifaddr, "get_adapters", lambda: [adapter])
    assert addresses("0.0.0.0", 80, "abc") == [
        "http://127.0.0.1:80/?token=abc",
        "http://192.0.2.7:80/?token=abc",
    ]


def test_uploads_and_forms_are_capped(client, folder, monkeypatch):
    monkeypatch.setattr(guards, "MOST_UPLOAD", 2_000_000)
    response = client.post("/new", files={"upload": ("big.csv", b"0" * 2_000_001)})
    assert response.status_code == 413
    assert "2 MB" in response.text
    assert client.post("/new", data={"name": "x" * 1_000_001}).status_code == 413
    assert client.post("/new", content=iter([b"name=x"])).status_code == 411
    assert list(folder.iterdir()) == []


@pytest.mark.parametrize("name", ["../up.csv", "..\\..\\up.csv", "C:\\logs\\up.csv", "/up.csv"])
def test_an_upload_stays_in_the_folder(client, tmp_path, name):
    client.post("/new", files={"upload": (name, b"1")})
    assert list(tmp_path.rglob("*.csv")) == [tmp_path / "lab/logger-files/up.csv"]


def test_an_upload_replaces_no_other(client, folder):
    for content in (b"1", b"2", b"1"):
        client.post("/new", files={"upload": ("a.csv", content)})
    kept = {path.name: path.read_bytes() for path in (folder / "logger-files").iterdir()}
    assert kept == {"a.csv": b"1", "a-2.csv": b"2"}


def test_nothing_outside_the_folder_is_served(client, wall, tmp_path):
    outside = tmp_path / "outside.toml"
    outside.write_bytes(wall.read_bytes())
    (wall.parent / "link.toml").symlink_to(outside)
    for path in ("/tests/link/sensors", "/tests/..%2Foutside/sensors", "/static/..%2Fapp.py"):
        assert client.get(path).status_code == 404
    (wall.parent / "logger-files").mkdir()
    for name in ("../../spells.csv", str(tmp_path / "spells.csv")):
        assert "has no file" in client.get("/new", params={"file": name}).text


def test_a_picture_from_outside_does_not_get_into_a_protocol(client, wall, tmp_path):
    Image.new("RGB", (9, 9)).save(tmp_path / "private.png")
    with wall.open("a") as file:
        file.write('[protocol]\npictures = [{ file = "../private.png", caption = "x" }]\n')
    assert "lies outside" in client.get("/tests/wall/protocol.pdf").text


def test_started_on_one_test_it_shows_and_makes_no_other(connect, wall):
    wall.with_name("other.toml").write_bytes(wall.read_bytes())
    client = connect(wall)
    assert client.get("/", follow_redirects=False).headers["Location"] == "/tests/wall/"
    assert client.get("/tests/other/sensors").status_code == 404
    assert client.post("/new", files={"upload": ("a.csv", b"1")}).status_code == 404


def test_a_users_text_stays_text_on_every_page(client, wall):
    text = wall.read_text(encoding="utf-8")
    for name in ("Wall", "North", "Field"):
        text = text.replace(f'"{name}"', "'<i>\"{{7*7}}'")
    wall.write_text(text, encoding="utf-8")
    pages = ("", "charts", "journal", "sensors", "files", "protocol")
    for path in ("/", *(f"/tests/wall/{page}" for page in pages)):
        html = client.get(path).text
        assert "&lt;i&gt;&#34;{{7*7}}" in html
        assert '<i>"' not in html
