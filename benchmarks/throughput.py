"""Running programs: hpbasic against the floor and other interpreters, and the 9845 against the HP-85."""

from collections.abc import Iterator, Mapping
from functools import partial
from math import isclose
from pathlib import Path
from statistics import median

from benchmarks.cases import CASES, Case
from benchmarks.peers import Peer, last_number
from benchmarks.timing import in_rounds, timed
from hpbasic.dialects import HP85, HP9845
from hpbasic.engine.recording import record
from hpbasic.source.files import from_text
from hpbasic.source.loading import load_program


def rows(peers: Mapping[Peer, str], rounds: int, folder: Path) -> Iterator[list[str]]:
    """`peers` gives the path of each one's program."""
    for peer, program in peers.items():
        peer.run(program, CASES[0], 0, folder)  # fills its caches
    yield ["workload", "ms", "of floor", "9845 / HP-85", *(f"x {peer.title}" for peer in peers)]
    for case in CASES:
        yield _row(case, peers, rounds, folder)


def _row(case: Case, peers: Mapping[Peer, str], rounds: int, folder: Path) -> list[str]:
    programs = {name: load_program([from_text(text(case.count))], name) for name, text in case.texts.items()}
    for program in programs.values():
        recording = record(program)
        if recording.reports:
            raise SystemExit(f"{case.name}: {recording.messages[0]}")
        _check("hpbasic", case, case.count, recording.text, 1e-8)

    trials = {"floor": timed(case.floor, case.count)} if case.floor else {}
    trials |= {dialect: timed(record, program) for dialect, program in programs.items()}
    counts = {peer: max(1, case.count // peer.share) for peer in peers if peer.takes(case)}
    # A run with no turns gives the time that a peer takes to start and to read the program.
    others = {
        (peer, turns): partial(_peer_seconds, peer, peers[peer], case, turns, folder)
        for peer, count in counts.items()
        for turns in (0, count)
    }
    runs, ours = in_rounds(trials, rounds, rarely=others), next(iter(programs))

    def against(trial: str) -> float:
        return median(run[trial] / run[ours] for run in runs)

    def against_peer(peer: Peer) -> float:
        count = counts[peer]
        ratios = [(run[peer, count] - run[peer, 0]) / run[ours] for run in runs if (peer, 0) in run]
        return median(ratios) * case.count / count

    return [
        case.name,
        f"{median(run[ours] for run in runs) * 1000:.0f}",
        f"{against('floor'):.0%}" if case.floor else "-",
        f"{against(HP9845):.1f}" if HP85 in programs else "-",
        *(f"{against_peer(peer):,.0f}" if peer in counts else "-" for peer in peers),
    ]


def _peer_seconds(peer: Peer, program: str, case: Case, count: int, folder: Path) -> float:
    usage = peer.run(program, case, count, folder)
    if count:
        _check(peer.title, case, count, usage.output, 1e-2)  # PC-BASIC has seven digits, and loses some
    return usage.seconds


def _check(who: str, case: Case, count: int, output: str, tolerance: float) -> None:
    if case.floor and not isclose(last_number(output), case.floor(count), rel_tol=tolerance):
        raise SystemExit(f"{case.name}: {who} gives {last_number(output)}, and the floor {case.floor(count)}")
