from support import run


def test_a_listing_on_paper_has_six_blank_rows_after_the_line_that_fills_sixty():
    remarks = "".join(f"{number} ! {'x' * (70 if number == 61 else 1)}\n" for number in range(2, 135))
    rows = run("1 PLIST 2,200 @ END\n" + remarks).lines
    assert [at for at, row in enumerate(rows, 1) if not row] == [*range(63, 69), *range(129, 135)]
