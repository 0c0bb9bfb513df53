"""How much room text takes, in cm. Type sizes are in points.

matplotlib's STIX face has the widths of Times New Roman, and those of the PDF's face within 4 %.
"""

import math
from functools import cache

from matplotlib.font_manager import findfont, get_font

from reports.text import runs

CM_A_POINT = 2.54 / 72
LINE_SPACING = 1.2

_REGULAR, _BOLD, _INDEX = 1.05, 1.15, 0.75  # widths against STIX's regular
_PROBE_SIZE = 100.0


def width(text: str, size: float, *, bold: bool = False) -> float:
    """Of the longest line, unwrapped."""
    return max(map(sum, _lines(text))) * _scale(size, bold)


def longest_word(text: str, size: float, *, bold: bool = False) -> float:
    return max(map(max, _lines(text))) * _scale(size, bold)


def height(text: str, size: float, room: float, *, bold: bool = False) -> float:
    """When wrapped to lines of `room`."""
    ems, count = room / _scale(size, bold), 0
    for words in _lines(text):
        used = math.inf
        for word in words:
            if used + word > ems + _advance(" "):
                count, used = count + 1, 0.0
            if word > ems + _advance(" "):
                count, word = count + int(word // ems), word % ems
            used += word
    return count * size * LINE_SPACING * CM_A_POINT


def _scale(size: float, bold: bool) -> float:
    return size * CM_A_POINT * (_BOLD if bold else _REGULAR)


def _lines(text: str) -> list[list[float]]:
    """Each word's width in ems, with the space before it."""
    lines = [[0.0]]
    for piece, position in runs(text):
        for letter in piece:
            if letter == "\n":
                lines.append([0.0])
            elif letter == " ":
                lines[-1].append(_advance(letter))
            else:
                lines[-1][-1] += _advance(letter) * (_INDEX if position else 1)
    return lines


@cache
def _advance(letter: str) -> float:
    """In ems. A letter that the face lacks is taken to be a square."""
    face = get_font(findfont("STIXGeneral"))
    if not face.get_char_index(ord(letter)):
        return 0.5 if letter in "₀₁₂₃₄₅₆₇₈₉" else 1.0
    face.set_size(_PROBE_SIZE, 72)
    return face.load_char(ord(letter)).linearHoriAdvance / 2**16 / _PROBE_SIZE
