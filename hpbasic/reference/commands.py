"""The desktop's commands. It reads their parameters from here: a name ends in `$`, and the rest are lines."""

from functools import partial

from hpbasic.dialects import HP9845
from hpbasic.reference.entry import Topic, entry

_command = partial(entry, Topic.COMMANDS)

COMMANDS = (
    _command("RUN", "RUN [line]", "Run the program with fresh variables, from the top or from a line."),
    _command("CONT", "CONT [line]", "Go on after PAUSE or Ctrl-C. After an error, try its line again."),
    _command("STEP", "STEP", "Run one line, and show the next."),
    _command("INIT", "INIT", "Check the program and give it fresh variables, without running it."),
    _command("LIST", "LIST [first[,last]]", "Display the program, as the machine spells it."),
    _command("PLIST", "PLIST [first[,last]]", "List the program where PRINT goes."),
    _command("EDIT", "EDIT line", "Bring a stored line back to be changed."),
    _command("AUTO", "AUTO [first[,step]]", "Number lines as you type them, until an empty one."),
    _command("REN", "REN [first[,step]]", "Renumber the program, from 10 in tens unless told otherwise."),
    _command("DELETE,DEL", "DELETE first[,last]", "Delete lines. DEL, or a line's number alone, does too."),
    _command("SCRATCH", "SCRATCH", "Erase the program and the variables."),
    _command(
        "LOAD,GET", "LOAD name$", "Load a program from storage, a path, or the bundled listings. Also GET."
    ),
    _command("LOAD", "LOAD name$,start", "Load a program, and run it from that line.", HP9845),
    _command("GET", "GET name$,first[,start]", "Replace the lines from `first` on with a file's.", HP9845),
    _command(
        "STORE,SAVE,RE-STORE,RE-SAVE",
        "STORE name$",
        "Write the program as text: to storage, or to a path that ends in `.bas`. Also SAVE. "
        "RE-STORE and RE-SAVE replace another program without asking.",
    ),
    _command("RECOVER", "RECOVER", "Bring back a program that was not saved when its session ended."),
    _command("PAPER", "PAPER [path$]", "Show all that the printer has printed, or save it in a text file."),
    _command("HELP", "HELP [keyword]", "Explain a keyword or a topic."),
    _command("BYE,QUIT,EXIT", "BYE", "Leave. So do QUIT, EXIT and Ctrl-D."),
)
