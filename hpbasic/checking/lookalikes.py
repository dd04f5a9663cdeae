"""Names and numbers that a scan or a tired eye turns into each other."""

from collections.abc import Container, Iterable, Iterator

_ALIKE = (
    "0ODQ",
    "0689B",
    "38",
    "56S",
    "1IL7T",
    "27Z",
    "6G",
    "49A",
    "UV",
    "MNHW",
    "KXRA",
    "PFR",
    "EF",
    "CG",
    "IJ",
    "VY",
)
_MOST_OFFERED = 3


def near(
    word: str, others: Container[str], alphabet: Iterable[str], favoured: Container[str] = ()
) -> list[str]:
    """Those of `others` that are one slip from `word`, the likeliest first."""
    unlikeness: dict[str, int] = {}
    for other, cost in _slips(word, alphabet):
        if other != word and other in others:
            unlikeness[other] = min(cost, unlikeness.get(other, cost))
    # Most short names are one slip from each other, so they need more than that.
    needed = 0 if word.isdigit() else 3 - len(word)
    plausible = [other for other, cost in unlikeness.items() if (cost == 0) + (other in favoured) >= needed]
    return sorted(plausible, key=lambda other: (other not in favoured, unlikeness[other], other))[
        :_MOST_OFFERED
    ]


def offer(choices: Iterable[object]) -> str:
    names = [str(choice) for choice in choices]
    return f"Did you mean {' or '.join(filter(None, [', '.join(names[:-1]), names[-1]]))}?" if names else ""


def _slips(word: str, alphabet: Iterable[str]) -> Iterator[tuple[str, int]]:
    for at in range(len(word) + 1):
        before, here, after = word[:at], word[at : at + 1], word[at + 1 :]
        yield before + after, 2
        yield before + after[:1] + here + after[1:], 1
        for character in alphabet:
            yield before + character + here + after, 2
            if here:
                alike = any(here.upper() in group and character.upper() in group for group in _ALIKE)
                yield before + character + after, 0 if alike else 1
