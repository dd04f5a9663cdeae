"""A piece of a BASIC program as a numerical function."""

from collections.abc import Mapping, Sequence
from copy import deepcopy
from decimal import Decimal
from inspect import Parameter, Signature
from keyword import iskeyword
from math import nan
from typing import Any

import numpy as np

from hpbasic.api.entries import Entry, Target
from hpbasic.api.errors import BasicWarning
from hpbasic.api.names import Name, meanings
from hpbasic.api.options import Options
from hpbasic.api.pool import Pool
from hpbasic.api.session import Session
from hpbasic.api.values import Value, array_out, as_array, is_array, is_nan, is_series, scalar_out
from hpbasic.api.variables import Settings, add_setting, check_complete, selected, settings_for
from hpbasic.runtime.arrays import Array

Names = str | Sequence[str]


class Function:
    """Made by `Program.function`. It broadcasts its arguments as a ufunc does, and can be pickled."""

    def __init__(
        self,
        pool: Pool,
        target: Target,
        inputs: Names | None,
        output: Names | None,
        fixed: Mapping[str, object],
        options: Options,
    ) -> None:
        self._pool, self._target, self._options = pool, target, options
        self._warnings: dict[tuple[int, int | None], BasicWarning] = {}
        self._gives_tuple = not (output is None or isinstance(output, str))
        with pool.session() as session:
            entry = session.entries[target]
            self.__name__ = entry.title
            self._fixed = deepcopy(settings_for(entry, (), fixed))
            self._inputs = _inputs(entry, inputs, self._fixed)
            self._outputs = _outputs(entry, output)
            self._gives_numbers = all(_is_number(entry, name) for name in self._outputs)
            session.prepare(entry, self._fixed, options)  # a bad value is refused now, not at the first call

    def __call__(self, /, *arguments: Value, **named: Value) -> Any:
        """A float for scalars and an array for arrays, or a tuple of them if `output` was a tuple."""
        if named or len(arguments) != len(self._inputs):
            try:
                arguments = self.__signature__.bind(*arguments, **named).args
            except TypeError as error:
                raise TypeError(f"{self._heading()}: {error}") from None
        settings = self._fixed | dict(zip(self._inputs, arguments, strict=True))
        swept = {
            name: as_array(settings[name], name.key)
            for name in self._inputs
            if not name.is_array and is_array(settings[name])
        }
        results = self._sweep(settings, swept) if swept else self._point(settings)
        return tuple(results) if self._gives_tuple else results[0]

    @property
    def warnings(self) -> tuple[BasicWarning, ...]:
        """The first warning of each number and line, from all the calls so far."""
        return tuple(self._warnings.values())

    @property
    def __signature__(self) -> Signature:
        """`scipy.optimize.curve_fit` counts the parameters."""
        names = [str(name).removesuffix("()").removesuffix("$") for name in self._inputs]
        if len(set(names)) == len(names) and all(map(_is_parameter_name, names)):
            return Signature([Parameter(name, Parameter.POSITIONAL_OR_KEYWORD) for name in names])
        return Signature([Parameter(f"x{at}", Parameter.POSITIONAL_ONLY) for at in range(len(names))])

    def __repr__(self) -> str:
        outputs = ", ".join(str(name or "value") for name in self._outputs)
        return f"<hpbasic.Function {self._heading()} -> {outputs}>"

    def _heading(self) -> str:
        return f"{self.__name__}({', '.join(map(str, self._inputs))})"

    def _sweep(self, settings: Settings, swept: Mapping[Name, Any]) -> list[Any]:
        try:
            arrays = np.broadcast_arrays(*swept.values())
        except ValueError:
            shapes = ", ".join(f"{name} {array.shape}" for name, array in swept.items())
            raise ValueError(f"these shapes do not broadcast together: {shapes}") from None
        points = [
            self._point(settings | dict(zip(swept, values, strict=True)))
            for values in zip(*(array.flat for array in arrays), strict=True)
        ]
        columns = (np.array([point[at] for point in points]) for at in range(len(self._outputs)))
        return [column.reshape(arrays[0].shape + column.shape[1:]) for column in columns]

    def _point(self, settings: Settings) -> list[Any]:
        if self._gives_numbers and any(is_nan(settings[name]) for name in self._inputs):
            return [nan] * len(self._outputs)
        try:
            with self._pool.session() as session:
                entry = session.entries[self._target]
                session.run(entry, settings, self._options)
                for warning in session.warnings():
                    self._warnings.setdefault((warning.number, warning.line), warning)
                return [self._output(session, entry, name) for name in self._outputs]
        except Exception as error:
            values = ", ".join(
                f"{name}={'...' if name.is_array else settings[name]}" for name in self._inputs
            )
            error.add_note(f"in {self.__name__}({values})")
            raise

    def _output(self, session: Session, entry: Entry, name: Name | None) -> Any:
        held = selected(session.variable(entry, name.key), name) if name else session.variable(entry, None)
        dialect = self._pool.program.dialect
        if isinstance(held, Decimal):
            return float(held) + 0.0
        if isinstance(held, Array):
            return array_out(held, dialect)
        if held is None:
            return "" if name and name.is_text else nan
        return scalar_out(held, dialect)


def _inputs(entry: Entry, inputs: Names | None, fixed: Settings) -> list[Name]:
    if inputs is not None:
        names = _resolved(entry, inputs)
    elif entry.value:
        names = [name for name in map(Name, entry.parameters) if name not in fixed]
    else:
        raise TypeError("`inputs` must name the variables that the arguments go to")
    settings = dict(fixed)
    for name in names:
        add_setting(settings, name, None)
    check_complete(entry, settings)
    return names


def _outputs(entry: Entry, output: Names | None) -> Sequence[Name | None]:
    if output is None and entry.value:
        return [None]
    if output is None or not (names := _resolved(entry, output)):
        raise TypeError("`output` must name the variable that holds the result")
    return names


def _resolved(entry: Entry, names: Names) -> list[Name]:
    listed = [names] if isinstance(names, str) else names
    if not is_series(listed):
        raise TypeError(
            f'variables are named as "P" or as ("R", "D"), not by a {type(names).__name__!r} object'
        )
    return [meanings(name, entry.variables, entry.title)[0] for name in listed]


def _is_number(entry: Entry, output: Name | None) -> bool:
    if output is None:
        return not entry.title.endswith("$")
    return not (output.is_array or output.is_text)


def _is_parameter_name(name: str) -> bool:
    return name.isidentifier() and not iskeyword(name)
