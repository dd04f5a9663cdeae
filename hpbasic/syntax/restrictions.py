"""What a machine refuses on entry although the shared grammar takes it."""

from collections.abc import Sequence

from hpbasic.dialects import HP85, Dialect
from hpbasic.syntax import nodes as n
from hpbasic.syntax.errors import BAD_PARAMETER, ParseError

_MOST_DIMENSIONS = 6


def check_restrictions(statements: Sequence[n.Statement], dialect: Dialect) -> None:
    refused = _refused_by_hp85 if dialect == HP85 else _refused_by_hp9845
    for node in n.walk(*statements):
        if reason := refused(node) or _refused_by_both(node):
            raise ParseError(BAD_PARAMETER, node.column, reason)


def _refused_by_both(node: n.Node) -> str:
    match node:
        case n.OptionBase(base) if base.text not in ("0", "1"):
            return "OPTION BASE is 0 or 1"
        case n.Define(parameters=parameters) | n.Sub(parameters=parameters):
            if any(isinstance(parameter, n.Declared) and parameter.spans for parameter in parameters):
                return "a parameter has no bounds"
    return ""


def _refused_by_hp85(node: n.Node) -> str:
    match node:
        case n.Declaration("DIM", names):
            if unsized := next((each.name for each in names if not (each.spans or each.length)), None):
                return f"DIM needs the size of {unsized}"
        case n.Declared(name, spans, length):
            if spans and name.endswith("$"):
                return "the HP-85 has no string arrays; a string's length goes in square brackets"
            if len(spans or ()) > 2 or any(span.first for span in spans or ()):
                return "an HP-85 array has one or two upper bounds"
            sizes = [span.last for span in spans or ()] + ([length] if length else [])
            if not all(isinstance(size, n.Number) and size.text.isdigit() for size in sizes):
                return "a size must be a whole number, written out"
        case n.WholeArray(name) | n.Section(name) if name.endswith("$"):
            return "the HP-85 has no string arrays"
        case n.Input(entries=values) if any(isinstance(value, n.WholeArray) for value in values):
            return "INPUT cannot fill a whole array"
        case n.Read(use, targets) if not use.pieces:
            if any(isinstance(target, n.WholeArray) and target.suffix for target in targets):
                return "READ cannot fill a whole array"
        case n.Write(use, image, items) if not use.pieces:
            if any(isinstance(item.value, n.WholeArray) and item.value.suffix for item in items):
                return f"{use.keyword} cannot take a whole array"
            if image and any(isinstance(item.value, n.Control) and item.value.amount for item in items):
                return "TAB cannot be used with USING"
        case n.OnEvent("ON KEY#", (key, *_)) | n.Use("OFF KEY#", pieces=(key,)):
            if not (isinstance(key, n.Number) and key.text.lstrip("0") in tuple("12345678")):
                return "the key is a number from 1 to 8, written out"
    return ""


def _refused_by_hp9845(node: n.Node) -> str:
    match node:
        case (
            n.Declared(spans=tuple(dimensions))
            | n.Element(subscripts=dimensions)
            | n.Section(spans=dimensions)
        ):
            if len(dimensions) > _MOST_DIMENSIONS:
                return f"an array has at most {_MOST_DIMENSIONS} dimensions"
        case n.Input(word, entries):
            targets = [entry for entry in entries if not isinstance(entry, n.Text)]
            if isinstance(entries[-1], n.Text):
                return f"{word} needs a variable after the prompt"
            if word != "INPUT" and (
                len(targets) > 1 or not targets[0].is_string or type(targets[0]) is n.WholeArray
            ):
                return f"{word} takes one string variable"
    return ""
