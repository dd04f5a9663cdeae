"""Exit statuses, and the error that ends a command with a message."""

DONE = 0
FAILED = 1  # a run-time error, input ran out, or a golden differs
REFUSED = 2  # could not load, or wrong usage
OUT_OF_TIME = 3
INTERRUPTED = 130


class UsageError(Exception):
    pass
