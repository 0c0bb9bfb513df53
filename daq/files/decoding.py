"""Bytes to text, in the encodings that loggers and Russian Windows write."""

import codecs
import re

from daq.files.notes import Note
from description import InputError, Message

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_CODE_PAGES = ("cp1251", "cp866", "cp1252", "koi8-r", "cp1250", "gbk", "cp932")
_BY_FREQUENCY = "оеаинтсрвлкмдпуяыьгзбчйхжшюцщэфъё"
_SIGNS = "°µ²³№–—«»±·\xa0"
_SAMPLE = 200_000  # bytes


def decode(content: bytes, encoding: str | None, notes: list[Note]) -> str:
    """Text with `\\n` line ends. A byte-order mark wins over `encoding`."""
    marked = next((name for mark, name in _MARKS if content.startswith(mark)), None)
    try:
        text = content.decode(marked or encoding or _guess(content, notes), errors="replace")
    except (LookupError, ValueError):
        raise InputError(
            "unknown encoding '{name}'. Write, for example, cp1251, cp866 or utf-8.", name=encoding
        ) from None
    head = text[:4000].replace("\0", "")
    if len(re.findall(r"[\x01-\x08\x0e-\x19]", head)) > len(head) / 50 or head.startswith("%PDF"):
        raise InputError(
            "this is neither text nor a workbook. Export the readings as CSV or XLSX from the "
            "logger's own program."
        )
    if re.match(r"\W*<(\?xml|!doctype|html|table|meta)", head, re.IGNORECASE):
        raise InputError("this is a web page or XML. Open it in Excel and save it as XLSX.")
    # Marks recur where files were joined; NUL and Ctrl-Z are padding.
    for old, new in (("\r\n", "\n"), ("\r", "\n"), ("\ufeff", ""), ("\0", ""), ("\x1a", "")):
        if old[0] in text:
            text = text.replace(old, new)
    return text


def _guess(content: bytes, notes: list[Note]) -> str:
    even, odd = content[:2000:2].count(0), content[1:2000:2].count(0)
    if abs(even - odd) > min(len(content), 2000) / 8:
        return "utf-16-be" if even > odd else "utf-16-le"
    if content.isascii():
        return "ascii"
    text = content.decode("utf-8", errors="replace")
    if not (broken := text.count("\ufffd")):
        return "utf-8"
    # A stray byte does not make a UTF-8 file another encoding.
    if len(text) - len(text.encode("ascii", "ignore")) > 3 * broken:
        return "utf-8"
    name = _code_page(content)
    message = Message(
        "The encoding was taken to be {name}. If names look wrong, give --encoding.", name=name
    )
    notes.append(Note("file-encoding", "info", message))
    return name


def _code_page(content: bytes) -> str:
    """A header of a few letters is too little for charset-normalizer, so it is asked last."""
    lines = (line for line in content.splitlines() if not line.isascii())
    # Each word counts once, or a unit in every row would outvote the header.
    words = re.split(rb"[\d\s,;]+", b" ".join(dict.fromkeys(lines))[:_SAMPLE])
    sample = b" ".join(dict.fromkeys(words))
    scores = {name: _likelihood(sample.decode(name, "replace")) for name in _CODE_PAGES}
    best = max(scores, key=scores.__getitem__)
    if scores[best] > 0:
        return best
    from charset_normalizer import from_bytes

    found = from_bytes(sample).best()
    return found.encoding if found and not found.encoding.startswith("utf") else best


def _likelihood(text: str) -> float:
    found = re.finditer(r"[^\0-\x7f]", f" {text} ")
    return sum(_weight(*match.string[match.start() - 1 : match.end() + 1]) for match in found)


def _weight(before: str, letter: str, after: str) -> float:
    if letter in _SIGNS:
        return 2 if letter == "°" and after in "CFСcfс" else 0.8
    if before.islower() and letter.isupper() and not before.isascii():
        return -1
    latin = sum(side.isascii() and side.isalpha() for side in (before, after))
    if (rank := _BY_FREQUENCY.find(letter.lower())) >= 0:
        # One Latin neighbour is usual in a symbol such as tв.
        return (1.2 - rank / 30) * (1, 0.8, -1)[latin]
    if "À" <= letter <= "ž":
        return (-0.5, 0.3, 1)[latin]
    return -2
