from datetime import datetime

import pytest

from envelope.messages import Finding, Message
from reduction.uncertainty import Measured
from reports.language import Translator, system_language
from reports.numbers import with_error


def test_russian_has_the_decimal_comma_and_day_first_dates():
    start, end = datetime(2026, 1, 2, 3), datetime(2026, 1, 4, 15)
    message = Message("{start} to {end}, {days:.1f} days", start=start, end=end, days=2.5)
    assert Translator("ru")(message) == "с 02.01.2026 03:00 по 04.01.2026 15:00, 2,5 сут"
    assert str(message) == "2026-01-02 03:00 to 2026-01-04 15:00, 2.5 days"


def test_a_users_text_is_neither_a_template_nor_a_number():
    assert Translator("ru")("Results: {name}", name="{0} 1.5") == "Результаты: {0} 1.5"


@pytest.mark.parametrize(("name", "language"), [("ru_RU.UTF-8", "ru"), ("de_DE", "en")])
def test_system_language(monkeypatch, name, language):
    monkeypatch.delenv("LANGUAGE")
    monkeypatch.setenv("LC_ALL", name)
    assert system_language() == language


@pytest.mark.parametrize(
    ("value", "error", "text"),
    [(1.04, 0.0502, "1,04 ± 0,05"), (2.7731, 0.171, "2,77 ± 0,17"), (5.123, 0.62, "5,1 ± 0,6")],
)
def test_a_value_is_rounded_to_its_error(value, error, text):
    assert with_error(Measured(value, error), Translator("ru")) == text


def test_a_finding_keeps_its_remedy_in_json_and_as_an_error():
    fact = Message("The periods were chosen by hand.")
    finding = Finding("code", "error", "6.4", fact, Message("Keep measuring."))
    t = Translator("ru")
    assert finding.to_dict(t)["remedy"] == "Продолжайте измерения."
    assert t(finding.as_error().message).endswith("вручную. Продолжайте измерения.")
    assert Finding("code", "error", "6.4", fact).to_dict()["remedy"] is None
