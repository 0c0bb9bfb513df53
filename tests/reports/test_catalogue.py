from collections import Counter
from string import Formatter

from babel.messages.pofile import read_po

from reports.language import catalogue
from tests.support.catalogue import ROOT, calls, templates, untranslated


def placeholders(template):
    return {name for _, name, _, _ in Formatter().parse(template) if name}


def test_every_text_has_its_russian():
    assert untranslated() == {}


def test_no_translation_is_left_over():
    assert catalogue("ru").keys() - templates().keys() == set()


def test_translations_keep_their_placeholders():
    wrong = [en for en, ru in catalogue("ru").items() if placeholders(en) != placeholders(ru)]
    assert wrong == []


def test_every_message_is_given_its_values():
    lacking = [
        place for place, text, names in calls() if names is not None and placeholders(text) - names
    ]
    assert lacking == []


def test_a_text_is_translated_in_one_file_only():
    counts = Counter()
    for path in (ROOT / "reports/locale/ru").glob("*.po"):
        with path.open("rb") as file:
            counts.update(entry.id for entry in read_po(file, charset="utf-8") if entry.id)
    assert [text for text, count in counts.items() if count > 1] == []
