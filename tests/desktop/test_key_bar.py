from prompt_toolkit.formatted_text import fragment_list_to_text

from hpbasic.desktop.key_bar import key_bar

LABELS = [(1, "SET"), (2, "DIGITAL"), (3, "UP"), (20, "")]


def rows(columns):
    return fragment_list_to_text(key_bar(LABELS, columns)).split("\n")


def test_one_row_where_it_fits():
    assert rows(31) == [r"F1 SET  F2 DIGITAL  F3 UP  \k20"]


def test_otherwise_even_columns():
    assert rows(30) == ["F1 SET      F2 DIGITAL ", r"F3 UP       \k20"]
    assert len(rows(5)) == 4
