"""How a statement ends the run, or replaces the program, from inside its behaviour."""

from hpbasic.media.storage import ProgramText


class Signal(Exception):
    pass


class OutOfInput(Signal):
    """INPUT waits for a reply that will never come."""


class Chain(Signal):
    """Go on with another program."""

    def __init__(
        self,
        name: str,
        text: ProgramText,
        at: int | None = None,
        start: int | None = None,
        linked: bool = False,
    ) -> None:
        super().__init__(name)
        self.name = name
        self.text = text
        self.at = at  # keep the present lines below this, and renumber the new ones from it
        self.start = start
        self.linked = linked  # keep every variable, not just those in COM
