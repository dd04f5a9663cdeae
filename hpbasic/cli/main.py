"""The `hpbasic` command: finds the subcommand, and turns every failure into a message and an exit status."""

import io
import os
import sys
from argparse import ArgumentParser, RawDescriptionHelpFormatter
from collections.abc import Sequence
from importlib import import_module

from hpbasic.cli import status
from hpbasic.dialects import DIALECTS
from hpbasic.media.errors import MediaError
from hpbasic.source.problems import LoadError, printable
from hpbasic.version import __version__

# Each command's module is imported only when it is used.
COMMANDS = {
    "run": ("run", "run a program"),
    "check": ("check", "report every problem in a program, without running it"),
    "list": ("listing", "show a program as its machine would LIST it"),
    "golden": ("golden", "run listings and compare them with their recorded outputs"),
    "disc": ("disc", "catalogue a disc image, or extract its programs and data"),
}
_ABOUT = "The BASIC of the HP-85 and HP 9845. Without a command, it is a machine to sit down at."


def main(argv: Sequence[str] | None = None) -> int:
    _prepare_streams()
    try:
        result = _dispatch(list(sys.argv[1:] if argv is None else argv))
        sys.stdout.flush()
    except LoadError as error:
        return _fail(str(error), status.REFUSED)
    except (status.UsageError, MediaError) as error:
        return _fail(printable(f"hpbasic: {error}"), status.REFUSED)
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # or Python complains as it exits
        return status.DONE
    except OSError as error:
        # The one thing that can be missing without a name is a working folder that was deleted.
        place = error.filename or ("the current folder" if isinstance(error, FileNotFoundError) else "output")
        return _fail(printable(f"hpbasic: {place}: {error.strerror or error}"), status.REFUSED)
    except KeyboardInterrupt:
        return _fail("Interrupted", status.INTERRUPTED)
    except MemoryError:
        return _fail("hpbasic: out of memory", status.FAILED)
    except Exception as error:
        if os.environ.get("HPBASIC_DEBUG"):
            raise
        message = f"hpbasic: a fault in hpbasic itself: {error!r}. HPBASIC_DEBUG=1 shows where."
        return _fail(printable(message), status.FAILED)
    return result


def _dispatch(words: list[str]) -> int:
    command = _take_command(words)
    if command:
        module_name, summary = COMMANDS[command]
        parser = ArgumentParser(
            prog=f"hpbasic {command}", description=summary.capitalize() + ".", allow_abbrev=False
        )
    else:
        _refuse_mistyped_command(words)
        module_name, parser = "desktop", _top_parser()
    module = import_module(f"hpbasic.cli.{module_name}")
    module.add_arguments(parser)
    parser.add_argument(
        "--dialect", choices=DIALECTS, help="the machine, where the program's text does not tell"
    )
    # Options may stand between the files, which argparse allows only where there are no sub-commands.
    arguments = parser.parse_args(words) if command == "disc" else parser.parse_intermixed_args(words)
    result: int = module.execute(arguments)
    return result


def _take_command(words: list[str]) -> str | None:
    """The first word, or the one after `--dialect`."""
    at = 2 if words[:1] == ["--dialect"] else 1 if words and words[0].startswith("--dialect=") else 0
    return words.pop(at) if at < len(words) and words[at] in COMMANDS else None


def _refuse_mistyped_command(words: list[str]) -> None:
    """The desktop takes one file, so of two plain words the first was meant as a command."""
    if len(words) > 1 and words[0].isalpha() and not words[1].startswith("-"):
        raise status.UsageError(f"{words[0]} is not a command; the commands are {', '.join(COMMANDS)}")


def _top_parser() -> ArgumentParser:
    commands = "\n".join(f"  {name:8}{summary}" for name, (_, summary) in COMMANDS.items())
    parser = ArgumentParser(
        prog="hpbasic",
        usage="hpbasic [options] [FILE]\n       hpbasic COMMAND ...",
        description=_ABOUT,
        epilog=f"commands, each with its own --help:\n{commands}",
        formatter_class=RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )
    parser.add_argument("--version", action="version", version=f"hpbasic {__version__}")
    return parser


def _prepare_streams() -> None:
    # Python gives None for a stream that was closed, as by `2>&-`.
    sys.stdout = sys.stdout or io.TextIOWrapper(io.FileIO(os.devnull, "w"))
    sys.stderr = sys.stderr or io.TextIOWrapper(io.FileIO(os.devnull, "w"))
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace")


def _fail(message: str, result: int) -> int:
    print(message, file=sys.stderr)
    return result
