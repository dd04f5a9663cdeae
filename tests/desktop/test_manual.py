"""Each session in docs/desktop.md is typed at a terminal, which must then show what the page does."""

import re

import pytest
from desktop.seat import CTRL_E, CTRL_U
from support import ROOT

PAGE = (ROOT / "docs" / "desktop.md").read_text("utf-8")
SESSIONS = re.findall(r"```console\n\$ hpbasic(.*)\n([^`]*)```", PAGE)


def test_both_machines_are_shown():
    assert {"", " --dialect hp9845"} <= {arguments for arguments, _ in SESSIONS}


@pytest.mark.parametrize(("arguments", "shown"), SESSIONS, ids=range(len(SESSIONS)))
def test_session(sit, arguments, shown):
    seat, rows = sit(*arguments.split(), size=(50, 80)), shown.splitlines()
    for at, row in enumerate(rows):
        if row.startswith("> "):
            seat.sees(*rows[:at] or seat.rows[:1])
            if at and rows[at - 1].endswith("^"):  # the refused line comes back
                seat.sees(*rows[:at], f"> {rows[at - 2].strip()}")
                seat.press(CTRL_E, CTRL_U)
            seat.enter(row[2:])
    seat.until(lambda: seat.rows[1:] == rows)  # after the greeting
