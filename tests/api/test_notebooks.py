"""What a result shows of itself."""

import pickle
from base64 import b64decode
from html.parser import HTMLParser
from io import BytesIO

import numpy as np
from api.basic import coverage, hp85
from matplotlib.figure import Figure
from matplotlib.image import imread

import hpbasic


class Page(HTMLParser):
    def __init__(self, result):
        super().__init__()
        self.tags, self.images, self.text = set(), [], ""
        self.feed(result._repr_html_())

    def handle_starttag(self, tag, attributes):
        self.tags.add(tag)
        if tag == "img":
            self.images.append(dict(attributes))

    def handle_data(self, data):
        self.text += data


def has_ink(png):
    return 0 < np.mean(imread(BytesIO(png))[..., 0] < 0.5) < 0.5


def test_text_plots_and_warnings_are_shown():
    result = hp85('PRINT "ONE"', "X=1/0", "DRAW 50,50", "COPY", "GCLEAR", "DRAW 9,70", "END").run()
    page = Page(result)
    assert "ONE\n" in page.text
    assert "Warning 8 on line 20" in page.text
    assert [has_ink(b64decode(image["src"].partition(",")[2])) for image in page.images] == [True, True]


def test_variables_are_shown():
    assert "P0.209232218046" in Page(hpbasic.load("circv85").call(100, R=1.5, D=2, V=1)).text


def test_a_programs_text_stays_text(tmp_path):
    markup = '"><i>&lt;$x^$'
    path = tmp_path / "&amp;.bas"
    path.write_text("10 PRINT A$\n20 MOVE 0,50\n30 LABEL A$\n40 END\n")
    page = Page(hpbasic.load(path).run(A=markup))
    assert "i" not in page.tags
    assert page.text.count(markup) == 2  # printed, and as a variable
    assert page.text.startswith("&amp;")
    assert [image["alt"] for image in page.images] == [markup]


def test_figures_are_matplotlibs_and_show_themselves():
    result = hp85("DRAW 50,50", "END").run()
    (figure,) = result.figures
    assert isinstance(figure, Figure)
    assert result.figures[0] is figure
    assert has_ink(figure._repr_png_())
    assert pickle.loads(pickle.dumps(result)).figures[0]._repr_png_() == figure._repr_png_()
    assert hp85("END").run().figures == ()


def test_plain_reprs():
    assert repr(hp85("END")) == "<hpbasic.Program program: 1 line for the HP-85>"
    assert repr(coverage()) == "<hpbasic.Function circv85(R, D) -> P>"
    assert repr(hp85("PRINT X", "END").run(X=1)) == "<hpbasic.Result of program: 1 variable, 1 line>"
