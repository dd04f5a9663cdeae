"""The BASIC of the HP-85 and HP 9845 desktop computers.

    >>> import hpbasic
    >>> hpbasic.load("circv85").call(100, R=1.5, D=2, V=1)["P"]
    Decimal('0.209232218046')

The names in `__all__` are the whole public interface. Every module inside this package is private.
"""

from hpbasic.version import __version__ as __version__

__all__ = [
    "BasicError",
    "BasicWarning",
    "Function",
    "LoadError",
    "OutOfInputError",
    "Program",
    "Result",
    "TimeLimitError",
    "load",
    "load_text",
]

# The command line imports this module too, so nothing is loaded until it is asked for: not even `typing`.
TYPE_CHECKING = False
if TYPE_CHECKING:
    from hpbasic.api import (
        BasicError,
        BasicWarning,
        Function,
        LoadError,
        OutOfInputError,
        Program,
        Result,
        TimeLimitError,
        load,
        load_text,
    )
else:

    def __getattr__(name):
        if name not in __all__:
            raise AttributeError(f"module 'hpbasic' has no attribute {name!r}")
        from hpbasic import api

        globals().update({each: getattr(api, each) for each in __all__})
        return globals()[name]

    def __dir__():
        return [*__all__, "__version__"]
