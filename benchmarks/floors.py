"""The workloads as a Python programmer would write them on `decimal`, with twelve correct digits.

Every BASIC variable is a local Decimal, constants are made beforehand, and a subroutine is written in place.
The strings and the matrix count in ints, which is the faster floor.
The functions take a guarded way through floats, which is several times faster than `decimal` itself.
"""

import math
from decimal import ROUND_HALF_UP, Context, Decimal, localcontext
from itertools import product

CONTEXT = Context(12, ROUND_HALF_UP)
_WIDE = Context(30)
_RIGHT_ANGLE = Decimal("1.57079632679489661923132169164")
_EPSILON = 2.0**-53
_SCALES = {e: (10.0 ** (11 - e), Decimal(1).scaleb(e - 11)) for e in range(-30, 30)}


def float_gosub(count: int) -> Decimal:
    one, half, growth, offset, limit, drop = map(Decimal, ("1", ".5", "1.0001", "3.25", "1000", "999.5"))
    with localcontext(CONTEXT):
        n, s, x, i = Decimal(count), Decimal(0), Decimal("1.5"), one
        while i <= n:
            a = i * growth + x
            b = (a - offset) / (i + half)
            s = s + a * b / (a + one)
            x = x * half + b
            if not s < limit:
                s = s - drop
            i += one
        return s


def sieve(count: int) -> Decimal:
    zero, one, three, size = map(Decimal, (0, 1, 3, 8190))
    flags = [zero] * 8191
    with localcontext(CONTEXT):
        for _ in range(count):
            c = i = zero
            while i <= size:
                flags[at if (at := i.to_integral_value().__floor__()) >= 0 else None] = one
                i += one
            i = zero
            while i <= size:
                if flags[at if (at := i.to_integral_value().__floor__()) >= 0 else None] != zero:
                    p = i + i + three
                    k = i + p
                    while k <= size:
                        flags[at if (at := k.to_integral_value().__floor__()) >= 0 else None] = zero
                        k += p
                    c += one
                i += one
        return c


def mathfn(count: int) -> Decimal:
    one, five, tenth = map(Decimal, ("1", "5", ".1"))
    with localcontext(CONTEXT):
        n, s, i = Decimal(count), Decimal(0), one
        while i <= n:
            x = i / n * five + tenth
            b = _exp(x.sqrt())
            c = _log(b + x)
            s = s + _sin(x) + _atan(c)
            i += one
        return s


def strings(count: int) -> Decimal:
    text, total = "THE QUICK BROWN FOX JUMPS OVER THE LAZY DOG", 0
    for turn in range(1, count + 1):
        made = ""
        for i in range(len(text), 0, -1):
            made += text[i - 1 : i]
        for i in range(1, len(made) + 1):
            if made[i - 1 : i] != " ":
                made = made[: i - 1] + chr(65 + (ord(made[i - 1 : i]) + turn) % 26) + made[i:]
                total += "AEIOU".find(made[i - 1 : i]) + 1
    return Decimal(total)


def matrix(count: int) -> Decimal:
    zero, span = Decimal(0), range(1, 21)
    a, b, c = ([[zero] * 21 for _ in range(21)] for _ in range(3))
    with localcontext(CONTEXT):
        for i, j in product(span, span):
            a[i][j], b[i][j] = 1 / Decimal(i + j), i / Decimal(j)
        for _, i, j in product(range(count), span, span):
            s = zero
            for k in span:
                s = s + a[i][k] * b[k][j]
            c[i][j] = s
        return c[20][20]


def functions(count: int) -> Decimal:
    one, three = Decimal(1), Decimal(3)

    def cubic(x: Decimal) -> Decimal:
        return (x * x - three) * x + one

    def bell(x: Decimal) -> Decimal:
        return one / (one + x * x)

    with localcontext(CONTEXT):
        n, s, i = Decimal(count), Decimal(0), one
        while i <= n:
            s = s + bell(cubic(i / n))
            i += one
        return s


def noncentral_chi_square(count: int) -> Decimal:
    """Lines 130-280 of ncchisq9845, rounding half up. It gives X(1)."""
    zero, one, half, nu, d2, delta, bs = map(Decimal, ("0", "1", ".5", "2.7", "9", ".05", "0"))
    xs, ys = [zero] * 256, [zero] * 256
    with localcontext(CONTEXT):
        n, m, ns = Decimal(count), Decimal(256), one
        while ns <= n:
            xi = delta * ns
            y1, y2 = d2 * xi, -(xi + xi)
            t = one * one + y2 * y2
            a = (zero * one + y1 * y2) / t
            b = (y1 * one - zero * y2) / t
            c = half * _log(one * one + y2 * y2)
            d = _atan(y2 / one)
            t, y = _exp(a - nu * c), b - nu * d + bs * xi
            at = (ns % m).__floor__()
            xs[at] += t * _cos(y) / ns
            ys[at] += t * _sin(y) / ns
            ns += one
        return xs[1]


def _guarded(value: float, sensitivity: float) -> Decimal | None:
    """The float's twelve digits, if its error cannot change them."""
    size = abs(value)
    scale, last_place = _SCALES[math.floor(math.log10(size))]
    scaled = size * scale
    digits = math.floor(scaled + 0.5)
    if abs(scaled - digits) + scaled * _EPSILON * (sensitivity + 7.0) < 0.5 and 1e11 + 1 < scaled < 1e12 - 1:
        return last_place * (digits if value > 0.0 else -digits)
    return None


def _exp(x: Decimal) -> Decimal:
    near = float(x)
    return _guarded(math.exp(near), abs(near)) or x.exp()


def _log(x: Decimal) -> Decimal:
    value = math.log(float(x))
    return _guarded(value, 1.0 / abs(value)) or x.ln()


def _sin(x: Decimal) -> Decimal:
    near = float(x)
    value = math.sin(near)
    return _guarded(value, abs(near / value)) or +_sine_series(x)


def _cos(x: Decimal) -> Decimal:
    near = float(x)
    value = math.cos(near)
    return _guarded(value, abs(near / value)) or +_sine_series(_WIDE.add(x, _RIGHT_ANGLE))


def _atan(x: Decimal) -> Decimal:
    value = math.atan(float(x))
    return _guarded(value, 1.0) or +_refined_arctangent(x, Decimal(value))


def _sine_series(x: Decimal) -> Decimal:
    with localcontext(_WIDE):
        total = term = x
        for n in range(2, 50, 2):
            term *= -x * x / (n * (n + 1))
            total += term
        return total


def _refined_arctangent(x: Decimal, angle: Decimal) -> Decimal:
    with localcontext(_WIDE):
        sine = _sine_series(angle)
        cosine = (1 - sine * sine).sqrt()
        return angle + (x * cosine - sine) * cosine
