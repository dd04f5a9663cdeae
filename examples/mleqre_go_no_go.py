"""Estimate a threshold's mean and deviation from go/no-go trials with MLEQRE.

Usage: python mleqre_go_no_go.py [TRIALS.csv]
The file has a heading, and then a row for each trial: the stimulus, and 1 for a go or 0 for a no-go.
"""

import sys
from pathlib import Path

import numpy as np

import hpbasic

path = sys.argv[1] if len(sys.argv) > 1 else Path(__file__).with_name("trials.csv")
try:
    stimulus, went = np.loadtxt(path, delimiter=",", skiprows=1, unpack=True, ndmin=2, encoding="latin-1")
except (OSError, ValueError) as error:
    sys.exit(f"Cannot read {path} as two columns of numbers: {error}")
if set(went) != {0, 1}:
    sys.exit(f"The second column of {path} must hold both 1s and 0s, and nothing else")


def tally(stimuli):
    """Each different stimulus after its count, as MLEQRE reads them."""
    levels, counts = np.unique(stimuli, return_counts=True)
    return np.column_stack([counts, levels])


goes, no_goes = tally(stimulus[went == 1]), tally(stimulus[went == 0])
# The listing has room for 100 different stimuli of each kind.
room = max(len(goes), len(no_goes))
mleqre = hpbasic.load("mleqre85").edited(f"275 DIM A({room}),C({room}),B({room}),D({room})")
# 0 says that there are counts, 0,0 lets MLEQRE choose where to start, and 2 asks for a plot.
result = mleqre.call(100, data=[len(goes), len(no_goes), 0, 0, 0, 2, goes, no_goes])
if not result.figures:  # it gives up, and says why, unless the goes overlap the no-goes and lie above them
    sys.exit(f"MLEQRE has no estimate: {result.text.splitlines()[-1]}")

print(f"Mean: {result['U']:.6g}")
print(f"Deviation: {result['S']:.6g}")
result.figures[0].savefig("mleqre_ellipses.png", dpi=150)
print("Wrote mleqre_ellipses.png")
