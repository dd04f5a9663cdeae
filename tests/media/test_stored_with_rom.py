from media.images import program

from hpbasic.engine.recording import record
from hpbasic.graphics.font import block
from hpbasic.graphics.raster import pbm
from hpbasic.source.files import SourceFile
from hpbasic.source.loading import load_program


def test_a_program_stored_with_the_plotter_roms_tokens_draws_as_that_rom_does():
    stored = program((10, "1a500000 1a400000 f8f015"), (20, "1a900000 1a700000 f8f017"), (30, "8a"))
    (picture,) = record(load_program([SourceFile("line", "line", stored)])).pictures
    dots = "".join(f"{byte:08b}" for byte in pbm(picture, block)[-6144:])
    # The firmware's first and last dots, by row and column, and their count.
    assert (divmod(dots.index("1"), 256), divmod(dots.rindex("1"), 256)) == ((57, 172), (115, 96))
    assert dots.count("1") == 77
