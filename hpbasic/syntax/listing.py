"""A line as its machine LISTs it, in the machine's characters and unwrapped."""

import re
from collections.abc import Iterable, Sequence

from hpbasic.dialects import HP85, HP9845, Dialect
from hpbasic.syntax import nodes as n
from hpbasic.syntax.lexer import Hp9845Lexer
from hpbasic.syntax.listing_expressions import AsStored, AsTyped, bracketed
from hpbasic.syntax.program import Line


def list_line(line: Line, dialect: Dialect, *, retypable: bool = False) -> str:
    """The HP-85 lists A-(-B) as A--B, which it refuses. `retypable` keeps brackets and numbers as typed."""
    return _LISTERS[dialect](retypable).line(line)


class _Lister:
    """What the machines spell alike. A statement's text ends with the blank that would follow it."""

    list_opening: str  # between USING's image or a file's number, and the items
    defining: str  # between DEF FN's name and its value
    before_kind: str  # in COM, between a name and the next INTEGER, SHORT or REAL

    def __init__(self, spelling: AsTyped) -> None:
        self.spelling = spelling
        self.expression = spelling.expression

    def line(self, line: Line) -> str:
        raise NotImplementedError

    def statements(self, statements: Iterable[n.Statement]) -> str:
        return "@ ".join(map(self.statement, statements))

    def statement(self, node: n.Statement) -> str:
        match node:
            case n.If(condition, then, otherwise):
                text = f"IF {self.expression(condition)} THEN {self.statements(then)}"
                return f"{text}ELSE {self.statements(otherwise)}" if otherwise else text
            case n.OnEvent(event, arguments, action):
                return self.opened(event, self.spelling.listed(arguments)) + self.statement(action)
            case n.Remark(word, text):
                return self.remark(word, text)
            case n.Write(use, image, items):
                return self.with_list(use, image, self.items(node, items))
            case n.Read(use, targets):
                return self.with_list(use, None, self.spelling.listed(targets) + " " * bool(targets))
        return self.opened(*self._keyword_and_rest(node))

    def _keyword_and_rest(self, node: n.Statement) -> tuple[str, str]:
        spell, listed = self.expression, self.spelling.listed
        match node:
            case n.Let(targets, value, spelled):
                return "LET" * spelled, f"{self.targets(targets)}={spell(value)}"
            case n.LetResult(name, value, spelled):
                return "LET" * spelled, f"{name}={spell(value)}"
            case n.Command(use):
                return use.keyword, self.spelling.pieces(use.pieces)
            case n.Input(word, values) | n.TraceVariables(word, values):
                return word, listed(values)
            case n.Data(items):
                return "DATA", ",".join(map(self._datum, items))
            case n.Image(text):
                return "IMAGE", text
            case n.Restore(line):
                return "RESTORE", str(line.to) if line else ""
            case n.Jump(word, line):
                return word, str(line.to)
            case n.OnJump(selector, word, lines):
                return "ON", f"{spell(selector)} {word} {','.join(str(line.to) for line in lines)}"
            case n.Return(result):
                return "RETURN", spell(result)
            case n.For(counter, start, limit, step):
                by = f" STEP {spell(step)}" if step else ""
                return "FOR", f"{counter.name}={spell(start)} TO {spell(limit)}{by}"
            case n.Next(counter):
                return "NEXT", counter.name
            case n.Word(word):
                return word, ""
            case n.Structure(word, test):
                return word, spell(test) + " THEN" * (word == "IF")
            case n.Case(matches):
                return "CASE", ",".join(map(self._match, matches)) or "ELSE"
            case n.Declaration(word, names):
                return word, self.declared(names)
            case n.OptionBase(base):
                return "OPTION BASE", spell(base)
            case n.Define(name, parameters, result):
                definition = self.defining + spell(result) if result else ""
                return "DEF", name + bracketed(self.parameters(parameters)) + definition
            case n.Sub(name, parameters):
                return "SUB", name + bracketed(self.parameters(parameters))
            case n.Call(name, arguments):
                return "CALL", name + bracketed(listed(arguments))
        raise TypeError(node)

    def opened(self, keyword: str, rest: str) -> str:
        return "".join(f"{part} " for part in (keyword, rest) if part)

    def remark(self, word: str, text: str) -> str:
        return word + text

    def targets(self, targets: Sequence[n.Expression]) -> str:
        return self.spelling.listed(targets)

    def parameters(self, parameters: Sequence[n.Declared | n.FileNumber]) -> str:
        return self.declared(parameters)

    def with_list(self, use: n.Use, image: n.Expression | n.LineReference | None, items: str) -> str:
        if image:
            head = f"USING {image.to if isinstance(image, n.LineReference) else self.expression(image)}"
        else:
            head = self.spelling.pieces(use.pieces)
        opening = self.opened(use.keyword, head)
        return opening[:-1] + self.list_opening + items if head and items else opening + items

    def items(self, statement: n.Write, items: Sequence[n.Item]) -> str:
        return "".join(self.expression(item.value) + (item.separator or " ") for item in items)

    def declared(self, names: Iterable[n.Declared | n.FileNumber]) -> str:
        text = ""
        for name in names:
            if isinstance(name, n.FileNumber):
                text += "," * bool(text) + self.expression(name)
                continue
            text += (self.before_kind if name.kind else ",") * bool(text)
            text += f"{name.kind} {name.name}".lstrip()
            if name.spans is not None:
                text += self.spelling.spans(name.spans) if name.spans else "(*)"
            if name.length:
                text += f"[{self.expression(name.length)}]"
        return text

    def _datum(self, item: n.Datum) -> str:
        return (
            f'"{item.text}"'
            if item.quoted
            else self.spelling.number(item.text)
            if item.is_number
            else item.text
        )

    def _match(self, match: n.Match) -> str:
        value = self.expression(match.value)
        return f"{value} TO {self.expression(match.upper)}" if match.upper else match.relation + value


