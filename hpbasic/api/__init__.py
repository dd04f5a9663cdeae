"""Calling BASIC from Python. Users reach these names as `hpbasic.NAME`."""

from decimal import localcontext

import hpbasic
from hpbasic.api.context import NEUTRAL

with localcontext(NEUTRAL):  # constants are worked out on import
    from hpbasic.api.errors import BasicError as BasicError
    from hpbasic.api.errors import BasicWarning as BasicWarning
    from hpbasic.api.errors import OutOfInputError as OutOfInputError
    from hpbasic.api.errors import TimeLimitError as TimeLimitError
    from hpbasic.api.function import Function as Function
    from hpbasic.api.program import Program as Program
    from hpbasic.api.program import load as load
    from hpbasic.api.program import load_text as load_text
    from hpbasic.api.result import Result as Result
    from hpbasic.source.problems import LoadError as LoadError

# Tracebacks, help and pickles then use the public names.
for _name in hpbasic.__all__:
    globals()[_name].__module__ = "hpbasic"
