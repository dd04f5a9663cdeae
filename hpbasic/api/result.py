"""All that a run left behind."""

from collections.abc import Iterator, Mapping
from decimal import Decimal
from functools import cached_property
from html import escape
from typing import TYPE_CHECKING, Any

from hpbasic.api.errors import BasicWarning
from hpbasic.api.names import meanings
from hpbasic.api.values import array_out, scalar_out
from hpbasic.api.variables import Contents, selected
from hpbasic.dialects import Dialect
from hpbasic.graphics.picture import Picture
from hpbasic.runtime.arrays import Array
from hpbasic.source.problems import counted

if TYPE_CHECKING:
    from matplotlib.figure import Figure


class Result(Mapping[str, Any]):
    """What a run printed and drew, and a read-only mapping of the variables that have a value.

    `result["P"]` is a Decimal, `result["A$"]` a str, `result["X()"]` a numpy array and `result["X(3)"]` one
    of its elements. `result["X"]` is the array if the program has no scalar X.
    """

    def __init__(
        self,
        title: str,
        dialect: Dialect,
        variables: Mapping[str, Contents],
        value: Contents,
        text: str,
        pictures: tuple[Picture, ...],
        warnings: tuple[BasicWarning, ...],
    ) -> None:
        self._title = title
        self._dialect = dialect
        self._variables = variables
        self._value = value
        self._text = text
        self._pictures = pictures
        self._warnings = warnings

    @property
    def text(self) -> str:
        """The lines of the printer and the display, in the order that they were finished."""
        return self._text

    @property
    def warnings(self) -> tuple[BasicWarning, ...]:
        """What the machine complained of without stopping."""
        return self._warnings

    @property
    def value(self) -> Any:
        """The Decimal or str that a function returned. None if it was not a function that was called."""
        value = self._value
        return scalar_out(value, self._dialect) if isinstance(value, Decimal | str) else None

    @cached_property
    def figures(self) -> "tuple[Figure, ...]":
        """Each COPY or DUMP GRAPHICS, and a screen left undumped at the end."""
        if not self._pictures:
            return ()
        from hpbasic.api.figures import figure_of

        return tuple(map(figure_of, self._pictures))

    def __getitem__(self, name: str) -> Any:
        try:
            first, *others = meanings(name, self._variables, self._title)
            held = selected(self._variables[first.key], first)
        except (TypeError, ValueError) as error:
            raise KeyError(str(error)) from None
        if held is None:
            also = f". Did you mean {' or '.join(map(str, others))}?" if others else ""
            raise KeyError(f"{first} was never given a value{also}")
        return array_out(held, self._dialect) if isinstance(held, Array) else scalar_out(held, self._dialect)

    def __iter__(self) -> Iterator[str]:
        return iter(sorted(key for key, held in self._variables.items() if held is not None))

    def __len__(self) -> int:
        return sum(held is not None for held in self._variables.values())

    # A mapping's own comparison would fail on arrays.
    __eq__ = object.__eq__
    __hash__ = object.__hash__

    def __getstate__(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if name != "figures"}

    def __repr__(self) -> str:
        return f"<hpbasic.Result of {self._summary()}>"

    def _summary(self) -> str:
        counts = {
            "variable": len(self),
            "line": self._text.count("\n"),
            "figure": len(self._pictures),
            "warning": len(self._warnings),
        }
        parts = [] if self._value is None else [f"value {self.value}"]
        parts += [counted(count, noun) for noun, count in counts.items() if count]
        return f"{self._title}: {', '.join(parts) or 'nothing'}"

    def _repr_html_(self) -> str:
        """For Jupyter."""
        parts = [f"<p><b>{escape(self._summary())}</b></p>"]
        if self._text:
            parts.append(f"<pre>{escape(self._text)}</pre>")
        if warnings := list(dict.fromkeys(map(str, self._warnings))):
            parts.append("<pre>{}</pre>".format(escape("\n".join(warnings))))
        if self._pictures:
            from hpbasic.api.figures import image_tag

            parts += map(image_tag, self.figures, self._pictures)
        if rows := "".join(map(self._html_row, self)):
            opened = "" if self._text or self._pictures else " open"
            parts.append(f"<details{opened}><summary>Variables</summary><table>{rows}</table></details>")
        return "\n".join(parts)

    def _html_row(self, key: str) -> str:
        held = self._variables[key]
        shown = f"array of shape {held.shape}" if isinstance(held, Array) else str(self[key])
        return f"<tr><th>{escape(key)}</th><td><code>{escape(shown)}</code></td></tr>"
