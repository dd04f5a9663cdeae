"""Terms as Python expressions, for the ordinary case.

Wherever the machine would warn or complain, the Python raises instead, and the engine does the step again
with care. Nothing of the program's text gets into the source: names are slots, and values are constants.
"""

from collections.abc import Mapping
from contextlib import suppress
from decimal import Decimal
from typing import Any

from hpbasic.compiler import terms as t
from hpbasic.compiler.segment import Segment
from hpbasic.compiler.symbols import ArraySymbol, Scalar
from hpbasic.compiler.wholes import COUNTS, is_exact, whole_bound
from hpbasic.faults import FaultError
from hpbasic.library.angles import ANGULAR
from hpbasic.library.maths import absolute
from hpbasic.library.strings import character85, character9845
from hpbasic.numbers.model import Kind
from hpbasic.numbers.ranges import DIGITS
from hpbasic.runtime.arrays import Array
from hpbasic.runtime.computer import Computer, Part


class PythonTerms:
    def __init__(self, segment: Segment, computer: Computer, variables: Mapping[str, Any]) -> None:
        self.segment = segment
        self.computer = computer
        self.numbers = computer.machine.numbers
        self.variables = variables  # of one of the frames, for the shapes of its arrays
        self.constants: dict[str, Any] = {}  # the generated code needs these among its globals
        self._locals = 0
        self._bounds: dict[int, tuple[t.Term, int | None]] = {}  # the term is kept for the sake of its id
        self._inline_names = {name: self.constant(value) for name, value in self.numbers.inline_names.items()}

    def constant(self, value: object) -> str:
        name = f"k{id(value)}"  # the entry keeps the value alive, so its id stays unique
        self.constants[name] = value
        return name

    def local(self) -> str:
        self._locals += 1
        return f"x{self._locals}"

    def bound(self, term: t.Term) -> int | None:
        if id(term) not in self._bounds:
            self._bounds[id(term)] = term, whole_bound(term, self.segment.wholes)
        return self._bounds[id(term)][1]

    def value(self, term: t.Term) -> str:
        """A Decimal, a string or an object, and never an int or an unassigned element."""
        if isinstance(term, t.Constant):
            return self.constant(term.value)
        if isinstance(term, t.Compare | t.Logic | t.Not):
            return f"({self.constant(_ONE)} if {self.truth(term)} else {self.constant(_ZERO)})"
        if self.bound(term) is not None:
            return f"{self.constant(_FROM_INT)}({self.whole(term)})"
        match term:
            case t.Load(scalar):
                return self.variable(scalar)
            case t.Cell(array, _):
                checked = self.computer.machine.starts_unassigned and not array.is_string
                return self.cell(term) + ".real" * checked  # an unassigned element has no such attribute
            case t.Arithmetic(operator, left, right) if operator in self.numbers.native or is_exact(
                term, self.segment.wholes
            ):
                # Two ints would not make a Decimal.
                two_ints = not isinstance(right, t.Constant) and None not in (
                    self.bound(left),
                    self.bound(right),
                )
                first = self.value(left) if two_ints else self._beside_decimal(left)
                return f"({first} {operator} {self._beside_decimal(right)})"
            case t.Arithmetic("+" | "-", t.Constant(), _) | t.Arithmetic("+" | "-", _, t.Constant()):
                return self._sum_with_constant(term)
            case t.Arithmetic(operator, left, right) if operator in self.numbers.inline:
                return self._inline(operator, self.value(left), self.value(right))
            case t.Arithmetic(operator, left, right):
                return self._call(self.numbers.operators[operator], (left, right))
            case t.Negate(operand):
                return f"(-{self._operand(operand)})"
            case t.Join(left, right):
                return f"({self.value(left)} + {self.value(right)})"
            case t.Slice():
                return self._substring(term)
            case t.Apply(function, (_, code)) if function in (character85, character9845):
                return f"{self.constant(_CHARACTERS)}[{self.whole(code)}]"
            case t.Apply(function, (owner, angle)) if function in ANGULAR:
                return (
                    f"{self.constant(ANGULAR[function])}({self.value(angle)}, {self.value(owner)}.angle_unit)"
                )
            case t.Apply(function, arguments):
                return self._call(function, arguments)
            case t.Whole(array):
                return array.slot
            case t.Owner(kind):
                return self.constant(self.computer.part(kind) if issubclass(kind, Part) else self.computer)
        raise AssertionError(term)

    def whole(self, term: t.Term) -> str:
        """An int: the term's own value if it is whole, else what the machine makes of it as a subscript."""
        if self.bound(term) is None:
            near, held, rounding = self.local(), self.local(), self.constant(self.numbers.whole)
            is_whole = f"({near} := ({held} := {self.value(term)}).__floor__()) == {held}"
            return f"({near} if {is_whole} else {rounding}({held}))"
        match term:
            case t.Constant(value):
                return f"({int(value)})"
            case t.Load(scalar):
                return scalar.slot
            case t.Negate(operand):
                return f"(-{self.whole(operand)})"
            case t.Arithmetic(operator, left, right):
                return f"({self.whole(left)} {operator.replace('MOD', '%')} {self.whole(right)})"
            case t.Apply(function, arguments) if function in COUNTS:
                return COUNTS[function].python.format(*map(self.value, arguments))
            case t.Apply(function, (operand,)) if function is absolute:
                return f"abs({self.whole(operand)})"
            case t.Apply(_, (t.Arithmetic(_, left, right),)):
                return f"({self.whole(left)} // {self.whole(right)})"
        return f"(1 if {self.truth(term)} else 0)"

    def truth(self, term: t.Term) -> str:
        """A bool."""
        match term:
            case t.Compare(operator, left, right):
                first, second = self.comparable(left, right)
                return f"({first} {operator} {second})"
            case t.Logic(operator, left, right):
                return f"({self.truth(left)} {operator} {self.truth(right)})"
            case t.Not(operand):
                return f"(not {self._operand(operand)})"
        return f"(not not {self._operand(term)})"

    def comparable(self, left: t.Term, right: t.Term) -> tuple[str, str]:
        """Python compares an int with a Decimal exactly, but two of a kind faster."""
        side = self._beside_decimal if None in (self.bound(left), self.bound(right)) else self.whole
        return side(left), side(right)

    def fitted(self, kind: Kind, term: t.Term, keep: str = "") -> str:
        """What a variable of that kind would hold. `keep` names a local for the value as it was before."""
        store = self.numbers.store[kind]
        if isinstance(term, t.Constant):
            with suppress(FaultError):
                return self.constant(store(term.value))
        code = f"({keep} := {self.value(term)})" if keep else self.value(term)
        if kind is not Kind.REAL:
            return f"{self.constant(store)}({code})"
        size = term.operand if isinstance(term, t.Negate) else term
        was_stored = isinstance(size, t.Cell) or (isinstance(size, t.Load) and not size.scalar.is_temporary)
        fits = was_stored or self.bound(term) is not None or not self.numbers.real_store_checked
        return code if fits else self._inline("=", code)

    def variable(self, scalar: Scalar) -> str:
        return f"{scalar.slot}_in[{scalar.slot}_at]" if scalar.is_borrowed else scalar.slot

    def cell(self, term: t.Cell) -> str:
        """An index of None fails, and so does one past the end of the list."""
        slot, rank = term.array.slot, len(term.subscripts)
        if rank > 2:
            return f"{slot}_cells[{self.offset(term)}]"
        if self._has_fixed_shape(term.array) and rank == len(term.array.bounds):
            return f"{slot}_cells[{self._fixed_index(self.variables[slot], term.subscripts)}]"
        row, first = self._once(self.whole(term.subscripts[0]))
        index = f"{row} - {slot}.low"
        inside = f"{slot}.rank == {rank} and {first} >= {slot}.low and {row} <= {slot}.high"
        if rank == 2:
            column, first = self._once(self.whole(term.subscripts[1]))
            index = f"({index}) * {slot}.width + {column} - {slot}.low2"
            inside += f" and {first} >= {slot}.low2 and {column} <= {slot}.high2"
        return f"{slot}_cells[{index} if {inside} else None]"

    def offset(self, term: t.Cell) -> str:
        return f"{term.array.slot}.offset({', '.join(map(self.whole, term.subscripts))})"

    def limits(self, term: t.Slice) -> str:
        """A substring's first and last characters, as two arguments."""
        first = self.local()
        last = self.whole(term.last) if term.last else "None"
        if term.length:
            last = f"{first} + {self.whole(term.length)} - 1"
        return f"{first} := {self.whole(term.first)}, {last}"

    def _fixed_index(self, array: Array, subscripts: tuple[t.Term, ...]) -> str:
        """A row above the last needs no test, since it is past the end of the list."""
        constants = [self.numbers.whole(each.value) for each in subscripts if isinstance(each, t.Constant)]
        if len(constants) == array.rank:
            with suppress(FaultError):
                return str(array.offset(*constants))
        index, first = self._once(self.whole(subscripts[0]))
        inside, origin = f"{first} >= {array.low}", array.low
        if array.rank == 2:
            column, first = self._once(self.whole(subscripts[1]))
            inside += f" and {first} >= {array.low2} and {column} <= {array.high2}"
            index, origin = f"{index} * {array.width} + {column}", origin * array.width + array.low2
        return f"{index}{f' - {origin}' * bool(origin)} if {inside} else None"

    def _substring(self, term: t.Slice) -> str:
        """The machines differ only about what is not within the text."""
        read = self.constant(self.computer.machine.read_substring)
        if not term.last:
            return f"{read}({self.value(term.base)}, {self.limits(term)})"
        (text, get_text), (first, get_first), (last, get_last) = map(
            self._once, (self.value(term.base), self.whole(term.first), self.whole(term.last))
        )
        inside = f"(0 < {get_first}) & ({first} <= {get_last}) & ({last} <= len({get_text}))"
        return f"({text}[{first} - 1:{last}] if {inside} else {read}({text}, {first}, {last}))"

    def _once(self, code: str) -> tuple[str, str]:
        """A name for the value, and the code that must give it first."""
        if code.isidentifier():
            return code, code
        name = self.local()
        return name, f"({name} := {code})"

    def _has_fixed_shape(self, array: ArraySymbol) -> bool:
        limits = [limit for pair in array.bounds for limit in pair if limit]
        return not (array.is_borrowed or array.is_lent) and all(
            isinstance(limit, t.Constant) for limit in limits
        )

    def _operand(self, term: t.Term) -> str:
        """For Python's operators, which take an int beside a Decimal and fail on an unassigned element."""
        if isinstance(term, t.Cell):
            return self.cell(term)
        return self.value(term) if self.bound(term) is None else self.whole(term)

    def _beside_decimal(self, term: t.Term) -> str:
        return self.value(term) if isinstance(term, t.Constant) else self._operand(term)

    def _sum_with_constant(self, term: t.Arithmetic) -> str:
        """No machine has to round the constant first if it lies within the other operand's twelve places."""
        operator, left, right = term
        constant, other = (right, left) if isinstance(right, t.Constant) else (left, right)
        assert isinstance(constant, t.Constant)
        name, get = self._once(self.value(other))
        a, b = (name, self.value(right)) if constant is right else (self.value(left), name)
        _, digits, last = constant.value.normalize().as_tuple()
        exponents = self.constant(frozenset(range(last + len(digits) - 1, last + DIGITS)))
        return f"({a} {operator} {b} if {get}.adjusted() in {exponents} else {self._inline(operator, a, b)})"

    def _inline(self, operator: str, first: str, second: str = "") -> str:
        spare = {name: self.local() for name in "xyij"}
        return self.numbers.inline[operator].format(a=first, b=second, **spare, **self._inline_names)

    def _call(self, function: object, arguments: tuple[t.Term, ...]) -> str:
        return f"{self.constant(function)}({', '.join(map(self.value, arguments))})"


_ZERO, _ONE = Decimal(0), Decimal(1)
_FROM_INT = Decimal.from_float  # twice as fast as the constructor, and as exact
_CHARACTERS = {code: chr(code) for code in range(256)}
