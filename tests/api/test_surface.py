"""All that is pinned here is promised for ever. It can be added to, but not changed."""

import inspect
import typing

import pytest
from api.basic import printed_by
from support import command

import hpbasic

MEMBERS = {
    "Program": {"call", "dialect", "edited", "function", "notes", "run"},
    "Function": {"warnings"},
    "Result": {"figures", "text", "value", "warnings", "get", "items", "keys", "values"},
}
BASES = {
    "BasicError": Exception,
    "BasicWarning": Warning,
    "LoadError": Exception,
    "OutOfInputError": EOFError,
    "TimeLimitError": TimeoutError,
}
OPTIONS = "data=None, replies=(), storage=None, max_seconds=None, strict=False, **variables"
SIGNATURES = {
    hpbasic.load: "(source, /, *, dialect=None)",
    hpbasic.load_text: "(text, /, *, dialect=None)",
    hpbasic.Program.edited: "(self, lines, /)",
    hpbasic.Program.run: f"(self, /, *, {OPTIONS})",
    hpbasic.Program.call: f"(self, target, /, *arguments, {OPTIONS})",
    hpbasic.Program.function: f"(self, target=None, /, *, inputs=None, output=None, {OPTIONS})",
    hpbasic.Function.__call__: "(self, /, *arguments, **named)",
}


def public(thing):
    return {name for name in dir(thing) if not name.startswith("_")}


def test_the_public_names():
    assert set(hpbasic.__all__) == public(hpbasic) == {*MEMBERS, *BASES, "load", "load_text"}
    for name in hpbasic.__all__:
        assert getattr(hpbasic, name).__module__ == "hpbasic"
        assert getattr(hpbasic, name).__doc__
    assert not hasattr(hpbasic, "Interpreter")


def test_the_members_and_bases():
    program = hpbasic.load("circv85")
    things = program, program.function(100, inputs="R", output="P"), program.call(100)
    assert {type(thing).__name__: public(thing) for thing in things} == MEMBERS
    assert all(issubclass(getattr(hpbasic, name), base) for name, base in BASES.items())


@pytest.mark.parametrize(("function", "expected"), SIGNATURES.items())
def test_the_signatures_are_pinned_and_typed(function, expected):
    parameters = inspect.signature(function).parameters
    bare = [each.replace(annotation=each.empty) for each in parameters.values()]
    assert str(inspect.Signature(bare)) == expected
    assert set(typing.get_type_hints(function)) == {*parameters, "return"} - {"self"}


def test_packages_are_imported_only_when_needed():
    assert printed_by("""
        import sys
        def loaded():
            print(*sorted({"lark", "numpy", "matplotlib", "prompt_toolkit"} & set(sys.modules)))
        import hpbasic
        print(*sorted(name for name in sys.modules if name.startswith("hpbasic")))
        loaded()
        repr(hpbasic.load("polycv85").run())
        print("matplotlib" in sys.modules, "prompt_toolkit" in sys.modules)
    """) == ["hpbasic hpbasic.version", "", "False False"]


def test_the_command_line_does_not_import_the_api():
    done = command("run", "circv85", env={"PYTHONPROFILEIMPORTTIME": "1"})
    imported = {line.rpartition("|")[2].strip() for line in done.stderr.splitlines()}
    assert "hpbasic.engine.interpreter" in imported
    assert not imported & {"hpbasic.api", "numpy", "matplotlib", "prompt_toolkit"}
