"""Sweep DiDonato's CIRCV, compare it with scipy's noncentral chi-square, and plot its error."""

import matplotlib.pyplot as plt
import numpy as np
from scipy.optimize import brentq
from scipy.stats import ncx2

import hpbasic

# The chance that a shot lands within R deviations of a point that is D deviations from the aim.
coverage = hpbasic.load("circv85").function(100, inputs=("R", "D"), output="P", V=1)

radii = np.linspace(0, 9, 600)
offsets = np.array([[0.5], [2.0], [4.0]])
found = coverage(radii, offsets)  # a row for each offset
error = found - ncx2.cdf(radii**2, 2, offsets**2)
print(f"Largest error in {error.size} points: {abs(error).max():.1e}")

half = brentq(lambda radius: coverage(radius, 2) - 0.5, 0, 9)
print(f"Radius that holds half the shots at D=2: {half:.6f}")
print(f"The same from scipy: {np.sqrt(ncx2.ppf(0.5, 2, 4)):.6f}")

figure, (above, below) = plt.subplots(2, sharex=True, figsize=(7, 6), layout="constrained")
above.plot(radii, found.T, label=[f"D = {offset:g}" for offset in offsets.flat])
above.set(title="CIRCV on the HP-85", ylabel="probability P")
above.legend()
below.plot(radii, error.T * 1e7)
below.set(xlabel="radius R, in standard deviations", ylabel="P − scipy, in units of $10^{-7}$")
figure.savefig("circv_error.png", dpi=150)
print("Wrote circv_error.png")
