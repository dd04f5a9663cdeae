"""`hpbasic golden`: run listings and compare what they give with what was recorded."""

import re
import shutil
import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from difflib import unified_diff
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from hpbasic.cli import status
from hpbasic.cli.run import seconds
from hpbasic.cli.status import UsageError
from hpbasic.engine.recording import Recording, record
from hpbasic.engine.stepper import Outcome
from hpbasic.graphics.export import render
from hpbasic.media.storage import open_storage
from hpbasic.source.files import bundled_folder, open_source
from hpbasic.source.loading import LoadError, load_program
from hpbasic.source.problems import printable

_GOLDENS = "golden_outputs"
_UNFINISHED = (Outcome.OUT_OF_INPUT, Outcome.OUT_OF_TIME)


class Case(NamedTuple):
    listing: Path

    @property
    def name(self) -> str:
        return self.listing.stem

    @property
    def goldens(self) -> Path:
        folder = self.listing.parent
        return (folder.parent if folder.resolve().name == "listings" else folder) / _GOLDENS

    def recorded(self) -> dict[str, bytes]:
        """NAME.txt is the output, NAME.err the warnings and errors, and NAME-1.pbm the first plot."""
        own = re.compile(re.escape(self.name) + r"(\.txt|\.err|-[0-9]+\.pbm)")
        files = self.goldens.iterdir() if self.goldens.is_dir() else ()
        return {path.name: path.read_bytes() for path in files if own.fullmatch(path.name)}


def add_arguments(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add(
        "names",
        nargs="*",
        metavar="NAME",
        help="a listing's name or path, or a folder of listings (default: all)",
    )
    add("--update", action="store_true", help="record what the listings give now as their goldens")
    add("--max-seconds", type=seconds, default=600.0, metavar="N", help="for each listing (default: 600)")


def execute(arguments: Namespace) -> int:
    cases = [case for name in arguments.names or [None] for case in _cases(name)]
    results = [_judge(case, arguments) for case in cases]
    if not arguments.update:
        print(f"{results.count(status.DONE)} of {len(cases)} listings match their goldens")
    return max(results)


def _cases(name: str | None) -> list[Case]:
    if name is None:
        return _in_folder(Path()) or _in_folder(bundled_folder())
    path = Path(name)
    if path.is_file():
        return [Case(path)]
    if path.is_dir():
        found = _in_folder(path)
    else:
        known = _in_folder(Path()) + _in_folder(bundled_folder())
        found = [case for case in known if case.name == name.removesuffix(".bas")][:1]
    if not found:
        raise UsageError(f"{name}: this is neither a listing nor a folder with .bas files in it")
    return found


def _in_folder(folder: Path) -> list[Case]:
    folder = folder / "listings" if (folder / "listings").is_dir() else folder
    return [Case(path) for path in sorted(folder.iterdir()) if path.suffix.lower() == ".bas"]


def _judge(case: Case, arguments: Namespace) -> int:
    try:
        recording = _run(case, arguments)
    except LoadError as error:
        print(error, file=sys.stderr)
        return status.REFUSED
    given, recorded, name = _files(case, recording), case.recorded(), printable(case.name)
    if recording.outcome is Outcome.OUT_OF_TIME:
        print(f"{name}: stopped at the time limit")
        return status.OUT_OF_TIME
    if not recorded and not arguments.update:
        print(f"{name}: no golden in {printable(str(case.goldens))}; --update records one")
        return status.FAILED
    differences = list(_differences(case, recorded, given))
    if arguments.update and differences:
        _write(case, recorded, given)
    for line in differences if recorded else ():
        print(printable(line))
    print(f"{name}: {'ok' if not differences else 'updated' if arguments.update else 'DIFFERS'}", flush=True)
    return status.FAILED if differences and not arguments.update else status.DONE


def _run(case: Case, arguments: Namespace) -> Recording:
    """Replies come from NAME.input. Storage is a copy of the listing's folder, so a run changes nothing."""
    program = load_program([open_source(str(case.listing))], arguments.dialect)
    replies = case.listing.with_suffix(".input")
    script = replies.read_text("utf-8-sig", "replace").splitlines() if replies.is_file() else []
    storage = open_storage(case.listing.parent)
    with TemporaryDirectory() as scratch:
        names = {entry.name for entry in storage.catalogue()}
        for path in case.listing.parent.iterdir():
            if path.is_file() and (path.name in names or path.stem in names):
                shutil.copyfile(path, Path(scratch) / path.name)
        return record(program, script, open_storage(Path(scratch)), arguments.max_seconds)


def _files(case: Case, recording: Recording) -> dict[str, bytes]:
    files = {f"{case.name}.txt": recording.text.encode()}
    messages = (
        recording.messages + [recording.outcome.value]
        if recording.outcome in _UNFINISHED
        else recording.messages
    )
    if messages:
        files[f"{case.name}.err"] = "".join(f"{message}\n" for message in messages).encode()
    for number, picture in enumerate(recording.pictures, 1):
        files[f"{case.name}-{number}.pbm"] = render(picture, "pbm")
    return files


def _differences(case: Case, recorded: dict[str, bytes], given: dict[str, bytes]) -> Iterator[str]:
    for name in sorted(recorded.keys() | given.keys()):
        old, new = recorded.get(name), given.get(name)
        if not name.endswith(".pbm"):
            before, after = ((text or b"").decode("utf-8-sig", "replace").splitlines() for text in (old, new))
            yield from unified_diff(before, after, str(case.goldens / name), f"{name} (now)", lineterm="")
            if old is None and not after:
                yield f"{name}: not recorded"
        elif old is None or new is None:
            yield f"{name}: {'this plot is new' if old is None else 'this plot is no longer drawn'}"
        elif old != new:
            dots = (int.from_bytes(old) ^ int.from_bytes(new)).bit_count()
            yield f"{name}: {f'{dots} dots differ' if len(old) == len(new) else 'the size differs'}"


def _write(case: Case, recorded: dict[str, bytes], given: dict[str, bytes]) -> None:
    case.goldens.mkdir(exist_ok=True)
    for name, content in given.items():
        (case.goldens / name).write_bytes(content)
    for name in recorded.keys() - given.keys():
        (case.goldens / name).unlink()
