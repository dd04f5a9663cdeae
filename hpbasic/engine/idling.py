"""Tells whether a program is only waiting for a key or a timer, as in `100 GOTO 100`."""

from hpbasic.compiler import steps as s
from hpbasic.engine.evaluator import Evaluator
from hpbasic.faults import FaultError
from hpbasic.library.clock import wait
from hpbasic.library.events import Events, disable, enable, key_label, off_key
from hpbasic.library.graphics import change_only_the_glass, hide_picture, show_picture
from hpbasic.library.graphics_pointing import pointer
from hpbasic.library.keyboard import Keyboard

_LONGEST_IDLE_LOOP = 200  # steps
# Doing one of these again changes nothing.
_HARMLESS = (
    *(wait, key_label, Events.on_labelled_key, Events.on_ranked_key, off_key, disable, enable),
    *(show_picture, hide_picture, change_only_the_glass, pointer),
)


def is_idle(evaluator: Evaluator) -> bool:
    """True on a loop that does no input or output, and either tests nothing or changes nothing."""
    computer = evaluator.computer
    on_warning, computer.on_warning = computer.on_warning, _give_up
    try:
        return _goes_round(evaluator)
    except FaultError:
        return False
    finally:
        computer.on_warning = on_warning


def _goes_round(evaluator: Evaluator) -> bool:
    state = evaluator.state
    segment, at, returns = state.frame.segment, state.pc, state.frame.returns[-_LONGEST_IDLE_LOOP:]
    tests = changes = False
    for _ in range(_LONGEST_IDLE_LOOP):
        if at not in segment.visited:
            return False
        step, at = segment.steps[at], at + 1
        match step:
            case s.Goto(label):
                at = label.step
            case s.Gosub(label):
                returns.append(at)
                at = label.step
            case s.Return() if returns:
                at = returns.pop()
            case s.Branch(condition, label, when) if not changes:
                tests = True
                at = label.step if bool(evaluator.value(condition)) is when else at
            case s.Choose(selector, labels, is_gosub=False) if not changes:
                tests, choice = True, evaluator.whole(selector)
                if not 1 <= choice <= len(labels):
                    return False
                at = labels[choice - 1].step
            case s.Invoke(function) if function is enable and evaluator.computer.part(Events).pressed:
                return False
            case s.Invoke(function, _, into) if function in _HARMLESS or (
                into and function is not Keyboard.line
            ):
                changes |= into is not None
            case s.Assign():
                changes = True
            case s.LineStart():
                pass
            case _:
                return False
        if at == state.pc:
            return not (tests and changes)
    return False


def _give_up(error: FaultError) -> None:
    raise error
