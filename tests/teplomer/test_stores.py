"""Several tests in one store, and copies between stores."""

import json
from contextlib import closing

import pytest

import teplomer
from db.database import Database
from db.store import Event, Store
from tests.support.postgresql import PASSWORD
from tests.support.walls import ONE_ZONE, clock, codes, write_csv


def make_test(folder, text=ONE_ZONE, days=4):
    folder.mkdir(exist_ok=True)
    path = folder / "wall.toml"
    path.write_text(text, encoding="utf-8")
    readings = write_csv(folder / "a.csv", clock(days), t_in=20, t_out=-10, q1=12)
    teplomer.import_files(path, readings)
    return path


@pytest.fixture
def wall(tmp_path):
    return make_test(tmp_path / "site")


def r0(*arguments, **options):
    return teplomer.reduce(*arguments, **options).elements[0].r0_reduced.value


def test_a_copy_is_whole_and_can_be_repeated(wall, empty_store, tmp_path):
    with closing(Database(wall.with_suffix(".sqlite"))) as site, Store(site, "Wall").writing() as w:
        for _ in range(2):
            w.add_event(Event(5, "no-reply", {"instrument": "мв"}))
    assert [teplomer.copy(wall, empty_store).new_scans for _ in range(2)] == [32, 0]
    make_test(wall.parent, days=5)
    assert teplomer.copy(wall, empty_store).new_scans == 8
    back = tmp_path / "back.sqlite"
    teplomer.copy("Wall", back, db=empty_store)
    assert teplomer.reduce(back).to_dict() == teplomer.reduce(wall).to_dict()
    with closing(Database(back)) as copied, Store(copied, "Wall").reading() as reader:
        assert [event.code for event in reader.events()].count("no-reply") == 2
        assert all(source.sha256 for source in reader.sources())


def test_a_withdrawal_reaches_the_copy(wall, empty_store):
    teplomer.copy(wall, empty_store)
    with closing(Database(wall.with_suffix(".sqlite"))) as site, Store(site, "Wall").writing() as w:
        w.withdraw(w.sources()[0].id, 9)
    teplomer.copy(wall, empty_store)
    assert teplomer.list_tests(empty_store).tests[0].scans == 0


def test_the_copy_takes_todays_description(wall, empty_store):
    teplomer.copy(wall, empty_store)
    wall.write_text(ONE_ZONE.replace('"flux",', '"flux", gain = 1.25,').replace("Wall", "Новая"))
    teplomer.copy(wall, empty_store)
    assert [test.key for test in teplomer.list_tests(empty_store).tests] == ["Новая"]
    assert r0("Новая", db=empty_store) == pytest.approx(2)


def test_a_store_alone_warns_of_a_description_edited_since(wall):
    def warned():
        return "description-differs" in codes(teplomer.reduce(wall.with_suffix(".sqlite")))

    assert not warned()
    wall.write_text(ONE_ZONE.replace('"flux",', '"flux", gain = 1.25,'))
    assert warned()


def test_the_copy_takes_the_tables_that_the_description_names(tmp_path):
    table = tmp_path / "ours.csv"
    table.write_text("material,lambdaA,lambdaB\nour foam,0.03,0.03\n")
    layer = 'layers = [{ thickness = 0.1, material = "our foam" }]'
    text = ONE_ZONE.replace("inertia = 5", layer) + '[design]\nmaterials = "ours.csv"'
    teplomer.copy(make_test(tmp_path, text), tmp_path / "lab.sqlite")
    table.unlink()
    assert r0(tmp_path / "lab.sqlite") == pytest.approx(2.5)


def test_two_tests_of_one_name_are_never_merged(wall, empty_store, tmp_path, run):
    teplomer.copy(wall, empty_store)
    other = make_test(tmp_path / "other", days=2)
    refused = run("copy", other, empty_store)
    assert (refused.code, "another test called 'Wall'" in refused.err) == (2, True)
    other.write_text(ONE_ZONE.replace("[test]", '[test]\nid = "2026-7"'))
    assert run("copy", other, empty_store).code == 0
    tests = json.loads(run("list", empty_store, "--json").out)["tests"]
    assert [(test["key"], test["scans"]) for test in tests] == [("2026-7", 16), ("Wall", 32)]
    assert tests[1]["start"] == "2026-01-09T21:00:00+00:00"
    with pytest.raises(teplomer.InputError, match="holds 2 tests"):
        teplomer.reduce(empty_store)
    assert "Did you mean 'Wall'" in run("reduce", "Wal", "--db", empty_store).err


@pytest.mark.parametrize("target", ["wall.sqlite", "wall.toml"])
def test_a_copy_cannot_land_on_its_own_files(wall, run, target):
    before = wall.with_name(target).read_bytes()
    assert run("copy", wall, wall.with_name(target)).code == 2
    assert wall.with_name(target).read_bytes() == before


def test_a_password_is_never_printed(wall, postgresql, run):
    url = postgresql.new_database()
    bare = url.replace(f":{PASSWORD}", "")
    wrong = [
        url + "_absent",
        url.replace(PASSWORD, f"not-{PASSWORD}"),
        url.replace(PASSWORD, f"a@{PASSWORD}"),
        url.replace("://", ":/"),
        url.replace("postgresql", "oracle"),
        f"{bare}_absent?password={PASSWORD}",
    ]
    done = [run("reduce", wall, "--db", location) for location in wrong]
    done.append(run("reduce", url))
    assert all(one.code and one.err for one in done)
    done += [
        run("copy", wall, url),
        run("list", url),
        run("reduce", "Wall", "--db", url),
        run("list", url, "--json"),
    ]
    assert [one.code for one in done[-4:]] == [0] * 4
    assert not any(PASSWORD in one.out + one.err for one in done)
