import io
import sys
from typing import NamedTuple

import pytest
from desktop.seat import Seat

from hpbasic.cli.main import main


class Said(NamedTuple):
    out: list[str]
    notes: list[str]  # standard error


@pytest.fixture(autouse=True)
def own_folders(tmp_path, tmp_path_factory, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("XDG_STATE_HOME", str(tmp_path_factory.mktemp("state")))
    monkeypatch.setenv("HPBASIC_DEBUG", "1")


@pytest.fixture
def piped(monkeypatch, capsys):
    """Types lines into the desktop through standard input."""

    def session(*lines, arguments=()):
        typed = "".join(f"{line}\n" for line in lines).encode()
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(typed)))
        assert main([*map(str, arguments)]) == 0
        return Said(*(text.splitlines() for text in capsys.readouterr()))

    return session


@pytest.fixture
def sit():
    """Starts the desktop on a pseudo-terminal, and waits for its prompt."""
    if sys.platform == "win32":
        pytest.skip("Windows has no pseudo-terminals")
    seats = []

    def start(*arguments, **options):
        seats.append(seat := Seat(*arguments, **options))
        seat.sees_status("ready")
        return seat

    yield start
    for seat in seats:
        seat.process.close(force=True)
