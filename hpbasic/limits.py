"""How large a running program may grow. Each is far above what either machine had room for."""

LONGEST_STRING = 1_000_000
MOST_ELEMENTS = 20_000_000  # in all arrays at once; eight characters of a string count as one
DEEPEST_CALL = 10_000
