"""Other interpreters, which are timed where they are installed."""

import re
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import NamedTuple

from benchmarks.cases import Case
from benchmarks.timing import Usage, process
from hpbasic.dialects import HP85


class Peer(NamedTuple):
    title: str
    command: str
    arguments: Callable[[Path], Sequence[object]]
    share: int  # it is given a case's count divided by this
    is_hp85: bool = False

    def takes(self, case: Case) -> bool:
        return HP85 in case.texts and (self.is_hp85 or case.is_portable)

    def run(self, program: str, case: Case, count: int, folder: Path) -> Usage:
        text, listing = case.texts[HP85](count), folder / "peer.bas"
        if not self.is_hp85:
            text = text.replace("INTEGER", "DIM").replace("END", "SYSTEM")
        listing.write_text(text)
        return process([program, *self.arguments(listing)], folder)


def last_number(output: str) -> float:
    return float(re.findall(r"^ *(-?[0-9.]+) *$", output, re.MULTILINE)[-1])


PEERS = [
    Peer("bwbasic", "bwbasic", lambda listing: [listing], share=10),
    Peer("PC-BASIC", "pcbasic", lambda listing: [listing, "--interface=none"], share=200),
    Peer("firmware", "hp85ref", lambda listing: ["--limit", 10**6, listing], share=20, is_hp85=True),
]
