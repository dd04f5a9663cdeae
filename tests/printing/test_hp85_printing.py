"""Expected lines are the firmware's, except where a test says otherwise."""

import tracemalloc

import pytest
from support import command, numbered, run

from fidelity.printing import our_transcript, recorded
from hpbasic.devices.console import Console
from hpbasic.engine.interpreter import Interpreter
from hpbasic.source.files import from_text
from hpbasic.source.loading import load_program

RECORDED = recorded()


@pytest.mark.parametrize(("program", "transcript"), RECORDED, ids=range(len(RECORDED)))
def test_random_programs_print_as_on_the_firmware(program, transcript):
    assert our_transcript(program) == transcript


@pytest.mark.parametrize(
    ("statements", "transcript"),
    [
        (['PRINT "A";', 'DISP "B";'], []),
        (['PRINT "A";', "CLEAR", "PAUSE", 'PRINT "C"'], ["P|AC"]),
        (['PRINT "A";TAB(5)', 'PRINT "B"', "PRINT TAB(5)"], ["P|A   B", "P|"]),
        (
            ['DISP "HELLO";', 'PRINT "1234567890123456789012"', "DISP"],
            ["P|1234567890123456789012", "D| ELLO"],
        ),
        (['PRINT "A";', "INPUT A$"], ["P|A?", "D|YES"]),
        (['DISP "A";', "CRT IS 2", "INPUT A$", "INPUT A$"], ["D|A?", "D|YES", "P|?", "D|YES"]),
        (['PRINT "A";CHR$(13);"B";CHR$(10);CHR$(27);CHR$(200)'], ["P|A", "P|B↑ÆH\u0332"]),
        (['PRINT USING "D.DD";-.5'], ["P|.50"]),
        (['PRINT USING "DD.DD";123.456'], ["E|Warning 2 on line 10 : OVERFLOW", "P|.12"]),
        (['PRINT USING "X,.DD";-.5'], ["E|Warning 2 on line 10 : OVERFLOW", "P| -.0"]),
        (['PRINT USING "d";1'], ["E|Error 52 on line 10 : IMAGE"]),
        (["PRINT USING 20;1"], ["E|Error 53 on line 10 : PRINT USING"]),
        (["DEFAULT OFF", "PRINT TAB(0);ERRN"], ["E|Warning 54 on line 20 : TAB", "P| 54"]),
        (["PRINTER IS 0"], ["E|Error 89 on line 10 : INVALID PARAM"]),
    ],
)
def test_habits(statements, transcript):
    assert our_transcript(numbered(*statements, "END")) == transcript


def test_an_outside_printer_takes_its_line_length():
    """The firmware could not be asked, as it had no interface."""
    lines = run(numbered("PRINTER IS 701,50", "PRINT 1,2,3,4", "END")).lines
    assert lines == [" 1".ljust(21) + " 2".ljust(21) + " 3", " 4"]


def test_a_bad_image_is_explained():
    (report,) = run(numbered('PRINT USING "3D,2Q";1,2', "END")).reports
    assert '"Q"' in report.cause
    assert "character 5" in report.cause


def test_an_image_cannot_run_away():
    (report,) = run(numbered('PRINT USING "9999(9999(9999(9999())))"', "END")).reports
    assert "repeats" in report.cause


def test_width_reflows_both_devices():
    program = numbered("PRINT 1,2,3", "DISP 4,5,6", "END")
    lines = command("run", "-", "--width", 80, stdin=program).stdout.splitlines()
    assert [line.split() for line in lines] == [["1", "2", "3"], ["4", "5", "6"]]


def test_printing_does_not_grow_memory():
    def peak(passes):
        text = numbered(f"FOR I=1 TO {passes}", 'DISP I;"X";', 'PRINT USING "2(6D)";I', "NEXT I", "END")
        interpreter = Interpreter(load_program([from_text(text)], "hp85"), Console())
        tracemalloc.start()
        try:
            interpreter.run_to_end(interpreter.run())
            return tracemalloc.get_traced_memory()[1]
        finally:
            tracemalloc.stop()

    assert peak(5000) < peak(50) + 20_000
