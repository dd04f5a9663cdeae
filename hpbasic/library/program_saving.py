"""The 9845's statements that write the running program to storage. On an HP-85, only the keyboard can."""

from decimal import Decimal

from hpbasic.devices.characters import to_unicode
from hpbasic.dialects import HP9845
from hpbasic.library.declare import statement
from hpbasic.library.files import Files
from hpbasic.library.listings import Listings
from hpbasic.media.checks import expect_free


@statement("STORE name$", "As a statement, write the program to a new file.", on=HP9845)
@statement("SAVE name$[,first[,last]]", "Write the program, or those lines, to a new file.", on=HP9845)
def save(files: Files, name: str, *limits: Decimal) -> None:
    expect_free(files.storage, files.name_in(name))
    save_over(files, name, *limits)


@statement("RE-STORE name$", "As a statement, write the program over any of that name.", on=HP9845)
@statement("RE-SAVE name$[,first[,last]]", "Write those lines over any program of that name.", on=HP9845)
def save_over(files: Files, name: str, *limits: Decimal) -> None:
    listings = files.computer.part(Listings)
    lines = listings.retypable(*listings.numbers(limits))
    files.write_program(name, "".join(f"{to_unicode(HP9845, line)}\n" for line in lines))
