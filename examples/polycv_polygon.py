"""Give POLYCV a polygon as a numpy array, and check its probability by simulation."""

import numpy as np
from matplotlib.path import Path

import hpbasic

# A five-pointed star, anticlockwise, with one vertex to a row.
angles = np.pi / 2 + np.arange(10) * np.pi / 5
star = np.tile([2.0, 0.8], 5)[:, None] * np.column_stack([np.cos(angles), np.sin(angles)])
mean, deviations, correlation = np.array([0.3, 0.0]), np.array([1.0, 0.7]), 0.5

# POLYCV READs its settings: 1 says that the vertices are in X() and Y(), and -1 asks for a plot.
settings = [1, -1, mean, correlation, deviations, len(star)]
result = hpbasic.load("polycv85").call(100, data=settings, X=star[:, 0], Y=star[:, 1], strict=True)
print("Probability:", result["P"])
print("Area:", result["H1"])

covariance = np.outer(deviations, deviations) * [[1, correlation], [correlation, 1]]
shots = np.random.default_rng(1982).multivariate_normal(mean, covariance, 200_000)
print(f"Share of {len(shots):,} random shots inside: {Path(star).contains_points(shots).mean():.3f}")

result.figures[0].savefig("polycv_star.png", dpi=150)
print("Wrote polycv_star.png")
