"""Expressions as LIST spells them."""

from collections.abc import Iterable
from decimal import localcontext

from hpbasic.faults import DefaultableError
from hpbasic.numbers.hp85 import NUMBERS
from hpbasic.numbers.text import hp85_text
from hpbasic.syntax import nodes as n

_SIGN, _ATOM = 4, 7
_HP85_RANKS = {
    operator: rank
    for rank, operators in enumerate(
        ("OR EXOR", "AND", "= # <> < <= > >=", "+ -", "&", "* / \\ MOD DIV", "^")
    )
    for operator in operators.split()
}


class AsTyped:
    """Keeps brackets and numbers as they were typed."""

    def number(self, text: str) -> str:
        return text

    def expression(self, node: n.Expression | None) -> str:
        match node:
            case n.Number(text):
                return self.number(text)
            case n.Text(value):
                return f'"{value}"'
            case n.Element(name, inside) | n.UserFunction(name, inside):
                return name + bracketed(self.listed(inside))
            case n.Section(name, spans):
                return name + self.spans(spans)
            case n.WholeArray(name, suffix):
                return name + suffix
            case n.Named(name):
                return name
            case n.Spans(spans):
                return self.spans(spans)
            case n.Substring(base, first, last, count):
                rest = f";{self.expression(count)}" if count else f",{self.expression(last)}" if last else ""
                return f"{self.expression(base)}[{self.expression(first)}{rest}]"
            case n.FileNumber(number):
                return f"#{self.expression(number)}"
            case n.Control(word, amount):
                return word + bracketed(self.expression(amount))
            case n.Function(use):
                return use.keyword + bracketed(self.pieces(use.pieces))
            case n.Unary() | n.Binary() | n.Group():
                return self.operation(node)
        return ""

    def operation(self, node: n.Unary | n.Binary | n.Group) -> str:
        if isinstance(node, n.Group):
            return f"({self.expression(node.inner)})"
        if isinstance(node, n.Unary):
            return _spaced(node.operator).lstrip() + self.expression(node.operand)
        return self.expression(node.left) + _spaced(node.operator) + self.expression(node.right)

    def listed(self, nodes: Iterable[n.Expression]) -> str:
        return ",".join(map(self.expression, nodes))

    def spans(self, spans: Iterable[n.Span]) -> str:
        ranges = (":".join(self.expression(end) for end in (span.first, span.last) if end) for span in spans)
        return f"({','.join(ranges)})"

    def pieces(self, pieces: Iterable[n.Expression | str]) -> str:
        """Arguments with the words and signs between them. A word is set apart from what is not a sign."""
        text, after_word = "", False
        for piece in pieces:
            is_word = isinstance(piece, str) and piece[0].isalpha()
            is_sign = isinstance(piece, n.Spans) or (isinstance(piece, str) and not is_word)
            before_word = is_word and text[-1:] not in ("", *",=*(")
            if piece == "TO" or before_word or (after_word and not is_sign):
                text = text.rstrip() + " "
            text += piece + " " * (piece == "TO") if isinstance(piece, str) else self.expression(piece)
            after_word = is_word
        return text.lstrip()


class AsStored(AsTyped):
    """The HP-85 stores values in reverse Polish order, and lists only the brackets that rank asks for."""

    def number(self, text: str) -> str:
        try:
            with localcontext(NUMBERS.context):
                value = NUMBERS.constant(text.lstrip("+-"))
        except DefaultableError as error:
            value = error.default
        return "-" * text.startswith("-") + hp85_text(value)

    def operation(self, node: n.Unary | n.Binary | n.Group) -> str:
        return self._at_least(0, node)

    def _at_least(self, rank: int, node: n.Expression) -> str:
        node = _stored(node)
        if isinstance(node, n.Unary):
            own, text = _SIGN, _spaced(node.operator).lstrip() + self._at_least(_SIGN, node.operand)
        elif isinstance(node, n.Binary):
            own = _HP85_RANKS[node.operator]
            operand = _stored(node.right)
            stays_bare = (
                node.operator in ("MOD", "DIV") and isinstance(operand, n.Unary) and operand.operator == "-"
            )
            right = self._at_least(0 if stays_bare else own + 1, operand)
            text = self._at_least(own, node.left) + _spaced(node.operator) + right
        else:
            own, text = _ATOM, self.expression(node)
        return text if own >= rank else f"({text})"


def _stored(node: n.Expression) -> n.Expression:
    while isinstance(node, n.Group) or (isinstance(node, n.Unary) and node.operator == "+"):
        node = node.inner if isinstance(node, n.Group) else node.operand
    return node


def bracketed(text: str) -> str:
    return f"({text})" if text else ""


def _spaced(operator: str) -> str:
    return f" {operator} " if operator.isalpha() else operator
