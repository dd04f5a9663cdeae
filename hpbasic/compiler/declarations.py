"""Statements that act before the run: DIM, COM, the types, OPTION BASE, DATA and parameter lists."""

from collections.abc import Sequence
from copy import copy

from hpbasic.compiler import faults
from hpbasic.compiler.expressions import Expressions
from hpbasic.compiler.symbols import ArraySymbol, Symbol
from hpbasic.compiler.terms import Term
from hpbasic.faults import FaultError
from hpbasic.library.data import DataItem
from hpbasic.numbers.model import Kind
from hpbasic.syntax import nodes as n

Declaring = n.Declaration | n.OptionBase | n.Data


class Declarations:
    def __init__(self, expressions: Expressions) -> None:
        self.expressions = expressions
        self.segment = expressions.segment

    def declare(self, statement: Declaring) -> None:
        segment = self.segment
        match statement:
            case n.OptionBase(base):
                if segment.option_base is not None or any(array.bounds for array in segment.arrays.values()):
                    segment.reject(faults.OPTION_BASE, node=statement)
                segment.option_base = int(base.text)
            case n.Data(items):
                segment.data += [self._data_item(item) for item in items]
                line = segment.lines.get(segment.line or 0)
                if line and line.remark is not None and segment.machine.data_is_typed:
                    segment.data.append(DataItem(line.number, line.remark, None, is_remark=True))
            case n.Declaration(word, names):
                symbols = self._list(
                    names, word if word in Kind.__members__ else "REAL", borrowed=word == "COM"
                )
                if word == "COM":
                    segment.common += symbols

    def parameters(self, parameters: Sequence[n.Declared | n.FileNumber]) -> None:
        names = [parameter for parameter in parameters if isinstance(parameter, n.Declared)]
        symbols = iter(self._list(names, "REAL", borrowed=True))
        for parameter in parameters:
            if isinstance(parameter, n.Declared):
                self.segment.parameters.append(next(symbols))
            elif isinstance(parameter.number, n.Number) and parameter.number.text.isdigit():
                self.segment.parameters.append(int(parameter.number.text[:9]))
            else:
                self.segment.reject(faults.PARAMETER_TYPE, "a file parameter is # and a number", parameter)

    def _list(self, names: Sequence[n.Declared], kind: str, borrowed: bool) -> list[Symbol]:
        symbols = []
        for declared in names:
            # A type word covers the names after it, up to the next string.
            kind = "REAL" if declared.name.endswith("$") else declared.kind or kind
            symbol = self._fresh(declared)
            symbol.is_borrowed = borrowed
            symbol.line = self.segment.line
            symbol.kind = symbol.kind and Kind[kind]
            symbol.length = self._size(declared.length) if declared.length else None
            if isinstance(symbol, ArraySymbol):
                symbol.bounds = tuple(
                    (self._size(span.first) if span.first else None, self._size(span.last))
                    for span in declared.spans or ()
                    if span.last
                )
            symbols.append(symbol)
        return symbols

    def _fresh(self, declared: n.Declared) -> Symbol:
        if declared.spans is None:
            exists = declared.name in self.segment.scalars
            symbol: Symbol = self.expressions.scalar(declared.name)
        else:
            symbol = array = self.expressions.array(declared.name)
            exists = bool(array.bounds) or array.is_borrowed
        if exists:
            detail = f"{declared.name} is already declared or used" + f", in line {symbol.line}" * bool(
                symbol.line
            )
            self.segment.reject(faults.REDECLARED, detail, declared)
            return copy(symbol)  # one typed at the keyboard must not change the variable in use
        return symbol

    def _size(self, node: n.Expression) -> Term:
        steps = self.segment.steps
        before = len(steps)
        term = self.expressions.term(node)
        if len(steps) > before:
            self.segment.reject(faults.BAD_BOUNDS, "a size cannot use RND, VAL or a user's function", node)
        return term

    def _data_item(self, item: n.Datum) -> DataItem:
        number = None
        try:
            number = self.expressions.constant(item.text.replace(" ", "").upper()) if item.is_number else None
        except FaultError as error:
            self.segment.reject(error.fault, error.cause, item)
        return DataItem(self.segment.line or 0, item.text, number)
