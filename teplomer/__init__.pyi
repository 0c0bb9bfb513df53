from .api.analysing import analyse as analyse
from .api.exporting import export as export
from .api.importing import import_files as import_files
from .api.logging import log as log
from .api.reducing import reduce as reduce
from .api.reporting import report as report
from .api.starting import init as init
from .api.types import Analysis as Analysis
from .api.types import FastClock as FastClock
from .api.types import Finding as Finding
from .api.types import InputError as InputError
from .api.types import Measured as Measured
from .api.types import Reduction as Reduction
from .api.types import StoreError as StoreError
from .api.types import Translator as Translator
from .demo import demo as demo

__version__: str
