"""The lab's own drawings and photographs."""

from io import BytesIO
from pathlib import Path

from PIL import Image, ImageOps

from envelope.messages import InputError
from reports.document import Picture

_ROOM = (17.0, 11.0)  # cm: two to a page
_PIXELS_A_CM = 120  # 300 dpi; a phone's photograph has far more than paper shows
_LEAST_PIXELS_A_CM = 30


def read_picture(path: Path, caption: str) -> Picture:
    try:
        with Image.open(path, formats=("PNG", "JPEG", "BMP", "TIFF")) as file:
            kind = "JPEG" if file.format in ("JPEG", "MPO") else "PNG"
            upright = ImageOps.exif_transpose(file).convert("RGBA")
    except FileNotFoundError:
        raise InputError(
            "{path}: there is no such picture. Give its path from the description's folder.",
            path=path,
        ) from None
    except (OSError, ValueError, SyntaxError, Image.DecompressionBombError):
        raise InputError(
            "{path}: cannot be read as a picture. Save it as PNG or JPEG.", path=path
        ) from None
    scale = min(_ROOM[0] / upright.width, _ROOM[1] / upright.height, 1 / _LEAST_PIXELS_A_CM)
    width, height = scale * upright.width, scale * upright.height
    upright.thumbnail((_ROOM[0] * _PIXELS_A_CM, _ROOM[1] * _PIXELS_A_CM))
    paper = Image.new("RGB", upright.size, "white")
    paper.paste(upright, mask=upright)
    content = BytesIO()
    paper.save(content, kind, quality=90)
    return Picture(content.getvalue(), caption, width, height)
