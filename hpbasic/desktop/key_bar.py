"""Lays out the labels of the soft keys."""

from collections.abc import Sequence
from math import ceil

from prompt_toolkit.formatted_text import StyleAndTextTuples

FUNCTION_KEYS = range(1, 13)


def key_bar(labels: Sequence[tuple[int, str]], columns: int) -> StyleAndTextTuples:
    """In one row if they fit, and otherwise in as few even rows as they can."""
    cells = [(_name(key), f" {label} " if label else "") for key, label in labels]
    widths = [len(name) + len(label) + 1 for name, label in cells]
    across = len(cells)
    if sum(widths) > columns + 1:
        rows = ceil(len(cells) / max(1, columns // max(widths)))
        across, widths = ceil(len(cells) / rows), [max(widths)] * len(cells)
    fragments: StyleAndTextTuples = []
    for at, ((name, label), width) in enumerate(zip(cells, widths, strict=True), 1):
        gap = " " * (width - len(name) - len(label)) if at % across else "\n"
        fragments += [("class:prompt", name), ("class:label", label), ("", gap)]
    return fragments[:-1]


def _name(key: int) -> str:
    return f"F{key}" if key in FUNCTION_KEYS else f"\\k{key}"
