"""The functions behind `import teplomer`. They only join the parts."""

from os import PathLike

FilePath = str | PathLike[str]
