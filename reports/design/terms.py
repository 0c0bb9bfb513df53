"""The norms' terms and the catalogues' sources in the reader's language."""

import re

from envelope.conditions import Building, Kind
from envelope.materials import Condition
from reports.language import Translator


def building_name(building: Building, t: Translator) -> str:
    return {
        "dwelling": t("dwelling"),
        "medical": t("medical or children's"),
        "public": t("public"),
        "industrial": t("industrial"),
        "hot-shop": t("industrial, with surplus heat"),
    }[building]


def kind_name(kind: Kind, t: Translator) -> str:
    return {
        "wall": t("outer wall"),
        "roof": t("roof"),
        "attic-floor": t("attic floor"),
        "passage-floor": t("floor over a passage"),
        "basement-floor": t("floor over a basement"),
        "window": t("window"),
        "rooflight": t("rooflight"),
        "door": t("door or gate"),
    }[kind]


def condition_name(condition: Condition, t: Translator) -> str:
    return condition.translate(str.maketrans("AB", "АБ")) if t.language == "ru" else condition


def provenance(source: str, t: Translator) -> str:
    """A catalogue's `source` cell. What a user wrote there stays as written."""
    phrases = {
        "SNiP II-3-79 transcription": t("SNiP II-3-79, transcribed"),
        "SP 50.13330.2024 transcription": t("SP 50.13330.2024, transcribed"),
        "SP 131.13330.2020 transcription": t("SP 131.13330.2020, transcribed"),
        "GOST R 56734 App. V": t("GOST R 56734, Appendix В"),
        "unconfirmed apart from lambdaA, lambdaB": t("unconfirmed apart from λ"),
        "s unconfirmed": t("s unconfirmed"),
        "sA last digit unconfirmed": t("last digit of s for A unconfirmed"),
        "w unconfirmed": t("moisture unconfirmed"),
    }
    return "; ".join(phrases.get(part, part) for part in re.split(r"\+(?=S)|; ", source))
