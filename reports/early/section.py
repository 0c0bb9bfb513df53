from collections.abc import Iterator

from reduction.results import Reduction
from reports.document import Block
from reports.language import Translator


def early_section(result: Reduction, t: Translator, *, brief: bool = False) -> Iterator[Block]:
    yield from ()
