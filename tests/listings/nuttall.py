"""Parameters for Nuttall's five programs, each set with the distribution that it should give."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from scipy import integrate, special, stats
from support import run_listing

PAUSE_LINE = {"chisq9845": 570, "gauss9845": 560, "smirnov9845": 630, "ncchisq9845": 600, "gprod9845": 580}
TAIL = 1e-11  # the most probability that a random case leaves outside its alias interval


class Case(NamedTuple):
    typed: str  # lines typed over the listing
    delta: float
    shift: float
    size: int
    cdf: Callable

    def expected(self):
        """The cumulative probabilities that belong in X(*), by the report's equation (23)."""
        return self.cdf(2 * np.pi * np.arange(self.size) / (self.size * self.delta) - self.shift)


def measure(name, case):
    """The run's recording, and the largest error of its cumulative and exceedance probabilities."""
    at = PAUSE_LINE[name]
    table = f"{at + 1} FOR Ks=0 TO M-1\n{at + 2} PRINT X(Ks),Y(Ks)\n{at + 3} NEXT Ks\n"
    recording = run_listing(name, case.typed + table)
    assert not recording.messages
    cumulative, exceedance = np.loadtxt(recording.lines[2:]).T
    expected = case.expected()
    return recording, np.abs([cumulative - expected, 1 - exceedance - expected]).max()


def smirnov_cdf(x):
    """Anderson and Darling's series for the limiting Cramer-von Mises distribution."""
    j = np.arange(40)[:, None]
    x = np.maximum(x, 1e-6)
    u = (4 * j + 1) ** 2 / (16 * x)
    terms = special.binom(j - 0.5, j) * np.sqrt(4 * j + 1) * np.exp(-u) * special.kv(0.25, u)
    return terms.sum(axis=0) / (np.pi * np.sqrt(x))


def product_cdf(nu, rho):
    """By (54), the variable is (1+rho) G - (1-rho) H for independent gamma variables of shape nu."""

    def cdf(x):
        def given(h):
            density = np.exp(special.xlogy(nu - 1, h) - h - special.gammaln(nu))
            return density * special.gammainc(nu, np.maximum(x + (1 - rho) * h, 0) / (1 + rho))

        return integrate.quad_vec(given, 0, stats.gamma.isf(1e-15, nu), epsabs=1e-13, epsrel=0, norm="max")[0]

    return cdf


AS_LISTED = {
    "chisq9845": Case("", 0.075, 0, 256, stats.chi2(8).cdf),
    "gauss9845": Case("", 0.3, 2.5 * np.pi, 256, stats.norm.cdf),
    "smirnov9845": Case("", 1, 0, 256, smirnov_cdf),
    "ncchisq9845": Case("", 0.05, 0, 256, stats.ncx2(5.4, 9).cdf),
    "gprod9845": Case("", 0.06, 50 * np.pi / 3, 256, product_cdf(7.7, -0.3)),
}


def random_case(name, seed):
    """Random parameters, with L, Delta and b chosen as the report advises."""
    rng = np.random.default_rng(seed)

    def draw(low, high):
        return float(f"{rng.uniform(low, high):.4g}")

    own, shift = {}, 0
    if name == "chisq9845":
        own, cdf, span, limit = {"K": 4}, stats.chi2(8).cdf, stats.chi2.isf(TAIL, 8), 100
    elif name == "gauss9845":
        shift = draw(7, 12)
        cdf, span, limit = stats.norm.cdf, shift + 7, 6.5
    elif name == "smirnov9845":
        cdf, span, limit = smirnov_cdf, 5, 2000
    elif name == "ncchisq9845":
        nu, d, shift = draw(3.5, 12), draw(0.1, 6), draw(0, 5)
        distribution = stats.ncx2(2 * nu, d * d)
        own, cdf, span = {"Nu": nu, "Ds": d}, distribution.cdf, shift + distribution.isf(TAIL)
        limit = reach(lambda xi: abs((1 - 2j * xi) ** -nu * np.exp(1j * d * d * xi / (1 - 2j * xi))))
    else:
        nu, rho = draw(2.5, 12), draw(-0.9, 0.9)
        far = stats.gamma.isf(TAIL, nu)
        shift = np.ceil((1 - rho) * far)
        own, cdf, span = {"Nu": nu, "Rho": rho}, product_cdf(nu, rho), shift + (1 + rho) * far
        limit = reach(lambda xi: abs(1 - 2j * rho * xi + (1 - rho * rho) * xi * xi) ** -nu)
    delta = draw(1.5 * np.pi / span, 2 * np.pi / span)
    size = 2 ** int(rng.integers(2, 11))
    settings = {**own, "L": draw(limit, 1.2 * limit), "Delta": delta, "Bs": shift, "M": size}
    first = 30 if name == "ncchisq9845" else 20
    typed = "".join(f"{first + 10 * i} {key}={value:G}\n" for i, (key, value) in enumerate(settings.items()))
    return Case(typed, delta, shift, size, cdf)


def reach(modulus):
    """Where a characteristic function has fallen so low that the tail error (28) is negligible."""
    return next(xi for xi in np.geomspace(0.1, 1000, 200) if modulus(xi) < 1e-10)
