"""Imports run one way, in the order that docs/architecture.md lists the layers."""

import ast
import re

from support import ROOT

PACKAGE = ROOT / "hpbasic"


def layers():
    rows = re.findall(r"^\| (`.*?) \|", (ROOT / "docs" / "architecture.md").read_text("utf-8"), re.MULTILINE)
    return {name: depth for depth, row in enumerate(rows) for name in re.findall(r"`(\w+)(?:/|\.py)`", row)}


def imports():
    """Each import as the file, its part of the package and the module imported."""
    for path in sorted(PACKAGE.rglob("*.py")):
        part = path.relative_to(PACKAGE).parts[0].removesuffix(".py")
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if isinstance(node, ast.Import | ast.ImportFrom) and not part.startswith("__"):
                prefix = f"{node.module}." if isinstance(node, ast.ImportFrom) else ""
                yield from ((path.name, part, (prefix + alias.name).split(".")) for alias in node.names)


def test_a_part_imports_only_from_the_layers_before_it():
    depths = layers()
    inner = [
        (file, part, module[1]) for file, part, module in imports() if module[0] == "hpbasic" and module[1:]
    ]
    assert inner
    assert [each for each in inner if each[1] != each[2] and depths[each[2]] >= depths[each[1]]] == []


def test_the_language_knows_no_terminal_or_plotting_library():
    users = {part for _, part, module in imports() if module[0] in ("matplotlib", "prompt_toolkit")}
    assert users <= {"graphics", "api", "desktop"}
