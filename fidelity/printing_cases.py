"""Seeded random HP-85 programs that exercise PRINT, DISP and images."""

from collections.abc import Callable
from random import Random

from fidelity.authoring import numbered

LONGEST_LINE = 88  # the machine's editor takes 95 characters, with the line number


def number(random: Random, exponents: tuple[int, int] = (-14, 14)) -> str:
    if random.random() < 0.06:
        return "0"
    alphabet = random.choice(["0123456789", "0123456789", "9995", "045"])
    digits = random.choice("1234567899") + "".join(
        random.choices(alphabet, k=random.choice([0, 1, 2, 4, 7, 11]))
    )
    exponent = random.randint(-499, 499) if random.random() < 0.04 else random.randint(*exponents)
    return f"{random.choice(['', '', '-'])}{digits[0]}.{digits[1:]}E{exponent}"


def string(random: Random) -> str:
    if random.random() < 0.08:
        return f"CHR$({random.choice([13, 13, 10, 7, 8, 27, 125, 200])})"
    length = random.choice([0, 1, 2, 3, 5, 8, 10, 11, 20, 21, 22, 31, 32, 33, random.randint(0, 70)])
    return '"' + "".join(random.choices("ABCDEFGHxyz. ", k=length)) + '"'


def verb(random: Random) -> str:
    return random.choice(["PRINT", "PRINT", "DISP"])


def list_item(random: Random) -> str:
    kind = random.random()
    if kind < 0.17:
        return f"TAB({random.choice([random.randint(-1, 70), 1, 22, 32, 33, 0.7, 2.5, 1e6])})"
    if kind < 0.22:
        return f"VAL$({number(random)})"
    return number(random) if kind < 0.6 else string(random) if kind < 0.97 else ""


def list_statement(random: Random) -> str:
    items = "".join(list_item(random) + random.choice(";;,") for _ in range(random.randint(0, 5)))
    return f"{verb(random)} {items if random.random() < 0.3 else items[:-1]}"


def run_of(random: Random, symbol: str, most: int) -> str:
    count = random.randint(1, most)
    return random.choice([symbol * count, f"{count}{symbol}"])


def numeric_field(random: Random) -> str:
    symbol = random.choice("DDDZ*")
    groups = [run_of(random, symbol, 4) for _ in range(random.choice([0, 1, 1, 1, 1, 2, 3, 5]))]
    left = random.choice("CCP").join(groups) + random.choice(["", "", "", "Z"])
    right = random.choice("...R") + random.choice(["", run_of(random, "D", 4), run_of(random, "D", 14)])
    # A field with no place at all for a minus can hang the machine.
    sign = random.choice(["", "", "S", "M"] if left else "SM")
    exponent = random.choice(["", "", "", "E"])
    return sign + left + random.choice([right, right, "" if left else right]) + exponent


def image_parts(random: Random, depth: int = 0) -> tuple[str, list[str]]:
    """An image, and the kinds of its fields in order."""
    parts, kinds = [], []
    for _ in range(random.randint(1, 4)):
        kind = random.choice("NNNNAKXL/(" if depth < 2 else "NAX")
        if kind == "(":
            count, (inner, inner_kinds) = random.randint(1, 3), image_parts(random, depth + 1)
            parts.append(f"{count}({inner})")
            kinds += inner_kinds * count
            continue
        kinds += [kind] * (kind in "NAK")
        fixed = {"N": numeric_field(random), "K": "K", "L": '"' + "a, (b)"[: random.randint(0, 6)] + '"'}
        parts.append(fixed.get(kind) or run_of(random, kind, 3 if kind == "/" else 12))
    return ",".join(parts), kinds


def using_statement(random: Random, image: str, kinds: list[str]) -> str:
    """The statement, with its IMAGE on the following line."""
    items = []
    for index in range(random.choice([len(kinds), len(kinds), random.randint(0, 6)])):
        kind = kinds[index % len(kinds)] if kinds and random.random() < 0.97 else "K"
        is_text = kind == "A" or (kind == "K" and random.random() < 0.5)
        items.append(
            string(random) if is_text else number(random, random.choice([(-2, 2), (-5, 6), (-14, 14)]))
        )
    listed = ";" + random.choice(",;").join(items) + random.choice(["", "", "", ";"]) if items else ""
    return f"{verb(random)} USING {{next}}{listed}\nIMAGE {image.rstrip()}"


def image_statement(random: Random) -> str:
    return using_statement(random, *image_parts(random))


def field_statement(random: Random) -> str:
    values = ",".join(number(random, random.choice([(-2, 1), (-4, 7), (-14, 14)])) for _ in range(3))
    return f'PRINT USING {{next}};{values}\nIMAGE {numeric_field(random)},"<"/'


def damaged_statement(random: Random) -> str:
    image, kinds = image_parts(random)
    for _ in range(random.randint(1, 2)):
        place = random.randint(0, len(image))
        image = (
            image[:place]
            + random.choice(["", *'DZ*.RSMCPKAX/(),"  203d#'])
            + image[place + random.randint(0, 1) :]
        )
    return using_statement(random, image, kinds)


def device_statement(random: Random) -> str:
    choices = [
        "PRINTER IS 1",
        "PRINTER IS 2",
        "CRT IS 2",
        "CRT IS 1",
        "PRINT ALL",
        "NORMAL",
        "CLEAR",
        "DEFAULT OFF",
    ]
    return random.choice(choices)


def input_statement(random: Random) -> str:
    return "INPUT A$"


def width_statement(random: Random) -> str:
    """It needs the Printer/Plotter ROM. It first ends any held line, which might outrun the new length."""
    width = random.choice([0, 80, 21, 22, random.randint(1, 32)])
    setting = random.choice(["PRINTER IS", "PRINTER IS", "CRT IS"])
    return f"PRINT @ DISP @ {setting} {random.choice('12')},{width}"


def function_statement(random: Random) -> str:
    """It calls the function that the program ends with."""
    image = random.choice(["", 'USING "K,3X,K,/";'])
    return f"{verb(random)} {image}{string(random)};FNA{random.choice(';,')}{number(random)}"


Maker = Callable[[Random], str]

KINDS: dict[str, list[Maker]] = {
    "lists": [list_statement],
    "fields": [field_statement],
    "images": [image_statement],
    "damaged": [damaged_statement],
    "mixed": [list_statement, list_statement, image_statement, device_statement],
    "input": [list_statement, list_statement, input_statement, device_statement],
    "functions": [list_statement, function_statement],
    "widths": [list_statement, list_statement, image_statement, width_statement],
}


def program(kind: str, seed: int) -> str:
    """A program of a few statements. It ends both held lines, so that they are compared too."""
    random = Random(f"{kind} {seed}")
    lines: list[str] = []
    wanted = {"damaged": 1, "mixed": 7, "input": 7, "widths": 6}.get(kind, 4)
    while len(lines) < wanted:
        made = random.choice(KINDS[kind])(random).replace("{next}", str(10 * len(lines) + 20)).split("\n")
        if max(map(len, made)) <= LONGEST_LINE:
            lines += made
    lines.append('PRINT "." @ DISP "." @ END')
    if kind == "functions":
        lines += ["DEF FNA", f'{verb(random)} "F"{random.choice(["", ";", ","])}', "FNA=1", "FN END"]
    return numbered(lines)