class _Hp85Lister(_Lister):
    list_opening, defining, before_kind = " ; ", " = ", " ,"
    _DEFAULT_LENGTH = "18"

    def __init__(self, retypable: bool) -> None:
        super().__init__(AsTyped() if retypable else AsStored())
        self.exact = not retypable

    def line(self, line: Line) -> str:
        text = self.statements(line.statements)
        last = line.statements[-1]
        if line.remark is not None:
            undefined = self.exact and isinstance(last, n.Define) and not last.value
            text += "= " * undefined + self.remark("!", line.remark)
        return f"{line.number} {text}".rstrip(" ")

    def statement(self, node: n.Statement) -> str:
        return "FN END" if node == n.Word("FN END") else super().statement(node)

    def statements(self, statements: Iterable[n.Statement]) -> str:
        *earlier, last = statements
        texts = [self.statement(node).removesuffix(" " * _meets_at_sign(node)) for node in earlier]
        return "@ ".join([*texts, self.statement(last)])

    def opened(self, keyword: str, rest: str) -> str:
        return super().opened("LINETYPE" if keyword == "LINE TYPE" else keyword, rest)

    def remark(self, word: str, text: str) -> str:
        return f"{word} {text.removeprefix(' ')}"

    def parameters(self, parameters: Sequence[n.Declared | n.FileNumber]) -> str:
        text = self.declared(parameters)
        return text.removesuffix(f"[{self._DEFAULT_LENGTH}]") if self.exact else text

    def items(self, statement: n.Write, items: Sequence[n.Item]) -> str:
        text = super().items(statement, items)
        if not self.exact or statement.use.keyword.startswith("MAT"):
            return text
        if statement.use.pieces:  # a file's items are stored without their separators
            text = "".join(f"{self.expression(item.value)}," for item in items)
        drops_last = statement.image or statement.use.pieces or statement.use.keyword == "LABEL"
        return text[:-1] + " " if text and drops_last else text


class _Hp9845Lister(_Lister):
    """The 9845 keeps the columns at which a label, a statement and a remark were typed."""

    list_opening, defining, before_kind = ";", "=", ","
    _LAYOUT = re.compile(f" *[0-9]* *(?P<label>{Hp9845Lexer.NAME} *: *)?")

    def __init__(self, retypable: bool) -> None:
        super().__init__(AsTyped())

    def line(self, line: Line) -> str:
        typed = self._LAYOUT.match(line.text)
        assert typed
        text = str(line.number)
        if line.label:
            text = _at_column(text, typed.start("label"), f"{line.label}:")
        if line.statements:
            statement = self.statements(line.statements).rstrip(" ")
            text = _at_column(text, typed.end(), statement)
        if line.remark is not None:
            text = _at_column(text, len(line.text) - len(line.remark) - 1, f"!{line.remark}")
        return text.rstrip(" ")

    def statement(self, node: n.Statement) -> str:
        return super().statement(node).removesuffix(" ") + " "

    def opened(self, keyword: str, rest: str) -> str:
        if keyword.endswith("#"):
            return f"{keyword[:-1].rstrip()} #{rest} "
        return super().opened(keyword, rest)

    def targets(self, targets: Sequence[n.Expression]) -> str:
        return "=".join(map(self.expression, targets))


def _meets_at_sign(node: n.Statement) -> bool:
    is_matrix_command = isinstance(node, n.Command) and node.use.keyword.startswith(("MAT", "REDIM"))
    return is_matrix_command or isinstance(node, n.Input | n.Read | n.TraceVariables | n.OptionBase)


def _at_column(text: str, column: int, more: str) -> str:
    return f"{text} ".ljust(column) + more


_LISTERS: dict[Dialect, type[_Hp85Lister | _Hp9845Lister]] = {HP85: _Hp85Lister, HP9845: _Hp9845Lister}
